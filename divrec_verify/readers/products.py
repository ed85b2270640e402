"""Mathematica and Maxima have two kinds of product, and on their matrices ^, * and + act entry by entry."""

from dataclasses import dataclass

from ..language.syntax import Node, Operation, error, operands_of, walk
from .dependence import Dependence
from .draft import Draft
from .scanner import Token
from .statements import Statement


class Array(Operation):
    """A matrix written as {{...}} or matrix(...)."""


@dataclass(frozen=True)
class Noncommutative(Operation):
    """A power written with ^^, or a product with a . or a ** before the factors at `joints`."""

    joints: frozenset[int] = frozenset()


def with_double_stars(statements: list[Statement]) -> list[Statement]:
    """Beside Mathematica's Quaternion[...], ** is the product."""
    pairs = (pair for s in statements for pair in zip(s.tokens, s.tokens[1:], strict=False))
    if not any(name.word == "Quaternion" and bracket.kind == "[" for name, bracket in pairs):
        return statements
    return [statement.with_parts(_stars_as_products) for statement in statements]


def _stars_as_products(tokens: list[Token]) -> list[Token]:
    for position, token in enumerate(tokens):
        neighbours = tokens[max(position - 1, 0) : position + 2]
        if (token.kind, token.text) == ("^", "**") and any(t.kind == "number" for t in neighbours):
            raise error("beside Quaternion[...] this may be a product or a power; write * or ^", token.at)
    return [t._replace(kind="*") if (t.kind, t.text) == ("^", "**") else t for t in tokens]


def refuse_entrywise(draft: Draft) -> None:
    nodes = list(walk(*draft.expressions()))
    if not any(isinstance(node, Array) for node in nodes):
        return
    arrays = Dependence(draft, lambda node: isinstance(node, Array))
    matrices = Dependence(draft, lambda node: bool(operands_of(node, "matrix")))
    for node in nodes:
        if isinstance(node, Operation) and _is_entrywise(node, arrays, matrices):
            home = f"on {{{{...}}}} and matrix(...), {node.operator} acts entry by entry"
            raise error(f"{home}; for the algebra of matrices write [[...]]", node.at)


def _is_entrywise(node: Operation, arrays: Dependence, matrices: Dependence) -> bool:
    if node.operator == "^":
        return not isinstance(node, Noncommutative) and arrays.holds(node.operands[0])
    if node.operator == "+":
        return arrays.holds(node) and not all(map(matrices.holds, node.operands))
    return node.operator == "*" and sum(any(map(arrays.holds, run)) for run in _runs(node)) > 1


def _runs(product: Operation) -> list[list[Node]]:
    """The factors, cut at each commutative sign."""
    runs: list[list[Node]] = []
    for position, factor in enumerate(product.operands):
        if not (isinstance(product, Noncommutative) and position in product.joints):
            runs.append([])
        runs[-1].append(factor)
    return runs
