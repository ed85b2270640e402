"""What a file states, with every name resolved. From here on a name is only for printing."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Literal

from .functions import SUMS
from .syntax import Apply, Call, Name, Node, Operation, Place, operands_of, rebuilt, walk

Role = Literal[
    "unit",
    "parameter",
    "dual",
    "constant",
    "root",
    "variable",
    "sequence",
    "formula",
    "infinity",
    "indeterminate",
]


@dataclass(frozen=True, eq=False)
class Symbol:
    """One meaning. Symbols are compared by identity, so two of one name are still two.

    A variable is an index, or is bound by a sum, a polynomial or a formula.
    """

    name: str
    role: Role
    is_built_in: bool = False


@dataclass(frozen=True)
class Use(Name):
    symbol: Symbol


@dataclass(frozen=True)
class Term(Apply):
    symbol: Symbol  # a sequence or a formula


@dataclass(frozen=True)
class Coefficient(Call):
    """That of x^n in a series that starts at x^first, where n is the one operand. Perhaps times n!."""

    series: Node
    x: Symbol
    first: int
    is_exponential: bool


def use(symbol: Symbol, at: Place = (0, 0)) -> Use:
    return Use(symbol.name, symbol, is_built_in=symbol.is_built_in, at=at)


def symbol_of(node: Node) -> Symbol:
    """For a place in the tree at which the resolver has put a name."""
    if not isinstance(node, Use | Term):
        raise TypeError(node)
    return node.symbol


def is_series(node: Node) -> bool:
    """Whether it is an infinite sum."""
    high = node.operands[3] if isinstance(node, Call) and node.name in SUMS else None
    return isinstance(high, Use) and high.symbol.role == "infinity"


def with_values(values: Mapping[Symbol, Node], node: Node) -> Node:
    """No symbol can be captured, since each has one binder."""
    if isinstance(node, Use):
        return values.get(node.symbol, node)
    if (bound := bound_variable(node)) in values:  # as in f(f(n)) written out
        values = {x: value for x, value in values.items() if x is not bound}
    return rebuilt(node, partial(with_values, values))


def bound_variable(node: Node) -> Symbol | None:
    """That of a sum or of a polynomial."""
    if isinstance(node, Call) and node.name in (*SUMS, "rootsum"):
        return symbol_of(node.operands[1])
    if polynomial := operands_of(node, "polynomial"):
        return symbol_of(polynomial[0])
    return None


@dataclass
class Claim:
    """About all integer values of the indices that meet the conditions."""

    left: Node
    right: Node
    indices: list[Symbol]
    conditions: list[Operation]
    text: str  # from which all this was parsed
    at: Place
    role: str = "claim"  # or misprint, or mended
    label: str = ""
    remark: str = ""


@dataclass
class Formula:
    variables: tuple[Symbol, ...]
    body: Node
    conditions: tuple[Operation, ...] = ()  # where it is defined


@dataclass
class Equation:
    """A recurrence, arranged in any way."""

    left: Node
    right: Node
    index: Symbol
    since: Node | None  # from `for n >= ...`
    at: Place
    is_for_all_integers: bool = False


@dataclass
class Arbitrary:
    """A constant that may be any element. Its coordinates are parameters."""

    coordinates: list[Symbol]
    start: tuple[Symbol, int] | None  # the sequence and the index; None for C0, C1, ...


@dataclass
class AlgebraLine:
    kind: Literal["cayley-dickson", "cyclic", "table", "triples"]
    dimension: int
    units: dict[Symbol, int]  # with their positions in the basis
    at: Place
    arguments: tuple[Node, ...] = ()


@dataclass
class Problem:
    algebra: AlgebraLine
    scalars: dict[str, Symbol]  # the file's own names that take no argument
    indexed: dict[str, Symbol]  # its own sequences and formulas
    constants: dict[Symbol, Node] = field(default_factory=dict)
    labelled: list[tuple[list[Symbol], Node]] = field(default_factory=list)  # alpha, beta = roots(...)
    formulas: dict[Symbol, Formula] = field(default_factory=dict)
    starts: dict[Symbol, dict[int, Node]] = field(default_factory=dict)
    families: dict[Symbol, tuple[Symbol, ...]] = field(default_factory=dict)  # the x of a sequence U(n, x)
    equations: list[Equation] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    arbitrary: dict[Symbol, Arbitrary] = field(default_factory=dict)
    title: str = ""
    has_series: bool = False
    characteristic: int = 0
    # In characteristic p, the ids of the nodes that are only ever integers, and only ever in the field.
    integer_places: frozenset[int] = frozenset()
    field_places: frozenset[int] = frozenset()

    @property
    def parameters(self) -> list[Symbol]:
        declared = [symbol for symbol in self.scalars.values() if symbol.role == "parameter"]
        return declared + [x for element in self.arbitrary.values() for x in element.coordinates]

    @property
    def duals(self) -> list[Symbol]:
        return [symbol for symbol in self.scalars.values() if symbol.role == "dual"]

    @cached_property
    def has_matrices(self) -> bool:
        return any(operands_of(node, "matrix") for node in walk(*self.expressions()))

    def expressions(self) -> Iterator[Node]:
        yield from self.algebra.arguments
        yield from self.constants.values()
        yield from (polynomial for _, polynomial in self.labelled)
        for formula in self.formulas.values():
            yield from (formula.body, *formula.conditions)
            yield from [formula.body.series] if isinstance(formula.body, Coefficient) else ()
        for starts in self.starts.values():
            yield from starts.values()
        for equation in self.equations:
            yield from filter(None, (equation.left, equation.right, equation.since))
        for claim in self.claims:
            yield from (claim.left, claim.right, *claim.conditions)
