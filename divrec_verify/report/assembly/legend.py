"""Builds the legend of a formula: the lines below it that define names such as lambda1 and t1.

The writers in `formulas/` record a `Definition` for each name that they invent, with its exact value and
often a decimal approximation. A definition may use earlier ones. This module selects those that an output
needs, and lays them out:

    where (~ marks a decimal approximation; --json has the exact values)
      t1 = root(x^3 - 6*x^2 + 9*x - 9, 4.426)
      lambda1 = (t1^2/3 - t1)*i ~ 2.1038*i
"""

from collections.abc import Callable
from functools import partial

from ...base.errors import brief
from ...formulas.values.names import SHORT, Definition, Names
from ...language.syntax import Name, Node, names_in, rebuilt


def needed_definitions(
    definitions: list[Definition], *nodes: Node, is_shown: Callable[[Definition], bool] = lambda _: True
) -> list[Definition]:
    """Return the definitions that the nodes use, directly or through other definitions, in their order.

    The names in a definition's exact value count only if `is_shown` is true of that definition.
    """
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
        """Return x with its defined names replaced, also within their own values."""
        return replaced(values[x]) if isinstance(x, Name) and x in values else rebuilt(x, replaced)

    return replaced(node)


def values_to_typeset(definitions: list[Definition], *users: Node) -> list[tuple[str, str, Node]]:
    """Return the name, the sign ("~" or "=") and the value of each definition that the `users` need.

    This is the legend of a typeset formula. It gives only the approximation of a value that has one.
    """
    visible = needed_definitions(definitions, *users, is_shown=lambda d: not d.approximate)
    return [(d.name, "~", d.approximate) if d.approximate else (d.name, "=", d.exact) for d in visible]


def legend(names: Names, definitions: list[Definition], remarks: list[str]) -> list[str]:
    """Return a heading, a line for each definition, and the `remarks`, or nothing if both lists are empty.

    A line gives the exact value if that is short enough, and the approximation if there is one.
    """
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
