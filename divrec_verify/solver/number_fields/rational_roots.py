"""Find the roots of a recurrence's polynomial p in an indefinite quaternion algebra or a cyclic algebra.

Such a division algebra has zero divisors over the reals, so the roots must be found over Q, and may not
exist. Each irreducible rational factor f of the minimal polynomial of p's companion matrix belongs to one
conjugacy class of roots. Any root of f in the algebra is enough for `jordan_chains.py` to do the rest. The
*degree* of the algebra is the square root of its dimension.
"""

import re
from collections.abc import Iterator
from itertools import chain, count, islice, product
from math import isqrt

from flint import fmpq_mat, fmpq_poly

from ...checker.format import schema
from ..common.algebra import Algebra, Element
from ..common.errors import NoPaperForm, NoRoot
from ..common.recurrence import Recurrence
from ..common.skew_polynomials import right_divide, right_gcd
from . import quadratic_forms
from .definite_quaternions import inverse_of_p
from .field import (
    AROUND_ZERO,
    ZERO,
    Number,
    NumberField,
    T,
    constant_coefficients,
    rational_factors,
    rational_polynomial,
)
from .jordan_chains import decompose
from .point_fields import PointField

_SUBFIELDS_TRIED = 300  # how many subfields are searched for a root that p does not reveal


def rational_classes(recurrence: Recurrence[NumberField]) -> Iterator[schema.RootClass]:
    """Yield a certificate's record of each conjugacy class of roots of p.

    Raise NoRoot, before any class is decomposed, if no root is found for some class.
    """
    for f, mu in [(f, root_of(f, recurrence)) for f in central_factors(recurrence)]:
        point_field = PointField(NumberField(T), [], [AROUND_ZERO])
        yield decompose(recurrence, mu, constant_coefficients(f)).encode(recurrence, point_field, ZERO)


def central_factors(recurrence: Recurrence[NumberField]) -> list[fmpq_poly]:
    """Return the irreducible factors over Q of the minimal polynomial of the companion matrix.

    Raise NoPaperForm if the problem's field is not Q, or if the algebra is a split quaternion algebra.
    """
    algebra, size = recurrence.algebra, recurrence.algebra.dimension
    if algebra.field.degree > 1:
        raise NoPaperForm("in this algebra roots are sought only for rational input; they may still exist")
    if squares := _quaternion_constants(algebra):
        if quadratic_forms.is_split(squares[0][0], squares[1][0]):
            raise NoPaperForm("the algebra is split, so it is no division algebra")
        return [f for f, _ in rational_factors(rational_polynomial(inverse_of_p(recurrence)[1]))]
    n = len(recurrence.p) - 1
    A = fmpq_mat(n * size, n * size)
    for m in range((n - 1) * size):
        A[m, m + size] = 1
    for (j, c), (a, e) in product(enumerate(recurrence.p[:-1]), enumerate(algebra.basis)):
        for m, s in enumerate((c * e).coordinates):
            A[(n - 1) * size + m, j * size + a] = -s[0]
    return [f for f, _ in rational_factors(A.charpoly())]


def _quaternion_constants(algebra: Algebra[NumberField]) -> list[Number]:
    """Return [i^2, j^2] if the basis is a quaternion basis 1, i, j, k with i j = -j i, and else []."""
    if algebra.dimension != 4:
        return []
    _, i, j, _ = algebra.basis
    return [] if i * j + j * i else [(i * i).coordinates[0], (j * j).coordinates[0]]


def root_of(f: fmpq_poly, recurrence: Recurrence[NumberField]) -> Element[NumberField]:
    """Return any root in the algebra of f, which is one of the `central_factors`.

    Theorem 1.2 of the paper needs such a root. First a linear common factor of p and f is tried, or a linear
    cofactor. Then a quaternion algebra is decided by quadratic forms, and last some subfields are searched.
    Raise NoRoot if there is no root, or if none is found.
    """
    algebra = recurrence.algebra
    degree, name = isqrt(algebra.dimension), f"the factor {_polynomial_text(f)} of the minimal polynomial"
    if degree % f.degree():
        raise NoRoot(f"{name} has no root in the algebra: its degree, {f.degree()}, does not divide {degree}")
    central = [algebra.scalar(s) for s in constant_coefficients(f)]
    g = right_gcd(recurrence.p, central)
    for factor in (g, right_divide(central, g)[0]):  # f is central, so a left root is a root too
        if len(factor) == 2:
            return -factor[0]
    if squares := _quaternion_constants(algebra):
        a, b, d = squares[0][0], squares[1][0], f[1] ** 2 / 4 - f[0]
        if not quadratic_forms.has_square_root(a, b, d):
            raise NoRoot(f"{name} has no root in the algebra: {d} is a square at a place where it ramifies")
        if pure := quadratic_forms.square_root(a, b, d):
            return algebra.element(Number([s]) for s in (-f[1] / 2, *pure))
    for gamma in islice(chain(g, _small_elements(algebra, degree)), _SUBFIELDS_TRIED):
        if root := _root_in_subfield(f, gamma, degree):
            return root
    raise NoRoot(f"no root of {name} was found in the algebra; one may still exist")


def _polynomial_text(f: fmpq_poly) -> str:
    """Return f as a text for a message, such as `x^2 - x - 1`."""
    return re.sub(r"\+ \(-([0-9/]+)\)", r"- \1", str(f)).replace(" 1*", " ")


def _small_elements(algebra: Algebra[NumberField], degree: int) -> Iterator[Element[NumberField]]:
    """Yield elements with small coordinates, whose subfields are searched for a root."""
    yield from algebra.basis
    yield from (x + y for m, x in enumerate(algebra.basis) for y in algebra.basis[1:m] if m <= 2 * degree)
    for weights in product((0, 1, -1, 2), repeat=degree):  # (y u)^d is gamma times the norm of y
        y = algebra.element(Number([c]) for c in weights + (0,) * (algebra.dimension - degree))
        yield from (y * algebra.basis[degree * b] for b in range(1, degree))


def _root_in_subfield(f: fmpq_poly, gamma: Element[NumberField], degree: int) -> Element[NumberField] | None:
    """Return a root of f in the subfield Q(gamma), or None if there is none or Q(gamma) is no field.

    `degree` is that of the algebra. Trager's algorithm factors f over the subfield.
    """
    algebra, powers = gamma.algebra, gamma.powers(degree + 1)
    minimal = rational_polynomial(algebra.field.kernel([x.coordinates for x in powers])[0])
    if minimal.degree() % f.degree() or rational_factors(minimal)[0][0] != minimal:
        return None
    subfield = NumberField(minimal)
    for shift in count(1):
        shifted = [ZERO]  # f(x - shift * t)
        for c in reversed(f.coeffs()):
            shifted = subfield.product(shifted, [-shift * T, Number([1])]) or [ZERO]
            shifted[0] += c
        norm_factors = rational_factors(subfield.norm(shifted))
        if all(m == 1 for _, m in norm_factors):
            break
    for part, _ in norm_factors:
        if part.degree() == subfield.degree:
            root = -subfield.gcd(shifted, constant_coefficients(part))[0] - shift * T
            return sum((x * Number([c]) for x, c in zip(powers, root.coeffs(), strict=False)), algebra.zero)
    return None
