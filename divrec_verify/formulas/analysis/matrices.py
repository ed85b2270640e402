"""Assembles the matrices of a solution in the paper's form, which is a Jordan decomposition.

A is the companion matrix of the recurrence, A = U J U^-1 with J in Jordan form, and b is U^-1 times the start
values. The certificate has them in pieces: for each conjugacy class of roots, its Jordan blocks, its columns
of U, and its rows of W = U^-1 and of b.
"""

from itertools import accumulate

from ...algebra.elements import Coordinate, Element, scale
from ...language.syntax import Node, matrix_node
from ...numbers import to_syntax
from ..closed_forms.paper_form import ClassWriter

Rows = list[list[Node]]


def matrices(writers: list[ClassWriter], is_reversed: bool) -> dict[str, Node]:
    """Return A, U, J, U_inverse and b by name, given a writer for each class of roots.

    For a recurrence with its coefficients on the right (`is_reversed`) each matrix is transposed, so that the
    products of the entries need not be reversed.
    """

    def entry(stem: str, writer: ClassWriter, x: Element, denominator: Coordinate) -> Node:
        """Return the entry x/denominator. A long value is named after `stem`."""
        return writer.element(stem, x, denominator) if x else to_syntax.ZERO

    first = writers[0]
    n = len(first.c.p) - 1
    A: Rows = [[to_syntax.ONE if m == r + 1 else to_syntax.ZERO for m in range(n)] for r in range(n - 1)]
    A.append([entry("c", first, scale(-1, x), first.c.ring.field.one) for x in first.c.p[:n]])
    blocks = [
        (entry("lambda", w, root, w.c.denominator), size)
        for w in writers
        for root, size in zip(w.c.roots, w.c.blocks, strict=True)
    ]
    found = {
        "A": A,
        "U": [
            [entry("u", w, x, w.c.U.denominator) for w in writers for x in w.c.U.rows[r]] for r in range(n)
        ],
        "J": _jordan(blocks),
        "U_inverse": [
            [entry("w", w, x, w.c.W.denominator) for x in row] for w in writers for row in w.c.W.rows
        ],
        "b": [[w.constant([(x, w.c.b.denominator) for x in row])] for w in writers for row in w.c.b.rows],
    }
    return {
        name: matrix_node(zip(*rows, strict=True) if is_reversed else rows) for name, rows in found.items()
    }


def _jordan(blocks: list[tuple[Node, int]]) -> Rows:
    """Return the rows of the Jordan matrix whose blocks have these roots and sizes."""
    ends = list(accumulate(size for _, size in blocks))
    J: Rows = [[to_syntax.ZERO] * ends[-1] for _ in range(ends[-1])]
    for (root, size), end in zip(blocks, ends, strict=True):
        for r in range(end - size, end):
            J[r][r] = root
            if r + 1 < end:
                J[r][r + 1] = to_syntax.ONE
    return J
