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


@dataclass
class Expansion(Argument):
    """It equals the call only where the conditions hold, and the ignored arguments have a value."""

    conditions: tuple[Operation, ...] = ()
    ignored: tuple[Argument, ...] = ()


Bindings = Mapping[Symbol, Affine | Argument | VariableValue | int]
_VARYING = (Affine, Argument)


def bind(form: Affine) -> Affine | VariableValue | int:
    return form if form.slopes else variable_value({0: form.constant} if form.constant else {})


def fixed(bindings: Bindings) -> Scope:
    return {variable: x for variable, x in bindings.items() if isinstance(x, VariableValue | int)}


def varies(model: Evaluator, node: Node, bindings: Bindings) -> bool:
    variables = model.variables(node)
    return bool(variables) and any(isinstance(bindings[x], _VARYING) for x in variables)


def expansion(model: Evaluator, node: Node, bindings: Bindings) -> Expansion | None:
    """What a formula's variable, or a call of a formula, stands for."""
    if isinstance(node, Use) and isinstance(found := bindings.get(node.symbol), Argument):
        return Expansion(found.node, found.bindings)
    if not isinstance(node, Term) or node.symbol.role != "formula":
        return None
    formula = model.problem.formulas[node.symbol]
    arguments = (
        Argument(x, bindings)
        if varies(model, x, bindings)
        else variable_value(model.value(x, fixed(bindings)))
        for x in node.operands
    )
    inside = dict(zip(formula.variables, arguments, strict=True))
    used = model.variables(formula.body)
    ignored = tuple(x for variable, x in inside.items() if isinstance(x, Argument) and variable not in used)
    return Expansion(formula.body, inside, formula.conditions, ignored)


def is_total(model: Evaluator, inner: Expansion) -> bool:
    """Whether the call visibly has a value wherever its body has."""
    return not inner.conditions and all(affine(model, x.node, x.bindings) is not None for x in inner.ignored)


def condition_form(model: Evaluator, condition: Operation, bindings: Bindings) -> Affine | None:
    """An integer-valued function that is at least 0 exactly where the condition holds, if it is linear."""
    greater, lesser = (affine(model, side, bindings) for side in condition.operands)
    if greater is None or lesser is None:
        return None
    gap = greater - lesser
    return gap * gap.denominator - int(condition.operator == ">")  # for integers, > 0 is >= 1


def affine(model: Evaluator, node: Node, bindings: Bindings) -> Affine | None:
    """The expression as an affine function with rational coefficients, if it is visibly one."""
    model.tower.budget.spend(20)
    if not varies(model, node, bindings):
        return None if (value := model.rational(node, fixed(bindings))) is None else constant(value)
    if inner := expansion(model, node, bindings):
        return affine(model, inner.node, inner.bindings) if is_total(model, inner) else None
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
