"""Computes the terms of sequences that recurrences define: forwards and, where that is possible, backwards.

Sequences that depend on each other form a system. One step of it solves all its equations for the next term
of each sequence. The part of an equation that contains no term of the system is its forcing.
"""

from collections.abc import Container
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import inf, lcm

from flint import fmpz

from ...algebra.elements import Element, add, apply, scale
from ...base.errors import UndecidedError
from ...base.limits import within
from ...language.problem import Equation, Symbol, Term
from ...language.syntax import Node, error
from ...numbers.division import invert
from ...numbers.modular import far_term
from ..dependencies import coupled
from ..evaluator import Evaluator
from ..values import Scope, block, size, stacked, vanishes
from .equations import LinearEquation, Map, phases
from .families import declared_arguments, family_scope, require_one_meaning

Slot = tuple[Symbol, int]  # a sequence, and an index counted from the first one that has no start value
_FAR = 200  # a term is distant beyond this many times the size of the state


class Sequences:
    """The systems of a problem's sequences, each of which is set up when it is first needed."""

    def __init__(self, model: Evaluator) -> None:
        self.model = model
        self._systems: dict[tuple[Symbol, str], System] = {}  # by a member, and the values of its parameters
        self._under_construction: set[Symbol] = set()

    def system(self, sequence: Symbol, parameters: Scope | None = None) -> "System":
        """Return the system of a sequence. For a family, the default is the member with formal parameters."""
        model = self.model
        if parameters is None:
            parameters = family_scope(model, sequence, declared_arguments(model.problem, sequence), {})
        key = repr([fmpz(x) if isinstance(x, int) else x for x in parameters.values()])  # of any length
        if (sequence, key) not in self._systems:
            equations = coupled(model.problem, sequence)
            require_one_meaning(model, equations)
            with model.defining(sequence, "the recurrence of {}", equations[sequence].left):
                self._under_construction |= {*equations}
                try:
                    system = System(model, equations, parameters)
                finally:
                    self._under_construction -= {*equations}
            self._systems |= {(member, key): system for member in equations}
        return self._systems[sequence, key]

    def systems_in_use(self, sequences: Container[Symbol]) -> list["System"]:
        """Return the systems that have been set up for any of these sequences."""
        return [system for (member, _), system in self._systems.items() if member in sequences]

    def term(self, node: Term, scope: Scope) -> Element:
        """Return the value of a term such as a(5), or U(5, 2) in a family."""
        sequence, index = node.symbol, self.model.integer(node.operands[0], scope)
        parameters = family_scope(self.model, sequence, node.operands[1:], scope)
        # A member of a family has not been validated yet. Setting up its system does that.
        needs_validation = bool(parameters) and sequence not in self._under_construction
        if index in self.model.problem.starts[sequence] and not needs_validation:
            return _start_value(self.model, sequence, index, parameters)
        return self.system(sequence, parameters).term(sequence, index, node)

    def validate(self, sequence: Symbol) -> None:
        """Raise the error in the definition of a sequence. A family is tried only with formal parameters."""
        problem = self.model.problem
        if sequence not in problem.families:
            self.system(sequence)
            return
        require_one_meaning(self.model, coupled(problem, sequence))
        if {x.name for x in problem.families[sequence]} <= {x.name for x in problem.parameters}:
            with suppress(UndecidedError):  # a member with numbers for them may still be decided
                self.system(sequence)


def _start_value(model: Evaluator, sequence: Symbol, index: int, parameters: Scope) -> Element:
    """Return the start value that the file gives at this index."""
    start = model.problem.starts[sequence][index]
    with model.defining(sequence, f"{{}}({index})", start):
        return model.element(start, parameters)


@dataclass
class _Step:
    """One step of a system, solved for the terms in the slots `found`.

    Their stacked vector is the sum of map(term) over the slots in `maps`, plus `inverse` applied to the
    forcing.
    """

    found: list[Slot]
    maps: dict[Slot, Map]
    inverse: Map


class System:
    """Coupled recurrences, solved for their highest terms, with all terms that have been computed so far.

    For a sequence a, first[a] is its first index, and end[a] is the first index that a step computes. At step
    m, the slot (a, d) is the term a(end[a] + m + d), and each equation is taken at the index m plus its
    offset. The values of all sequences, or of all equations, are stacked into one vector. The coefficients
    repeat after `period` steps, and `phases` lists each equation on each residue class.
    """

    def __init__(self, model: Evaluator, equations: dict[Symbol, Equation], parameters: Scope) -> None:
        self.model, self.members, self.dimension = model, list(equations), model.algebra.dimension
        self.parameters, starts = parameters, model.problem.starts
        self.first = {x: min(starts[x]) for x in self.members}
        self.end = {x: self.first[x] + len(starts[x]) for x in self.members}
        for x in self.members:
            if (gap := next(m for m in count(self.first[x]) if m not in starts[x])) < self.end[x]:
                raise error(
                    f"{x.name}({gap}) is missing: start values must be at consecutive indices",
                    starts[x][max(starts[x])].at,
                )
        within(
            "order", sum(len(starts[x]) for x in self.members), "the order", at=equations[self.members[0]].at
        )
        self.terms = {x: {m: _start_value(model, x, m, parameters) for m in starts[x]} for x in self.members}
        self.sources = list(equations.values())
        self.phases = [phases(model, e, {*self.members}, parameters) for e in self.sources]
        self.period = lcm(*map(len, self.phases))
        within("order", self.period, "the period of the coefficients", at=self.sources[0].at)
        self.offsets = [self._offset(e) for e in self.phases]
        self._drop_implied_starts()
        if not (forwards := self._steps([(x, 0) for x in self.members])):
            message = "this does not determine the highest term: its coefficient has no inverse"
            raise error(message, self.sources[0].at)
        self.forwards, self._done = forwards, range(0)
        for phases_of_equation, offset in zip(self.phases, self.offsets, strict=True):
            self._require_written_range(phases_of_equation, offset)

    def equations_at(self, m: int) -> list[tuple[LinearEquation, int]]:
        """Return the equations of step m, each with the offset that its index has from m."""
        rows = zip(self.phases, self.offsets, strict=True)
        return [(phases[(m + offset) % len(phases)], offset) for phases, offset in rows]

    def order(self, sequence: Symbol) -> int:
        """Return the number of start values that the sequence needs."""
        return self.end[sequence] - self.first[sequence]

    @property
    def is_for_all_integers(self) -> bool:
        """Whether one of its recurrences is stated for all integers."""
        return any(source.is_for_all_integers for source in self.sources)

    def _since(self, source: Equation) -> int | float:
        """Return the least n at which the equation is stated to hold, or minus infinity."""
        if source.is_for_all_integers:
            return -inf
        return (
            self.model.integer(source.since, self.parameters)
            if source.since
            else min(0, *self.first.values())
        )

    def _offset(self, phases: list[LinearEquation]) -> int:
        """Return the index at which an equation is taken in step 0.

        Raises InputError if it needs a start value that the file does not give.
        """
        source, terms = phases[0].source, [term for phase in phases for term in phase.terms]
        if not terms:
            raise error(f"this is not a recurrence for {self.members[0].name}", source.at)
        offset = min(self.end[x] - shift for x, shift in terms)
        for x, shift in terms:
            is_early = offset < self._since(source)
            if offset + shift < self.first[x] or (is_early and offset + shift == self.end[x]):
                missing = self.end[x] if len(self.members) == 1 or is_early else offset + shift
                raise error(f"{x.name} has too few start values: {x.name}({missing}) is missing", source.at)
        return offset

    def _drop_implied_starts(self) -> None:
        """Check the start values that the equations also determine, and let the steps begin before them.

        Such extra start values then do not count towards the order.
        """
        implied = 0
        for step in range(-1, -1 - max(map(self.order, self.members)), -1):
            applying = [self._holds(e, step + offset) for e, offset in self.equations_at(step)]
            is_spare = self._reaches(step) and all(self.order(x) >= -step for x in self.members)
            implied += all(applying) and implied == -1 - step and is_spare
        self.end = {x: end - implied for x, end in self.end.items()}
        self.offsets = [offset - implied for offset in self.offsets]

    def _reaches(self, step: int) -> bool:
        """Return whether a negative step would find all its terms among the start values, in every phase."""
        rows = zip(self.phases, self.offsets, strict=True)
        slots = ((x, offset + shift) for phases, offset in rows for e in phases for x, shift in e.terms)
        return all(step + shift >= self.first[x] for x, shift in slots)

    def _holds(self, equation: LinearEquation, n: int) -> bool:
        """Check an equation against the start values at the index n, and return whether it applies there.

        Raises InputError if they contradict it.
        """
        source = equation.source
        if n < self._since(source) or any(n + shift < self.first[x] for x, shift in equation.terms):
            return False
        parts = (apply(images, self.terms[x][n + shift]) for (x, shift), images in equation.terms.items())
        if not vanishes(self.model.reduced(add(equation.forcing_at(n), *parts))):
            x, shift = max(equation.terms, key=lambda term: term[1] - self.end[term[0]])
            advice = f"if it holds only later, end it with `for {source.index.name} >= {n + 1}`"
            raise error(
                f"the start value {x.name}({n + shift}) contradicts this recurrence; {advice}", source.at
            )
        return True

    def _require_written_range(self, phases: list[LinearEquation], offset: int) -> None:
        """Raise InputError unless an equation can hold on the part of its range before the first step."""
        source = phases[0].source
        if not source.since and not source.is_for_all_integers:
            return
        since = self._since(source)
        if (
            any(since + shift < self.first[x] for e in phases for x, shift in e.terms)
            and not self._is_reversible()
        ):
            name, index = self.members[0].name, source.index.name
            raise error(
                f"this range reaches below the start values of {name}, and the recurrence cannot run "
                f"backwards; if it holds only later, end it with `for {index} >= {offset}`",
                source.at,
            )
        if isinstance(since, int) and any(e.forcing for e in phases):
            self.model.tower.budget.expect(20 * (offset - since))
            for n in range(since, offset):
                phases[n % len(phases)].forcing_at(n)  # it must have a value

    def _is_reversible(self) -> bool:
        """Return whether the system runs backwards.

        No assumption is recorded, as no earlier term is taken.
        """
        assumed = self.model.tower.assumed
        count = len(assumed)
        is_reversible = bool(self._steps(self._lowest_slots))
        del assumed[count:]
        return is_reversible

    @property
    def _lowest_slots(self) -> list[Slot]:
        """The slot of the lowest term of each sequence, for which a backward step solves."""
        return [(x, -self.order(x)) for x in self.members]

    def _steps(self, found: list[Slot]) -> list[_Step]:
        """Return the steps of one period, solved for these slots, or an empty list if that fails."""
        steps = [step for m in range(self.period) if (step := self._step(self._maps(m), found))]
        return steps if len(steps) == self.period else []

    def _maps(self, m: int) -> dict[Slot, Map]:
        """Return the linear map that the stacked equations of step m apply to the term in each slot."""
        maps: dict[Slot, Map] = {}
        for row, (e, offset) in enumerate(self.equations_at(m)):
            for (x, shift), images in e.terms.items():
                slot = x, offset + shift - self.end[x]
                placed = (stacked([*[{}] * row, y], self.dimension) for y in images)
                maps[slot] = list(map(add, placed, maps.get(slot, [{}] * self.dimension)))
        return maps

    def _step(self, maps: dict[Slot, Map], found: list[Slot]) -> _Step | None:
        """Solve the stacked equations for the slots `found`.

        Return None if their coefficient has no inverse.
        """
        leading = [y for slot in found for y in maps.get(slot, [{}] * self.dimension)]
        if (inverse := invert(self.model.tower, [scale(-1, y) for y in leading])) is None:
            return None
        solved = {
            slot: [apply(inverse, y) for y in images] for slot, images in maps.items() if slot not in found
        }
        return _Step(found, {slot: images for slot, images in solved.items() if any(images)}, inverse)

    @cached_property
    def backwards(self) -> list[_Step]:
        """The steps of one period that compute earlier terms, or an empty list if there are none."""
        return self._steps(self._lowest_slots)

    def require_backward(self, sequence: Symbol, node: Node) -> list[_Step]:
        """Return the backward steps. Raises InputError at `node` if the system cannot run backwards."""
        if not self.backwards:
            first = self.first[sequence]
            start = f"{sequence.name} is first defined at index {first}, {sequence.name}({first})"
            raise error(f"{start}: its recurrence cannot run backwards", node.at)
        return self.backwards

    @property
    def is_forced(self) -> bool:
        """Whether an equation has a forcing, so that the system is not homogeneous."""
        return any(e.forcing for phases in self.phases for e in phases)

    def forcing(self, m: int, step: _Step) -> Element:
        """Return what the forcing adds to the stacked terms that step m finds."""
        if not self.is_forced:
            return {}
        with self.model.defining(self.members[0], "the forcing of {}", self.sources[0].right):
            values = [e.forcing_at(m + offset) for e, offset in self.equations_at(m)]
        return apply(step.inverse, stacked(values, self.dimension))

    @property
    def _state(self) -> int:
        """The number of coordinates in all start values, which bounds the order of a homogeneous system."""
        return sum(map(self.order, self.members)) * self.dimension

    def _is_far(self, sequence: Symbol, index: int) -> bool:
        """Return whether a term should be computed by powers of the shift instead of step by step.

        That is done for a distant term over a finite field, where no term grows large.
        """
        if not self.model.tower.characteristic or self.model.tower.generators:
            return False
        return (
            self.period == 1 and not self.is_forced and abs(index - self.first[sequence]) > _FAR * self._state
        )

    def _far_term(self, sequence: Symbol, index: int, node: Node) -> Element:
        """Return a distant term over a finite field, from the minimal polynomial of the first terms."""
        distance = index - self.first[sequence]
        steps = range(2 * self._state) if distance > 0 else range(0, -2 * self._state, -1)
        terms = [self.term(sequence, self.first[sequence] + m, node) for m in steps]
        self.model.tower.budget.spend(
            self.dimension * self._state * (self._state + 10 * distance.bit_length())
        )
        return self.model.reduced(far_term(terms, abs(distance), self.model.tower.characteristic))

    def term(self, sequence: Symbol, index: int, node: Node) -> Element:
        """Return the term of a sequence at an index, stepping as far as needed. `node` is for messages."""
        known, budget = self.terms[sequence], self.model.tower.budget
        if index not in known and self._is_far(sequence, index):
            return self._far_term(sequence, index, node)
        if index not in known:
            is_forward = index >= self.first[sequence]
            cycle = self.forwards if is_forward else self.require_backward(sequence, node)
            target = index - (self.end[sequence] if is_forward else self.first[sequence])
            steps = (
                range(self._done.stop, target + 1)
                if is_forward
                else range(self._done.start - 1, target - 1, -1)
            )
            cost = 20 + sum(len(y) for images in cycle[0].maps.values() for y in images)
            budget.expect(abs(steps.stop - steps.start) * cost)
            for m in steps:
                step = cycle[m % self.period]
                parts = (
                    apply(images, self.terms[x][self.end[x] + m + d]) for (x, d), images in step.maps.items()
                )
                vector = self.model.reduced(add(self.forcing(m, step), *parts))
                budget.spend(cost + size(vector) // 64)
                for row, (x, d) in enumerate(step.found):
                    self.terms[x][self.end[x] + m + d] = block(vector, row, self.dimension)
                self._done = range(min(self._done.start, m), max(self._done.stop, m + 1))
        return known[index]
