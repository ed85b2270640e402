"""Converts syntax trees into SymPy expressions, for the `to_sympy` methods of the results.

The units (the basis elements of the algebra, such as i, j and k) become noncommutative symbols, so that
factors keep their order.
"""

from collections.abc import Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from typing import Any

import sympy
from flint import fmpz

from ...language.functions import FUNCTIONS
from ...language.syntax import Apply, Call, Name, Node, Number, children, names_in, operands_of
from ...numbers.angles import PI
from ...numbers.to_syntax import IMAGINARY

Expression = Any  # SymPy has no type information
_CONSTANTS = {IMAGINARY: sympy.I, PI: sympy.pi}


@dataclass
class Translator:
    """A callable that converts a syntax tree into a SymPy expression.

    `known` gives the SymPy value of some names. Any other name becomes a commutative symbol.
    """

    known: Mapping[str, Expression]
    nonassociative: AbstractSet[str] = frozenset()  # the names whose products depend on their brackets

    def __call__(self, node: Node) -> Expression:
        """Return the SymPy expression for the syntax tree."""
        if isinstance(node, Number):
            integer_part, _, places = node.digits.partition(".")
            return sympy.Rational(int(fmpz(integer_part + places)), 10 ** len(places))
        if isinstance(node, Name):
            return _CONSTANTS.get(node) or self.known.get(node.name, sympy.Symbol(node.name))
        if isinstance(node, Call):
            return self._call(node)
        if isinstance(node, Apply):
            return sympy.Function(node.name, commutative=False)(*map(self, node.operands))
        if factors := operands_of(node, "*"):
            return self._product(factors)
        if rows := operands_of(node, "matrix"):
            return sympy.Matrix([list(map(self, children(row))) for row in rows])
        operands = list(map(self, children(node)))
        if operands_of(node, "^"):
            return sympy.Pow(*operands)
        if operands_of(node, "-"):
            return -operands[0]
        if operands_of(node, "/"):
            return 1 / operands[0]
        return sympy.Add(*operands)

    def _product(self, factors: tuple[Node, ...]) -> Expression:
        """Return the product of the factors.

        SymPy takes products to be associative, so a bracket that may matter is kept as an `UnevaluatedExpr`.
        """
        is_mixed = sum(not self.nonassociative.isdisjoint(names_in(x)) for x in factors) > 1
        keeps_brackets = [is_mixed and bool(operands_of(x, "*") or operands_of(x, "-")) for x in factors]
        return sympy.Mul(
            *(
                sympy.UnevaluatedExpr(self(x)) if is_kept else self(x)
                for x, is_kept in zip(factors, keeps_brackets, strict=True)
            )
        )

    def _call(self, node: Call) -> Expression:
        """Return the SymPy expression for a call of a built-in function. For `roots` it is a list."""
        if node.name in ("sqrt", "binomial"):
            return getattr(sympy, node.name)(*map(self, node.operands))
        if (function := FUNCTIONS.get(node.name)) and function.sympy:
            return getattr(sympy, function.sympy)(*map(self, node.operands))
        if node.name == "cases":
            rows = [operands_of(row, "if") or (row,) for row in node.operands]
            return sympy.Piecewise(
                *((self(x), sympy.Eq(*map(self, children(c[0]))) if c else True) for x, *c in rows)
            )
        if node.name == "coordinate":
            return sympy.Function(node.name)(*map(self, node.operands))
        # The remaining functions are roots, root and rootsum, whose first operand is a polynomial.
        f = sympy.Poly(*map(self, reversed(children(node.operands[0]))))
        if node.name == "roots":
            return sympy.roots(f, multiple=True, cubics=True)
        if node.name == "root":
            near = self(node.operands[1])
            candidates = f.real_roots(radicals=False) if near.is_real else f.all_roots(radicals=False)
            digits = 15 + len(str(near))
            return min(candidates, key=lambda root: abs(sympy.N(root, digits) - near))
        z, body = map(self, node.operands[1:])
        if f.free_symbols_in_domain:
            return sympy.RootSum(f, sympy.Lambda(z, body), auto=False)
        return sympy.Add(*(body.subs(z, root) for root in f.all_roots()))


def units(names: AbstractSet[str]) -> dict[str, Expression]:
    """Return a noncommutative SymPy symbol for each of the names."""
    return {name: sympy.Symbol(name, commutative=False) for name in names}
