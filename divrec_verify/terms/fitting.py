"""Find the shortest linear recurrence that some given terms follow, as a guess about all later terms.

The coefficients are scalars (the side "central"), or elements of the algebra that all stand on the left or
all on the right. For 0, 1, 1, 2, 3, 5, 8 the result is a(n+2) = a(n) + a(n+1). A *spare* term is one that the
recurrence predicts correctly and that was not needed to determine its coefficients.
"""

from dataclasses import dataclass
from typing import Literal

from flint import fmpq

from ..algebra.elements import Element, scale
from ..model.values import Arithmetic, block, size, stacked
from ..numbers.division import reciprocal
from ..numbers.linear_spans import Span

Side = Literal["central", "left", "right"]


@dataclass
class Fit:
    """A recurrence that the given terms follow, and how many spare terms confirm it."""

    side: Side
    coefficients: list[Element]  # the next term is the sum of these times a(n), a(n + 1), ...
    spare: int  # how many terms it predicts, beyond those that determine it


def shortest(arithmetic: Arithmetic, terms: list[Element], spare: int) -> Fit | None:
    """Return a recurrence of least order that the terms follow with at least `spare` spare terms, or None.

    Quaternions often follow both a left and a right recurrence. The one with the smaller numbers is then
    taken.
    """
    has_units = any(set(x) - {0} for x in terms)
    if not any(terms) and len(terms) > spare:
        return Fit("central", [{}], len(terms) - 1)
    for order in range(1, len(terms) - spare):
        # A central recurrence for terms that are not scalars has fewer unknowns, so it may need fewer terms.
        has_enough_terms = 2 * order + spare <= len(terms)
        sides: list[Side] = ["central"] if has_units or has_enough_terms else []
        sides += ["left", "right"] if has_units and has_enough_terms else []
        found = [
            fit for side in sides if (fit := _fit(arithmetic, terms, order, side)) and fit.spare >= spare
        ]
        if found:
            return min(found, key=lambda fit: sum(map(size, fit.coefficients)))
    return None


def _fit(arithmetic: Arithmetic, terms: list[Element], order: int, side: Side) -> Fit | None:
    """Return the recurrence of this order and side that the terms follow, or None unless there is just one.

    The unknowns are the coordinates of the coefficients, and each has a column in a linear system. Below the
    equations each column gets a *tag*: a 1 at a position of its own. After elimination, the tags record which
    combination of the columns gives the right side.
    """
    d, count = arithmetic.algebra.dimension, len(terms) - order
    basis = arithmetic.basis[:1] if side == "central" else arithmetic.basis
    span, first_tag = Span(arithmetic.tower), count * d
    for m in range(order):
        for a, e in enumerate(basis):
            products = [
                arithmetic.product(*((x, e) if side == "right" else (e, x))) for x in terms[m : m + count]
            ]
            span.add(stacked(products, d) | {first_tag + m * d + a: fmpq(1)})
    if max(span.rows) >= first_tag:  # the terms do not determine the coefficients
        return None
    target_tag = first_tag + order * d
    rest = span.residue(stacked(terms[order:], d) | {target_tag: fmpq(1)})
    if min(rest) < first_tag:
        return None
    solution = scale(-reciprocal(rest.pop(target_tag)), rest)
    return Fit(side, [block(solution, count + m, d) for m in range(order)], count - 1 - max(span.rows) // d)
