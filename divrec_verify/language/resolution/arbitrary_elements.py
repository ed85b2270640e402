"""The names that stand for any element: `arbitrary` in a start value, and C0, C1, ... in a claim."""

from dataclasses import replace

from ...base.limits import within
from ..builtins import ARBITRARY, CONSTANT_OF_SOLUTION
from ..problem import Arbitrary, Problem, Symbol, use
from ..syntax import Call, Name, Node, Number, operation, walk
from .scope import Scope


def mentions_arbitrary(value: Node, scope: Scope) -> bool:
    return ARBITRARY in _possible_built_ins(scope, value)


def scope_for_start_value(problem: Problem, scope: Scope, start: tuple[Symbol, int], value: Node) -> Scope:
    """In each start value, `arbitrary` is another element."""
    if not mentions_arbitrary(value, scope):
        return scope
    sequence, index = start
    stem = sequence.name if sequence.name.isalpha() and sequence.name not in ("e", "C") else "s"
    return _with_built_ins(
        scope, {ARBITRARY: _add_arbitrary_element(problem, f"{stem}{index}".replace("-", "m"), start)}
    )


def scope_for_claim(problem: Problem, scope: Scope, *sides: Node) -> Scope:
    """No claim gives the constants a value, so all claims can share them."""
    names = sorted(filter(CONSTANT_OF_SOLUTION.fullmatch, _possible_built_ins(scope, *sides)))
    known = {x.name: x for x, element in problem.arbitrary.items() if element.start is None}
    return _with_built_ins(
        scope, {name: known.get(name) or _add_arbitrary_element(problem, name, None) for name in names}
    )


def _possible_built_ins(scope: Scope, *nodes: Node) -> set[str]:
    names = (x for x in walk(*nodes) if isinstance(x, Name))
    return {x.name for x in names if x.is_built_in or x.name not in scope.scalars}


def _with_built_ins(scope: Scope, symbols: dict[str, Symbol]) -> Scope:
    return replace(scope, built_in=replace(scope.built_in, scalars=scope.built_in.scalars | symbols))


def _add_arbitrary_element(problem: Problem, name: str, start: tuple[Symbol, int] | None) -> Symbol:
    """A certificate names the coordinates, so no other symbol may share their names."""
    dimension, stem = problem.algebra.dimension, name
    taken = {*problem.scalars, *problem.indexed, *(x.name for x in problem.parameters)}
    while not taken.isdisjoint([stem, *(f"{stem}_{a}" for a in range(dimension))]):
        stem += "x"
    coordinates = [Symbol(f"{stem}_{a}", "parameter") for a in range(dimension)]
    symbol = Symbol(stem if start else name, "constant", is_built_in=not start)
    terms = (operation("*", use(x), Call("unit", (Number(str(a)),))) for a, x in enumerate(coordinates))
    problem.constants[symbol] = operation("+", *terms)
    problem.arbitrary[symbol] = Arbitrary(coordinates, start)
    within("generators", len(problem.parameters), "the number of symbols")
    return symbol
