"""Sequences defined by recurrences, stepped forwards and, where they can be, backwards."""

from dataclasses import dataclass
from functools import cached_property
from itertools import count

from ..base.limits import within
from ..checker.algebra import Element, add, apply, scale
from ..language.problem import Equation, Symbol
from ..language.syntax import Node, error
from ..numbers.division import invert
from .coupling import coupled
from .equations import LinearEquation, Map
from .evaluator import Evaluator
from .values import block, size, stacked, vanishes

Slot = tuple[Symbol, int]  # a sequence, and an index counted from the first one that has no start value


class Sequences:
    def __init__(self, model: Evaluator) -> None:
        self.model = model
        self._systems: dict[Symbol, System] = {}

    def system(self, sequence: Symbol) -> "System":
        if sequence not in self._systems:
            equations = coupled(self.model.problem, sequence)
            with self.model.defining(sequence, "the recurrence of {}", equations[sequence].left):
                self._systems |= dict.fromkeys(equations, System(self.model, equations))
        return self._systems[sequence]

    def term(self, sequence: Symbol, index: int, node: Node) -> Element:
        if index in self.model.problem.starts[sequence]:
            return _start_value(self.model, sequence, index)
        return self.system(sequence).term(sequence, index, node)


def _start_value(model: Evaluator, sequence: Symbol, index: int) -> Element:
    start = model.problem.starts[sequence][index]
    with model.defining(sequence, f"{{}}({index})", start):
        return model.element(start, {})


@dataclass
class _Step:
    """Solves the equations for the slots `found`: found = sum of map(slot) + `inverse`(forcing)."""

    found: list[Slot]
    maps: dict[Slot, Map]
    inverse: Map


class System:
    """At step m, slot (a, d) is the term a(end[a] + m + d), and an equation's index is m + its offset.

    Step 0 finds the first terms that have no start value. A value of all the sequences, or of
    all the equations, is one stacked vector.
    """

    def __init__(self, model: Evaluator, equations: dict[Symbol, Equation]) -> None:
        self.model, self.members, self.dimension = model, list(equations), model.algebra.dimension
        starts = model.problem.starts
        self.first = {x: min(starts[x]) for x in self.members}
        self.end = {x: self.first[x] + len(starts[x]) for x in self.members}
        for x in self.members:
            if (gap := next(m for m in count(self.first[x]) if m not in starts[x])) < self.end[x]:
                raise error(
                    f"{x.name}({gap}) is missing: start values stand at consecutive indices",
                    starts[x][max(starts[x])].at,
                )
        within(
            "order", sum(len(starts[x]) for x in self.members), "the order", at=equations[self.members[0]].at
        )
        self.terms = {x: {m: _start_value(model, x, m) for m in starts[x]} for x in self.members}
        self.equations = [LinearEquation(model, e, {*self.members}) for e in equations.values()]
        self.offsets = [self._offset(e) for e in self.equations]
        self.maps: dict[Slot, Map] = {}
        for row, (e, offset) in enumerate(zip(self.equations, self.offsets, strict=True)):
            for (x, shift), images in e.terms.items():
                slot = x, offset + shift - self.end[x]
                placed = (stacked([*[{}] * row, y], self.dimension) for y in images)
                self.maps[slot] = list(map(add, placed, self.maps.get(slot, [{}] * self.dimension)))
        self._drop_implied_starts()
        forward = self._step([(x, 0) for x in self.members])
        if forward is None:
            raise error(
                "this does not determine the highest term: its coefficient has no inverse",
                self.equations[0].source.at,
            )
        self.forward, self._done = forward, range(0)

    def order(self, sequence: Symbol) -> int:
        return self.end[sequence] - self.first[sequence]

    def _since(self, source: Equation) -> int:
        """The least n at which the equation is stated to hold."""
        return self.model.integer(source.since, {}) if source.since else min(0, *self.first.values())

    def _offset(self, equation: LinearEquation) -> int:
        source = equation.source
        if not equation.terms:
            raise error(f"this is no recurrence for {self.members[0].name}", source.at)
        offset = min(self.end[x] - shift for x, shift in equation.terms)
        for x, shift in equation.terms:
            is_early = offset < self._since(source)
            if offset + shift < self.first[x] or (is_early and offset + shift == self.end[x]):
                missing = self.end[x] if len(self.members) == 1 or is_early else offset + shift
                raise error(f"{x.name} has too few start values: {x.name}({missing}) is missing", source.at)
        return offset

    def _drop_implied_starts(self) -> None:
        """Start values that the equations also determine must agree with them, and are then not needed."""
        implied = 0
        for step in range(-1, -1 - max(map(self.order, self.members)), -1):
            applying = [
                self._holds(e, step + offset) for e, offset in zip(self.equations, self.offsets, strict=True)
            ]
            implied += (
                all(applying) and implied == -1 - step and all(self.order(x) >= -step for x in self.members)
            )
        self.end = {x: end - implied for x, end in self.end.items()}
        self.offsets = [offset - implied for offset in self.offsets]

    def _holds(self, equation: LinearEquation, n: int) -> bool:
        """False if the equation says nothing about the start values at this n."""
        source = equation.source
        if n < self._since(source) or any(n + shift < self.first[x] for x, shift in equation.terms):
            return False
        parts = (apply(images, self.terms[x][n + shift]) for (x, shift), images in equation.terms.items())
        if not vanishes(add(equation.forcing_at(n), *parts)):
            x, shift = max(equation.terms, key=lambda term: term[1] - self.end[term[0]])
            advice = f"if it holds only later, end it with `for {source.index.name} >= {n + 1}`"
            raise error(
                f"the start value {x.name}({n + shift}) contradicts this recurrence; {advice}", source.at
            )
        return True

    def _step(self, found: list[Slot]) -> _Step | None:
        leading = [y for slot in found for y in self.maps.get(slot, [{}] * self.dimension)]
        if (inverse := invert(self.model.tower, [scale(-1, y) for y in leading])) is None:
            return None
        maps = {
            slot: [apply(inverse, y) for y in images]
            for slot, images in self.maps.items()
            if slot not in found
        }
        return _Step(found, {slot: images for slot, images in maps.items() if any(images)}, inverse)

    @cached_property
    def backward(self) -> _Step | None:
        return self._step([(x, -self.order(x)) for x in self.members])

    def require_backward(self, sequence: Symbol, node: Node) -> _Step:
        if self.backward is None:
            first = self.first[sequence]
            start = f"{sequence.name} is first defined at index {first}, {sequence.name}({first})"
            raise error(f"{start}: its recurrence cannot run backwards", node.at)
        return self.backward

    @property
    def is_forced(self) -> bool:
        return any(e.forcing for e in self.equations)

    def forcing(self, m: int, step: _Step | None = None) -> Element:
        """What the forcing adds to the terms found at step m."""
        if not self.is_forced:
            return {}
        with self.model.defining(self.members[0], "the forcing of {}", self.equations[0].source.right):
            values = [
                e.forcing_at(m + offset) for e, offset in zip(self.equations, self.offsets, strict=True)
            ]
        return apply((step or self.forward).inverse, stacked(values, self.dimension))

    def term(self, sequence: Symbol, index: int, node: Node) -> Element:
        known, budget = self.terms[sequence], self.model.tower.budget
        if index not in known:
            is_forward = index >= self.first[sequence]
            step = self.forward if is_forward else self.require_backward(sequence, node)
            target = index - (self.end[sequence] if is_forward else self.first[sequence])
            steps = (
                range(self._done.stop, target + 1)
                if is_forward
                else range(self._done.start - 1, target - 1, -1)
            )
            cost = 20 + sum(len(y) for images in step.maps.values() for y in images)
            budget.expect(abs(steps.stop - steps.start) * cost)
            for m in steps:
                parts = (
                    apply(images, self.terms[x][self.end[x] + m + d]) for (x, d), images in step.maps.items()
                )
                vector = add(self.forcing(m, step), *parts)
                budget.spend(cost + size(vector) // 64)
                for row, (x, d) in enumerate(step.found):
                    self.terms[x][self.end[x] + m + d] = block(vector, row, self.dimension)
                self._done = range(min(self._done.start, m), max(self._done.stop, m + 1))
        return known[index]
