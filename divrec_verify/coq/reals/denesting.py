"""Square roots that lie in the field of the earlier ones, as sqrt 6 does beside sqrt 2 and sqrt 3."""

from flint import fmpq

from .atoms import SquareRoot
from .values import Polynomial, Values


def in_earlier_roots(values: Values, f: Polynomial) -> Polynomial | None:
    """A square root of f, of either sign, in the square roots that rest on no other atom."""
    tower: list[SquareRoot] = []
    for atom in values.atoms:
        if (
            isinstance(atom, SquareRoot)
            and not atom.relation
            and _lies_in(values, values.real(atom.argument), tower)
        ):
            tower.append(atom)
    return _root(values, f, tower) if _lies_in(values, f, tower) else None


def _lies_in(values: Values, f: Polynomial, tower: list[SquareRoot]) -> bool:
    return {x.number for x in values.atoms_in(f)} <= {x.number for x in tower}


def _root(values: Values, f: Polynomial, tower: list[SquareRoot]) -> Polynomial | None:
    """If a + b x is (c + d x)^2, its norm is (c^2 - d^2 x^2)^2, and c^2 is half of a plus a root of that."""
    values.budget.spend(200)
    if f.is_zero():
        return f
    if not tower:
        c = f.leading_coefficient()
        is_square = c > 0 and c.p.is_square() and c.q.is_square()
        return values.ring.constant(fmpq(c.p.isqrt(), c.q.isqrt())) if is_square else None
    *lower, last = tower
    x = values.real(last.x)
    (b, a), square = divmod(f, x), values.reduced(x * x)
    if b.is_zero():
        if (c := _root(values, a, lower)) is not None:
            return c
        d = _root(values, values.reduced(a * _inverse(values, square, lower)), lower)
        return None if d is None else d * x
    norm = _root(values, values.reduced(a * a - b * b * square), lower)
    for half in ((a + norm) / 2, (a - norm) / 2) if norm is not None else ():
        if c := _root(values, half, lower):
            return values.reduced(c + b * x * _inverse(values, 2 * c, lower))
    return None


def _inverse(values: Values, f: Polynomial, tower: list[SquareRoot]) -> Polynomial:
    if f.is_constant():
        return values.ring.constant(1 / f.leading_coefficient())
    *lower, last = tower
    x = values.real(last.x)
    b, a = divmod(f, x)
    conjugate = a - b * x if b else values.ring.constant(1)
    norm = values.reduced(values.product(f, conjugate))
    return values.reduced(values.product(conjugate, _inverse(values, norm, lower)))
