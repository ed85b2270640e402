"""What an expression visibly is while its variables vary."""

from dataclasses import dataclass

from ..language.problem import Use
from ..language.syntax import Node, Operation
from .affine import Affine, constant
from .bindings import Argument, Bindings, Expansion, expansion, fixed, varies
from .evaluator import Evaluator


class Outside(Exception):
    """The expression is outside the decidable class."""

    def __init__(self, node: Node, reason: str) -> None:
        self.node, self.reason = node, reason


@dataclass(frozen=True)
class Forms:
    """On all the integers. A subclass may know a smaller region, and so more."""

    model: Evaluator

    def expansion(self, node: Node, bindings: Bindings) -> Argument | None:
        """Another expression that equals it everywhere."""
        inner = expansion(self.model, node, bindings)
        return inner if inner and self.is_total(node, inner) else None

    def is_total(self, call: Node, inner: Expansion) -> bool:
        """Whether the call visibly has a value wherever its body has."""
        return not inner.conditions and all(
            self.affine(x.node, x.bindings) is not None for x in inner.ignored
        )

    def condition_form(self, condition: Operation, bindings: Bindings) -> Affine | None:
        """An integer-valued function that is at least 0 exactly where the condition holds, if linear."""
        greater, lesser = (self.affine(side, bindings) for side in condition.operands)
        if greater is None or lesser is None:
            return None
        gap = greater - lesser
        return gap * gap.denominator - int(condition.operator == ">")  # for integers, > 0 is >= 1

    def affine(self, node: Node, bindings: Bindings) -> Affine | None:
        """The expression as an affine function with rational coefficients, if it is visibly one."""
        model = self.model
        model.tower.budget.spend(20)
        if not varies(model, node, bindings):
            return None if (value := model.rational(node, fixed(bindings))) is None else constant(value)
        if inner := self.expansion(node, bindings):
            return self.affine(inner.node, inner.bindings)
        if isinstance(node, Use) and isinstance(bound := bindings[node.symbol], Affine):
            return bound
        if not isinstance(node, Operation) or node.operator not in ("+", "-", "*"):
            return None
        forms = []
        for operand in node.operands:
            if (form := self.affine(operand, bindings)) is None:
                return None
            forms.append(form)
        if node.operator == "*":
            return _product(forms)
        total = sum(forms, constant(0))
        return total if node.operator == "+" else total * -1


def _product(forms: list[Affine]) -> Affine | None:
    result = constant(1)
    for form in forms:
        if form.slopes and result.slopes:
            return None
        result = form * result.constant if form.slopes else result * form.constant
    return result
