"""The syntax tree of an expression."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from ..base.errors import InputError
from ..base.limits import within

Place = tuple[int, int]  # line and column; (0, 0) if the node was not read from text
NOWHERE = (0, 0)


@dataclass(frozen=True)
class Node:
    at: Place = field(default=NOWHERE, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Number(Node):
    digits: str  # such as "12" or "0.25"


@dataclass(frozen=True)
class Name(Node):
    name: str
    is_built_in: bool = field(default=False, kw_only=True)  # whatever else goes by this name


@dataclass(frozen=True)
class Operation(Node):
    """`operator` is one of + (any number of operands), - (negation), * and ^, or / or a bracket.

    * multiplies its operands from left to right, and among them / is "divided by". Alone it is 1/x.
    "set" lists roots.
    "matrix" holds a "list" for each row. "polynomial" holds a variable and an expression in it, and so
    does "->", which also shows the variable. A condition is >=, >, = or !=, and "if" holds a value
    and its conditions.
    """

    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Relabelled(Operation):
    """A sum of one operand, which is printed as `shown`. Make one with `printed_as`."""

    shown: Node


@dataclass(frozen=True)
class Call(Node):
    """A built-in function."""

    name: str
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Apply(Node):
    """A name with arguments: a term of a sequence, or a formula."""

    name: str
    operands: tuple[Node, ...]
    is_built_in: bool = field(default=False, kw_only=True)


BOUNDS = (">=", ">")
_BRANCHES = (Operation, Call, Apply)


def operation(operator: str, *operands: Node) -> Operation:
    return Operation(operator, operands, at=operands[0].at if operands else NOWHERE)


def printed_as(shown: Node, value: Node) -> Node:
    """Return an expression that has that value, and is printed as `shown`.

    A reduction puts its own expressions in the place of the user's. This keeps them out of messages.
    """
    return Relabelled("+", (value,), shown, at=shown.at)


def matrix_node(rows: Iterable[Iterable[Node]]) -> Operation:
    return operation("matrix", *(operation("list", *row) for row in rows))


def operands_of(node: Node, operator: str) -> tuple[Node, ...]:
    """Empty unless the node is that operation."""
    return node.operands if isinstance(node, Operation) and node.operator == operator else ()


def children(node: Node) -> tuple[Node, ...]:
    return node.operands if isinstance(node, _BRANCHES) else ()


def walk(*nodes: Node) -> Iterator[Node]:
    pending = list(reversed(nodes))
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, _BRANCHES):
            pending += reversed(node.operands)


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node with `change` applied to each child."""
    if isinstance(node, _BRANCHES):
        return replace(node, operands=tuple(map(change, node.operands)))
    return node


def names_in(*nodes: Node) -> set[str]:
    return {node.name for node in walk(*nodes) if isinstance(node, (Name, Call, Apply))}


def integer_of(node: Node) -> int | None:
    """The value of an integer of at most 9 digits, written out."""
    if negated := operands_of(node, "-"):
        value = integer_of(negated[0])
        return None if value is None else -value
    is_short = isinstance(node, Number) and node.digits.isdigit() and len(node.digits) <= 9
    return int(node.digits) if isinstance(node, Number) and is_short else None


def require_shallow(node: Node) -> None:
    """So that no recursion over the tree can overflow."""
    level, depth = [node], 0
    while level := [child for parent in level for child in children(parent)]:
        depth += 1
        within("nesting", depth, "the depth of the expression", at=level[0].at)


def error(message: str, at: Place) -> InputError:
    return InputError(message, *at)
