"""Division of polynomials whose coefficients lie in an associative algebra and commute with the variable."""

from .algebra import Element, F

SkewPolynomial = list[Element[F]]  # constant term first, and no leading zero


def right_divide(f: SkewPolynomial[F], g: SkewPolynomial[F]) -> tuple[SkewPolynomial[F], SkewPolynomial[F]]:
    """Return the quotient and the remainder with f = quotient * g + remainder, for a monic g."""
    rest, quotient = list(f), []
    while len(rest) >= len(g):
        quotient.append(rest.pop())
        for m, y in enumerate(g[:-1], len(rest) + 1 - len(g)):
            rest[m] -= quotient[-1] * y
    while rest and not rest[-1]:
        rest.pop()
    return quotient[::-1], rest


def right_gcd(f: SkewPolynomial[F], g: SkewPolynomial[F]) -> SkewPolynomial[F]:
    """Return the monic greatest common right factor of f and a nonzero g, by Euclid's algorithm.

    Raise NoPaperForm if a leading coefficient on the way has no inverse.
    """
    while g:
        inverse = g[-1].inverse()
        g = [inverse * c for c in g]
        f, g = g, right_divide(f, g)[1]
    return f
