"""The names that a formula has handed out: which of them it needs, and what they stand for."""

from collections.abc import Callable
from functools import partial

from ...base.errors import brief
from ...formulas.values.names import SHORT, Definition, Names
from ...language.syntax import Name, Node, names_in, rebuilt


def needed_definitions(
    definitions: list[Definition], *nodes: Node, is_shown: Callable[[Definition], bool] = lambda _: True
) -> list[Definition]:
    """The definitions that the nodes use, also by way of the exact values that are shown."""
    wanted, found = names_in(*nodes), []
    for definition in reversed(definitions):
        if not wanted.isdisjoint(definition.name.split(", ")):
            found.append(definition)
            wanted |= names_in(definition.exact) if is_shown(definition) else set()
    return found[::-1]


def listed_definitions(names: Names, definitions: list[Definition], *users: Node) -> list[Definition]:
    """Return the definitions that a legend must list, so that it and the `users` have no undefined name."""
    return needed_definitions(definitions, *users, is_shown=partial(_is_printed_exactly, names))


def _is_printed_exactly(names: Names, d: Definition) -> bool:
    """Return whether a legend gives the exact value, and not just an approximation or a description."""
    length = len(names.text(d.exact))
    return length <= SHORT if d.approximate else length <= 2 * SHORT or not d.degree


def written_out(definitions: list[Definition], node: Node) -> Node:
    """Return the expression with each defined name replaced by its exact value."""
    values = {Name(d.name): d.exact for d in definitions}

    def replaced(x: Node) -> Node:
        return replaced(values[x]) if isinstance(x, Name) and x in values else rebuilt(x, replaced)

    return replaced(node)


def values_to_typeset(definitions: list[Definition], *users: Node) -> list[tuple[str, str, Node]]:
    """What the `users` mention: a named value by its approximation, and a generator exactly."""
    visible = needed_definitions(definitions, *users, is_shown=lambda d: not d.approximate)
    return [(d.name, "~", d.approximate) if d.approximate else (d.name, "=", d.exact) for d in visible]


def legend(names: Names, definitions: list[Definition], remarks: list[str]) -> list[str]:
    """What the names stand for: exactly where that is short, and approximately."""
    lines = []
    for d in definitions:
        exact = names.text(d.exact)
        if d.approximate:
            spelled = f" = {exact}" * _is_printed_exactly(names, d)
            lines.append(f"{d.name}{spelled} ~ {names.text(d.approximate)}")
        elif _is_printed_exactly(names, d):
            lines.append(f"{d.name} = {brief(exact, 400)}")
        else:
            lines.append(f"{d.name} is a root of a polynomial of degree {d.degree}")
    if not lines + remarks:
        return []
    heading = "where (--json has them in full)"
    if any(d.approximate or d.degree for d in definitions):
        heading = "where (~ marks a decimal approximation; --json has the exact values)"
    elif not remarks and all(len(names.text(d.exact)) <= 400 for d in definitions):
        heading = "where"
    return [heading, *(f"  {line}" for line in lines + remarks)]
