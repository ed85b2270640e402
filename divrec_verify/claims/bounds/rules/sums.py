"""Bounds the order of a finite sum.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from collections import Counter
from dataclasses import replace

from flint import fmpq

from ....language.problem import is_series, symbol_of
from ....language.syntax import Call, operation
from ....model.indices.affine import Affine, NeedsResidueClasses, constant, coordinate
from ....model.indices.bindings import Argument, Bindings
from ....model.indices.forms import OutsideDecidableClass
from .. import spaces
from ..analysis import Analysis
from ..regions import WORK_PER_PIECE, Region, SignChange, SignChangeInSum
from ..spaces import CONSTANTS, Binomial, Space, dimension, opaque, plus
from .binomial_sums import binomial_sum
from .index_products import integer_motion
from .summands import Summand, grouped


def limits_of(analysis: Analysis, node: Call, bindings: Bindings) -> tuple[Affine, Affine]:
    """Return the lower and the upper limit of a sum as affine functions.

    For a `signedsum` with reversed limits, they are those of the ordinary sum that it is the negative of.
    """
    low, high = (analysis.linear(x, bindings, node) for x in node.operands[2:])
    if node.name == "signedsum" and not analysis.region.is_nonnegative(high - low + 1, node):
        return high + 1, low - 1
    return low, high


def finite_sum(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return a space for a `sum` or a `signedsum`."""
    if is_series(node):
        raise OutsideDecidableClass(node, "it is an infinite sum within another sum or a recurrence")
    if analysis.moving is not None and analysis.affine(node.operands[3], bindings) is None:
        return _up_to_product(analysis, node, bindings)
    return _between(analysis, Summand(node, bindings), *limits_of(analysis, node, bindings))


def _up_to_product(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return a space for a sum whose upper limit is a product of indices, such as r*n.

    It must be a term of the partial sums of one sequence. If that has order d, they have order d + 1.
    """
    body, variable, low, high = node.operands
    motion, least = integer_motion(analysis, operation("+", high, operation("-", low)), bindings, node)
    at_start = {**bindings, symbol_of(variable): 0}
    is_fixed = analysis.is_held(low, bindings) and analysis.is_held(body, at_start)
    if analysis.region.limits or not is_fixed or least is None or least < -1:
        raise OutsideDecidableClass(
            node, "its limit is a product of indices, and it is not a partial sum of one sequence"
        )
    t = analysis.region.next_variable
    term = Summand(node, bindings).at(analysis.linear(low, bindings, node) + coordinate(t))
    line = replace(analysis, region=Region.of((*analysis.region.two_sided, False))).along(t)
    try:
        order = spaces.order(line.finite(term.node, term.bindings), t)
    except (SignChange, NeedsResidueClasses):
        raise OutsideDecidableClass(
            node, "its limit is a product of indices, and its summand does not follow one rule throughout"
        ) from None
    return opaque(order + 1, {v for v, _ in motion.slopes})


def _between(analysis: Analysis, summand: Summand, low: Affine, high: Affine) -> Space:
    """Return a space for the sum of the terms from `low` to `high`, cut where they change form."""
    length = high - low + 1
    if not analysis.region.is_nonnegative(length if length.slopes else length - 1, summand.sum):
        return _empty_sum(analysis, summand.sum, summand.bindings)
    if not length.slopes:
        return _fixed_sum(analysis, summand, low, int(length.constant.p))
    t = analysis.region.next_variable
    count = len(analysis.divisors or ())
    try:
        space = _growing_sum(analysis, summand, low, high)
    except (NeedsResidueClasses, SignChangeInSum) as cut:
        if cut.variable != t:
            raise
        del (analysis.divisors or [])[count:]  # each part finds its own again
        if isinstance(cut, NeedsResidueClasses):
            return _by_classes(analysis, summand, low, high, cut)
        return _in_two_parts(analysis, summand, low, high, cut)
    if len(analysis.divisors or ()) > count:  # where the sum is empty, they may be zero
        analysis.is_nonnegative(length - 1, summand.sum)
    return space


def _empty_sum(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return the space of the constants, for a sum without terms.

    The arguments of a formula around the sum must have values all the same, so they are analysed.
    """
    for variable in analysis.model.variables(node):
        if isinstance(argument := bindings[variable], Argument):
            analysis.space(argument.node, argument.bindings)
    return CONSTANTS


def _fixed_sum(analysis: Analysis, summand: Summand, low: Affine, length: int) -> Space:
    """Return a space for a sum of a fixed number of terms, from the spaces of those terms."""
    analysis.model.tower.budget.expect(100 * (length - 1))
    terms = (summand.at(low + step) for step in range(length))
    return plus(CONSTANTS, *(analysis.space(x.node, x.bindings) for x in terms))


def _by_classes(
    analysis: Analysis, summand: Summand, low: Affine, high: Affine, split: NeedsResidueClasses
) -> Space:
    """Return a space for a sum as its first terms, plus one sum for each residue class of its variable."""
    analysis.model.tower.budget.spend(WORK_PER_PIECE * split.modulus)
    if not analysis.region.is_nonnegative(high - low + 1 - split.skipped, summand.sum):
        raise OutsideDecidableClass(summand.sum, "it has too few terms before its summand becomes periodic")
    parts = [_fixed_sum(analysis, summand, low, split.skipped)]
    for first in (low + split.skipped + r for r in range(split.modulus)):
        last = ((high - first) * fmpq(1, split.modulus)).floor()
        parts.append(_between(analysis, summand.along(first, split.modulus), constant(0), last))
    return plus(*parts)


def _in_two_parts(
    analysis: Analysis, summand: Summand, low: Affine, high: Affine, change: SignChangeInSum
) -> Space:
    """Return the space of a sum as that of two sums, which meet where an affine function changes sign."""
    analysis.model.tower.budget.spend(WORK_PER_PIECE)
    t = change.variable
    falling = change.form if change.form.slope(t) < 0 else change.form * -1 - 1
    last = (falling.substitute(t, constant(0)) * (-1 / falling.slope(t))).floor()  # where `falling` >= 0
    if not all(analysis.is_nonnegative(length, change.node) for length in (last - low, high - last - 1)):
        raise OutsideDecidableClass(
            change.node, "it changes from true to false just outside the limits of the sum"
        )
    return plus(_between(analysis, summand, low, last), _between(analysis, summand, last + 1, high))


def _growing_sum(analysis: Analysis, summand: Summand, low: Affine, high: Affine) -> Space:
    """Return a space for a sum whose number of terms varies.

    A shift of the indices shifts the summand and adds terms at the ends. Binomials and divisors that do not
    contain the variable of the sum are taken out as factors.
    """
    t = analysis.region.next_variable
    end_terms = sum(int((high - low).along(e).p) for e in analysis.region.directions)
    analysis.model.tower.budget.spend(100 * end_terms)
    parts = []
    for group, space in grouped(analysis, summand, low, high).items():
        inner = [b for b, _ in group if isinstance(b, Binomial) and (b.top.slope(t) or b.bottom.slope(t))]
        outer = frozenset((b, e) for b, e in group if b not in inner)
        if len(inner) > 1 or (inner and (inner[0], 1) not in group):
            raise OutsideDecidableClass(inner[0].node, "it is multiplied by another binomial inside a sum")
        if inner:
            size = binomial_sum(analysis, summand, low, high, inner[0], group)
        elif not low.slopes and spaces.variables(space) <= {t}:  # a step adds a constant to a shifted sum
            size = dimension(space) + 1
        else:
            size = dimension(space) * (1 + end_terms)
        forms = [low, high, *(b.top for b in inner), *(b.bottom for b in inner)]
        used = {v for form in forms for v, _ in form.slopes} | spaces.variables(space)
        parts.append(analysis.product([opaque(size, used - {t}), {outer: Counter()}]))
    return plus(*parts)
