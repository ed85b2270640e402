"""Bounds the order of a function of one index, such as the forcing of a recurrence.

The function may have another form for its first values, or on each residue class of the index. The result is
one bound on the order of a linear recurrence that it satisfies throughout.
"""

from collections.abc import Callable

from ...language.syntax import Node
from ...model.indices.affine import Affine, NeedsResidueClasses, constant, coordinate
from ...model.indices.bindings import Argument, scope_at
from ...model.indices.forms import OutsideDecidableClass
from .analysis import Analysis
from .regions import WORK_PER_PIECE, Region, SignChange
from .spaces import dimension, plus

_LATEST = 3000  # the most exceptional first terms that are allowed


def order_along(
    analysis: Analysis,
    parts: Callable[[Affine], list[Argument]],
    source: Node,
    is_two_sided: bool = False,
    stride: int = 1,
) -> int:
    """Return an order bound for any linear function of the expressions `parts(m)`, as a function of m.

    The index m runs from 0, or over all integers if `is_two_sided`. The order is counted in steps of
    `stride`, which must also be a period of the forms of the parts. A failure is reported at the node
    `source`.

    If h annihilates the function on each residue class, h(E^period) annihilates it on all, where E is the
    shift. Each exceptional first term adds a root 0.
    """
    model, line = analysis.model, analysis.on(Region.of((is_two_sided,)))
    skipped, period = 0, stride
    while skipped < _LATEST:
        model.tower.budget.spend(WORK_PER_PIECE * (period - 1 + bool(skipped)))
        classes = (coordinate(0) * period + skipped + r for r in range(period))
        try:
            space = plus(*(line.finite(x.node, x.bindings) for m in classes for x in parts(m)))
        except NeedsResidueClasses as split:
            skipped, period = skipped + split.skipped * period, period * split.modulus
        except SignChange:
            if is_two_sided:
                raise OutsideDecidableClass(
                    source, "it follows a different rule at negative indices"
                ) from None
            skipped += 1
        else:
            for x in (x for m in range(skipped) for x in parts(constant(m))):
                model.value(x.node, scope_at(model, x.bindings, {}, x.node))  # it must exist
            return skipped + period // stride * dimension(space)
    raise OutsideDecidableClass(source, "its conditions still change after several thousand terms")
