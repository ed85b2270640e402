"""A = U J U^-1 and b = U^-1 a, put together from the classes as the paper lays them out."""

from itertools import accumulate
from typing import Any, Protocol

from ...algebra.elements import Coordinate, Element, scale
from ...checker.conjugacy_classes import RootClass
from ...language.syntax import Node, matrix_node
from ...numbers import to_syntax

Rows = list[list[Node]]


class Writer(Protocol):
    """`e` is an embedding of the class, if it has any."""

    def entry(self, stem: str, c: RootClass[Any], e: Any, x: Element, denominator: Coordinate) -> Node: ...

    def constant(self, c: RootClass[Any], e: Any, row: list[Element]) -> Node:
        """For a row of b."""


def matrices(writer: Writer, classes: list[RootClass[Any]], is_reversed: bool) -> dict[str, Node]:
    """For a right recurrence each is transposed, so that products need not be reversed."""

    def entry(stem: str, c: RootClass[Any], e: Any, x: Element, denominator: Coordinate) -> Node:
        return writer.entry(stem, c, e, x, denominator) if x else to_syntax.ZERO

    parts = [(c, e) for c in classes for e in c.places]
    c, e = parts[0]
    n = len(c.p) - 1
    A: Rows = [[to_syntax.ONE if m == r + 1 else to_syntax.ZERO for m in range(n)] for r in range(n - 1)]
    A.append([entry("c", c, e, scale(-1, x), c.ring.field.one) for x in c.p[:n]])
    blocks = [
        (entry("lambda", c, e, root, c.denominator), size)
        for c, e in parts
        for root, size in zip(c.roots, c.blocks, strict=True)
    ]
    found = {
        "A": A,
        "U": [
            [entry("u", c, e, x, c.U.denominator) for c, e in parts for x in c.U.rows[r]] for r in range(n)
        ],
        "J": _jordan(blocks),
        "U_inverse": [
            [entry("w", c, e, x, c.W.denominator) for x in row] for c, e in parts for row in c.W.rows
        ],
        "b": [[writer.constant(c, e, row)] for c, e in parts for row in c.b.rows],
    }
    return {
        name: matrix_node(zip(*rows, strict=True) if is_reversed else rows) for name, rows in found.items()
    }


def _jordan(blocks: list[tuple[Node, int]]) -> Rows:
    ends = list(accumulate(size for _, size in blocks))
    J: Rows = [[to_syntax.ZERO] * ends[-1] for _ in range(ends[-1])]
    for (root, size), end in zip(blocks, ends, strict=True):
        for r in range(end - size, end):
            J[r][r] = root
            if r + 1 < end:
                J[r][r + 1] = to_syntax.ONE
    return J
