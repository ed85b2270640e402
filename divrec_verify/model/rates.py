"""How fast an angle grows with each index."""

from ..checker.algebra import add, scale
from ..language.problem import Use
from ..language.syntax import Node, operands_of
from ..numbers.scalars import Scalar
from .affine import Affine
from .bindings import Bindings, fixed, varies
from .forms import Forms

Rates = dict[int, Scalar]  # by variable; none is formally zero


def angle_rates(forms: Forms, node: Node, bindings: Bindings) -> Rates | None:
    """None unless the node is visibly a number plus numbers times the variables."""
    model = forms.model
    model.tower.budget.spend(20)
    if not varies(model, node, bindings):
        model.scalar(node, fixed(bindings))  # it must have a value
        return {}
    if inner := forms.expansion(node, bindings):
        return angle_rates(forms, inner.node, inner.bindings)
    if isinstance(node, Use) and isinstance(form := bindings[node.symbol], Affine):
        return dict(form.slopes)
    if factors := operands_of(node, "*"):
        return _of_product(forms, factors, bindings)
    parts = [angle_rates(forms, x, bindings) for x in operands_of(node, "+") or operands_of(node, "-")]
    if not parts or None in parts:
        return None
    return scale(-1 if operands_of(node, "-") else 1, add(*filter(None, parts)))


def _of_product(forms: Forms, factors: tuple[Node, ...], bindings: Bindings) -> Rates | None:
    model = forms.model
    varying = [x for x in factors if varies(model, x, bindings)]
    if len(varying) > 1 or (rates := angle_rates(forms, varying[0], bindings)) is None:
        return None
    for factor in factors:
        if factor is not varying[0]:
            rates = scale(model.scalar(factor, fixed(bindings)), rates)
    return rates
