"""The divisors that a proof assumes not to be zero, and the search for their zeros."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from ...base.budget import Budget, OutOfBudget
from ...base.errors import InputError, UndecidedError, brief
from ...base.limits import LimitError, limit
from ...language.printer import text
from ...language.problem import Claim, Use
from ...language.syntax import Node, Number, Relabelled, operands_of, rebuilt
from ...model.bindings import Argument, Bindings, dependence, fixed, scope_at
from ...model.coupling import nodes_reached
from ...model.evaluator import where
from ...model.model import Model
from ...model.polynomials import polynomial_of
from ...model.values import Value, VariableValue, scalar_of, vanishes
from ...numbers.scalars import Polynomial, Quotient
from ..bounds import Bounds
from ..domain import Piece
from ..outcome import difference

_SEARCHED = 1000  # points for each divisor
_FEW = 24  # if it holds parameters


class Divisor(NamedTuple):
    piece: Piece
    value: Argument


def assumed(model: Model, claim: Claim, divisors: list[Divisor]) -> list[Node]:
    """The divisors, to be listed. Raises InputError at a zero that is found in the range."""
    tower, budget = model.tower, model.tower.budget
    factors = [factor for f in tower.assumed for factor, _ in tower.lift(f).factor()[1]]
    shown = {
        text(x): x for x in (_written_out(model, claim, d.value.node, d.value.bindings) for d in divisors)
    }
    for divisor in divisors:
        points = chain(list(_roots(model, divisor)), _points(model, claim, divisor))
        tower.budget, zero = Budget(limit("work") // 50 // len(divisors)), None
        with suppress(OutOfBudget, LimitError):
            for values in points:
                if vanishes(value := _value(model, divisor.value, values)):
                    zero = values
                    break
                factors = [f for f in factors if not _divides(model, f, value)]
        tower.budget = budget
        if zero is not None:
            _report(model, claim, divisor, zero)
    tower.assumed = factors
    return list(shown.values())


def _value(model: Model, x: Argument, values: tuple[int, ...]) -> Value:
    try:
        return model.value(x.node, scope_at(model, x.bindings, dict(enumerate(map(fmpq, values))), x.node))
    except InputError as fault:
        if isinstance(fault, LimitError):
            raise
        return {}  # it is an inverse, and there is none


def _report(model: Model, claim: Claim, divisor: Divisor, zero: tuple[int, ...]) -> None:
    """The claim's own value gives the error, if it is within reach."""
    points = divisor.piece.checked(zero)
    with suppress(OutOfBudget):
        for point in points:
            difference(model, claim, point)
    shown = brief(text(_written_out(model, claim, divisor.value.node, divisor.value.bindings)))
    raise UndecidedError(f"the divisor {shown} is zero{where(points[-1])}")


def _points(model: Model, claim: Claim, divisor: Divisor) -> Iterator[tuple[int, ...]]:
    used = dependence(model, divisor.value.node, divisor.value.bindings)
    return islice(
        divisor.piece.region.shells(used), _FEW if _is_symbolic(model, claim, divisor.value) else _SEARCHED
    )


def _is_symbolic(model: Model, claim: Claim, x: Argument) -> bool:
    reached = nodes_reached(model.problem, _written_out(model, claim, x.node, x.bindings))
    return any(isinstance(y, Use) and y.symbol.role == "parameter" for y in reached)


def _roots(model: Model, divisor: Divisor) -> Iterator[tuple[int, ...]]:
    """All its zeros on the axes, if it is a rational polynomial."""
    x, whole = divisor.value, divisor.piece.region.whole
    f = polynomial_of(Bounds(model, divisor.piece.region, divisors=[]), x.node, x.bindings) or {}
    for v in range(len(whole)) if all(isinstance(scalar_of(c), fmpq) for c in f.values()) else ():
        terms = (fmpq_poly([c.get(0, 0)]).left_shift(len(m)) for m, c in f.items() if {*m} <= {v})
        for root, _ in sum(terms, fmpq_poly()).roots():
            if root.q == 1 and (root >= 0 or whole[v]):
                yield tuple(int(root.p) * (u == v) for u in range(len(whole)))


def _divides(model: Model, factor: Polynomial, value: Value) -> bool:
    """Then the factor is not zero where the divisor is not, and needs no entry of its own."""
    s, tower = scalar_of(value), model.tower
    if not isinstance(s, Quotient) or any(g.kind == "formal" for g in tower.generators_in(s)):
        return False
    return (tower.parts(s)[0] % tower.lift(factor)).is_zero()


def _written_out(model: Model, claim: Claim, node: Node, bindings: Bindings) -> Node:
    """With all put in that the claim and the file do not name."""
    if isinstance(node, Relabelled):
        return node if model.variables(node) else model.spelled(model.value(node, {}))
    if not isinstance(node, Use) or node.symbol in claim.indices:
        return _tidied(rebuilt(node, lambda child: _written_out(model, claim, child, bindings)))
    bound = bindings.get(node.symbol)
    if isinstance(bound, Argument):
        return _written_out(model, claim, bound.node, bound.bindings)
    if not isinstance(bound, int | VariableValue):
        is_hidden = node.symbol.role == "variable" and node.name in (index.name for index in claim.indices)
        return replace(node, name=f"{node.name}'") if is_hidden else node
    return model.spelled(model.value(node, fixed(bindings)))


def _tidied(node: Node) -> Node:
    """A series leaves factors of 1, and sums of one term."""
    kept = operands_of(node, "+") or [x for x in operands_of(node, "*") if x != Number("1")]
    return kept[0] if len(kept) == 1 and not operands_of(kept[0], "/") else node
