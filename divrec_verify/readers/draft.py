"""What a reader has gathered from a text, before it is written out in the strict language."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from ..language.functions import SUMS
from ..language.syntax import (
    NOWHERE,
    Apply,
    Call,
    Name,
    Node,
    Operation,
    Place,
    children,
    error,
    operands_of,
    operation,
    walk,
)
from .doubts import Doubts

Notes = list[tuple[int, str]]  # a line, and the reading taken there


@dataclass(frozen=True)
class Relation(Node):
    """sides[0] signs[0] sides[1] signs[1] ...; a sign is one of = != >= > <= < -> equiv and nequiv."""

    sides: tuple[Node, ...]
    signs: tuple[str, ...]


class Unit(Name):
    """A name that nothing hides, so that it is the unit."""


class AnyElement(Name):
    """`arbitrary`, or a constant of a general solution, where nothing hides that name."""


class Starred(Call):
    """A conjugate written as x^*. Of a matrix, that would be the adjoint."""


class Modulus(Call):
    """A norm written with bars. Where the norm can be negative, that would be its absolute value."""


class Dots(Node):
    """The ... of a sum."""


@dataclass(frozen=True)
class Variable(Name):
    owner: str  # the name of the formula or the function that binds it; empty for an index


@dataclass
class Range:
    """Indices run from 0, but for those in `unbounded`."""

    indices: list[str] = field(default_factory=list)
    unbounded: list[str] = field(default_factory=list)
    conditions: list[Operation] = field(default_factory=list)

    @property
    def is_all_integers(self) -> bool:
        """Whether it says of an index that it is an integer, and puts no condition on it."""
        return bool(self.unbounded) and not self.conditions


@dataclass
class Sentence:
    """LEFT = RIGHT for RANGE. Labelled roots are a list on the left, an algebra is one on the right."""

    kind: Literal["algebra", "constant", "roots", "start", "formula", "recurrence", "claim"]
    left: Node
    right: Node
    at: Place
    range: Range = field(default_factory=Range)
    role: str = "claim"
    label: str = ""
    remark: str = ""
    has_own_range: bool = False  # rather than that of a neighbour in its statement
    given: dict[Name, Node] = field(default_factory=dict)  # by a claim's `where`
    family: str = ""  # the family of sequences that a start value or a recurrence defines
    family_parameters: list[str] = field(default_factory=list)

    @property
    def expressions(self) -> list[Node]:
        """All but the head of a definition."""
        left = [self.left] if self.kind in ("recurrence", "claim") else []
        return [*left, self.right, *self.range.conditions]

    @property
    def variables(self) -> list[str]:
        if self.kind == "formula":
            return [x.name for x in children(self.left) if isinstance(x, Name)]
        return [*self.range.indices, *self.family_parameters]

    def rewrite(self, change: Callable[[Node], Node]) -> None:
        """Change each of its `expressions`."""
        if self.kind in ("recurrence", "claim"):
            self.left = change(self.left)
        self.right = change(self.right)
        conditions = (operation(c.operator, *map(change, c.operands)) for c in self.range.conditions)
        self.range = Range(self.range.indices, self.range.unbounded, list(conditions))


@dataclass
class Draft:
    algebra: str = ""  # its kind, once that is known
    fields: list[tuple[Place, str]] = field(default_factory=list)  # each line, with its characteristic
    algebra_at: Place = NOWHERE  # of its line, if it has one
    units: list[str] = field(default_factory=list)  # every name of a basis element
    parameters: list[Name] = field(default_factory=list)
    duals: list[Name] = field(default_factory=list)
    sentences: list[Sentence] = field(default_factory=list)
    title: str = ""
    notes: Notes = field(default_factory=list)
    doubts: Doubts = field(default_factory=Doubts)
    has_conjugate: bool = True  # False if to negate the units is no conjugation of this algebra
    has_bold_units: bool = False
    before_brackets: set[Place] = field(default_factory=set)  # of names that look like a call, as r(n + 1)
    words: set[str] = field(default_factory=set)  # every name in the text

    @property
    def has_standard_units(self) -> bool:
        return self.algebra not in ("table", "cyclic")

    def owns_unit(self, name: str) -> bool:
        """The units of a table are the file's own names, so no other may hide them."""
        return name in self.units and not self.has_standard_units

    def of_kind(self, *kinds: str) -> list[Sentence]:
        return [sentence for sentence in self.sentences if sentence.kind in kinds]

    def each_sentence(self) -> Iterator[Sentence]:
        """With doubts charged to the one in hand."""
        for sentence in self.sentences:
            self.doubts.claim = sentence.at if sentence.kind == "claim" else None
            yield sentence

    def expressions(self) -> list[Node]:
        return [node for sentence in self.sentences for node in sentence.expressions]

    def scalars(self) -> set[str]:
        """The file's own names that take no argument, but for the units of a table."""
        heads = walk(*(sentence.left for sentence in self.of_kind("constant", "roots")))
        return {x.name for x in (*self.parameters, *self.duals, *heads) if isinstance(x, Name)}

    def heads(self, *kinds: str) -> set[str]:
        """The sequences that have a "start", or the names that have a "formula"."""
        return {s.left.name for s in self.of_kind(*kinds) if isinstance(s.left, Apply)}


def unit(name: str, at: Place) -> Name:
    """The unit of that name, whatever else the file calls so."""
    return Name(name, is_built_in=True, at=at)


def unsigned(node: Node) -> Node:
    """Without the minus in front of it, if it has one."""
    return (operands_of(node, "-") or (node,))[0]


def binding(node: Node) -> tuple[Name, int] | None:
    """The variable that the node binds, and the position of the operand in which it is bound."""
    if isinstance(node, Call) and node.name in SUMS:
        variable, body = node.operands[1], 0
    elif isinstance(node, Call) and node.name == "rootsum":
        variable, body = node.operands[1], 2
    elif polynomial := operands_of(node, "polynomial"):
        variable, body = polynomial[0], 1
    else:
        return None
    if not isinstance(variable, Name) or variable.is_built_in:
        raise error("expected the name of a variable", variable.at)
    return variable, body


def bound_names(*nodes: Node) -> Iterator[Name]:
    return (found[0] for node in walk(*nodes) if not isinstance(node, Name) and (found := binding(node)))


def free_names(node: Node) -> Iterator[Name]:
    """Those that a variable or a name of the file could capture."""
    pending: list[tuple[Node, tuple[Name, ...]]] = [(node, ())]  # each with the variables around it
    while pending:
        node, bound = pending.pop()
        if isinstance(node, Name):
            if not node.is_built_in and node not in bound:
                yield node
        elif found := binding(node):
            variable, body = found
            parts = [(x, (*bound, variable) if m == body else bound) for m, x in enumerate(children(node))]
            pending += [
                part for m, part in reversed([*enumerate(parts)]) if m == body or part[0] is not variable
            ]
        else:
            pending += [(child, bound) for child in reversed(children(node))]


def looks_like_radicand(variable: Node, body: Node) -> bool:
    """Whether root(body, 2) reads better as a square root than as a root of a polynomial in the variable."""
    is_linear = not any(operands_of(x, "^") for x in walk(body))
    return body == variable or variable in [*map(Name, "nmrst" if is_linear else "nm")]
