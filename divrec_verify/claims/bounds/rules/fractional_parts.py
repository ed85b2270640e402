"""Finds the period of the fractional part of a rational sequence, for `floor`, `mod` and their like.

If the sequence has a monic recurrence over the integers, its fractional part is eventually periodic. That
recurrence is found from a box, which is a grid of values large enough to determine the sequence.
"""

from math import lcm

from flint import fmpq

from ....base.budget import Budget
from ....language.syntax import Node
from ....model.indices.affine import NeedsResidueClasses, coordinate
from ....model.indices.bindings import Bindings
from ....model.indices.forms import OutsideDecidableClass
from ....model.values import rational_value, scalar_of
from ..analysis import Analysis
from ..boxes import Box, Place, covering
from ..regions import WORK_PER_PIECE


def fractional_part(analysis: Analysis, node: Node, bindings: Bindings, divisor: int) -> fmpq:
    """Return the fractional part of node/divisor if it is constant, or else raise NeedsResidueClasses.

    If f annihilates x, then (E - 1) f annihilates x - x(0), where E is the shift. So x - x(0) is always an
    integer if its first terms are.
    """
    box = covering(analysis, node, bindings)
    for v in box.sizes:
        is_bounded = analysis.region.minimum(coordinate(v)) is not None
        if not is_bounded and not analysis.region.is_nonnegative(coordinate(v), node):
            raise OutsideDecidableClass(node, "its index has no least value inside this sum")
    recurrences = {v: _integer_recurrence(box, v) for v in box.sizes}
    sizes = {v: len(f) + 1 for v, f in recurrences.items()}
    for v, f in recurrences.items():
        for place in box.places({**sizes, v: 1}):
            terms = [_rational(box, {**place, v: m}) / divisor for m in range(len(f))]
            skipped, period = _cycle(f, terms, analysis.model.tower.budget)
            if (skipped, period) != (0, 1):
                raise NeedsResidueClasses(v, period, skipped)
    first = _rational(box, dict.fromkeys(sizes, 0)) / divisor
    return first - first.floor()


def _integer_recurrence(box: Box, v: int) -> list[int]:
    """Return the least recurrence in the variable v, as the multiples of the last terms that give the next.

    Raises OutsideDecidableClass unless they are integers.
    """
    *lower, _ = map(rational_value, box.annihilator(v))
    integers = [-int(c.p) for c in lower if c is not None and c.q == 1]
    if len(integers) < len(lower):
        raise OutsideDecidableClass(
            box.node, "its fractional part is not periodic, as it has no integer recurrence"
        )
    return integers


def _rational(box: Box, place: Place) -> fmpq:
    """Return the value of the expression at a point.

    Raises OutsideDecidableClass unless it is a rational number.
    """
    s = scalar_of(box.value(place))
    if s is None or (value := rational_value(s)) is None:
        raise OutsideDecidableClass(box.node, "it is rounded, and its values are not known to be rational")
    return value


def _cycle(recurrence: list[int], terms: list[fmpq], budget: Budget) -> tuple[int, int]:
    """Return the number of terms before the fractional parts of the sequence repeat, and their period."""
    denominator = lcm(*(int(x.q) for x in terms))
    state = tuple(int((x * denominator).p) % denominator for x in terms)
    seen: dict[tuple[int, ...], int] = {}
    while state not in seen:
        seen[state] = len(seen)
        budget.expect(WORK_PER_PIECE * len(seen))
        state = (*state, sum(c * x for c, x in zip(recurrence, state, strict=True)) % denominator)[1:]
    return seen[state], len(seen) - seen[state]
