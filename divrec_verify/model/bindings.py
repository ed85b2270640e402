"""What the variables of an expression stand for while the indices vary."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..language.problem import Symbol, Term, Use
from ..language.syntax import Node, Operation
from .affine import Affine, constant
from .evaluator import Evaluator
from .values import Held, Scope, held


@dataclass
class Argument:
    """The argument of a formula, when it varies."""

    node: Node
    bindings: "Bindings"


Bindings = Mapping[Symbol, Affine | Argument | Held | int]


def bind(form: Affine) -> Affine | Held | int:
    return form if form.slopes else held({0: form.constant} if form.constant else {})


def fixed(bindings: Bindings) -> Scope:
    return {variable: x for variable, x in bindings.items() if isinstance(x, Held | int)}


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
        Argument(x, bindings) if varies(model, x, bindings) else held(model.value(x, fixed(bindings)))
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
    if isinstance(node, Use) and isinstance(form := bindings[node.symbol], Affine):
        return form
    if not isinstance(node, Operation) or node.operator not in ("+", "-", "*"):
        return None
    result = constant(int(node.operator == "*"))
    for operand in node.operands:
        if (x := affine(model, operand, bindings)) is None or (
            node.operator == "*" and x.slopes and result.slopes
        ):
            return None
        if node.operator == "*":
            result = x * result.constant if x.slopes else result * x.constant
        else:
            result = result + x if node.operator == "+" else result - x
    return result
