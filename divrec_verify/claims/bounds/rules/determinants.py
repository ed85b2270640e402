"""Bounds the order of a determinant.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from ....language.syntax import Call, Node, children, operands_of
from ....model.builtins.matrices import commute
from ....model.dependencies import is_unit, nodes_reached
from ....model.indices.bindings import Argument, Bindings
from ....model.indices.forms import OutsideDecidableClass
from ....model.indices.shapes import matrix_shape
from ....model.model import Model
from ....model.values import Matrix, VariableValue, entries, scalar_of
from .. import spaces
from ..analysis import Analysis
from ..boxes import covering
from ..degrees import is_known_central
from ..spaces import Space, dimension, plus


def determinant(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return a space for det(M).

    Each of its terms takes one entry from every row and from every column. So if M is written out, the
    product of the spaces of the rows serves, or that of the columns. Otherwise a power of the space of M
    does.
    """
    (matrix,) = node.operands
    while inner := analysis.expansion(matrix, bindings):
        matrix, bindings = inner.node, inner.bindings
    rows = [children(row) for row in operands_of(matrix, "matrix")]
    if not rows:
        space = analysis.space(matrix, bindings)
        size = _commuting_size(analysis, node, matrix, bindings)
        return spaces.power(space, size, analysis.model.tower.budget)
    table = [[analysis.space(x, bindings) for x in row] for row in rows]
    if not all(is_known_central(analysis, x, bindings) for row in rows for x in row):
        _commuting_size(analysis, node, matrix, bindings)
    by_rows = analysis.product([plus(*row) for row in table])
    by_columns = analysis.product([plus(*column) for column in zip(*table, strict=True)])
    return min(by_rows, by_columns, key=dimension)


def _commuting_size(analysis: Analysis, node: Call, matrix: Node, bindings: Bindings) -> int:
    """Return the size of the matrix.

    Raises OutsideDecidableClass unless its entries commute on the whole region.
    """
    model = analysis.model
    shape = matrix_shape(model, matrix, bindings)
    if shape and (model.arithmetic.is_commutative_ring or _has_no_units(model, matrix, bindings)):
        return shape[0]
    box = covering(analysis, matrix, bindings, degree=2, may_divide=True)
    values = list(map(box.value, box.places(box.sizes)))
    sizes = [len(x.rows) for x in values if isinstance(x, Matrix)]
    if not sizes or not all(commute(model.arithmetic, x) for x in values):
        raise OutsideDecidableClass(node, "it needs a matrix whose entries commute")
    return max(sizes)


def _has_no_units(model: Model, node: Node, bindings: Bindings) -> bool:
    """Return whether no unit of the algebra enters the expression, so that all its entries are scalars."""
    for bound in (bindings[x] for x in model.variables(node)):
        if isinstance(bound, Argument) and not _has_no_units(model, bound.node, bound.bindings):
            return False
        if isinstance(bound, VariableValue) and any(scalar_of(x) is None for x in entries(bound.value)):
            return False
    return not any(map(is_unit, nodes_reached(model.problem, node)))
