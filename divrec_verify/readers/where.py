"""`claim ... where r = VALUE` defines r for that statement: the value is written in its place."""

from collections.abc import Mapping
from functools import partial
from graphlib import CycleError, TopologicalSorter

from ..base.limits import within
from ..language.syntax import Name, Node, Place, children, error, rebuilt, require_shallow, walk
from .draft import Draft, Sentence, binding, free_names


def substitute_given(draft: Draft) -> None:
    claims = [claim for claim in draft.of_kind("claim") if claim.given]
    definitions = [s for s in draft.sentences if s.kind != "claim"] if claims else []
    constants = {s.left: s.right for s in definitions if s.kind == "constant"}
    free = (
        x
        for s in definitions
        for node in s.expressions
        for x in free_names(node)
        if x.name not in s.variables
    )
    needed = {*free} & {*map(Name, draft.scalars())}
    used: dict[Place, set[Name]] = {}  # by each statement
    for claim in claims:
        nodes = (*claim.expressions, *claim.given.values())
        used.setdefault(claim.at, set()).update(name for node in nodes for name in free_names(node))
    for claim in claims:
        given = {name: value for name, value in claim.given.items() if constants.get(name) != value}
        for name in given:
            if name.name in claim.range.indices:
                raise error(f"{name.name} has both a range and a value", name.at)
            if name in needed:
                raise error(f"definitions use {name.name}, so a claim cannot give it another value", name.at)
        _require_used(given, used[claim.at])
        _substitute(claim, given)


def _require_used(given: Mapping[Name, Node], used: set[Name]) -> None:
    """An equation after `where` that defines nothing for the statement may be one more claim."""
    for name in given:
        if name not in used:
            advice = "if this is a claim, give it a statement of its own"
            raise error(f"the statement does not use {name.name}; {advice}", name.at)


def _substitute(claim: Sentence, given: Mapping[Name, Node]) -> None:
    uses = {name: [x for x in free_names(value) if x in given] for name, value in given.items()}
    try:
        order = list(TopologicalSorter(uses).static_order())
    except CycleError as cycle:
        raise error(f"{cycle.args[1][0].name} is defined in terms of itself", cycle.args[1][0].at) from None
    values: dict[Name, Node] = {}
    for name in order:
        values[name] = _written_out(values, given[name])
    claim.rewrite(partial(_written_out, values))


def _written_out(values: Mapping[Name, Node], node: Node) -> Node:
    sizes = {name: sum(1 for _ in walk(values[name])) for name in {*free_names(node)} & {*values}}
    added = sum(sizes.get(name, 0) for name in free_names(node))
    within("text-size", added, "the size of this with its `where` written out", at=node.at)
    result = replaced(values, node)
    require_shallow(result)
    return result


def replaced(values: Mapping[Name, Node], node: Node) -> Node:
    if isinstance(node, Name):
        return values.get(node, node)
    if not (found := binding(node)):
        return rebuilt(node, partial(replaced, values))
    variable, body = found
    inside = {name: value for name, value in values.items() if name != variable}
    for name in {*free_names(children(node)[body])} & {*inside}:
        if variable in free_names(inside[name]):
            advice = f"write the value in its place, or rename {variable.name}"
            raise error(f"the {variable.name} in {name.name} may be the bound one or not: {advice}", name.at)
    scopes = (inside if m == body or x is variable else values for m, x in enumerate(children(node)))
    return rebuilt(node, lambda child: replaced(next(scopes), child))
