"""The spaces of binomial coefficients."""

from ....language.syntax import Call
from ....model.indices.affine import Affine
from ....model.indices.bindings import Bindings
from ....model.indices.forms import Outside
from .. import spaces
from ..analysis import Analysis
from ..degrees import is_visibly_central
from ..spaces import CONSTANTS, Binomial, Space, plus, spanned


def binomial(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    bottom = analysis.linear(node.operands[1], bindings, node)
    if node.name == "Binomial" and _is_reflected(analysis, node, bindings, bottom):
        bottom = analysis.linear(node.operands[0], bindings, node) - bottom
    if not bottom.slopes and analysis.affine(node.operands[0], bindings) is None:
        return _of_sequence(analysis, node, bindings, max(int(bottom.constant.p), 0))
    if not bottom.slopes:
        return spaces.polynomials(analysis.linear(node.operands[0], bindings), max(int(bottom.constant.p), 0))
    top = analysis.linear(node.operands[0], bindings, node)
    if not top.slopes and top.constant >= 0:  # zero but for finitely many values of `bottom`
        if not analysis.region.is_nonnegative(bottom, node) or not analysis.region.is_nonnegative(
            top - bottom, node
        ):
            return CONSTANTS
    elif not (top - bottom).slopes and analysis.region.is_nonnegative(top, node):
        return spaces.polynomials(top, max(int((top - bottom).constant.p), 0))
    return spanned(Binomial(top, bottom, node))


def _of_sequence(analysis: Analysis, node: Call, bindings: Bindings, degree: int) -> Space:
    """A polynomial in its upper argument."""
    space = plus(CONSTANTS, analysis.space(node.operands[0], bindings))
    if not is_visibly_central(analysis, node.operands[0], bindings):
        raise Outside(node, "its upper argument may not be a number")
    return spaces.power(space, degree, analysis.model.tower.budget)


def _is_reflected(analysis: Analysis, node: Call, bindings: Bindings, bottom: Affine) -> bool:
    """Binomial(a, b) is binomial(a, b) if a >= 0 or b >= 0, and binomial(a, a - b) if b < 0."""
    if analysis.region.is_at_least(bottom, 0):
        return False
    top = analysis.linear(node.operands[0], bindings, node)
    return not analysis.region.is_at_least(top, 0) and not analysis.region.is_nonnegative(bottom, node)
