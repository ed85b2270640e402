"""Linear systems and least recurrences over rational functions."""

from collections.abc import Callable
from itertools import zip_longest

from .field import FunctionField, RationalFunction, Vector


def solved(field: FunctionField, rows: list[Vector], unknowns: int) -> list[Vector] | None:
    """A row for each unknown, with its value for each right side. None if there is no solution.

    In `rows`, the right sides follow the first `unknowns` columns.
    """
    pending, pivots = list(rows), dict[int, Vector]()
    for column in range(unknowns):
        usable = [m for m, row in enumerate(pending) if row[column]]
        if not usable:
            continue
        chosen = pending.pop(min(usable, key=lambda m: len(pending[m][column].numerator)))
        pivot = [x / chosen[column] for x in chosen]

        def cleared(row: Vector, pivot: Vector = pivot, column: int = column) -> Vector:
            return [x - row[column] * y for x, y in zip(row, pivot, strict=True)] if row[column] else row

        pending = list(map(cleared, pending))
        pivots = {own: cleared(row) for own, row in pivots.items()} | {column: pivot}
    if any(any(row) for row in pending):
        return None
    free = [field.zero] * (len(rows[0]) - unknowns)
    return [pivots[column][unknowns:] if column in pivots else free for column in range(unknowns)]


def minimal_polynomial(field: FunctionField, term: Callable[[int], Vector], order: int) -> Vector:
    """Of a sequence of vectors whose order is at most `order`. Each coordinate adds what it still needs."""
    f = [field.one]
    for position in range(len(term(0))):

        def rest(m: int, f: Vector = f, position: int = position) -> RationalFunction:
            return field.total(c * term(m + e)[position] for e, c in enumerate(f))

        f = field.product(f, _berlekamp_massey(field, rest, order - (len(f) - 1)))
    return f


def _berlekamp_massey(field: FunctionField, term: Callable[[int], RationalFunction], order: int) -> Vector:
    """A recurrence of length L that holds on L + `order` terms holds on all."""
    current, previous, length = [field.one], [field.one], 0
    last, gap, terms = field.one, 1, list[RationalFunction]()
    while (m := len(terms)) < length + order:
        terms.append(term(m))
        discrepancy = field.total(c * terms[m - e] for e, c in enumerate(current) if e <= m)
        if not discrepancy:
            gap += 1
            continue
        shifted = [*[field.zero] * gap, *(c * (discrepancy / last) for c in previous)]
        corrected = [x - y for x, y in zip_longest(current, shifted, fillvalue=field.zero)]
        if 2 * length <= m:
            previous, last, length, gap = current, discrepancy, m + 1 - length, 0
        current, gap = corrected, gap + 1
    return [*current, *[field.zero] * length][: length + 1][::-1]
