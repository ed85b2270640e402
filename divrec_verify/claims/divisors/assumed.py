"""Lists the divisors that a proof assumes not to be zero, after looking for their zeros.

A zero in the range would make the assumption impossible, and so the proof empty. It ends the decision. Each
divisor comes with the piece of the claim's range on which it occurs.
"""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice

from flint import fmpq

from ...base.budget import Budget, OutOfBudget
from ...base.errors import InputError, UndecidedError, brief
from ...base.limits import LimitError, limit
from ...language.printer import text
from ...language.problem import Claim, Use
from ...language.syntax import Node, Number, Relabelled, operands_of, rebuilt
from ...model.evaluator import where
from ...model.indices.affine import NeedsResidueClasses
from ...model.indices.bindings import Argument, Bindings, dependence, fixed, scope_at
from ...model.indices.forms import OutsideDecidableClass
from ...model.model import Model
from ...model.values import Value, VariableValue, entries, scalar_of, vanishes
from ...numbers.division import is_zero_divisor
from ...numbers.scalars import Polynomial, Quotient
from ..bounds.regions import SignChange
from ..grids.pieces import Point
from ..grids.sizes import Divisor
from ..outcome import difference
from .integer_zeros import Zeros, integer_zero
from .polynomials import OpenEquation, polynomial_norm, within_reach

_SEARCHED = 1000  # points for each divisor
_FEW = 24  # points for one that is known to have no zero; they only show which factors it accounts for


@dataclass
class Assumed:
    """The divisors that a proof assumes not to be zero."""

    divisors: list[Node]
    notes: list[str]  # how far those were searched whose zeros could not all be found


@dataclass
class _Search:
    """How far a divisor was evaluated on each piece: the number of points, and the last of them."""

    count: int = 0
    last_points: list[Point] = field(default_factory=list)

    def note(self, divisor: str) -> str:
        """Return the sentence that tells the user how far this divisor was searched."""
        nearest = min(self.last_points, key=lambda point: sum(map(abs, point.values())), default={})
        reach = where(nearest, opening=", as far as ")
        return f"{brief(divisor)} was only searched for zeros: it has none at {self.count} points{reach}"


def assumed(model: Model, claim: Claim, divisors: list[Divisor]) -> Assumed:
    """Return the divisors as they are to be listed. Raises InputError or UndecidedError at a zero."""
    tower, budget = model.tower, model.tower.budget
    factors = [factor for f in tower.assumed for factor, _ in tower.lift(f).factor()[1]]
    shown, searches = dict[str, Node](), dict[str, _Search]()
    for_polynomials = Budget(limit("work") // 3)
    try:
        for divisor in divisors:
            node = _written_out(model, claim, divisor.value.node, divisor.value.bindings)
            shown[text(node)] = node
            tower.budget = for_polynomials
            try:
                zeros = _polynomial_zeros(model, divisor)
                for_polynomials.expect(0)  # once it is spent, no later polynomial would be recognised
            except OpenEquation:
                reason = "is a polynomial, and it is not known whether it has a zero in the range"
                raise UndecidedError(f"the divisor {brief(text(node))} {reason}") from None
            if zeros.first is not None:
                raise _zero_error(model, claim, divisor, zeros.first)
            tower.budget = Budget(limit("work") // 50 // len(divisors))
            points = _search(model, claim, divisor, _FEW if zeros.is_settled else _SEARCHED, factors)
            if not zeros.is_settled:
                search = searches.setdefault(text(node), _Search())
                search.count += len(points)
                search.last_points.append(divisor.piece.point(points[-1]) if points else {})
    finally:
        tower.budget = budget
    tower.assumed = factors
    return Assumed(list(shown.values()), [search.note(name) for name, search in searches.items()])


def _polynomial_zeros(model: Model, divisor: Divisor) -> Zeros:
    """Look for zeros of the divisor as a polynomial. If it is none, nothing is settled."""
    region = divisor.piece.region
    with suppress(OutsideDecidableClass, NeedsResidueClasses, SignChange, InputError, UndecidedError):
        if norm := polynomial_norm(model, region, Argument(divisor.value.element, divisor.value.bindings)):
            with within_reach():
                zeros = integer_zero(model.tower, norm.polynomial, region)
            return replace(zeros, is_settled=zeros.is_settled and norm.is_exact)
    return Zeros(None, False)


def _search(
    model: Model, claim: Claim, divisor: Divisor, count: int, factors: list[Polynomial]
) -> list[tuple[int, ...]]:
    """Evaluate the divisor at its first points, and return those that the budget allowed.

    The assumed factors that divide one of its values are removed from `factors`.
    """
    used = dependence(model, divisor.value.node, divisor.value.bindings)
    tried = []
    for place in islice(divisor.piece.region.shells(used), count):
        try:
            value = _value(model, divisor.value, place)
            terms = (len(s.top) for x in entries(value) for s in x.values() if isinstance(s, Quotient))
            model.tower.budget.spend(40 * sum(terms))  # the test for zero goes through them
            is_zero = _is_zero_for_some_roots(value)
        except (OutOfBudget, LimitError):
            break
        if is_zero:
            raise _zero_error(model, claim, divisor, place)
        factors[:] = [f for f in factors if not _divides(model, f, value)]
        tried.append(place)
    return tried


def _value(model: Model, x: Argument, values: tuple[int, ...]) -> Value:
    """Return the value of a divisor at a point, or zero if it is an inverse that does not exist."""
    try:
        return model.value(x.node, scope_at(model, x.bindings, dict(enumerate(map(fmpq, values))), x.node))
    except InputError as fault:
        if isinstance(fault, LimitError):
            raise
        return {}  # it is an inverse, and there is none


def _is_zero_for_some_roots(value: Value) -> bool:
    """Return whether the value is zero, at least for one choice of sign of the roots of parameters in it."""
    s = scalar_of(value)
    return vanishes(value) or (isinstance(s, Quotient) and is_zero_divisor(s))


def _zero_error(model: Model, claim: Claim, divisor: Divisor, zero: tuple[int, ...]) -> Exception:
    """Return the error of the claim's own value at the zero, or else the reason to leave it undecided."""
    points = divisor.piece.checked(zero)
    model.tower.budget = Budget(limit("work") // 10)
    try:
        for point in points:
            difference(model, claim, point)
    except (UndecidedError, LimitError):
        pass
    except InputError as fault:
        return fault
    shown = brief(text(_written_out(model, claim, divisor.value.element, divisor.value.bindings)))
    place = where(points[-1], opening=", at ")
    return UndecidedError(f"the divisor {shown} is zero, or has no inverse{place}")


def _divides(model: Model, factor: Polynomial, value: Value) -> bool:
    """Return whether a polynomial in the parameters divides this value of a divisor.

    The polynomial is then nonzero wherever the divisor is, so it need not be listed as an assumption of its
    own.
    """
    s, tower = scalar_of(value), model.tower
    if not isinstance(s, Quotient) or any(g.kind == "formal" for g in tower.generators_in(s)):
        return False
    return (tower.as_fraction(s)[0] % tower.lift(factor)).is_zero()


def _written_out(model: Model, claim: Claim, node: Node, bindings: Bindings) -> Node:
    """Return a divisor for display, with the variables of formulas replaced by their arguments."""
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
    """Return the node without the factors of 1 and the sums of one term that a series leaves behind."""
    kept = operands_of(node, "+") or [x for x in operands_of(node, "*") if x != Number("1")]
    return kept[0] if len(kept) == 1 and not operands_of(kept[0], "/") else node
