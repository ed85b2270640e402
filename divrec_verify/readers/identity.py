"""Beside matrices, I may mean the identity as well as a square root of -1."""

from functools import partial

from ..language.syntax import Name, Node, Number, operands_of, rebuilt, walk
from .draft import Draft

_NOTE = "I is read as a square root of -1, not as the identity matrix; write @I, or 1 for the identity"


def has_matrices(draft: Draft) -> bool:
    return any(operands_of(node, "matrix") for node in walk(*draft.expressions()))


def mind_identity(draft: Draft) -> None:
    if "I" in draft.scalars() or not has_matrices(draft):
        return
    for sentence in draft.each_sentence():
        sentence.rewrite(partial(_chosen, draft))


def _chosen(draft: Draft, node: Node) -> Node:
    if node == Name("I") and draft.doubts.takes_rival("identity", node.at, _NOTE):
        return Number("1", at=node.at)
    return rebuilt(node, partial(_chosen, draft))
