"""Which names of a draft are units, and the algebra that they call for."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from ..language.builtins import DIMENSIONS, standard_units
from ..language.syntax import Apply, Call, Name, Node, Operation, error, rebuilt, walk
from .draft import Draft, Unit, Variable, binding


def mark_names(draft: Draft) -> None:
    """Turn names into `Unit` and `Variable` nodes. The indices must have been named."""
    units, hidden = {*draft.units}, draft.scalars()

    def marked(owners: Mapping[str, str], node: Node) -> Node:
        if isinstance(node, Name):
            if node.name in owners and not node.is_built_in:
                return Variable(node.name, owners[node.name], at=node.at)
            if node.name in units and (node.is_built_in or node.name not in hidden):
                if node.name in owners and not draft.has_standard_units:
                    raise error(f"a variable hides the unit {node.name} here; rename the variable", node.at)
                return Unit(node.name, is_built_in=draft.has_standard_units, at=node.at)
        if not isinstance(node, Call | Operation) or not (found := binding(node)):
            return rebuilt(node, partial(marked, owners))
        variable, body = found
        inside = {**owners, variable.name: node.name if isinstance(node, Call) else node.operator}
        scopes = [inside if m == body or x is variable else owners for m, x in enumerate(node.operands)]
        return replace(node, operands=tuple(map(marked, scopes, node.operands)))

    for sentence in draft.sentences:
        head = sentence.left
        owner = head.name if sentence.kind == "formula" and isinstance(head, Apply) else ""
        sentence.rewrite(partial(marked, dict.fromkeys(sentence.variables, owner)))


def is_unit(node: Node) -> bool:
    """Other than 1."""
    return (isinstance(node, Unit) and node.name != "e0") or (isinstance(node, Call) and node.name == "unit")


def infer_algebra(draft: Draft) -> None:
    """If no line names it, it is the smallest that holds the units used."""
    if draft.algebra:
        return
    used = {x.name for x in walk(*draft.expressions()) if isinstance(x, Unit)}
    draft.algebra = next(kind for kind, size in DIMENSIONS.items() if used <= {*standard_units(size)})
    draft.units = list(standard_units(DIMENSIONS[draft.algebra]))
