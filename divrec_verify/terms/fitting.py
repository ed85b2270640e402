"""The shortest recurrence that some terms follow. It is a guess about all later ones."""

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
    side: Side
    coefficients: list[Element]  # of a(n), a(n + 1), ..., whose sum is the next term
    spare: int  # the terms that it predicts, beyond those that determine it


def shortest(arithmetic: Arithmetic, terms: list[Element], spare: int) -> Fit | None:
    """Quaternions often follow both a left and a right one. Then that with the smaller numbers is taken."""
    has_units = any(set(x) - {0} for x in terms)
    if not any(terms) and len(terms) > spare:
        return Fit("central", [{}], len(terms) - 1)
    for order in range(1, len(terms) - spare):
        has_enough_terms = 2 * order + spare <= len(
            terms
        )  # a central one may need fewer, as it has fewer unknowns
        sides: list[Side] = ["central"] if has_units or has_enough_terms else []
        sides += ["left", "right"] if has_units and has_enough_terms else []
        found = [
            fit for side in sides if (fit := _fit(arithmetic, terms, order, side)) and fit.spare >= spare
        ]
        if found:
            return min(found, key=lambda fit: sum(map(size, fit.coefficients)))
    return None


def _fit(arithmetic: Arithmetic, terms: list[Element], order: int, side: Side) -> Fit | None:
    """Each unknown's column gets a tag below the equations, which records how the columns are combined."""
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
