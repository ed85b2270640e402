"""The spaces of cosines and sines."""

from ..language.syntax import Call
from ..model.bindings import Bindings
from ..model.evaluator import explained
from ..model.forms import Outside
from ..model.polynomials import polynomial_of
from ..model.values import scalar_of
from .analysis import Analysis
from .products import motion_of
from .spaces import Factor, Space, spanned


def wave(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """A step adds a constant angle, so the cosine and the sine span a space."""
    with analysis.defined(node), explained(node, {}):
        angle = polynomial_of(analysis, node.operands[0], bindings)
    if angle is None or (motion := motion_of(analysis, angle)) is None:
        raise Outside(node, "its angle is not linear in the indices")
    if any(scalar_of(c) is None for c in angle.values()):
        raise Outside(node, "its angle is no number")
    return spanned(Factor(("wave", motion.key), 2, motion.slopes))
