"""Numerical Gaussian elimination on a Vandermonde matrix, which supplies hints for an SMT query.

Column s of the matrix has the powers of root s. Row 0 is all ones, and row k + 1 has T lambda - mu_k T for
each entry T of row k, where lambda is that column's root. Each mu_k is chosen to clear one column.
`vandermonde.py` has z3 repeat this with error bounds, so the hints need no trust: with bad ones z3 answers
sat, and nothing is confirmed.

Elements are lists of real balls, and `table[a][b]` is the product of basis elements a and b.
"""

from dataclasses import dataclass

from flint import arb, arb_mat, fmpq

Table = list[list[dict[int, arb]]]
RealElement = list[arb]  # an element of the real algebra


@dataclass
class Step:
    """The hints for one row of the elimination."""

    column: int  # the pivot's column
    shift: list[fmpq]  # mu, which makes that column zero from the next row on
    inverse: list[fmpq]  # the approximate inverse of the pivot
    weight: int = 1  # the bound on that column's unknown


def elimination(table: Table, roots: list[RealElement], K: arb) -> list[Step] | None:
    """Return one step for each row, or None if some row has no entry that is certainly invertible.

    K bounds the size of each product of basis elements. The weights are chosen so that in each row the pivot
    outweighs the other entries.
    """
    one = [arb(int(a == 0)) for a in range(len(table))]
    row = dict.fromkeys(range(len(roots)), one)
    steps, ratios = [], []
    while row:
        if (found := _pivot(table, row)) is None:
            return None
        column, inverse = found
        pivot = row.pop(column)
        mu = _times(table, _times(table, pivot, roots[column]), inverse)
        steps.append(Step(column, _centre(mu), _centre(inverse)))
        ratios.append({s: K * K * len(table) * _size(inverse) * _size(x) for s, x in row.items()})
        for s, x in row.items():
            row[s] = [u - v for u, v in zip(_times(table, x, roots[s]), _times(table, mu, x), strict=True)]
    weights: dict[int, int] = {}
    for step, ratio in zip(reversed(steps), reversed(ratios), strict=True):  # each pivot outweighs its row
        needed = sum((r * weights[s] for s, r in ratio.items()), arb(0))
        step.weight = weights[step.column] = 1 << int((2 * needed).upper().fmpq().ceil()).bit_length()
    return steps


def _pivot(table: Table, row: dict[int, RealElement]) -> tuple[int, RealElement] | None:
    """Return the column of the largest certainly invertible entry of the row and its inverse, or None."""
    dimension = len(table)
    basis = [[arb(int(a == b)) for a in range(dimension)] for b in range(dimension)]
    for column in sorted(row, key=lambda s: -_size(row[s]).mid()):
        left = arb_mat([_times(table, row[column], e) for e in basis]).transpose()
        try:
            return column, list(left.solve(arb_mat(dimension, 1, basis[0])).entries())
        except ZeroDivisionError:
            continue
    return None


def _times(table: Table, x: RealElement, y: RealElement) -> RealElement:
    """Return the product x y."""
    product = [arb(0)] * len(table)
    for s, row in zip(x, table, strict=True):
        for t, entry in zip(y, row, strict=True):
            for c, constant in entry.items():
                product[c] += s * t * constant
    return product


def _centre(x: RealElement) -> list[fmpq]:
    """Return the midpoints of the coordinates, as rationals."""
    return [s.mid().fmpq() for s in x]


def _size(x: RealElement) -> arb:
    """Return the sum of the absolute values of the coordinates."""
    return sum(map(abs, x), arb(0))
