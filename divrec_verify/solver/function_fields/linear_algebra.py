"""Matrices, linear systems and minimal polynomials of sequences, over a field of rational functions.

FLINT has no matrices over such a field, so a matrix is a list of rows here. A vector and a polynomial are
lists of numbers, the polynomial with its constant term first.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import zip_longest

from ..common.protocol import Field, Number, Vector


@dataclass
class Matrix:
    """A matrix of rational functions, with sums and products."""

    field: Field
    rows: list[Vector]

    def __add__(self, other: "Matrix") -> "Matrix":
        pairs = zip(self.rows, other.rows, strict=True)
        return Matrix(self.field, [[s + t for s, t in zip(x, y, strict=True)] for x, y in pairs])

    def __mul__(self, other: "Matrix") -> "Matrix":
        rows = []
        for row in self.rows:
            total = [self.field.zero] * len(other.rows[0])
            for s, image in zip(row, other.rows, strict=True):
                if s:
                    total = [x + s * t if t else x for x, t in zip(total, image, strict=True)]
            rows.append(total)
        return Matrix(self.field, rows)

    def entries(self) -> Vector:
        """Return all the entries, row by row."""
        return [s for row in self.rows for s in row]


def polynomial_product(field: Field, f: Vector, g: Vector) -> Vector:
    """Return the product of two nonzero polynomials over the field."""
    return [
        sum((f[e] * g[m - e] for e in range(max(0, m + 1 - len(g)), min(m + 1, len(f)))), field.zero)
        for m in range(len(f) + len(g) - 1)
    ]


def solve_rows(field: Field, rows: list[Vector], unknowns: int) -> list[Vector] | None:
    """Solve a linear system for several right sides at once, by Gauss-Jordan elimination.

    Each of the `rows` is an equation: its first `unknowns` entries are coefficients, and the others are the
    right sides. Return a row for each unknown, with its value for each right side, or None if there is no
    solution. Free unknowns are set to 0.
    """
    pending, pivots = list(rows), dict[int, Vector]()
    for column in range(unknowns):
        usable = [m for m, row in enumerate(pending) if row[column]]
        if not usable:
            continue
        chosen = pending.pop(min(usable, key=lambda m: len(pending[m][column].numerator)))
        pivot = [x / chosen[column] for x in chosen]

        def cleared(row: Vector, pivot: Vector = pivot, column: int = column) -> Vector:
            """Return the row minus the multiple of the pivot row that makes its entry in `column` zero."""
            return [x - row[column] * y for x, y in zip(row, pivot, strict=True)] if row[column] else row

        pending = list(map(cleared, pending))
        pivots = {own: cleared(row) for own, row in pivots.items()} | {column: pivot}
    if any(any(row) for row in pending):
        return None
    free = [field.zero] * (len(rows[0]) - unknowns)
    return [pivots[column][unknowns:] if column in pivots else free for column in range(unknowns)]


def minimal_polynomial_by_coordinates(field: Field, term: Callable[[int], Vector], order: int) -> Vector:
    """Return the minimal polynomial of the sequence of vectors term(0), term(1), ...

    Its degree must be at most `order`. The coordinates are taken in turn: the polynomial found so far is
    applied to the next coordinate, and is multiplied by the minimal polynomial of what remains.
    """
    f = [field.one]
    for position in range(len(term(0))):

        def rest(m: int, f: Vector = f, position: int = position) -> Number:
            """Return term m of the sequence that results from applying f to the coordinate `position`."""
            return sum((c * term(m + e)[position] for e, c in enumerate(f)), field.zero)

        f = polynomial_product(field, f, _berlekamp_massey(field, rest, order - (len(f) - 1)))
    return f


def _berlekamp_massey(field: Field, term: Callable[[int], Number], order: int) -> Vector:
    """Return the minimal polynomial of a sequence of numbers, by the Berlekamp-Massey algorithm.

    The sequence must have order at most `order`. A recurrence of length L that holds on its first L + `order`
    terms then holds on all, so no more terms are computed.
    """
    current, previous, length = [field.one], [field.one], 0
    last, gap, terms = field.one, 1, list[Number]()
    while (m := len(terms)) < length + order:
        terms.append(term(m))
        discrepancy = sum((c * terms[m - e] for e, c in enumerate(current) if e <= m), field.zero)
        if not discrepancy:
            gap += 1
            continue
        shifted = [*[field.zero] * gap, *(c * (discrepancy / last) for c in previous)]
        corrected = [x - y for x, y in zip_longest(current, shifted, fillvalue=field.zero)]
        if 2 * length <= m:
            previous, last, length, gap = current, discrepancy, m + 1 - length, 0
        current, gap = corrected, gap + 1
    return [*current, *[field.zero] * length][: length + 1][::-1]
