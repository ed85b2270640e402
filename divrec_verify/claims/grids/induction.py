"""Finds what one step of an index adds to an expression, for a proof by induction.

LEFT - RIGHT is zero if it is zero at first and no step changes it. A step adds only end terms to a sum, so
this removes a sum that has no order bound itself, such as that of 1/(t^2 + t).
"""

from ...language.functions import SUMS
from ...language.problem import symbol_of
from ...language.syntax import Call, Node, operands_of
from ...model.indices.affine import coordinate
from ...model.indices.bindings import Argument, Bindings, dependence, substituted
from ..bounds.analysis import Analysis
from ..bounds.rules.summands import Summand
from ..bounds.rules.sums import limits_of

Products = list[list[Argument]]


def change(analysis: Analysis, node: Node, bindings: Bindings, v: int) -> Products:
    """Return products of expressions, of which the change under a step in v is a linear function.

    Only the order of the change is needed, so its signs and coefficients are left out.
    """
    model = analysis.model
    if v not in dependence(model, node, bindings):
        return []
    if inner := analysis.expansion(node, bindings):
        return change(analysis, inner.node, inner.bindings, v)
    if terms := operands_of(node, "+") or operands_of(node, "-"):
        return [product for x in terms for product in change(analysis, x, bindings, v)]
    moving = [x for x in operands_of(node, "*") if v in dependence(model, x, bindings)]
    if len(moving) == 1:
        held = [Argument(x, bindings) for x in operands_of(node, "*") if x is not moving[0]]
        return [[*held, *product] for product in change(analysis, moving[0], bindings, v)]
    if isinstance(node, Call) and node.name in SUMS:
        body, variable = node.operands[:2]
        if v not in dependence(model, body, {**bindings, symbol_of(variable): 0}):
            return _end_terms(analysis, node, bindings, v)
    return [[Argument(node, bindings)], [Argument(node, substituted(bindings, v, coordinate(v) + 1))]]


def _end_terms(analysis: Analysis, node: Call, bindings: Bindings, v: int) -> Products:
    """Return the terms that a step in the variable v adds to a sum, or removes from it, at its two ends."""
    low, high = limits_of(analysis, node, bindings)
    if not analysis.is_nonnegative(high - low + 1, node):
        return []
    found = []
    for limit in (low - 1, high):
        step = int(limit.slope(v).p)
        analysis.model.tower.budget.spend(100 * abs(step))
        found += [[Summand(node, bindings).at(limit + m + 1)] for m in range(min(step, 0), max(step, 0))]
    return found
