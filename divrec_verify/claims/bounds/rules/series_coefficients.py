"""The space of a sequence that a series defines."""

from ....language.problem import Coefficient, Symbol, use
from ....model.indices.bindings import Argument, Bindings, bind
from ....model.indices.forms import Outside
from ..analysis import Analysis
from ..one_index import order_along
from ..spaces import Factor, Space, spanned


def coefficient(analysis: Analysis, node: Coefficient, bindings: Bindings) -> Space:
    """A polynomial denominator is a recurrence, and the numerator's coefficients are its forcing."""
    index, series = analysis.linear(node.operands[0], bindings, node), analysis.model.coefficients(node)
    ring, f = series.expander.ring, series.fraction
    highest = max(f.bottom.powers)
    is_entire = highest == f.lowest <= min(f.top.powers, default=highest)
    if (
        f.bottom.tails
        or ring.is_exponential != node.is_exponential
        or (ring.is_exponential and not is_entire)
    ):
        raise Outside(node.series, "its coefficients follow no visible linear recurrence")
    n = Symbol("n", "variable")
    forcing = ring.general(f.top, use(n), -highest)
    order = order_along(analysis, lambda m: [Argument(forcing, {n: bind(m)})], node.series)
    return spanned(Factor(id(node), highest - f.lowest + order, index.slopes))
