"""Records what the variables of an expression stand for while the indices of a claim vary.

Bindings map each variable to a fixed value, to an affine function of the numbered variables of the range, or
to the argument that a formula was called with. In f(2*n + 1), for example, the variable of f is bound to the
expression 2*n + 1 together with the binding of n.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ...algebra.elements import add
from ...language.problem import Symbol, Term, Use
from ...language.syntax import Node, Operation
from ..evaluator import Evaluator
from ..values import Scope, VariableValue, variable_value
from .affine import Affine, Direction


@dataclass
class Argument:
    """An expression together with the bindings of its variables, such as a varying argument of a formula."""

    node: Node
    bindings: "Bindings"


@dataclass
class Expansion(Argument):
    """The body that a call of a formula stands for.

    It equals the call only where the `conditions` of the formula's range hold, and where the `ignored`
    arguments, which the body does not use, have a value.
    """

    conditions: tuple[Operation, ...] = ()
    ignored: tuple[Argument, ...] = ()


Bindings = Mapping[Symbol, Affine | Argument | VariableValue | int]
_VARYING = (Affine, Argument)


def bind(form: Affine) -> Affine | VariableValue | int:
    """Return the binding for an affine function: its value if it is constant, and otherwise itself."""
    return form if form.slopes else variable_value({0: form.constant} if form.constant else {})


def fixed(bindings: Bindings) -> Scope:
    """Return the values of those variables that do not vary."""
    return {variable: x for variable, x in bindings.items() if isinstance(x, VariableValue | int)}


def varies(model: Evaluator, node: Node, bindings: Bindings) -> bool:
    """Return whether the expression contains a variable that has no fixed value."""
    variables = model.variables(node)
    return bool(variables) and any(isinstance(bindings[x], _VARYING) for x in variables)


def dependence(model: Evaluator, node: Node, bindings: Bindings) -> set[int]:
    """Return the numbered variables of the range on which the expression may depend."""
    found: set[int] = set()
    for x in (bindings[symbol] for symbol in model.variables(node)):
        if isinstance(x, Affine):
            found |= {v for v, _ in x.slopes}
        elif isinstance(x, Argument):
            found |= dependence(model, x.node, x.bindings)
    return found


def expansion(model: Evaluator, node: Node, bindings: Bindings) -> Expansion | None:
    """Return what a variable of a formula or a call of a formula stands for, and None for any other node."""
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


def scope_at(model: Evaluator, bindings: Bindings, point: Direction, *nodes: Node) -> Scope:
    """Return the values that the variables of these expressions have at one point of the range."""

    def value(x: Affine | Argument | VariableValue | int) -> VariableValue | int:
        if isinstance(x, Argument):
            return variable_value(model.value(x.node, scope_at(model, x.bindings, point, x.node)))
        return variable_value(add({0: x.at(point)})) if isinstance(x, Affine) else x

    return {variable: value(bindings[variable]) for node in nodes for variable in model.variables(node)}


def substituted(bindings: Bindings, variable: int, value: Affine) -> Bindings:
    """Return the bindings with an affine function in the place of one numbered variable."""
    moved = dict(bindings)
    for symbol, x in bindings.items():
        if isinstance(x, Argument):
            moved[symbol] = Argument(x.node, substituted(x.bindings, variable, value))
        elif isinstance(x, Affine):
            moved[symbol] = bind(x.substitute(variable, value))
    return moved
