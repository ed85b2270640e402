"""Chooses the rule that bounds the order of each kind of expression.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression. Most rules have a module in `rules/`, and docs/theory/order-bounds.md proves them.
"""

from flint import fmpq

from ...language.functions import COMPLEX, EXPONENTIALS, SUMS, TRIGONOMETRIC
from ...language.problem import Coefficient, Term, Use, symbol_of
from ...language.syntax import Call, Node, Number, children, operands_of
from ...model.builtins.root_functions import over_roots
from ...model.indices.bindings import Bindings, fixed, scope_at, varies
from ...model.indices.forms import OutsideDecidableClass
from . import spaces
from .analysis import Analysis
from .rules import (
    binomials,
    determinants,
    fractional_parts,
    powers,
    recurrences,
    series_coefficients,
    sums,
    trigonometric,
)
from .spaces import CONSTANTS, Space, dimension, opaque, plus

_LINEAR_FUNCTIONS = ("conj", "re", "trace", "transpose")


class Bounds(Analysis):
    """The analysis that applies the rules to an expression, recursively."""

    def space(self, node: Node, bindings: Bindings) -> Space:
        """Return a space that contains every coordinate of the expression, or raise OutsideDecidableClass."""
        model = self.model
        model.tower.budget.spend(20)
        if not varies(model, node, bindings):
            return self._constant(node, bindings)
        space = self._varying(node, bindings)
        return CONSTANTS if self.is_held(node, bindings) else space

    def _constant(self, node: Node, bindings: Bindings) -> Space:
        """Return the space of the constants, after making sure that the expression has a value.

        It is evaluated here if it stands in a sum or in the forcing of a recurrence, because the terms that
        are compared later might never reach it.
        """
        is_reached = not self.region.limits and self.divisors is not None
        for x in () if is_reached else operands_of(node, "list") or (node,):
            if not isinstance(x, Number):
                with self.defined(x):
                    self.model.value(x, scope_at(self.model, bindings, {}, x))
        return CONSTANTS

    def _varying(self, node: Node, bindings: Bindings) -> Space:
        """Return a space for an expression that depends on an index, by the rule for its kind of node."""
        if inner := self.expansion(node, bindings):
            return self.space(inner.node, inner.bindings)
        if isinstance(node, Use):
            return spaces.polynomials(self.linear(node, bindings), 1)
        if isinstance(node, Coefficient):
            return series_coefficients.coefficient(self, node, bindings)
        if isinstance(node, Term):
            return recurrences.term(self, node, bindings)
        if isinstance(node, Call) and node.name not in (*_LINEAR_FUNCTIONS, "norm"):
            return self._call(node, bindings)
        if operands_of(node, "^"):
            return powers.power(self, node, bindings)
        if divisor := operands_of(node, "/"):
            return powers.inverse(self, divisor[0], bindings, powers.Inverting(node, is_divisor=True))
        if factors := operands_of(node, "*"):
            return self.product([powers.factor(self, factors, m, bindings) for m in range(len(factors))])
        operands = children(node)
        if operands_of(node, "+"):  # a name that is added twice spans no more
            operands = tuple({x.symbol if isinstance(x, Use) else id(x): x for x in operands}.values())
        parts = [self.space(x, bindings) for x in operands]
        if isinstance(node, Call) and node.name == "norm":
            return self.product(parts * 2)
        return plus(*parts)  # it is linear in its operands

    def fractional_part_of_sequence(self, node: Node, bindings: Bindings, divisor: int) -> fmpq:
        """Return the constant fractional part of node/divisor, for a polynomial or an integer sequence."""
        part = self.fractional_part_of_polynomial(node, bindings, divisor)
        return fractional_parts.fractional_part(self, node, bindings, divisor) if part is None else part

    def _call(self, node: Call, bindings: Bindings) -> Space:
        """Return a space for a call of a built-in function that is not simply linear in its argument."""
        if node.name in ("binomial", "Binomial"):
            return binomials.binomial(self, node, bindings)
        is_part = node.name in ("coordinate", "entry")
        if is_part and not any(varies(self.model, x, bindings) for x in node.operands[1:]):
            return self.space(node.operands[0], bindings)
        if node.name == "det":
            return determinants.determinant(self, node, bindings)
        if node.name in COMPLEX:
            return self._complex(node, bindings)
        if node.name in (*TRIGONOMETRIC, *EXPONENTIALS):
            return trigonometric.trigonometric_space(self, node, bindings)
        if node.name in SUMS:
            return sums.finite_sum(self, node, bindings)
        if node.name == "rootsum" and not varies(self.model, node.operands[0], bindings):
            _, z, body = node.operands
            parts = over_roots(
                self.model, node, fixed(bindings), lambda x: self.finite(body, {**bindings, symbol_of(z): x})
            )
            return plus(
                *(opaque(dimension(s) * (g.degree if g else 1), spaces.variables(s)) for s, g in parts)
            )
        if self.is_known_constant(node, bindings):
            return self._constant(node, bindings)
        raise OutsideDecidableClass(node, "its argument varies")

    def _complex(self, node: Call, bindings: Bindings) -> Space:
        """Return a space for `Conjugate`, `Re`, `Im` or `abs2` of a varying expression.

        The complex conjugates of the members of a space form a space of the same dimension.
        """
        space = self.finite(node.operands[0], bindings)
        mirrored = opaque(dimension(space), spaces.variables(space))
        if node.name == "Conjugate":
            return mirrored
        return self.product([space, mirrored]) if node.name == "abs2" else plus(space, mirrored)
