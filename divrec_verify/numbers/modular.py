"""Reduces scalars modulo a prime p, for problems in characteristic p.

There a scalar is stored as any scalar over the rationals that reduces to it. Those whose denominator does not
vanish modulo p form a ring, and reduction respects its sums and products. So the ordinary arithmetic serves,
and only a quotient has to be shown to lie in that ring.
"""

from collections.abc import Sequence
from functools import reduce

from flint import fmpq, fmpz_mod_mpoly, fmpz_mod_mpoly_ctx, fmpz_mod_poly_ctx

from ..algebra.elements import Element, add, scale
from .scalars import Polynomial, Quotient, Scalar, Tower


def residue(x: fmpq, modulus: int) -> int:
    """Return the rational x modulo m, from 0 to m - 1.

    Raises ZeroDivisionError unless its denominator is coprime to the modulus.
    """
    if x.q == 1:
        return int(x.p % modulus)
    if x.q.gcd(modulus) != 1:
        raise ZeroDivisionError
    return int(x.p) * pow(int(x.q), -1, modulus) % modulus


def reduced(tower: Tower, x: Scalar) -> Scalar:
    """Return the representative of x modulo p that is in lowest terms and has the smallest coefficients.

    In characteristic 0 that is x itself. Raises ZeroDivisionError if the denominator vanishes modulo p.
    """
    p = tower.characteristic
    if not p:
        return x
    if not isinstance(x, Quotient):
        return fmpq(_nearest(residue(x, p), p))
    top, bottom = tower.as_fraction(x)
    tower.budget.spend(10 + 2 * len(top))
    if bottom is None:
        return tower.scalar(_lifted(tower, _image(tower, top)))
    content = reduce(fmpq.gcd, bottom.coeffs(), fmpq(0))  # the rest of the denominator is nonzero modulo p
    f, g = _image(tower, top / content), _image(tower, bottom / content)
    common = f.gcd(g)
    common *= (g / common).leading_coefficient()
    return tower.scalar(_lifted(tower, f / common), _lifted(tower, g / common))


def reduced_element(tower: Tower, x: Element) -> Element:
    """Return the element with each coordinate reduced modulo the characteristic."""
    if not tower.characteristic:
        return x
    return {a: r for a, s in x.items() if (r := reduced(tower, s))}


def _nearest(r: int, p: int) -> int:
    """Return the representative of the residue r modulo p that is nearest to 0."""
    return r - p if 2 * r > p else r


def _image(tower: Tower, f: Polynomial) -> fmpz_mod_mpoly:
    """Return the image over GF(p) of a rational polynomial in the generators."""
    p = tower.characteristic
    ring = fmpz_mod_mpoly_ctx.get(tower.context.names(), modulus=p, ordering="lex")
    return ring.from_dict({e: r for e, c in f.terms() if (r := residue(c, p))})  # FLINT would keep zeros


def _lifted(tower: Tower, f: fmpz_mod_mpoly) -> Polynomial:
    """Return a polynomial over GF(p) as the rational polynomial with the smallest coefficients."""
    return tower.context.from_dict({e: _nearest(int(c), tower.characteristic) for e, c in f.terms()})


def far_term(terms: Sequence[Element], index: int, p: int) -> Element:
    """Return the term at a large index of a sequence over GF(p), given its first terms.

    There must be twice as many of them as a bound on the order. They then determine the minimal polynomial f
    of each coordinate, and a shift by `index` acts as x^index modulo f.
    """
    ring, parts = fmpz_mod_poly_ctx(p), []
    for a in {a for x in terms for a in x}:
        values = [residue(x.get(a, fmpq(0)), p) for x in terms]
        f = ring.minpoly(values)
        weights = ring([0, 1]).pow_mod(index, f).coeffs() if f.degree() > 0 else []
        parts += [scale(fmpq(int(c)), {a: fmpq(value)}) for c, value in zip(weights, values, strict=False)]
    return add(*parts)
