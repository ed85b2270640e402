"""Translates the index expressions of a problem file, such as the 2*n + 1 in a(2*n + 1).

Coq proofs cover only indices that are affine in the integer variables. The result is an `Affine`, in which
the variables are numbered by their position in a `Scope`.
"""

from dataclasses import dataclass, field
from functools import reduce

from ...language.problem import Symbol, Term, Use, with_values
from ...language.syntax import Node, Operation, children, operands_of
from ...model.indices.affine import Affine, constant, coordinate
from ...model.model import Model
from ..errors import unsupported
from ..syntax.names import Names


@dataclass(frozen=True)
class Scope:
    """The integer variables that an expression may use, in order: their symbols and their Coq names."""

    symbols: list[Symbol] = field(default_factory=list)
    names: list[str] = field(default_factory=list)


class Indices:
    """Translates the index expressions of the file `model`. `names` gives out the theorem's identifiers."""

    def __init__(self, model: Model, names: Names) -> None:
        self.model, self.names = model, names

    def scope(self, symbols: list[Symbol], around: Scope | None = None) -> Scope:
        """Return a scope with the variables `symbols`, followed by those of the enclosing scope `around`.

        The enclosing variables keep their Coq names, and the new variables get names that differ from these.
        """
        around, names = around or Scope(), list[str]()
        for symbol in symbols:
            owner = (symbol.name, 0)
            while (name := self.names.of(owner, symbol.name)) in (*around.names, *names):
                owner = (symbol.name, owner[1] + 1)
            names.append(name)
        return Scope([*symbols, *around.symbols], [*names, *around.names])

    def affine(self, node: Node, scope: Scope) -> Affine | None:
        """Return the expression as an affine function of the scope's variables, or None if it is not one.

        The coefficients may be fractions.
        """
        if not self.model.variables(node):
            return None if (value := self.model.rational(node, {})) is None else constant(value)
        if isinstance(node, Use):
            return coordinate(scope.symbols.index(node.symbol))
        if isinstance(node, Term) and node.symbol.role == "formula":
            return self.affine(self.expand_formula(node), scope)
        operands = [self.affine(x, scope) for x in children(node)] if isinstance(node, Operation) else [None]
        known = [x for x in operands if x is not None]
        if len(known) < len(operands) or operands_of(node, "/"):
            return None
        if operands_of(node, "+"):
            return sum(known, constant(0))
        if operands_of(node, "-"):
            return known[0] * -1
        varying, *others = sorted(known, key=lambda x: not x.slopes)
        if operands_of(node, "*") and not any(x.slopes for x in others):
            return reduce(lambda x, y: x * y.constant, others, varying)
        return None

    def integer_affine(self, node: Node, scope: Scope) -> Affine:
        """Return the expression as an affine function with integer coefficients, or raise Unsupported."""
        found = self.affine(node, scope)
        if found is None or not found.is_integral:
            raise unsupported(node, ", which is not linear in the indices with integer coefficients")
        return found

    def expand_formula(self, node: Term) -> Node:
        """Return the body of the formula that `node` calls, with the arguments substituted."""
        formula = self.model.problem.formulas[node.symbol]
        return with_values(dict(zip(formula.variables, node.operands, strict=True)), formula.body)
