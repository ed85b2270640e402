"""Splits the summand of an infinite series into terms c*x^e, where x is the variable of the series.

Both c and e are expressions. For example, (2*x)^n/3 becomes the coefficient 2^n/3 with the exponent n.
"""

from dataclasses import dataclass, replace
from itertools import product

from ...base.errors import UndecidedError, brief
from ...language.printer import text
from ...language.problem import Problem, Symbol, Term, Use, is_series, use, with_values
from ...language.syntax import Call, Node, Number, Operation, children, operands_of, operation, rebuilt, walk
from ..dependencies import nodes_reached
from ..evaluator import Evaluator

ZERO, ONE = Number("0"), Number("1")


class NoSeries(UndecidedError):
    """Raised when an expression cannot be written as a power series of a kind that is decided."""

    def __init__(self, node: Node, x: Symbol) -> None:
        super().__init__(
            f"{brief(text(node))} is not a power series in {x.name} of a kind that can be decided"
        )


@dataclass
class Monomial:
    """A term coefficient*x^exponent, in which neither part contains x."""

    coefficient: Node
    exponent: Node
    powers: tuple[Node, ...] = ()  # the exponents that it was raised to, which must be integers


def written_out(model: Evaluator, node: Node, x: Symbol | None = None) -> Node:
    """Return the expression with each constant and formula expanded that contains an infinite sum or x."""
    problem = model.problem
    model.tower.budget.spend(50)
    if not isinstance(node, Use | Term) or not _depends_on_series(problem, node, x):
        return rebuilt(node, lambda child: written_out(model, child, x))
    if node.symbol.role == "constant":
        with model.defining(node.symbol, "{}", node):
            return written_out(model, problem.constants[node.symbol], x)
    formula = problem.formulas.get(node.symbol)
    if not formula or formula.conditions or len(model.variables(formula.body)) < len(formula.variables):
        raise UndecidedError(
            f"{node.name} depends on a series or its variable, and its definition cannot be substituted"
        )
    values = dict(zip(formula.variables, children(node), strict=True))
    return written_out(model, with_values(values, formula.body), x)


def _depends_on_series(problem: Problem, node: Use | Term, x: Symbol | None) -> bool:
    """Return whether the definition of a name leads to an infinite sum, or to the parameter x."""
    if node.symbol.role not in ("constant", "root", "formula", "sequence"):
        return False
    reached = nodes_reached(problem, node if node.symbol.role == "formula" else use(node.symbol))
    return any(is_series(y) or (x and y == use(x)) for y in reached)


def contains(node: Node, x: Symbol) -> bool:
    """Return whether the symbol x occurs in the expression itself."""
    return any(isinstance(y, Use) and y.symbol is x for y in walk(node))


def monomials(model: Evaluator, node: Node, x: Symbol) -> list[Monomial]:
    """Return the expression as a sum of monomials in x.

    Raises NoSeries if it is not one.

    The variable x is central, so it can be drawn out of products and powers.
    """
    if not contains(node, x):
        return [Monomial(node, ZERO)]
    if isinstance(node, Use):
        return [Monomial(ONE, ONE)]
    if terms := operands_of(node, "+"):
        return [monomial for term in terms for monomial in monomials(model, term, x)]
    if negated := operands_of(node, "-"):
        return [
            Monomial(operation("-", y.coefficient), y.exponent, y.powers)
            for y in monomials(model, negated[0], x)
        ]
    if factors := operands_of(node, "*"):
        return [_product(model, chosen) for chosen in product(*(monomials(model, y, x) for y in factors))]
    base, *exponent = operands_of(node, "^") or operands_of(node, "/") or (node,)
    if base is node or any(contains(e, x) for e in exponent) or len(inside := monomials(model, base, x)) > 1:
        raise NoSeries(node, x)
    c, e, powers = inside[0].coefficient, inside[0].exponent, inside[0].powers
    if not exponent:
        return [Monomial(operation("/", c), operation("-", e), powers)]
    raised = c if c == ONE else operation("^", c, *exponent)
    return [Monomial(raised, operation("*", e, *exponent), (*powers, *exponent))]


def _product(model: Evaluator, factors: tuple[Monomial, ...]) -> Monomial:
    """Return the product of monomials, with their coefficients in the same order."""
    model.tower.budget.spend(1000)
    coefficient = operation("*", *(y.coefficient for y in factors))
    exponent = operation("+", *(y.exponent for y in factors))
    return Monomial(coefficient, exponent, tuple(e for y in factors for e in y.powers))


def without_factorial(node: Node, t: Symbol, is_divisor: bool = False) -> tuple[Node, Node] | None:
    """Split a factor 1/e! off a product, where the expression e contains the variable t.

    Return the rest of the product and e, or None if there is no such factor. `is_divisor` says that the node
    itself stands in a denominator.
    """
    if isinstance(node, Call) and node.name == "factorial":
        return (ONE, node.operands[0]) if is_divisor and contains(node, t) else None
    is_inverse = operands_of(node, "^")[1:] == (operation("-", ONE),)
    inverts = is_inverse or bool(operands_of(node, "/"))
    operands = children(node)[:1] if inverts else operands_of(node, "*") or operands_of(node, "-")
    for position, operand in enumerate(operands):
        if isinstance(node, Operation) and (found := without_factorial(operand, t, is_divisor != inverts)):
            rest, argument = found
            return replace(
                node, operands=(*node.operands[:position], rest, *node.operands[position + 1 :])
            ), argument
    return None
