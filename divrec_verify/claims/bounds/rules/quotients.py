"""Bounds the order of the inverse of a sequence, by writing it over a central denominator.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from ....language.syntax import Call, Node, Number, operation
from ....model.indices.bindings import Argument, Bindings, dependence
from ....model.indices.forms import OutsideDecidableClass
from .. import spaces
from ..analysis import Analysis, Inverted, require_finite
from ..degrees import Kind, degree_of
from ..spaces import Reciprocal, Space, spanned
from ..structural_keys import structural_key


class DividedInSum(OutsideDecidableClass):
    """Raised when a divisor depends on the variable of a sum, so that it cannot be cleared.

    Only a step of induction in one of `variables` can remove the sum.
    """

    def __init__(self, node: Node, variables: list[int]) -> None:
        super().__init__(
            node, "its divisor changes from term to term, and one step of induction leaves a sum"
        )
        self.variables = variables


def reciprocal(
    analysis: Analysis, node: Node, bindings: Bindings, source: Node, must_be_central: bool
) -> Space:
    """Return a space for the inverse of the expression x, and record x as assumed to have an inverse.

    If x is a root of a central polynomial of degree k, then x^-1 is a polynomial of degree k - 1 in its
    coordinates, over a central one of degree k. Failures are reported at `source`.
    """
    region, budget = analysis.region, analysis.model.tower.budget
    if analysis.divisors is None:
        raise OutsideDecidableClass(source, "it inverts a sequence that is not geometric")
    if max(dependence(analysis.model, node, bindings), default=-1) >= len(region.two_sided):
        low, high = region.limits[0]
        raise DividedInSum(source, [v for v, _ in (high - low).slopes])
    top, bottom = spaces.cleared(analysis.space(node, bindings), budget)
    degree, kind = degree_of(analysis, node, bindings)
    if must_be_central and kind != "scalar":
        raise OutsideDecidableClass(source, "it divides by something that is not central")
    analysis.divisors.append(Inverted(_nonzero(analysis, node, kind), bindings, node))
    denominator = spaces.power(require_finite(top), degree, budget)
    inverted = spanned(
        Reciprocal(structural_key(analysis, node, bindings), denominator, source, Argument(node, bindings))
    )
    return analysis.product([bottom, spaces.power(top, degree - 1, budget), inverted])


def _nonzero(analysis: Analysis, x: Node, kind: Kind) -> Node:
    """Return an expression that has a nonzero value exactly where x has an inverse, such as norm(x)."""
    model = analysis.model
    if kind == "scalar" and not model.problem.duals:
        return x
    if kind == "element" and model.algebra.kind == "cayley-dickson" and not model.problem.duals:
        return Call("norm", (x,))
    return operation("^", x, operation("-", Number("1")))
