"""Bounds the order of a sequence that is defined by its generating function.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from ....language.problem import Coefficient, Symbol, use
from ....model.indices.bindings import Argument, Bindings, bind
from ....model.indices.forms import OutsideDecidableClass
from ..analysis import Analysis
from ..one_index import order_along
from ..spaces import Factor, Space, spanned


def coefficient(analysis: Analysis, node: Coefficient, bindings: Bindings) -> Space:
    """Return a space for a term of such a sequence.

    Raises OutsideDecidableClass unless the denominator is a polynomial.

    That polynomial is then a recurrence, with the coefficients of the numerator as its inhomogeneous part.
    """
    index, series = analysis.linear(node.operands[0], bindings, node), analysis.model.coefficients(node)
    ring, f = series.expander.ring, series.fraction
    highest = max(f.bottom.powers)
    is_entire = highest == f.lowest <= min(f.top.powers, default=highest)
    if (
        f.bottom.tails
        or ring.is_exponential != node.is_exponential
        or (ring.is_exponential and not is_entire)
    ):
        raise OutsideDecidableClass(
            node.series, "its coefficients follow no linear recurrence that its form shows"
        )
    n = Symbol("n", "variable")
    forcing = ring.general(f.top, use(n), -highest)
    order = order_along(analysis, lambda m: [Argument(forcing, {n: bind(m)})], node.series)
    return spanned(Factor(id(node), highest - f.lowest + order, index.slopes))
