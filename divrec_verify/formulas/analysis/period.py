"""Finds the period of a sequence over GF(p), which `solve` prints below the closed form."""

from itertools import islice

from flint import fmpz, fmpz_mod_poly, fmpz_mod_poly_ctx

from ...checker.certified_problem import CertifiedProblem
from ...checker.fields.function_fields import FunctionField
from ..records import Period

_MAX_FACTORED_BITS = 160  # a longer number is searched only for small factors


def period_of(problem: CertifiedProblem[FunctionField]) -> Period | None:
    """Return the period of the solved sequence, or None if its field is infinite.

    Let x^s f, with f(0) != 0, be the least polynomial that annihilates every coordinate of the sequence,
    whatever the values of the problem's symbols. The sequence is periodic after s terms, and its period is
    the order of x modulo f.
    """
    field = problem.ring.field
    if not field.characteristic or field.parameters:
        return None
    ring, p = fmpz_mod_poly_ctx(field.characteristic), field.characteristic
    f = ring(1)
    for symbol in range(len(problem.symbols)):
        terms = list(islice(problem.iterate(symbol), 2 * problem.order))
        for a in {a for x in terms for a in x}:
            g = ring.minpoly([x.get(a, field.zero).top.leading_coefficient() for x in terms])
            f *= g // f.gcd(g)
    skipped = next(e for e, c in enumerate(f.coeffs()) if c != 0)
    length, is_least = fmpz(1), True
    for g, multiplicity in f.right_shift(skipped).factor()[1]:
        order, is_exact = _order_of_x(g, p)
        repeating = next(p**e for e in range(multiplicity) if p**e >= multiplicity)
        length, is_least = length.lcm(order * repeating), is_least and is_exact
    return Period(int(length), problem.sequences[0].first + skipped, is_least)


def _order_of_x(f: fmpz_mod_poly, p: int) -> tuple[fmpz, bool]:
    """Return the multiplicative order of x modulo the irreducible f over GF(p), and whether it is exact.

    The order divides p^deg(f) - 1. If that number is too large to factor into primes, the result may be only
    a multiple of the order.
    """
    order, x = fmpz(p) ** f.degree() - 1, f.context()([0, 1])
    factors = order.factor() if order.bit_length() <= _MAX_FACTORED_BITS else order.factor_smooth(24)
    for factor, multiplicity in factors:
        for _ in range(multiplicity):
            order //= factor if x.pow_mod(int(order // factor), f).is_one() else 1
    return order, all(factor.is_probable_prime() or order % factor for factor, _ in factors)
