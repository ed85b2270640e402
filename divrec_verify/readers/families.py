"""Finds the families of sequences in a draft: those whose start values have parameters, as in U(0, x)."""

from dataclasses import replace
from functools import partial

from ..language.builtins import LETTERS
from ..language.syntax import Apply, Name, Node, error, rebuilt, walk
from .draft import Draft, bound_names


def bind_family_parameters(draft: Draft) -> None:
    """Make the parameters variables of the family's definitions, and add them where a claim has only U(n)."""
    families = {
        s.left.name: [x for x in s.left.operands[1:] if isinstance(x, Name)]
        for s in draft.of_kind("start")
        if isinstance(s.left, Apply) and len(s.left.operands) > 1
    }
    if not families:
        return
    for x in (x for names in families.values() for x in names):
        if x.name in LETTERS and x.name not in draft.scalars():  # a claim would take it for the unit
            raise error(f"{x.name} is also a unit; declare `param {x.name}`, or choose another name", x.at)
    stepped = draft.heads("start")
    for sentence in draft.of_kind("start", "recurrence"):
        terms = (x for x in walk(sentence.left, sentence.right) if isinstance(x, Apply) and not x.is_built_in)
        first = next((x.name for x in terms if x.name in stepped), "")
        if first in families:
            sentence.family, sentence.family_parameters = first, [x.name for x in families[first]]
    for claim in draft.of_kind("claim"):
        free = {*draft.parameters} - {*bound_names(*claim.expressions)}
        general = {name: parameters for name, parameters in families.items() if free.issuperset(parameters)}
        claim.rewrite(partial(_with_parameters, general))


def _with_parameters(families: dict[str, list[Name]], node: Node) -> Node:
    node = rebuilt(node, partial(_with_parameters, families))
    if isinstance(node, Apply) and not node.is_built_in and node.name in families and len(node.operands) == 1:
        return replace(
            node, operands=(*node.operands, *(replace(x, at=node.at) for x in families[node.name]))
        )
    return node
