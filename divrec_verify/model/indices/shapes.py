"""Finds the shape of a matrix expression from its syntax, without evaluating it.

An empty sum needs this, since it has no term that could show the shape of its zero.
"""

from collections.abc import Mapping
from itertools import pairwise

from ...language.functions import SUMS
from ...language.problem import Coefficient, Symbol, Term, Use
from ...language.syntax import Call, Node, Operation, children, operands_of
from ..evaluator import Evaluator
from ..values import Matrix, Value, VariableValue
from .bindings import Argument, Bindings

Shape = tuple[int, int]  # the numbers of rows and of columns
_SHAPE_OF_FIRST_ARGUMENT = ("conj", "Conjugate", "residue", *SUMS)


class _UnclearShape(Exception):
    """The shape depends on which case applies, or the definitions are circular."""


def matrix_shape(model: Evaluator, node: Node, bindings: Bindings) -> Shape | None:
    """Return the shape that the expression has wherever it is a matrix.

    The result is None for an element, and where the syntax does not fix one shape.
    """
    if not model.problem.has_matrices:
        return None
    try:
        return _Shapes(model).under(node, bindings)
    except _UnclearShape:
        return None


class _Shapes:
    """Works out shapes, with None for an element."""

    def __init__(self, model: Evaluator) -> None:
        self.model = model
        self._open: set[Symbol] = set()  # the constants whose definitions are being followed

    def under(self, node: Node, bindings: Bindings) -> Shape | None:
        """Return the shape of an expression whose variables have these bindings."""
        variables: dict[Symbol, Shape | None] = {}
        for symbol in self.model.variables(node):
            bound = bindings.get(symbol)
            if isinstance(bound, Argument):
                variables[symbol] = self.under(bound.node, bound.bindings)
            elif isinstance(bound, VariableValue):
                variables[symbol] = _shape_of_value(bound.value)
        return self._of(node, variables)

    def _of(self, node: Node, variables: Mapping[Symbol, Shape | None]) -> Shape | None:
        """Return the shape of an expression, given the shapes of its variables."""
        self.model.tower.budget.spend(10)
        if isinstance(node, Use):
            return self._of_constant(node) if node.symbol.role == "constant" else variables.get(node.symbol)
        if isinstance(node, Term) and (formula := self.model.problem.formulas.get(node.symbol)):
            arguments = (self._of(x, variables) for x in node.operands)
            return self._of(formula.body, dict(zip(formula.variables, arguments, strict=True)))
        if isinstance(node, Coefficient):
            return self._of(node.series, variables)
        if isinstance(node, Call):
            return self._of_call(node, variables)
        if rows := operands_of(node, "matrix"):
            return len(rows), len(children(rows[0]))
        if not isinstance(node, Operation):
            return None
        shapes = [shape for x in node.operands if (shape := self._of(x, variables))]
        if not shapes:
            return None
        is_product = node.operator == "*"
        if any(x[1] != y[0] if is_product else x != y for x, y in pairwise(shapes)):
            raise _UnclearShape  # this has a value only if a case gives an element in place of a matrix
        return shapes[0][0], shapes[-1][1]

    def _of_constant(self, node: Use) -> Shape | None:
        """Return the shape of a named constant, from its definition."""
        definition = self.model.problem.constants.get(node.symbol)
        if definition is None:  # the model has named a value
            return _shape_of_value(self.model.value(node, {}))
        if node.symbol in self._open:
            raise _UnclearShape
        self._open.add(node.symbol)
        shape = self._of(definition, {})
        self._open.remove(node.symbol)
        return shape

    def _of_call(self, node: Call, variables: Mapping[Symbol, Shape | None]) -> Shape | None:
        """Return the shape of a call of a built-in function."""
        if node.name == "cases":
            return self._of_cases(node, variables)
        if node.name == "transpose" and (shape := self._of(node.operands[0], variables)):
            return shape[1], shape[0]
        return self._of(node.operands[0], variables) if node.name in _SHAPE_OF_FIRST_ARGUMENT else None

    def _of_cases(self, node: Call, variables: Mapping[Symbol, Shape | None]) -> Shape | None:
        """Return the common shape of the cases. An element fits a square one only."""
        shapes = {self._of(row, variables) for row in node.operands}
        matrices = [shape for shape in shapes if shape]
        if len(matrices) > 1 or (None in shapes and any(height != width for height, width in matrices)):
            raise _UnclearShape
        return matrices[0] if matrices else None


def _shape_of_value(x: Value) -> Shape | None:
    return x.shape if isinstance(x, Matrix) else None
