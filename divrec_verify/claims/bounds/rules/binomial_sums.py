"""Bounds the order of a sum along a line through Pascal's triangle: a row, part of one, or a diagonal.

The bound is the dimension of a space of functions that contains the sum and is closed under shifts.
docs/theory/reductions.md derives it.
"""

from ....model.indices.affine import Affine, coordinate
from ....model.indices.forms import OutsideDecidableClass
from ..analysis import Analysis
from ..spaces import Binomial, Group, dimension
from .summands import Summand, grouped


def binomial_sum(
    analysis: Analysis, summand: Summand, low: Affine, high: Affine, binomial: Binomial, group: Group
) -> int:
    """Return the dimension of a space for the sum, from `low` to `high`, of one binomial times other factors.

    Only those products in the summand count whose binomials and reciprocals are this `group`. Raises
    OutsideDecidableClass unless the sum crosses the triangle from side to side, apart from a fixed number of
    terms.
    """
    t, top, node = analysis.region.next_variable, binomial.top, binomial.node
    rising, falling = sorted((binomial.bottom, top - binomial.bottom), key=lambda form: -form.slope(t))
    if not rising.slope(t) > 0 > falling.slope(t):
        raise OutsideDecidableClass(node, "the sum does not cross Pascal's triangle from side to side")
    first, last = _root(rising, t, 1), _root(falling, t, -1)  # of the terms that lie in the triangle
    before, after = _missing(analysis, low - first, binomial), _missing(analysis, last - high, binomial)
    low, high = low - before, high + after
    if not all(analysis.is_nonnegative(top.substitute(t, end), node) for end in (low, high)):
        raise OutsideDecidableClass(node, "its upper argument is negative")
    if not analysis.is_nonnegative(last - first, node):
        return 1  # every term is zero
    order = int(max(rising.slope(t), -falling.slope(t)).p)
    has_one_direction = len(analysis.region.directions) == 1
    if (
        not has_one_direction
        and (last - first).slopes
        and not analysis.is_nonnegative(last - first - (order - 1), node)
    ):
        raise OutsideDecidableClass(node, "the sum has too few terms for the rule on binomial sums")
    if (space := grouped(analysis, summand, low, high).get(group)) is None:
        raise OutsideDecidableClass(node, "the summand follows a different rule at the ends of the sum")
    degrees = [rising.substitute(t, first + m).constant for m in range(before)]
    degrees += [falling.substitute(t, last - m).constant for m in range(after)]
    states = order if has_one_direction else order * (order + 1) // 2
    return dimension(space) * (states + sum(int(d.p) + 1 for d in degrees))


def _root(form: Affine, t: int, sign: int) -> Affine:
    """Return the value of the variable t at which the form is zero, rounded up for sign 1 and down for -1."""
    exact = (form - coordinate(t) * form.slope(t)) * (-1 / form.slope(t))
    return (exact * -sign).floor() * -sign


def _missing(analysis: Analysis, count: Affine, binomial: Binomial) -> int:
    """Return the number of terms by which the sum stops short of a side of the triangle. It must be fixed."""
    if not analysis.is_nonnegative(count - 1, binomial.node):
        return 0
    if count.slopes:
        raise OutsideDecidableClass(
            binomial.node, "the sum leaves out a growing number of terms at a side of Pascal's triangle"
        )
    analysis.model.tower.budget.spend(100 * int(count.constant.p))
    return int(count.constant.p)
