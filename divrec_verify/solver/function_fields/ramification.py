"""Show that a quaternion algebra over a function field is a division algebra.

The algebra (a, b) has i^2 = a and j^2 = b. It is a division algebra if it is ramified at some place. A list
of roots needs this, because in an algebra with zero divisors a polynomial can have more roots.
"""

from itertools import product

from flint import fmpq

from ..number_fields import quadratic_forms
from .field import RationalFunction


def is_known_division_algebra(a: RationalFunction, b: RationalFunction) -> bool:
    """Return whether the quaternion algebra (a, b) is shown to be a division algebra.

    Two tests are tried: whether it is ramified where some parameter is infinite, and whether it is a
    division algebra over Q at some values of the parameters. False may only mean that both fail.
    """
    field = a.field
    if any(_is_ramified(a, b, position) for position in range(1, len(field.parameters) + 1)):
        return True
    if field.characteristic:
        return False
    # If the algebra is split, its norm form has a nontrivial zero. A multiple of that zero stays nontrivial
    # at any point where a b != 0, so the algebra is split at every such point.
    for value, signs in product((2, 3, 7), product((1, -1), repeat=min(len(field.parameters), 4))):
        point = [fmpq(value * signs[m % 4]) for m in range(len(field.parameters))]
        x, y = a.at(point), b.at(point)
        if x and y and not quadratic_forms.is_split(x, y):
            return True
    return False


def _is_ramified(a: RationalFunction, b: RationalFunction, position: int) -> bool:
    """Return whether the quaternion algebra (a, b) is ramified where one parameter is infinite.

    `position` counts the parameters from 1. The algebra is ramified there if the tame symbol of a and b is
    not a square.
    """
    (alpha, lead_a), (beta, lead_b) = _leading_term(a, position), _leading_term(b, position)
    one = a.field.one
    symbol = (lead_a if beta % 2 else one) * (lead_b if alpha % 2 else one)
    return (-symbol if alpha * beta % 2 else symbol).square_root() is None


def _leading_term(x: RationalFunction, position: int) -> tuple[int, RationalFunction]:
    """Return the degree and the leading coefficient of x in the parameter at `position`, counted from 1.

    Both are right only up to multiplying x by a square, since numerator times denominator is used for x.
    """
    f = x.numerator * x.denominator
    degree = int(f.degrees()[position])
    terms = {(*e[:position], 0, *e[position + 1 :])[1:]: c for e, c in f.terms() if e[position] == degree}
    return degree, x.field.fraction(x.field.polynomial(terms), x.field.one.denominator)
