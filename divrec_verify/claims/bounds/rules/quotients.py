"""The inverse of a sequence: a polynomial in it, over a central denominator."""

from ....language.syntax import Call, Node, Number, operation
from ....model.indices.bindings import Argument, Bindings, dependence
from ....model.indices.forms import Outside
from .. import spaces
from ..analysis import Analysis, Inverted, require_finite
from ..degrees import Kind, degree_of
from ..spaces import Reciprocal, Space, spanned
from ..structural_keys import identity


class DividedInSum(Outside):
    """Only induction on one of these variables can remove the sum."""

    def __init__(self, node: Node, variables: list[int]) -> None:
        super().__init__(
            node, "its divisor changes from term to term, and one step of induction leaves a sum"
        )
        self.variables = variables


def reciprocal(
    analysis: Analysis, node: Node, bindings: Bindings, whole: Node, must_be_central: bool
) -> Space:
    """If x has an annihilator of degree k, x^-1 has degree k - 1 in its coordinates, over one of degree k."""
    region, budget = analysis.region, analysis.model.tower.budget
    if analysis.divisors is None:
        raise Outside(whole, "it inverts a sequence that is not geometric")
    if max(dependence(analysis.model, node, bindings), default=-1) >= len(region.whole):
        low, high = region.limits[0]
        raise DividedInSum(whole, [v for v, _ in (high - low).slopes])
    top, bottom = spaces.cleared(analysis.space(node, bindings), budget)
    degree, kind = degree_of(analysis, node, bindings)
    if must_be_central and kind != "scalar":
        raise Outside(whole, "it divides by something that is not central")
    analysis.divisors.append(Inverted(_nonzero(analysis, node, kind), bindings, node))
    denominator = spaces.power(require_finite(top), degree, budget)
    inverted = spanned(
        Reciprocal(identity(analysis, node, bindings), denominator, whole, Argument(node, bindings))
    )
    return analysis.product([bottom, spaces.power(top, degree - 1, budget), inverted])


def _nonzero(analysis: Analysis, x: Node, kind: Kind) -> Node:
    """Something that has a value other than zero exactly where x has an inverse."""
    model = analysis.model
    if kind == "scalar" and not model.problem.duals:
        return x
    if kind == "element" and model.algebra.kind == "cayley-dickson" and not model.problem.duals:
        return Call("norm", (x,))
    return operation("^", x, operation("-", Number("1")))
