"""Computes the terms of a sequence that is defined by its generating function.

An example is sum(a(n)*x^n, n, 0, oo) = 1/(1 - x - x^2).
"""

from flint import fmpq, fmpz

from ...language.problem import Coefficient
from ...language.syntax import error, operation
from ..evaluator import Evaluator
from ..values import Value, vanishes
from .expansion import Expander


class Coefficients:
    """The coefficients of the series on the right of such a definition, computed as they are needed."""

    def __init__(self, model: Evaluator, node: Coefficient) -> None:
        self.model, self.node = model, node
        self.expander = Expander(model, node.x, [node.series], node.is_exponential)
        (self.fraction,) = self.expander.fractions
        for commutator in self.expander.commutators:  # only a claim can show that one is zero
            raise commutator.error
        for c in self.expander.leading:
            model.value(operation("/", c), {})  # this records what it assumes
        self._known: dict[int, Value] = {}
        self.term(node.first)

    def term(self, n: int) -> Value:
        """Return the coefficient of x^n, times n! if the generating function is an exponential one."""
        model, node = self.model, self.node
        if n not in self._known:
            model.tower.budget.expect(100 * n)
            self._compute(n)
        scale = fmpq(fmpz.fac_ui(fmpz(n))) if node.is_exponential else fmpq(1)
        return model.arithmetic.times({0: scale}, self._known[n])

    def _compute(self, n: int) -> None:
        """Compute the coefficients up to x^n at least.

        It starts from the beginning, since an interrupted expansion cannot be resumed, and so it doubles
        their number.
        """
        last = max(n, 2 * len(self._known))
        known: dict[int, Value] = {}
        for k, c in self.expander.coefficients(self.fraction, {}, min(self.fraction.first, 0)):
            if k > last:
                break
            if k < self.node.first and not vanishes(c):
                raise error(
                    f"the right side has a term in {self.node.x.name}^{k}, and the sum has none", self.node.at
                )
            known[k] = c
        self._known = known
