"""For a list of roots: the factor of p that has them, and whether the algebra may hold more."""

from contextlib import suppress
from itertools import product

from flint import fmpq

from ...checker.format import schema2
from ..common.errors import NoRoot
from ..number_fields import quadratic_forms
from .algebra import Algebra, negative, plus
from .field import RationalFunction, Vector
from .forms import left_polynomial
from .root_classes import class_of, norm_factors


def solvable_factor(problem: schema2.Problem) -> list[schema2.Element]:
    """After NoRoot: the right factor of p that belongs to those classes in which a root is found."""
    algebra, p = left_polynomial(problem, Algebra.of(problem))
    rooted = [algebra.field.one]
    for q, multiplicity in norm_factors(algebra, p):
        with suppress(NoRoot):
            class_of(algebra, p, q, multiplicity)
            for _ in range(multiplicity):
                rooted = algebra.field.product(rooted, q)
    return list(map(algebra.encode, _right_gcd(algebra, list(map(algebra.scalar, rooted)), p)))


def _right_gcd(algebra: Algebra, f: list[Vector], g: list[Vector]) -> list[Vector]:
    while g:
        if not algebra.norm(g[-1]):
            raise NoRoot("the algebra has zero divisors")
        inverse = algebra.inverse(g[-1])
        g = [algebra.times(inverse, c) for c in g]
        while len(f) >= len(g):
            numerator, kept = negative(f[-1]), len(f) - len(g)
            f = [*f[:kept], *(plus(x, algebra.times(numerator, y)) for x, y in zip(f[kept:], g, strict=True))]
            while f and not any(f[-1]):
                f.pop()
        f, g = g, f
    return f


def is_known_division(problem: schema2.Problem) -> bool:
    """False may only mean that no reason was found."""
    algebra = Algebra.of(problem)
    if len(algebra.constants) != 2:
        return algebra.dimension == 1
    field, (a, b) = algebra.field, algebra.constants
    if any(_is_ramified(a, b, position) for position in range(1, len(field.parameters) + 1)):
        return True
    if field.characteristic:
        return False
    # A zero of the norm form has a multiple that stays one, and nonzero, at any point where a b != 0.
    for value, signs in product((2, 3, 7), product((1, -1), repeat=min(len(field.parameters), 4))):
        point = [fmpq(value * signs[m % 4]) for m in range(len(field.parameters))]
        x, y = a.at(point), b.at(point)
        if x and y and not quadratic_forms.is_split(x, y):
            return True
    return False


def _is_ramified(a: RationalFunction, b: RationalFunction, position: int) -> bool:
    """Where that parameter is infinite: the tame symbol there is no square."""
    (alpha, lead_a), (beta, lead_b) = _leading_term(a, position), _leading_term(b, position)
    one = a.field.one
    symbol = (lead_a if beta % 2 else one) * (lead_b if alpha % 2 else one)
    return (-symbol if alpha * beta % 2 else symbol).square_root() is None


def _leading_term(x: RationalFunction, position: int) -> tuple[int, RationalFunction]:
    """The degree and the leading coefficient in one parameter, up to squares."""
    f = x.numerator * x.denominator
    degree = int(f.degrees()[position])
    terms = {(*e[:position], 0, *e[position + 1 :])[1:]: c for e, c in f.terms() if e[position] == degree}
    return degree, x.field.fraction(x.field.polynomial(terms), x.field.one.denominator)
