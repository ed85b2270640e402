"""What each name means in each statement: a declared name, an index or a unit."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from ..language.builtins import DIMENSIONS, LETTERS
from ..language.syntax import (
    Call,
    Claim,
    Domain,
    Equation,
    Name,
    Node,
    Problem,
    Relation,
    binding,
    error,
    free_names,
    names_in,
    operands_of,
    walk,
)
from .declarations import standard_units
from .vocabulary import ARITIES, INDICES
from .words import undefined


def settle(problem: Problem, polynomial: Node) -> None:
    """Find the indices and, if no line names it, the algebra. Refuse every name without a meaning."""
    scope = _Scope(problem)
    for equation in problem.equations:
        scope.equation(equation)
    for name, formula in problem.formulas.items():
        scope.check([formula.body], formula.variables)
        scope.note_hidden(formula.variables, formula.body.at[0], "index")
        if name in scope.declared:
            raise error(f"{name} is defined twice", formula.body.at)
    starts = [value for values in problem.starts.values() for value in values.values()]
    for node in (*problem.constants.values(), *starts, *(f for _, f in problem.labelled), polynomial):
        scope.check([node], ())
    if problem.algebra.kind != "triples":
        for x in problem.algebra.arguments:
            scope.check(x.sides if isinstance(x, Relation) else [x], ())
    for claim in problem.claims:
        scope.claim(claim)
    _refuse_recursive_formulas(problem)
    problem.notes[:] = sorted(set(problem.notes))
    if not problem.algebra.kind:
        problem.algebra.kind = next(
            kind for kind, d in DIMENSIONS.items() if scope.used <= {*standard_units(d)}
        )
        problem.units = standard_units(DIMENSIONS[problem.algebra.kind])


def _uses(problem: Problem) -> dict[str, set[str]]:
    """The names in each name's definition."""
    uses = {name: names_in(node) for name, node in problem.constants.items()}
    uses |= {name: names_in(f.body) - {*f.variables} for name, f in problem.formulas.items()}
    uses |= {name: names_in(f) for names, f in problem.labelled for name in names}
    equations = [names_in(e.left, e.right) - {e.index} for e in problem.equations]
    for name, values in problem.starts.items():
        uses[name] = names_in(*values.values()).union(*(names for names in equations if name in names))
    return uses


def noncentral_names(problem: Problem) -> set[str]:
    """The names whose values may involve a unit."""
    found, uses = {*problem.units} - {"e0", *problem.parameters}, _uses(problem)
    while more := {name for name, names in uses.items() if name not in found and names & found}:
        found |= more
    return found


def parameters_of(problem: Problem, claim: Claim) -> list[str]:
    """Those on which the claim or the algebra may depend."""
    arguments = (x.sides if isinstance(x, Relation) else (x,) for x in problem.algebra.arguments)
    found, uses = (
        names_in(claim.left, claim.right, *(x for sides in arguments for x in sides)),
        _uses(problem),
    )
    while more := set().union(*(uses.get(name, ()) for name in found)) - found:
        found |= more
    return [name for name in problem.parameters if name in found]


def is_sequence(problem: Problem, name: str) -> bool:
    """A formula counts, unless it is one like p(x) = x^2 + 1, whose argument may be any element."""
    formula = problem.formulas.get(name)
    if formula is None or {*formula.variables} & {*INDICES, *LETTERS}:
        return name not in ARITIES
    calls = (x for x in walk(formula.body) if isinstance(x, Call) and x.name in problem.starts)
    integers = (e for x in walk(formula.body) for e in _integers_in(x))
    return not {*formula.variables}.isdisjoint(names_in(*calls, *integers))


class _Scope:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.declared = problem, problem.scalars()
        self.used: set[str] = set()  # units
        self.indices = {*INDICES}

    def _subscripts(self, nodes: Iterable[Node]) -> list[str]:
        """The free, undeclared names in the indices of sequences."""
        free = {id(x) for node in nodes for x in free_names(node)}
        calls = (x for x in walk(*nodes) if isinstance(x, Call) and is_sequence(self.problem, x.name))
        found = (x for call in calls for x in walk(call) if isinstance(x, Name) and id(x) in free)
        return list(dict.fromkeys(x.name for x in found if x.name not in self.declared))

    def equation(self, equation: Equation) -> None:
        nodes = [equation.left, equation.right]
        names = list(dict.fromkeys([*filter(None, [equation.index]), *self._subscripts(nodes)]))
        self.check(nodes, names or INDICES)
        if len(names) != 1:
            found = f"has the indices {', '.join(names)}" if names else "defines nothing"
            raise error(
                f"this equation {found}; a recurrence has one index, and a claim starts with `claim`",
                equation.at,
            )
        if equation.since:
            self.check([equation.since], ())
        equation.index = names[0]
        self.indices.add(equation.index)
        self.note_hidden(names, equation.at[0], "index")

    def claim(self, claim: Claim) -> None:
        domain = claim.domain
        nodes = [claim.left, claim.right, *(x for condition in domain.conditions for x in condition[::2])]
        for name in domain.indices:
            if name in self.declared:
                raise error(f"{name} is already defined, so `for` cannot make it an index", claim.at)
        free = [x for node in nodes for x in free_names(node) if x.name not in self.declared]
        exponents = names_in(*(e for x in walk(*nodes) for e in _integers_in(x)))
        letters = {x for x in self._subscripts(nodes) if x in LETTERS} | (self.indices & exponents)
        possible = {*domain.indices, *letters, *(self.indices - {*self.problem.units})}
        indices = list(dict.fromkeys([*domain.indices, *(x.name for x in free if x.name in possible)]))
        self.check(nodes, indices)
        if len(indices) > 4:
            raise error(f"a claim has at most four indices, and this has {', '.join(indices)}", claim.at)
        claim.domain = Domain(indices, list(dict.fromkeys(domain.unbounded)), domain.conditions)
        self.note_hidden(indices, claim.at[0], "index")
        for name in sorted({x.name for x in free} & self.indices & {*LETTERS} - {*indices}):
            self.problem.notes.append((claim.at[0], f"{name} is the unit here, since it indexes no sequence"))

    def note_hidden(self, names: Iterable[str], line: int, role: str) -> None:
        for letter in (x for x in names if x in LETTERS and x in self.problem.units):
            unit = f"; the unit is {'ij or ' * (letter == 'k')}e{LETTERS[letter]}" * (
                "e0" in self.problem.units
            )
            self.problem.notes.append((line, f"{letter} is the {role} here{unit}"))

    def check(self, nodes: Iterable[Node], indices: Iterable[str]) -> None:
        for node in nodes:
            for x in walk(node):
                self.note_hidden((binding(x) or ("",))[:1], x.at[0], "bound variable")
            for x in free_names(node):
                if x.name in self.problem.parameters:
                    self.note_hidden([x.name], x.at[0], "parameter")
                if x.name in indices or x.name in self.declared or x.name == "I":
                    continue
                if x.name not in self.problem.units:
                    raise self._unknown(x)
                self.used.add(x.name)
            for call in (x for x in walk(node) if isinstance(x, Call) and x.name not in ARITIES):
                formula = self.problem.formulas.get(call.name)
                if not formula and call.name not in self.problem.starts:
                    raise error(f"{call.name} has no start values: give {call.name}(0) and so on", call.at)
                if len(call.operands) != (count := len(formula.variables) if formula else 1):
                    raise error(f"{call.name} takes {count} argument(s), not {len(call.operands)}", call.at)

    def _unknown(self, x: Name) -> Exception:
        if x.name in standard_units(16):
            return error(f"{x.name} is no unit of the algebra {self.problem.algebra.kind}", x.at)
        if x.name in self.problem.starts or x.name in self.problem.formulas:
            return error(f"{x.name} needs an index, as in {x.name}(n)", x.at)
        return undefined(x.name, x.at)


def _integers_in(node: Node) -> tuple[Node, ...]:
    """The operands that must be integers, where a unit makes no sense."""
    if isinstance(node, Call) and node.name in ("sum", "binomial"):
        return node.operands[-2:]
    return operands_of(node, "^")[1:]


def _refuse_recursive_formulas(problem: Problem) -> None:
    calls = {
        name: {x.name for x in walk(f.body) if isinstance(x, Call)} for name, f in problem.formulas.items()
    }
    try:
        TopologicalSorter(calls).prepare()
    except CycleError as cycle:
        name = cycle.args[1][0]
        message = f"{name} is defined by itself and has no start values: give {name}(0) and so on"
        raise error(message, problem.formulas[name].body.at) from None
