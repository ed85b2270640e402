"""Beside matrices, I may mean the identity and ^t the transpose."""

from functools import partial

from ..language.syntax import Name, Node, Number, operands_of, rebuilt, walk
from .draft import Draft, Sentence, Variable

_NOTE = "I is read as a square root of -1, not as the identity matrix; write @I, or 1 for the identity"


def has_matrices(draft: Draft) -> bool:
    return any(operands_of(node, "matrix") for node in walk(*draft.expressions()))


def mind_identity(draft: Draft) -> None:
    if not has_matrices(draft):
        return
    is_hidden = "I" in draft.scalars()
    for sentence in draft.each_sentence():
        _mind_transposes(draft, sentence)
        if not is_hidden:
            sentence.rewrite(partial(_chosen, draft))


def _mind_transposes(draft: Draft, sentence: Sentence) -> None:
    """If t stands nowhere but alone in an exponent, and has no range."""
    nodes = list(walk(*sentence.expressions))
    uses = [x for x in nodes if isinstance(x, Variable) and x.name == "t"]
    exponents = [x for node in nodes for x in operands_of(node, "^")[1:] if x in uses[:1]]
    has_range = "t" in sentence.range.unbounded or sentence.kind == "recurrence"
    if uses and len(uses) == len(exponents) and not uses[0].owner and not has_range:
        note = "^t is read as a power, not as the transpose; write ^T, or for a power `for t >= 0`"
        draft.doubts.mind_unread_rival("transpose", uses[0].at, note)


def _chosen(draft: Draft, node: Node) -> Node:
    if node == Name("I") and draft.doubts.takes_rival("identity", node.at, _NOTE):
        return Number("1", at=node.at)
    return rebuilt(node, partial(_chosen, draft))
