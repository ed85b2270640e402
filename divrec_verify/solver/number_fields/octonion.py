"""A quaternion subalgebra Q that holds the coefficients, and an l orthogonal to it."""

from collections.abc import Callable, Iterable
from functools import reduce

from flint import fmpq

from ...checker.format import schema
from ..common.algebra import Element, cayley_dickson
from ..common.errors import NoPaperForm
from ..common.recurrence import Recurrence
from .field import Number, NumberField


def split_octonion(
    recurrence: Recurrence[NumberField],
    solve: Callable[[Recurrence[NumberField]], schema.Diagonal | schema.Jordan],
) -> schema.Octonion:
    algebra, field = recurrence.algebra, recurrence.algebra.field
    first = _doubling_basis(
        [*recurrence.p, *algebra.basis]
    )  # the units fill in where the coefficients leave a choice
    inside = [e for e in algebra.basis if not any(e.dot(x) for x in first[4:])]
    basis = _doubling_basis(
        [*inside, *first[:4], *algebra.basis]
    )  # the same Q, spanned by units if it can be
    i, j, l = basis[1], basis[2], basis[4]
    Q = cayley_dickson(field, [-i.dot(i), -j.dot(j)])

    def quaternion_halves(x: Element[NumberField]) -> list[Element[NumberField]]:
        return Q.unflatten([field.quotients([x.dot(e)], e.dot(e))[0] for e in basis])

    if any(quaternion_halves(c)[1] for c in recurrence.p):
        raise NoPaperForm(
            "its coefficients lie in no quaternion subalgebra, a case that the paper leaves open"
        )
    p, starts = (
        [quaternion_halves(c)[0] for c in recurrence.p],
        [[quaternion_halves(x) for x in row] for row in recurrence.starts],
    )
    direct = Recurrence(Q, p, [[q for q, _ in row] for row in starts])
    mirror = Recurrence(Q, [c.conj() for c in p], [[s.conj() for _, s in row] for row in starts])
    return schema.Octonion(i.encode(), j.encode(), l.encode(), solve(direct), solve(mirror))


def _doubling_basis(candidates: list[Element[NumberField]]) -> list[Element[NumberField]]:
    """Double three times, each time by the first candidate that is new."""
    basis = [candidates[0].algebra.basis[0]]
    for _ in range(3):
        unit = _orthogonal_element(candidates, basis)
        basis += [x * unit for x in basis]
    return basis


def _orthogonal_element(
    candidates: Iterable[Element[NumberField]], basis: list[Element[NumberField]]
) -> Element[NumberField]:
    """The first new direction, by Gram-Schmidt. It is not normalised, so that it stays rational."""
    for x in candidates:
        for e in basis:
            x -= e * x.algebra.field.quotients([x.dot(e)], e.dot(e))[0]
        if x:
            break
    numbers = [c for s in x.coordinates for c in s.coeffs() if c]
    return x * Number([(1 if numbers[0] > 0 else -1) / reduce(fmpq.gcd, numbers, fmpq(0))])
