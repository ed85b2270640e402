"""Finds how fast a sequence over a number field grows, from the roots in its checked central form.

The central form gives a(n) as a sum of `RootSum`s. Each is the sum of P(z, n) z^(n - first)/f'(z) over the
complex roots z of an irreducible rational polynomial f, and `numerators[j][e]` is the coefficient of n^j z^e
in P. Only roots at which P is not zero count. `Roots` numbers the roots of f, and a `position` is such a
number; `scalars` supplies the exact arithmetic in which they are compared.
"""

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
    """The order of growth n^degree * rate^n."""

    rate_squared: Scalar  # exact, for comparisons
    rate: Node
    degree: int


def dominant(scalars: Scalars, solution: CentralForm) -> GrowthOrder | None:
    """Return the largest order of growth among the terms, or None if the sequence is eventually zero.

    Distinct sequences n^j z^n are linearly independent, so the largest terms cannot cancel.
    """
    orders = [order for s in solution.sums for order in _growth_orders(scalars, s)]
    return max(orders, key=cmp_to_key(_compared), default=None)


def _compared(x: GrowthOrder, y: GrowthOrder) -> int:
    """Return a negative number, zero or a positive number as x grows more slowly than y, alike or faster."""
    return sign(x.rate_squared - y.rate_squared) or x.degree - y.degree


def sign(x: Scalar) -> int:
    """Return -1, 0 or 1, the exact sign of the real number x."""
    return 0 if is_zero(x) else -1 if is_negative(x) else 1


def period(solution: CentralForm) -> int | None:
    """Return the least period of the sequence from `valid_from` on, or None if it is not periodic.

    It is periodic exactly if all the roots are roots of unity and none is multiplied by a power of n.
    """
    orders = [
        s.f.denom() == 1 and len(s.numerators) == 1 and s.f.numer().is_cyclotomic() for s in solution.sums
    ]
    return lcm(*map(int, orders)) if all(orders) else None


def _growth_orders(scalars: Scalars, s: RootSum) -> list[GrowthOrder]:
    """Return the orders of growth of the terms of s, leaving out some that cannot be the largest."""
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
    """Return whether the root at `position` can be ignored, because a certainly larger root occurs too.

    This is known only if the problem is over Q, where all roots of an irreducible polynomial occur alike.
    """
    is_rational = scalars.problem.ring.field.degree == 1
    return is_rational and any(abs(z) > abs(roots.first[position]) for z in roots.first)


def _degree_at(scalars: Scalars, s: RootSum, z: Scalar) -> int:
    """Return the degree of the polynomial in n that multiplies z^n in s, or -1 if that polynomial is zero."""
    if scalars.problem.ring.field.degree == 1:
        return len(s.numerators) - 1
    for j, row in reversed(list(enumerate(s.numerators))):
        for xs in zip(*row, strict=True):
            if nonzero(add(*(scale(power(z, e), scalars.element(x)) for e, x in enumerate(xs)))):
                return j
    return -1


def _modulus(scalars: Scalars, z: Scalar, conjugate: Scalar, is_real: bool) -> Node:
    """Return |z| as a syntax tree, given the complex conjugate of z and whether z is real."""
    if is_real:
        return scalar_node(z * sign(z))
    rate_squared = z * conjugate
    return (
        scalar_node(radical(scalars.tower, rate_squared))
        if isinstance(rate_squared, fmpq)
        else Call("sqrt", (scalar_node(rate_squared),))
    )
