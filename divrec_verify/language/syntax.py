"""The syntax tree of an expression, and functions that build and traverse it.

The parser produces these nodes. Name resolution then replaces `Name` and `Apply` with the subclasses in
`problem.py`, or with `Call`. For example, x - 2/y is the tree +(x, -(*(2, /(y)))).
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from ..base.errors import InputError
from ..base.limits import within

Place = tuple[int, int]  # line and column; (0, 0) if the node was not read from text
NOWHERE = (0, 0)


@dataclass(frozen=True)
class Node:
    """The base class of syntax nodes. `at` is the line and column, and is ignored when nodes are compared."""

    at: Place = field(default=NOWHERE, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True)
class Number(Node):
    """An unsigned decimal number, kept as text so that it stays exact."""

    digits: str  # such as "12" or "0.25"


@dataclass(frozen=True)
class Name(Node):
    """A name without arguments."""

    name: str
    is_built_in: bool = field(default=False, kw_only=True)  # as in @k: the file cannot hide it


@dataclass(frozen=True)
class Operation(Node):
    """An operator with its operands.

    The operators are:

    - "+": the sum of any number of operands.
    - "-": the negation of one operand.
    - "*": the product of the operands, from left to right.
    - "/": as an operand of "*", division by its one operand x. On its own it is 1/x.
    - "^": a power.
    - "set": a list of roots in braces.
    - "matrix": a matrix, with a "list" for each row.
    - "polynomial" and "->": a variable and an expression in it. Only "->" prints the variable.
    - ">=", ">", "=" and "!=": a condition.
    - "if": a value, followed by its conditions.
    """

    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Relabelled(Operation):
    """A sum of one operand, which is printed as `shown`. Make one with `printed_as`."""

    shown: Node


@dataclass(frozen=True)
class Call(Node):
    """A call of a built-in function."""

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
    """Return an `Operation` node, located at its first operand."""
    return Operation(operator, operands, at=operands[0].at if operands else NOWHERE)


def printed_as(shown: Node, value: Node) -> Node:
    """Return an expression that evaluates as `value` but is printed as `shown`.

    When the prover reduces a claim to another, it replaces the user's expressions with its own. This keeps
    those replacements out of messages.
    """
    return Relabelled("+", (value,), shown, at=shown.at)


def matrix_node(rows: Iterable[Iterable[Node]]) -> Operation:
    """Return the syntax node of the matrix with these rows."""
    return operation("matrix", *(operation("list", *row) for row in rows))


def operands_of(node: Node, operator: str) -> tuple[Node, ...]:
    """Return the operands if the node is an `Operation` with this operator, and otherwise ()."""
    return node.operands if isinstance(node, Operation) and node.operator == operator else ()


def children(node: Node) -> tuple[Node, ...]:
    """Return the operands of the node, or () for a leaf."""
    return node.operands if isinstance(node, _BRANCHES) else ()


def walk(*nodes: Node) -> Iterator[Node]:
    """Yield the nodes and all their descendants, each parent before its children, from left to right."""
    pending = list(reversed(nodes))
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, _BRANCHES):
            pending += reversed(node.operands)


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """Return a copy of the node with `change` applied to each child. A leaf is returned as it is."""
    if isinstance(node, _BRANCHES):
        return replace(node, operands=tuple(map(change, node.operands)))
    return node


def names_in(*nodes: Node) -> set[str]:
    """Return all names that occur in the trees, including those of functions and sequences."""
    return {node.name for node in walk(*nodes) if isinstance(node, (Name, Call, Apply))}


def integer_of(node: Node) -> int | None:
    """Return the value of an integer literal of at most 9 digits, perhaps negated, and otherwise None."""
    if negated := operands_of(node, "-"):
        value = integer_of(negated[0])
        return None if value is None else -value
    is_short = isinstance(node, Number) and node.digits.isdigit() and len(node.digits) <= 9
    return int(node.digits) if isinstance(node, Number) and is_short else None


def require_shallow(node: Node) -> None:
    """Raise LimitError if the tree is deeper than the limit `nesting`, so that recursion cannot overflow."""
    level, depth = [node], 0
    while level := [child for parent in level for child in children(parent)]:
        depth += 1
        within("nesting", depth, "the depth of the expression", at=level[0].at)


def error(message: str, at: Place) -> InputError:
    """Return an InputError with this message, at the line and column `at`."""
    return InputError(message, *at)
