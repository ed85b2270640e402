"""Bounds the degree of a monic polynomial with scalar coefficients that has an element or a matrix as a root.

That degree is the order of the sequence of its powers, and it also bounds the degree of its inverse in its
coordinates. A scalar has degree 1, and a quaternion degree 2.
"""

from typing import Literal

from ...language.problem import Coefficient, Term, bound_variable
from ...language.syntax import Call, Node, children
from ...model.dependencies import is_free_of_units, may_be_noncentral
from ...model.indices.bindings import Bindings, fixed, varies
from ...model.model import Model
from ...model.values import Matrix, Value, entries, scalar_of
from .analysis import Analysis
from .boxes import covering

Kind = Literal["scalar", "element", "matrix"]
_SCALARS = ("re", "coordinate", "binomial", "Binomial")  # functions whose values are central


def annihilator_degree(model: Model, x: Value) -> int:
    """Return such a degree for one value."""
    if isinstance(x, Matrix):
        is_central = all(set(y) <= {0} for y in entries(x))
        return len(x.rows) * (1 if is_central else model.algebra.dimension)
    if set(x) <= {0}:
        return 1
    return 2 if model.algebra.kind == "cayley-dickson" else model.algebra.dimension


def degree_of(analysis: Analysis, node: Node, bindings: Bindings) -> tuple[int, Kind]:
    """Return a degree that serves for all values of an expression, and what kind of values they are.

    To be a scalar is a linear condition, so finitely many values (a box) settle it for all indices.
    """
    if is_known_central(analysis, node, bindings):
        return 1, "scalar"
    box = covering(analysis, node, bindings, may_divide=True)
    values = list(map(box.value, box.places(box.sizes)))
    sizes = [len(x.rows) for x in values if isinstance(x, Matrix)]
    if all(scalar_of(y) is not None for x in values for y in entries(x)):
        return (max(sizes), "matrix") if sizes else (1, "scalar")  # by Cayley-Hamilton
    return max(annihilator_degree(analysis.model, x) for x in values), "matrix" if sizes else "element"


def is_known_central(analysis: Analysis, node: Node, bindings: Bindings) -> bool:
    """Return whether the syntax alone shows that all values of the expression are scalars."""
    model = analysis.model
    if not varies(model, node, bindings):
        with analysis.defined(node):
            return scalar_of(model.value(node, fixed(bindings))) is not None
    if inner := analysis.expansion(node, bindings):
        return is_known_central(analysis, inner.node, inner.bindings)
    if isinstance(node, Term | Coefficient):
        are_central = (is_known_central(analysis, x, bindings) for x in node.operands[1:])  # in a family
        return is_free_of_units(model.problem, node) and all(are_central)
    if isinstance(node, Call) and (
        node.name in _SCALARS or (node.name == "norm" and model.algebra.kind == "cayley-dickson")
    ):
        return True
    if bound_variable(node) or may_be_noncentral(node):
        return False
    return all(is_known_central(analysis, x, bindings) for x in children(node))
