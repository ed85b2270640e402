"""A recurrence of vectors or matrices, written out entry by entry.

X(n+1) = M*X(n) becomes a system for X1, X2, ..., and X the formula that puts them together.
"""

import re
from dataclasses import replace
from functools import reduce
from typing import Literal

from ..base.limits import within
from ..language.builtins import ARBITRARY
from ..language.functions import SUMS
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    children,
    error,
    integer_of,
    matrix_node,
    names_in,
    operands_of,
    operation,
    walk,
)
from .draft import Draft, Range, Sentence, bound_names, free_names
from .general import formulas_and_recurrences, terms_in
from .identity import has_matrices
from .products import refuse_entrywise
from .shapes import Shape, Shapes, mismatch
from .where import replaced

Rows = list[list[Node]]
_ZERO = Number("0")


def write_out_systems(draft: Draft) -> None:
    if not has_matrices(draft):
        return
    formulas, equations = formulas_and_recurrences(draft)
    entries = _Entries(draft, formulas, Shapes(draft, formulas, equations))
    of_matrices = {id(s): shape for s in (*equations, *draft.of_kind("start")) if (shape := entries.shape(s))}
    if not of_matrices:
        return
    refuse_entrywise(draft)
    written = [
        x
        for s in draft.sentences
        for x in (entries.split(s, of_matrices[id(s)]) if id(s) in of_matrices else [s])
    ]
    at, n = next(s.at for s in draft.sentences if id(s) in of_matrices), Name("n")
    for name, shape in entries.shapes.of_sequence.items():
        whole = Apply(name, (n,), at=at)
        written.append(Sentence("recurrence", whole, matrix_node(entries.of(whole, shape)), at))
    draft.sentences = written


class _Entries:
    def __init__(self, draft: Draft, formulas: dict[str, Sentence], shapes: Shapes) -> None:
        self.formulas, self.shapes, self.scalars = formulas, shapes, draft.scalars()
        self.variables: set[Name] = set()  # of the equation in hand
        self.names: dict[str, list[list[str]]] = {}
        defined = (x for s in draft.sentences if s.kind != "claim" for x in (s.left, s.right))
        taken = {*draft.scalars(), *draft.units, *names_in(*defined)}
        for name, shape in shapes.of_sequence.items():
            within("order", shape[0] * shape[1], f"the number of entries of {name}")
            self.names[name] = entry_names(name, shape, taken)
            taken |= {x for row in self.names[name] for x in row}

    def shape(self, sentence: Sentence) -> Shape | None:
        return self.shapes.of(sentence.left) or self.shapes.of(sentence.right)

    def split(self, sentence: Sentence, shape: Shape) -> list[Sentence]:
        found, sides = [], (sentence.left, sentence.right)
        indices = (
            x for term in walk(*sides) if isinstance(term, Apply) for x in walk(term) if isinstance(x, Name)
        )
        self.variables = {*bound_names(*sides), *(x for x in indices if x.name not in self.scalars)}
        if ARBITRARY in names_in(sentence.right) - self.scalars and not operands_of(sentence.right, "matrix"):
            raise error("write `arbitrary` for each entry of the matrix, or give no start value", sentence.at)
        for lefts, rights in zip(self.of(sentence.left, shape), self.of(sentence.right, shape), strict=True):
            for left, right in zip(lefts, rights, strict=True):
                is_start = isinstance(left, Apply) and integer_of(left.operands[0]) is not None
                stated = Range() if is_start else sentence.range
                kind: Literal["start", "recurrence"] = "start" if is_start else "recurrence"
                if left != _without_zeros(right):  # as in the last row of (x, 1) = M (x, 1)
                    found.append(replace(sentence, kind=kind, left=left, right=right, range=stated))
        return found

    def of(self, node: Node, shape: Shape) -> Rows:
        """An element stands for that multiple of the identity."""
        own, places = self.shapes.of(node), [[(r, c) for c in range(shape[1])] for r in range(shape[0])]
        if own is None and (shape[0] == shape[1] or node == _ZERO):
            return [[node if r == c else _ZERO for r, c in row] for row in places]
        if own != shape:
            raise mismatch(node)
        if rows := operands_of(node, "matrix"):
            return [list(children(row)) for row in rows]
        if not terms_in(self.formulas, node):
            numbers = [[(Number(str(r + 1)), Number(str(c + 1))) for r, c in row] for row in places]
            return [[Call("entry", (node, *place), at=node.at) for place in row] for row in numbers]
        return self._with_terms(node, shape)

    def _with_terms(self, node: Node, shape: Shape) -> Rows:
        if isinstance(node, Apply) and node.name in self.names:
            return [[replace(node, name=name) for name in row] for row in self.names[node.name]]
        if isinstance(node, Apply):
            return self.of(self._body(node), shape)
        if factors := operands_of(node, "*"):
            return self._product(factors)
        if terms := operands_of(node, "+"):
            parts = zip(*(self.of(x, shape) for x in terms), strict=True)
            return [[_sum(list(entries)) for entries in zip(*rows, strict=True)] for rows in parts]
        if (isinstance(node, Call) and node.name in ("conj", *SUMS)) or operands_of(node, "-"):
            first, *rest = children(node)
            return [[_with_operands(node, x, *rest) for x in row] for row in self.of(first, shape)]
        raise error("a recurrence of matrices must be linear in them", node.at)

    def _body(self, call: Apply) -> Node:
        """Of a formula, with the arguments put in."""
        formula = self.formulas[call.name]
        variables = [x for x in children(formula.left) if isinstance(x, Name)]
        if len(variables) != len(call.operands) or formula.range.conditions:
            raise error(f"{call.name} must have no range here, and {len(variables)} argument(s)", call.at)
        for name in (x for x in free_names(formula.right) if x in self.variables and x not in variables):
            raise error(f"the {name.name} in {call.name} is a variable here; rename the variable", call.at)
        self.variables |= {*bound_names(formula.right)}
        return replaced(dict(zip(variables, call.operands, strict=True)), formula.right)

    def _product(self, factors: tuple[Node, ...]) -> Rows:
        position = next(m for m, x in enumerate(factors) if self.shapes.of(x))
        scalar = [operation("*", *factors[:position])] if position > 1 else list(factors[:position])
        rows = self.of(factors[position], self.shapes.of(factors[position]) or (0, 0))
        rows = [[reduce(_times, [*scalar, x]) for x in row] for row in rows]
        for factor in factors[position + 1 :]:
            if (shape := self.shapes.of(factor)) is None:
                rows = [[_times(x, factor) for x in row] for row in rows]
            elif shape[0] == len(rows[0]):
                columns = list(zip(*self.of(factor, shape), strict=True))
                rows = [[_sum(list(map(_times, row, column))) for column in columns] for row in rows]
            else:
                raise mismatch(factor)
            within(
                "text-size",
                sum(1 for row in rows for _ in walk(*row)),
                "the size of this, entry by entry",
                at=factor.at,
            )
        return rows


def entry_names(name: str, shape: Shape, taken: set[str]) -> list[list[str]]:
    """Return names such as X11, X12, ... for the entries of a matrix, none of which is `taken`."""

    def suffix(r: int, c: int) -> str:
        return str(r + c + 1) if 1 in shape else f"{r + 1}{'x' * (max(shape) > 9)}{c + 1}"

    stem = re.sub("[^A-Za-z0-9]", "", name)
    while True:
        names = [[stem + suffix(r, c) for c in range(shape[1])] for r in range(shape[0])]
        if all(taken.isdisjoint(row) for row in names) and stem not in ("e", "C"):
            return names
        stem += "x"


def _with_operands(node: Node, *operands: Node) -> Node:
    return replace(node, operands=operands) if isinstance(node, Call) else operation("-", *operands)


def _without_zeros(node: Node) -> Node:
    return _sum([x for x in operands_of(node, "+") or (node,) if _ZERO not in operands_of(x, "*")])


def _times(x: Node, y: Node) -> Node:
    """A zero times a term stays, so that every row holds from the same index."""
    is_idle = Number("1") in (x, y) and not operands_of(y, "/")
    return (y if x == Number("1") else x) if is_idle else operation("*", x, y)


def _sum(terms: list[Node]) -> Node:
    kept = [x for x in terms if x != _ZERO]
    return operation("+", *kept) if len(kept) > 1 else kept[0] if kept else _ZERO
