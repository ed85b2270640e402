"""The spaces of finite sums."""

from collections import Counter
from dataclasses import replace

from ..language.problem import symbol_of
from ..language.syntax import Call
from ..model.affine import Affine, coordinate
from ..model.bindings import Argument, Bindings, bind
from ..model.forms import Outside
from . import spaces
from .analysis import Analysis
from .spaces import CONSTANTS, Binomial, Binomials, Space, dimension, opaque, plus


def finite_sum(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    low, high = (analysis.linear(x, bindings, node) for x in node.operands[2:])
    if node.name == "signedsum" and not analysis.region.is_nonnegative(high - low + 1, node):
        low, high = high + 1, low - 1  # the sign is a constant factor
    length = high - low + 1
    if not analysis.region.is_nonnegative(length if length.slopes else length - 1, node):
        return _empty_sum(analysis, node, bindings)
    if not length.slopes:
        return _fixed_sum(analysis, node, bindings, low, int(length.constant.p))
    return _growing_sum(
        analysis, _summand(node, bindings, coordinate(analysis.region.next_variable)), low, high
    )


def _empty_sum(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """The arguments of the formula around it must have values all the same."""
    for variable in analysis.model.variables(node):
        if isinstance(argument := bindings[variable], Argument):
            analysis.space(argument.node, argument.bindings)
    return CONSTANTS


def _fixed_sum(analysis: Analysis, node: Call, bindings: Bindings, low: Affine, length: int) -> Space:
    analysis.model.tower.budget.expect(100 * (length - 1))
    summands = (_summand(node, bindings, low + step) for step in range(length))
    return plus(CONSTANTS, *(analysis.space(x.node, x.bindings) for x in summands))


def _growing_sum(analysis: Analysis, summand: Argument, low: Affine, high: Affine) -> Space:
    """A step shifts the summand and adds end terms. Binomials without the variable come out."""
    t = analysis.region.next_variable
    end_terms = sum(int((high - low).along(e).p) for e in analysis.region.directions)
    analysis.model.tower.budget.spend(100 * end_terms)
    parts = []
    for binomials, space in _summands(analysis, summand, low, high).items():
        inner = [b for b, _ in binomials if b.top.slope(t) or b.bottom.slope(t)]
        outer = frozenset((b, e) for b, e in binomials if b not in inner)
        if inner:
            size = _binomial_sum(analysis, binomials, inner, summand, low, high)
        elif not low.slopes and spaces.variables(space) <= {t}:  # a step adds a constant to a shifted sum
            size = dimension(space) + 1
        else:
            size = dimension(space) * (1 + end_terms)
        forms = [low, high, *(b.top for b in inner), *(b.bottom for b in inner)]
        used = {v for form in forms for v, _ in form.slopes} | spaces.variables(space)
        parts.append(analysis.product([opaque(size, used - {t}), {outer: Counter()}]))
    return plus(*parts)


def _summands(analysis: Analysis, summand: Argument, low: Affine, high: Affine) -> dict[Binomials, Space]:
    """The summand's space, by the binomials in its products."""
    inside = replace(analysis, region=analysis.region.summed(low, high))
    groups: dict[Binomials, Space] = {}
    for monomial, degrees in inside.space(summand.node, summand.bindings).items():
        groups.setdefault(spaces.binomials(monomial), {})[monomial] = degrees
    return groups


def _binomial_sum(
    analysis: Analysis, group: Binomials, inner: list[Binomial], summand: Argument, low: Affine, high: Affine
) -> int:
    """Pascal's rule keeps the dimension of a sum over a whole row. Missing ends add polynomials."""
    t, top, bottom, node = analysis.region.next_variable, inner[0].top, inner[0].bottom, inner[0].node
    bottom = top - bottom if bottom.slope(t) == -1 else bottom
    before, after = bottom.substitute(t, low), top - bottom.substitute(t, high)
    is_alone = len(inner) == 1 and (inner[0], 1) in group
    if not is_alone or top.slope(t) or bottom.slope(t) != 1 or before.slopes or after.slopes:
        raise Outside(node, "the sum does not run along one row of Pascal's triangle")
    if not analysis.region.is_nonnegative(top, node):
        raise Outside(node, "its upper argument is negative")
    missing = [max(int(end.constant.p), 0) for end in (before, after)]
    space = _summands(analysis, summand, low - missing[0], high + missing[1]).get(group)
    if space is None:
        raise Outside(node, "the summand changes its form at the ends of the row")
    return dimension(space) * (1 + sum(k * (k + 1) // 2 for k in missing))


def _summand(node: Call, bindings: Bindings, at: Affine) -> Argument:
    return Argument(node.operands[0], {**bindings, symbol_of(node.operands[1]): bind(at)})
