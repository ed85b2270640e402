"""Which names of a draft are units, and the algebra that they call for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from ..language.builtins import ARBITRARY, CONSTANT_OF_SOLUTION, DIMENSIONS, standard_units
from ..language.functions import SUMS
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Operation,
    children,
    error,
    integer_of,
    operands_of,
    rebuilt,
    walk,
)
from .draft import AnyElement, Draft, Unit, Variable, binding


def mark_names(draft: Draft) -> None:
    """Turn names into `Unit` and `Variable` nodes. The indices must have been named."""
    units, hidden = {*draft.units}, draft.scalars()

    def marked(owners: Mapping[str, str], node: Node) -> Node:
        if isinstance(node, Name):
            if node.name in owners and not node.is_built_in:
                return Variable(node.name, owners[node.name], at=node.at)
            is_any = node.name == ARBITRARY or CONSTANT_OF_SOLUTION.fullmatch(node.name)
            if is_any and node.name not in units and (node.is_built_in or node.name not in hidden):
                return AnyElement(node.name, is_built_in=True, at=node.at)
            if node.name in units and (node.is_built_in or node.name not in hidden):
                if node.name in owners and not draft.has_standard_units:
                    raise error(f"a variable hides the unit {node.name} here; rename the variable", node.at)
                return Unit(node.name, is_built_in=node.is_built_in and draft.has_standard_units, at=node.at)
        if not isinstance(node, Call | Operation) or not (found := binding(node)):
            return rebuilt(node, partial(marked, owners))
        variable, body = found
        inside = {**owners, variable.name: node.name if isinstance(node, Call) else node.operator}
        scopes = [inside if m == body or x is variable else owners for m, x in enumerate(node.operands)]
        return replace(node, operands=tuple(map(marked, scopes, node.operands)))

    for sentence in draft.sentences:
        head = sentence.left
        owner = head.name if sentence.kind == "formula" and isinstance(head, Apply) else ""
        owners = dict.fromkeys(sentence.variables, owner)
        owners |= dict.fromkeys(sentence.family_parameters, sentence.family)
        sentence.rewrite(partial(marked, owners))


def refuse_plain_letters(draft: Draft) -> None:
    """Who writes units in bold means a number by k, and the complex unit by i. Nobody means that by j."""
    if not (draft.has_bold_units and draft.has_standard_units):
        return
    for sentence in draft.sentences:
        plain = {x.name: x for x in walk(*sentence.expressions) if isinstance(x, Unit) and not x.is_built_in}
        for letter, rival in (("i", "I"), ("k", "param k")):
            if letter in plain and "j" not in plain:
                advice = f"write \\mathbf{{{letter}}} or @{letter} for the unit, and otherwise {rival}"
                raise error(
                    f"the units are bold here, so {letter} may be a number: {advice}", plain[letter].at
                )


def is_unit(node: Node) -> bool:
    """Other than 1, or something that may hold one."""
    return (
        isinstance(node, AnyElement)
        or (isinstance(node, Unit) and node.name != "e0")
        or (isinstance(node, Call) and node.name == "unit")
    )


def infer_algebra(draft: Draft) -> None:
    """If no line names it, it is the smallest that holds the units used."""
    if draft.algebra:
        return
    positions = standard_units(16)
    used = [positions[x.name] for x in walk(*draft.expressions()) if isinstance(x, Unit)]
    used += [position for node in draft.expressions() for position in _numbered_units(node, {})]
    largest = max(used, default=0)
    if not used and any(p.lstrip("0") == "2" for _, p in draft.fields):  # there are no quaternions
        draft.algebra, draft.units = "table", []
        return
    draft.algebra = next((kind for kind, size in DIMENSIONS.items() if largest < size), "sedenion")
    draft.units = list(standard_units(DIMENSIONS[draft.algebra]))


def _numbered_units(node: Node, highest: Mapping[str, int]) -> Iterator[int]:
    """The highest s of each e_s, as far as the limits of the sums around it show."""
    if isinstance(node, Call) and node.name == "unit":
        yield _highest(node.operands[0], highest)
    if isinstance(node, Call) and node.name in SUMS and isinstance(variable := node.operands[1], Name):
        highest = {**highest, variable.name: _highest(node.operands[3], highest)}
    for child in children(node):
        yield from _numbered_units(child, highest)


def _highest(node: Node, highest: Mapping[str, int]) -> int:
    if terms := operands_of(node, "+"):
        return sum(_highest(term, highest) for term in terms)
    return highest.get(node.name, 0) if isinstance(node, Name) else integer_of(node) or 0
