"""The syntax tree, and the problem that a file states."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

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

    * multiplies its operands from left to right, and / stands only among them, for "divided by".
    "matrix" holds a "list" for each row. "polynomial" holds a variable and an expression in it.
    """

    operator: str
    operands: tuple[Node, ...]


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


def operation(operator: str, *operands: Node) -> Operation:
    return Operation(operator, operands, at=operands[0].at if operands else NOWHERE)


def operands_of(node: Node, operator: str) -> tuple[Node, ...]:
    """Empty unless the node is that operation."""
    return node.operands if isinstance(node, Operation) and node.operator == operator else ()


def children(node: Node) -> tuple[Node, ...]:
    return node.operands if isinstance(node, Operation | Call | Apply) else ()


def walk(*nodes: Node) -> Iterator[Node]:
    pending = list(reversed(nodes))
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(children(node))


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node with `change` applied to each child."""
    if isinstance(node, Operation | Call | Apply):
        return replace(node, operands=tuple(map(change, node.operands)))
    return node


def names_in(*nodes: Node) -> set[str]:
    return {node.name for node in walk(*nodes) if isinstance(node, Name | Call | Apply)}


def binding(node: Node) -> tuple[str, int] | None:
    """The variable that the node binds, and the position of the operand in which it is bound."""
    if isinstance(node, Call) and node.name in ("sum", "rootsum"):
        variable, body = node.operands[1], 0 if node.name == "sum" else 2
    elif operands := operands_of(node, "polynomial"):
        variable, body = operands[0], 1
    else:
        return None
    if not isinstance(variable, Name):
        raise error("expected the name of a variable", variable.at)
    return variable.name, body


def free_names(node: Node) -> Iterator[Name]:
    if isinstance(node, Name):
        yield node
    variable, body = binding(node) or ("", -1)
    for position, child in enumerate(children(node)):
        if position == body:
            yield from (name for name in free_names(child) if name.name != variable)
        elif body < 0 or position != (0 if isinstance(node, Operation) else 1):
            yield from free_names(child)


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


@dataclass(frozen=True)
class Relation(Node):
    """sides[0] signs[0] sides[1] signs[1] ...; a sign is one of = >= > <= < and ->."""

    sides: tuple[Node, ...]
    signs: tuple[str, ...]


@dataclass
class Domain:
    """Indices run from 0, but for those in `unbounded`. A condition is (greater, ">" or ">=", lesser)."""

    indices: list[str] = field(default_factory=list)
    unbounded: list[str] = field(default_factory=list)
    conditions: list[tuple[Node, str, Node]] = field(default_factory=list)


@dataclass
class Claim:
    left: Node
    right: Node
    domain: Domain
    at: Place
    label: str = ""
    role: Literal["claim", "misprint", "mended"] = "claim"
    remark: str = ""


@dataclass
class Formula:
    variables: tuple[str, ...]
    body: Node


@dataclass
class Equation:
    """A recurrence, arranged in any way."""

    left: Node
    right: Node
    index: str
    since: Node | None  # from `for n >= ...`
    at: Place


@dataclass
class AlgebraLine:
    kind: str
    arguments: tuple[Node, ...] = ()
    at: Place = NOWHERE


@dataclass
class Problem:
    algebra: AlgebraLine
    units: list[str] = field(default_factory=list)  # every name of a basis element
    parameters: list[str] = field(default_factory=list)
    duals: list[str] = field(default_factory=list)
    constants: dict[str, Node] = field(default_factory=dict)
    labelled: list[tuple[list[str], Node]] = field(default_factory=list)  # alpha, beta = roots(...)
    formulas: dict[str, Formula] = field(default_factory=dict)
    starts: dict[str, dict[int, Node]] = field(default_factory=dict)
    equations: list[Equation] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    built_in: list[str] = field(default_factory=list)  # definitions that the file only refers to
    title: str = ""
    notes: list[tuple[int, str]] = field(default_factory=list)  # a line, and the reading taken there
    words: set[str] = field(default_factory=set)  # every name in the text

    def scalars(self) -> set[str]:
        """The declared names that take no argument."""
        labels = (name for names, _ in self.labelled for name in names)
        return {*self.parameters, *self.duals, *self.constants, *labels}
