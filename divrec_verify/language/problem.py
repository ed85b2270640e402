"""The data that a problem file states, with every name resolved.

`resolution/resolve.py` builds a `Problem`, and everything that evaluates or proves works from it. Each name
in its syntax trees refers to a `Symbol`, which is one meaning of a name. From here on the text of a name is
only for printing.

A sequence is defined by recurrences and start values. A formula is defined directly, as in f(n) = n^2. A unit
is a basis element of the algebra, a parameter is a commuting unknown, and a dual is a commuting symbol whose
square is zero.
"""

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
    """One meaning of a name.

    Symbols are compared by identity, so two with the same name still differ.

    A symbol with the role "variable" is an index, or is bound by a sum, a polynomial or a formula. One with
    the role "root" is named by a statement such as `alpha, beta = roots(...)`.
    """

    name: str
    role: Role
    is_built_in: bool = False


@dataclass(frozen=True)
class Use(Name):
    """An occurrence of a name without arguments, resolved to its symbol."""

    symbol: Symbol


@dataclass(frozen=True)
class Term(Apply):
    """A term of a sequence or a call of a formula, such as a(n + 1), resolved to its symbol."""

    symbol: Symbol  # a sequence or a formula


@dataclass(frozen=True)
class Coefficient(Call):
    """The coefficient of x^n in the power series `series`, where n is the only operand.

    The series starts at x^first. If `is_exponential`, the coefficient is multiplied by n!.
    """

    sequence: str  # the name of the sequence that it defines, as which it is printed
    series: Node
    x: Symbol
    first: int
    is_exponential: bool


def use(symbol: Symbol, at: Place = (0, 0)) -> Use:
    """Return a syntax node that refers to the symbol, at the line and column `at`."""
    return Use(symbol.name, symbol, is_built_in=symbol.is_built_in, at=at)


def symbol_of(node: Node) -> Symbol:
    """Return the symbol of a node that is known to be a resolved name or term. Otherwise raise TypeError."""
    if not isinstance(node, Use | Term):
        raise TypeError(node)
    return node.symbol


def is_series(node: Node) -> bool:
    """Return whether the node is a sum whose upper limit is infinity."""
    high = node.operands[3] if isinstance(node, Call) and node.name in SUMS else None
    return isinstance(high, Use) and high.symbol.role == "infinity"


def with_values(values: Mapping[Symbol, Node], node: Node) -> Node:
    """Return the node with each free occurrence of a symbol in `values` replaced by its expression.

    No symbol can be captured, since each has only one binder.
    """
    if isinstance(node, Use):
        return values.get(node.symbol, node)
    if (bound := bound_variable(node)) in values:  # this happens when f(f(n)) is expanded
        values = {x: value for x, value in values.items() if x is not bound}
    return rebuilt(node, partial(with_values, values))


def bound_variable(node: Node) -> Symbol | None:
    """Return the variable that the node binds if it is a sum or a polynomial, and otherwise None."""
    if isinstance(node, Call) and node.name in (*SUMS, "rootsum"):
        return symbol_of(node.operands[1])
    if polynomial := operands_of(node, "polynomial"):
        return symbol_of(polynomial[0])
    return None


@dataclass
class Claim:
    """A statement that left = right for all integer values of the indices that meet the conditions.

    `label` is its name in quotes, if any, and `remark` is the text of the `note` lines after it.
    """

    left: Node
    right: Node
    indices: list[Symbol]
    conditions: list[Operation]
    text: str  # the strict text from which the claim was parsed
    at: Place
    role: str = "claim"  # or "misprint" (expected to be false), or "mended" (its correction)
    label: str = ""
    remark: str = ""


@dataclass
class Formula:
    """A function that is defined directly by an expression in its variables, such as f(n) = n^2."""

    variables: tuple[Symbol, ...]
    body: Node
    conditions: tuple[Operation, ...] = ()  # where it is defined


@dataclass
class Equation:
    """A recurrence as the file wrote it, which need not be solved for its highest term."""

    left: Node
    right: Node
    index: Symbol
    since: Node | None  # the lower bound in `for n >= ...`, if there is one
    at: Place
    is_for_all_integers: bool = False


@dataclass
class Arbitrary:
    """A constant that stands for any element of the algebra. Its coordinates are parameters."""

    coordinates: list[Symbol]
    start: tuple[Symbol, int] | None  # the sequence and the index; None for C0, C1, ...


@dataclass
class AlgebraLine:
    """The file's `algebra` statement: the kind of algebra, its units, and the arguments that define it."""

    kind: Literal["cayley-dickson", "cyclic", "table", "triples"]
    dimension: int
    units: dict[Symbol, int]  # with their positions in the basis
    at: Place
    arguments: tuple[Node, ...] = ()


@dataclass
class Problem:
    """Everything that a file states: its algebra, its definitions and its claims."""

    algebra: AlgebraLine
    scalars: dict[str, Symbol]  # the file's own names that take no argument
    indexed: dict[str, Symbol]  # the file's own sequences and formulas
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
    # In characteristic p, the ids of the nodes used only as integers, and of those used only in the field.
    integer_places: frozenset[int] = frozenset()
    field_places: frozenset[int] = frozenset()

    @property
    def parameters(self) -> list[Symbol]:
        """The declared parameters, followed by the coordinates of the arbitrary elements."""
        declared = [symbol for symbol in self.scalars.values() if symbol.role == "parameter"]
        return declared + [x for element in self.arbitrary.values() for x in element.coordinates]

    @property
    def duals(self) -> list[Symbol]:
        """The symbols that are declared with `dual`."""
        return [symbol for symbol in self.scalars.values() if symbol.role == "dual"]

    @cached_property
    def has_matrices(self) -> bool:
        """Whether a matrix occurs in any expression of the problem."""
        return any(operands_of(node, "matrix") for node in walk(*self.expressions()))

    def expressions(self) -> Iterator[Node]:
        """Yield every top-level expression of the algebra line, the definitions and the claims."""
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
