"""The names that a formula has handed out: which of them it needs, and what they stand for."""

from collections.abc import Callable

from ..base.errors import brief
from ..formulas.numbers import SHORT, Definition, Names
from ..language.syntax import Node, names_in


def needed(
    definitions: list[Definition], *nodes: Node, is_shown: Callable[[Definition], bool] = lambda _: True
) -> list[Definition]:
    """The definitions that the nodes use, also by way of the exact values that are shown."""
    wanted, found = names_in(*nodes), []
    for definition in reversed(definitions):
        if not wanted.isdisjoint(definition.name.split(", ")):
            found.append(definition)
            wanted |= names_in(definition.exact) if is_shown(definition) else set()
    return found[::-1]


def is_short(names: Names, definition: Definition) -> bool:
    return len(names.text(definition.exact)) <= SHORT


def shown_values(definitions: list[Definition], *users: Node) -> list[tuple[str, str, Node]]:
    """What the `users` mention: a named value by its approximation, and a generator exactly."""
    visible = needed(definitions, *users, is_shown=lambda _: False)
    return [(d.name, "~", d.approximate) if d.approximate else (d.name, "=", d.exact) for d in visible]


def legend(names: Names, definitions: list[Definition], remarks: list[str]) -> list[str]:
    """What the names stand for: exactly where that is short, and approximately."""
    lines = []
    for d in definitions:
        exact = names.text(d.exact)
        if d.approximate:
            spelled = f" = {exact}" * (len(exact) <= SHORT)
            lines.append(f"{d.name}{spelled} ~ {names.text(d.approximate)}")
        elif len(exact) <= 2 * SHORT or not d.degree:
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
