"""One step of induction: LEFT - RIGHT is zero if it is so at first, and no step changes it."""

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
    """What a step in v adds to the expression is a linear function of these products."""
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
    low, high = limits_of(analysis, node, bindings)
    if not analysis.is_nonnegative(high - low + 1, node):
        return []
    found = []
    for limit in (low - 1, high):
        step = int(limit.slope(v).p)
        analysis.model.tower.budget.spend(100 * abs(step))
        found += [[Summand(node, bindings).at(limit + m + 1)] for m in range(min(step, 0), max(step, 0))]
    return found
