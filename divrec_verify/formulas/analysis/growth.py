"""How a sequence grows, read off the roots that its central form really holds."""

from dataclasses import dataclass
from functools import cmp_to_key
from math import lcm

from flint import fmpq

from ...algebra.elements import add, scale
from ...checker.forms.central_form import CentralForm, RootSum
from ...language.syntax import Call, Node
from ...numbers.polynomial_roots import Roots
from ...numbers.radicals import radical
from ...numbers.scalars import Scalar, power
from ...numbers.to_syntax import scalar_node
from ...numbers.zero_test import is_negative, is_zero, nonzero
from ..closed_forms.complex_roots import rational_power, simplest_root
from ..values.scalars import Scalars


@dataclass
class GrowthOrder:
    """n^degree rate^n"""

    rate_squared: Scalar  # of the rate
    rate: Node
    degree: int


def dominant(scalars: Scalars, solution: CentralForm) -> GrowthOrder | None:
    """None if the sequence ends in zeros. Distinct n^j z^n are independent, so nothing cancels."""
    orders = [order for s in solution.sums for order in _growth_orders(scalars, s)]
    return max(orders, key=cmp_to_key(_compared), default=None)


def _compared(x: GrowthOrder, y: GrowthOrder) -> int:
    return sign(x.rate_squared - y.rate_squared) or x.degree - y.degree


def sign(x: Scalar) -> int:
    return 0 if is_zero(x) else -1 if is_negative(x) else 1


def period(solution: CentralForm) -> int | None:
    """The least one, from `valid_from` on. It needs roots of unity, and no power of n."""
    orders = [
        s.f.denom() == 1 and len(s.numerators) == 1 and s.f.numer().is_cyclotomic() for s in solution.sums
    ]
    return lcm(*map(int, orders)) if all(orders) else None


def _growth_orders(scalars: Scalars, s: RootSum) -> list[GrowthOrder]:
    tower, top = scalars.tower, len(s.numerators) - 1
    if found := rational_power(s.f):  # all its roots have one modulus
        base, degree = simplest_root(abs(found[1]), found[0])
        rate = radical(tower, base, degree)
        return [GrowthOrder(rate * rate, scalar_node(rate), top)]
    roots, orders = Roots(s.f), []
    for position, z in enumerate(roots.first):
        conjugate = roots.mirror(position)
        if z.imag < 0 or _is_dominated(scalars, roots, position):
            continue
        x, y = roots.scalar(tower, position), roots.scalar(tower, conjugate)
        if (degree := max(_degree_at(scalars, s, x), _degree_at(scalars, s, y))) >= 0:
            orders.append(GrowthOrder(x * y, _modulus(scalars, x, y, position == conjugate), degree))
    return orders


def _is_dominated(scalars: Scalars, roots: Roots, position: int) -> bool:
    """Over Q a polynomial's roots are all present alike, so only the largest count."""
    is_rational = scalars.problem.ring.field.degree == 1
    return is_rational and any(abs(z) > abs(roots.first[position]) for z in roots.first)


def _degree_at(scalars: Scalars, s: RootSum, z: Scalar) -> int:
    """Of the polynomial in n that multiplies z^n; -1 if that is zero."""
    if scalars.problem.ring.field.degree == 1:
        return len(s.numerators) - 1
    for j, row in reversed(list(enumerate(s.numerators))):
        for xs in zip(*row, strict=True):
            if nonzero(add(*(scale(power(z, e), scalars.element(x)) for e, x in enumerate(xs)))):
                return j
    return -1


def _modulus(scalars: Scalars, z: Scalar, conjugate: Scalar, is_real: bool) -> Node:
    if is_real:
        return scalar_node(z * sign(z))
    rate_squared = z * conjugate
    return (
        scalar_node(radical(scalars.tower, rate_squared))
        if isinstance(rate_squared, fmpq)
        else Call("sqrt", (scalar_node(rate_squared),))
    )
