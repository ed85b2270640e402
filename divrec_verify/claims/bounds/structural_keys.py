"""Recognises expressions that are the same function of the indices, so that a bound counts them once."""

from collections.abc import Hashable

from ...language.problem import Term, Use
from ...language.syntax import Call, Node, Operation
from ...model.indices.bindings import Bindings, fixed, varies
from .analysis import Analysis


def structural_key(analysis: Analysis, node: Node, bindings: Bindings) -> Hashable:
    """Return a key for the expression.

    Two expressions with equal keys are the same function.

    The key is built from the syntax, so equal functions may still have different keys.
    """
    if not varies(analysis.model, node, bindings):
        return repr(analysis.model.value(node, fixed(bindings)))
    if isinstance(node, Call) and node.name in ("binomial", "conj", "norm", "re"):
        return node.name, *(structural_key(analysis, x, bindings) for x in node.operands)
    if inner := analysis.expansion(node, bindings):
        return structural_key(analysis, inner.node, inner.bindings)
    if isinstance(node, Use):
        return bindings[node.symbol]
    if isinstance(node, Term):
        index, *parameters = node.operands
        position = analysis.affine(index, bindings) or structural_key(analysis, index, bindings)
        return node.symbol, position, *(structural_key(analysis, x, bindings) for x in parameters)
    if not isinstance(node, Operation) or node.operator == "matrix":
        return object()
    return node.operator, *(structural_key(analysis, x, bindings) for x in node.operands)
