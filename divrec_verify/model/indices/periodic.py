"""Residue classes on which a polynomial with rational coefficients has a constant fractional part."""

from flint import fmpq

from ...language.syntax import Node
from ..values import scalar_of
from .affine import Split
from .bindings import Bindings
from .forms import Forms, Outside
from .polynomials import polynomial_of


class PeriodicForms(Forms):
    def fractional_part_of_sequence(self, node: Node, bindings: Bindings, divisor: int) -> fmpq:
        if (part := self.fractional_part_of_polynomial(node, bindings, divisor)) is None:
            raise Outside(node, "it is no polynomial in the index")
        return part

    def fractional_part_of_polynomial(self, node: Node, bindings: Bindings, divisor: int) -> fmpq | None:
        """Each cut takes a prime out of a denominator, until only the constant term has one."""
        f = polynomial_of(self, node, bindings)
        rational = {
            monomial: s / divisor for monomial, c in (f or {}).items() if isinstance(s := scalar_of(c), fmpq)
        }
        if f is None or len(rational) < len(f):
            return None
        for monomial, c in rational.items():
            if monomial and c.q != 1:
                raise Split(monomial[0], next((p for p in (2, 3, 5, 7) if c.q % p == 0), int(c.q)))
        constant = rational.get((), fmpq(0))
        return constant - constant.floor()
