"""Resolves the names that stand for any element of the algebra.

These are `arbitrary` in a start value, and the constants C0, C1, ... in a claim about a general solution.
Each becomes a constant whose coordinates are new parameters, that is, commuting unknowns. For example, `a(0)
= arbitrary` over the quaternions gives a0_0 + a0_1 i + a0_2 j + a0_3 k. A `Scope` maps names to their
meanings.
"""

from dataclasses import replace

from ...base.limits import within
from ..builtins import ARBITRARY, CONSTANT_OF_SOLUTION
from ..problem import Arbitrary, Problem, Symbol, use
from ..syntax import Call, Name, Node, Number, operation, walk
from .scope import Scope


def mentions_arbitrary(value: Node, scope: Scope) -> bool:
    """Return whether the expression uses the built-in name `arbitrary`."""
    return ARBITRARY in _possible_built_ins(scope, value)


def scope_for_start_value(problem: Problem, scope: Scope, start: tuple[Symbol, int], value: Node) -> Scope:
    """Return the scope in which to resolve the start value `value`, whose sequence and index are `start`.

    If the value mentions `arbitrary`, a new element is added to the problem for that name. So each start
    value has an arbitrary element of its own.
    """
    if not mentions_arbitrary(value, scope):
        return scope
    sequence, index = start
    stem = sequence.name if sequence.name.isalpha() and sequence.name not in ("e", "C") else "s"
    return _with_built_ins(
        scope, {ARBITRARY: _add_arbitrary_element(problem, f"{stem}{index}".replace("-", "m"), start)}
    )


def scope_for_claim(problem: Problem, scope: Scope, *sides: Node) -> Scope:
    """Return the scope in which the names C0, C1, ... in the sides of a claim mean arbitrary elements.

    Each element is added to the problem on its first use. No claim gives these constants a value, so all
    claims can share them.
    """
    names = sorted(filter(CONSTANT_OF_SOLUTION.fullmatch, _possible_built_ins(scope, *sides)))
    known = {x.name: x for x, element in problem.arbitrary.items() if element.start is None}
    return _with_built_ins(
        scope, {name: known.get(name) or _add_arbitrary_element(problem, name, None) for name in names}
    )


def _possible_built_ins(scope: Scope, *nodes: Node) -> set[str]:
    """Return the names in the trees that are written with an @, or that the file does not define."""
    names = (x for x in walk(*nodes) if isinstance(x, Name))
    return {x.name for x in names if x.is_built_in or x.name not in scope.scalars}


def _with_built_ins(scope: Scope, symbols: dict[str, Symbol]) -> Scope:
    """Return a copy of the scope with `symbols` as further built-in names."""
    return replace(scope, built_in=replace(scope.built_in, scalars=scope.built_in.scalars | symbols))


def _add_arbitrary_element(problem: Problem, name: str, start: tuple[Symbol, int] | None) -> Symbol:
    """Add to the problem a constant with a new parameter for each coordinate, and return its symbol.

    `start` is the sequence and the index if it is a start value, and otherwise None. The parameters are
    called name_0, name_1, and so on. A certificate refers to them by name, so x's are appended to `name`
    until no other symbol shares these names.
    """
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
