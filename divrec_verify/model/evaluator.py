"""Defines the interface through which the parts of a model evaluate expressions.

A value is an element of the algebra or a matrix of elements, a scalar is a value that commutes with all
others, and a scope gives the values of the variables. `Model` in `model.py` is the implementation. This base
class exists so that the modules which `Model` calls need not import it.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from operator import eq, ge, gt, ne

from flint import fmpq

from ..algebra.algebras import Algebra
from ..algebra.elements import Element, add, scale
from ..base.errors import InputError, UndecidedError, brief
from ..language.printer import text
from ..language.problem import Problem, Symbol, Use, bound_variable
from ..language.syntax import (
    Node,
    Number,
    Operation,
    Relabelled,
    children,
    error,
    matrix_node,
    operands_of,
    operation,
)
from ..numbers.division import reciprocal
from ..numbers.modular import reduced_element
from ..numbers.radicals import is_nonnegative, radical
from ..numbers.scalars import Scalar, Tower
from ..numbers.to_syntax import element_node, unit_nodes
from ..numbers.zero_test import is_number
from .values import Arithmetic, Matrix, Scope, Value, VariableValue, rational_value, scalar_of, variable_value

_RELATIONS = {">=": ge, ">": gt, "=": eq, "!=": ne}


class _ScalarMultiples(Arithmetic):
    """The arithmetic that is available while the algebra is being defined: only products with a scalar."""

    @property
    def basis(self) -> list[Element]:
        """The basis is not known yet. So whatever needs a linear map of the algebra is refused."""
        raise InputError(
            "the definition of the algebra cannot use a term of a recurrence, nor the inverse of a matrix or "
            "of a unit; write the value in its place"
        )

    def product(self, x: Element, y: Element) -> Element:
        """Return x*y. Raises InputError unless one of the two is a scalar."""
        if set(x) - {0} and set(y) - {0}:
            raise InputError("units cannot be multiplied in the definition of the algebra")
        return scale(y.get(0, 0), x) if set(x) - {0} else scale(x.get(0, 0), y)


class Evaluator(ABC):
    """Evaluates the expressions of one problem exactly, and converts a value to the type that is needed."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.tower = Tower(reciprocal, problem.characteristic)
        self.arithmetic: Arithmetic = _ScalarMultiples(Algebra("cayley-dickson", (), []), self.tower)
        self.symbolic_radicals: set[int] = set()  # the ids of the nodes of radicands that contain a symbol
        self.complex_radicals: set[int] = set()
        self.rootsum_depth = 0
        # One key for each rootsum variable, so that values are remembered.
        self.root_values: dict[str, VariableValue] = {}
        self.totals: dict[Hashable, tuple[int, Value]] = {}  # where each sum last stopped, and its value
        self._pending: set[Hashable] = set()
        self._free: dict[int, tuple[Node, tuple[Symbol, ...]]] = {}

    @abstractmethod
    def value(self, node: Node, scope: Scope) -> Value:
        """Return the exact value of an expression. Raises InputError or UndecidedError if it has none."""

    @abstractmethod
    def named(self, value: Value) -> Node:
        """Return an expression that has this value in this model."""

    @property
    def algebra(self) -> Algebra:
        """The algebra of the problem."""
        return self.arithmetic.algebra

    def reduced(self, x: Element) -> Element:
        """Return x modulo the characteristic. Raises ZeroDivisionError if a denominator vanishes there."""
        return reduced_element(self.tower, x)

    def basis_nodes(self) -> list[Node]:
        """Return an expression for each basis element of the algebra, for display."""
        return unit_nodes(self.algebra.names, self.problem.algebra.kind in ("cayley-dickson", "triples"))

    def spelled(self, value: Value) -> Node:
        """Return the value as an expression, for display."""
        units = self.basis_nodes()
        if isinstance(value, Matrix):
            return matrix_node([element_node(x, units) for x in row] for row in value.rows)
        return element_node(value, units)

    @contextmanager
    def defining(self, symbol: Symbol, part: str, node: Node) -> Iterator[None]:
        """Mark a definition as being computed, and raise InputError if it is needed again meanwhile.

        `part` describes it for the message, with {} for the name of the symbol, as in "the recurrence of {}".
        """
        if (symbol, part) in self._pending:
            raise error(f"{part.format(symbol.name)} is defined in terms of itself", node.at)
        self._pending.add((symbol, part))
        try:
            yield
        finally:
            self._pending.remove((symbol, part))

    def variables(self, node: Node) -> tuple[Symbol, ...]:
        """Return the variables that are free in the expression: indices, and those of sums and formulas."""
        if isinstance(node, Use):
            return (node.symbol,) if node.symbol.role == "variable" else ()
        if id(node) not in self._free:
            found = {x: None for child in children(node) for x in self.variables(child)}
            free = tuple(x for x in found if x is not bound_variable(node))
            self._free[id(node)] = node, free  # the node is kept, so that its id stays its own
        return self._free[id(node)][1]

    def element(self, node: Node, scope: Scope) -> Element:
        """Return the value of an expression. Raises InputError if it is a matrix."""
        if isinstance(found := self.value(node, scope), Matrix):
            raise error("a matrix cannot stand here", node.at)
        return found

    def scalar(self, node: Node, scope: Scope) -> Scalar:
        """Return the value of an expression. Raises InputError unless it is a scalar."""
        if (found := scalar_of(self.value(node, scope))) is None:
            raise error(f"{text(node)} must be a number, with no unit of the algebra in it", node.at)
        return found

    def rational(self, node: Node, scope: Scope) -> fmpq | None:
        """Return the value of an expression if it is known to be a rational number, and otherwise None."""
        found = scalar_of(self.value(node, scope))
        return None if found is None else rational_value(found)

    def integer(self, node: Node, scope: Scope) -> int:
        """Return the value of an expression. Raises InputError unless it is an integer."""
        if (found := self.rational(node, scope)) is None or found.q != 1:
            raise error(f"{text(node)} must be an integer{where(scope)}", node.at)
        return int(found.p)

    def holds(self, condition: Node, scope: Scope) -> bool:
        """Return whether a comparison is true. Raises UndecidedError unless both sides are rational."""
        left, right = (self.rational(side, scope) for side in children(condition))
        if left is None or right is None or not isinstance(condition, Operation):
            raise UndecidedError(f"the range {text(condition)} is decided only for rational numbers")
        return bool(_RELATIONS[condition.operator](left, right))

    def radical(self, radicand: Node, scope: Scope, degree: int) -> Element:
        """Return the root of the given degree of an expression.

        It also notes whether the radicand contains a symbol, or is a number whose root is not real. A
        counterexample prefers values of the parameters that keep the roots real.
        """
        x = self.scalar(radicand, scope)
        root = radical(self.tower, x, degree)
        if not is_number(self.tower, x):
            self.symbolic_radicals.add(id(radicand))
        elif self.problem.parameters and not is_nonnegative(x):
            self.complex_radicals.add(id(radicand))
        return add({0: root})


@contextmanager
def explained(node: Node, scope: Scope, model: Evaluator | None = None) -> Iterator[None]:
    """Give the errors of arithmetic a place. With a model, the variable of a series is named there too."""
    try:
        yield
    except ZeroDivisionError:
        scope = {**scope, **_relabelled_variables(model, node, scope)} if model else scope
        shown = brief(text(node))
        raise error(f"division by zero, or by a zero divisor, in {shown}{where(scope)}", node.at) from None
    except InputError as fault:
        if not fault.line:
            fault.line, fault.column = node.at
        raise


def _relabelled_variables(model: Evaluator, node: Node, scope: Scope) -> Scope:
    """Return the values of the user's variables for which a reduction has put expressions into the node."""
    if not isinstance(node, Relabelled):
        return {
            x: m for child in children(node) for x, m in _relabelled_variables(model, child, scope).items()
        }
    if isinstance(node.shown, Use) and {*model.variables(node)} <= {*scope}:
        return {node.shown.symbol: variable_value(model.value(node, scope))}
    return {}


def not_central(factors: tuple[Node, ...], position: int) -> InputError:
    """Return the error for a divisor in a product that does not commute with the factors before it."""
    (divisor,) = operands_of(factors[position], "/")
    x = factors[0] if position == 1 else operation("*", *factors[:position])
    y = operation("^", divisor, operation("-", Number("1")))
    right, left = (brief(text(operation("*", *pair))) for pair in ((x, y), (y, x)))
    return error(f"{brief(text(divisor))} is not central: write {right} or {left}", factors[position].at)


def cases_met(node: Node, holds: Callable[[Node], bool]) -> list[Node]:
    """Return the expressions of those cases of `cases(...)` whose conditions are true.

    The last case counts if it has no condition and no other applies. The call has a value only if the result
    has exactly one entry.
    """
    rows = [operands_of(row, "if") for row in children(node)]
    met = [row[0] for row in rows if row and all(map(holds, row[1:]))]
    return met if met or rows[-1] else [children(node)[-1]]


def where(scope: Scope, opening: str = " at ") -> str:
    """Return the values of the indices for a message, as in " at n = 3". Internal variables are left out.

    The values follow the words in `opening`. The result is empty if there is no index to show.
    """
    shown = ((x, value) for x, value in scope.items() if isinstance(value, int) and not x.is_built_in)
    indices = [f"{x.name} = {value}" for x, value in shown if abs(value) < 10**18]
    return opening + ", ".join(indices) if indices else ""
