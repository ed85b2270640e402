"""What the variables of an expression stand for while the indices vary."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..language.problem import Symbol, Term, Use
from ..language.syntax import Node, Operation
from .affine import Affine, constant
from .evaluator import Evaluator
from .values import Scope, VariableValue, variable_value


@dataclass
class Argument:
    """The argument of a formula, when it varies."""

    node: Node
    bindings: "Bindings"


Bindings = Mapping[Symbol, Affine | Argument | VariableValue | int]


def bind(form: Affine) -> Affine | VariableValue | int:
    return form if form.slopes else variable_value({0: form.constant} if form.constant else {})


def fixed(bindings: Bindings) -> Scope:
    return {variable: x for variable, x in bindings.items() if isinstance(x, VariableValue | int)}


def varies(model: Evaluator, node: Node, bindings: Bindings) -> bool:
    return any(isinstance(bindings[x], Affine | Argument) for x in model.variables(node))


def expansion(model: Evaluator, node: Node, bindings: Bindings) -> Argument | None:
    """What a formula's variable, or a call of a formula, stands for."""
    if isinstance(node, Use) and isinstance(found := bindings.get(node.symbol), Argument):
        return found
    if not isinstance(node, Term) or node.symbol.role != "formula":
        return None
    formula = model.problem.formulas[node.symbol]
    arguments = (
        Argument(x, bindings)
        if varies(model, x, bindings)
        else variable_value(model.value(x, fixed(bindings)))
        for x in node.operands
    )
    return Argument(formula.body, dict(zip(formula.variables, arguments, strict=True)))


def affine(model: Evaluator, node: Node, bindings: Bindings) -> Affine | None:
    """The expression as an affine function with rational coefficients, if it is visibly one."""
    model.tower.budget.spend(20)
    if not varies(model, node, bindings):
        return None if (value := model.rational(node, fixed(bindings))) is None else constant(value)
    if inner := expansion(model, node, bindings):
        return affine(model, inner.node, inner.bindings)
    if isinstance(node, Use) and isinstance(bound := bindings[node.symbol], Affine):
        return bound
    if not isinstance(node, Operation) or node.operator not in ("+", "-", "*"):
        return None
    forms = []
    for operand in node.operands:
        if (form := affine(model, operand, bindings)) is None:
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
