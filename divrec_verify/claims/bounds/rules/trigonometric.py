"""Bounds the order of the trigonometric, hyperbolic and exponential functions.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from ....algebra.elements import Element, scale, subtract
from ....language.functions import FUNCTIONS
from ....language.syntax import Call
from ....model.evaluator import explained
from ....model.indices.bindings import Bindings
from ....model.indices.forms import OutsideDecidableClass
from ....model.indices.polynomials import polynomial_of
from ....model.values import scalar_of, vanishes
from ....numbers.zero_test import nonzero
from ..analysis import Analysis
from ..spaces import Factor, Space, spanned
from .index_products import motion_of


def trigonometric_space(analysis: Analysis, node: Call, bindings: Bindings) -> Space:
    """Return a space for such a function of an argument that is linear in the indices.

    A shift adds a constant to the argument, so the addition formulas apply.
    """
    with analysis.defined(node), explained(node, {}):
        argument = polynomial_of(analysis, node.operands[0], bindings)
    if argument is None or (motion := motion_of(analysis, argument)) is None:
        raise OutsideDecidableClass(node, "its argument is not linear in the indices")
    vectors = [v for c in argument.values() if (v := nonzero({a: s for a, s in c.items() if a}))]
    if vectors and not (node.name == "exp" and _are_parallel(analysis, vectors)):
        raise OutsideDecidableClass(node, "its argument is neither a number nor a multiple of one unit")
    family = FUNCTIONS[node.name].group  # a cosine and a sine of one argument share their space
    size = 1 if family == "exponential" and not vectors else 2
    return spanned(Factor((family, motion.key), size, motion.slopes))


def _are_parallel(analysis: Analysis, vectors: list[Element]) -> bool:
    """Return whether the elements are all multiples of one, whose square is a scalar.

    Their exponentials then lie in the commutative ring that 1 and that element span.
    """
    first = vectors[0]
    a = min(first)
    is_parallel = all(vanishes(subtract(scale(first[a], v), scale(v.get(a, 0), first))) for v in vectors)
    return is_parallel and scalar_of(analysis.model.arithmetic.product(first, first)) is not None
