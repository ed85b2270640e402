"""Reduce a recurrence over the octonions to two recurrences over quaternions.

This needs a quaternion subalgebra Q that contains all the coefficients, and an element l orthogonal to Q.
Every octonion is then q + s l with q and s in Q. The q of the terms follow the same recurrence, and the
conj(s) follow the one with conjugated coefficients.
"""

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
    """Return a certificate's record of the solution of a recurrence over a definite octonion algebra.

    `solve` gives the paper's form of each of the two quaternion recurrences. Raise NoPaperForm if the
    coefficients lie in no quaternion subalgebra.
    """
    algebra, field = recurrence.algebra, recurrence.algebra.field
    # The units of the algebra complete the basis where the coefficients leave a choice.
    first = _doubling_basis([*recurrence.p, *algebra.basis])
    # Choose a basis again for the same Q, this time from units wherever Q contains some.
    inside = [e for e in algebra.basis if not any(e.dot(x) for x in first[4:])]
    basis = _doubling_basis([*inside, *first[:4], *algebra.basis])
    i, j, l = basis[1], basis[2], basis[4]
    Q = cayley_dickson(field, [-i.dot(i), -j.dot(j)])

    def quaternion_halves(x: Element[NumberField]) -> list[Element[NumberField]]:
        """Return q and s in Q with x = q + s l."""
        return Q.unflatten([field.quotients([x.dot(e)], e.dot(e))[0] for e in basis])

    if any(quaternion_halves(c)[1] for c in recurrence.p):
        raise NoPaperForm(
            "its coefficients lie in no quaternion subalgebra, a case that the paper leaves open"
        )
    p = [quaternion_halves(c)[0] for c in recurrence.p]
    starts = [[quaternion_halves(x) for x in row] for row in recurrence.starts]
    direct = Recurrence(Q, p, [[q for q, _ in row] for row in starts])
    conjugated = Recurrence(Q, [c.conj() for c in p], [[s.conj() for _, s in row] for row in starts])
    return schema.Octonion(i.encode(), j.encode(), l.encode(), solve(direct), solve(conjugated))


def _doubling_basis(candidates: list[Element[NumberField]]) -> list[Element[NumberField]]:
    """Return an orthogonal basis 1, i, j, ij, l, il, jl, (ij)l of the octonions.

    Each of i, j and l comes from the first candidate outside the span of the basis so far.
    """
    basis = [candidates[0].algebra.basis[0]]
    for _ in range(3):
        unit = _orthogonal_element(candidates, basis)
        basis += [x * unit for x in basis]
    return basis


def _orthogonal_element(
    candidates: Iterable[Element[NumberField]], basis: list[Element[NumberField]]
) -> Element[NumberField]:
    """Return the part orthogonal to `basis` of the first candidate outside its span, by Gram-Schmidt.

    The result is scaled to have coprime integer coefficients. Scaling it to norm 1 would need a square root.
    """
    for x in candidates:
        for e in basis:
            x -= e * x.algebra.field.quotients([x.dot(e)], e.dot(e))[0]
        if x:
            break
    numbers = [c for s in x.coordinates for c in s.coeffs() if c]
    return x * Number([(1 if numbers[0] > 0 else -1) / reduce(fmpq.gcd, numbers, fmpq(0))])
