"""Bounds the order of a binomial coefficient.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from ....language.syntax import Call
from ....model.indices.affine import Affine
from ....model.indices.bindings import Bindings
from ....model.indices.forms import OutsideDecidableClass
from .. import spaces
from ..analysis import Analysis
from ..degrees import is_known_central
from ..spaces import CONSTANTS, Binomial, Space, plus, spanned


def binomial(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return a space for a binomial coefficient with the arguments top and bottom.

    It is a polynomial if bottom or top - bottom is constant. If both vary, the space has no finite dimension,
    and only a sum over it can be bounded.
    """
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
    """Return a space for binomial(x, degree) with any sequence x of numbers, as a polynomial in x."""
    space = plus(CONSTANTS, analysis.space(node.operands[0], bindings))
    if not is_known_central(analysis, node.operands[0], bindings):
        raise OutsideDecidableClass(node, "its upper argument may not be a number")
    return spaces.power(space, degree, analysis.model.tower.budget)


def _is_reflected(analysis: Analysis, node: Call, bindings: Bindings, bottom: Affine) -> bool:
    """Return whether Binomial(a, b) means binomial(a, a - b) on the whole region.

    That is so if b < 0. If a >= 0 or b >= 0, it means binomial(a, b).
    """
    if analysis.region.is_at_least(bottom, 0):
        return False
    top = analysis.linear(node.operands[0], bindings, node)
    return not analysis.region.is_at_least(top, 0) and not analysis.region.is_nonnegative(bottom, node)
