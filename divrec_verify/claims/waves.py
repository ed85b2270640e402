"""The spaces of cosines and sines."""

from flint import fmpq

from ..language.syntax import Call
from ..model.bindings import Bindings
from ..model.evaluator import explained
from ..model.forms import Outside
from ..model.rates import angle_rates
from .analysis import Analysis
from .spaces import Factor, Space, spanned


def wave(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """A step adds a constant angle, so the cosine and the sine span a space."""
    with analysis.defined(node), explained(node, {}):
        rates = angle_rates(analysis, node.operands[0], bindings)
    if rates is None:
        raise Outside(node, "its angle is not linear in the indices")
    return spanned(
        Factor(("wave", repr(sorted(rates.items()))), 2, tuple((v, fmpq(1)) for v in sorted(rates)))
    )
