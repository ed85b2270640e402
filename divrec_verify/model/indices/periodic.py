"""Finds the residue classes on which a rational polynomial in the indices has a constant fractional part."""

from flint import fmpq

from ...language.syntax import Node
from ..values import scalar_of
from .affine import NeedsResidueClasses
from .bindings import Bindings
from .forms import Forms, OutsideDecidableClass
from .polynomials import polynomial_of


class PeriodicForms(Forms):
    """Recognises forms as `Forms` does, and also rounds polynomials, as in floor(n^2/4)."""

    def fractional_part_of_sequence(self, node: Node, bindings: Bindings, divisor: int) -> fmpq:
        """Return the fractional part of node/divisor.

        Raises OutsideDecidableClass unless the node is a polynomial.
        """
        if (part := self.fractional_part_of_polynomial(node, bindings, divisor)) is None:
            raise OutsideDecidableClass(node, "it is not a polynomial in the index")
        return part

    def fractional_part_of_polynomial(self, node: Node, bindings: Bindings, divisor: int) -> fmpq | None:
        """Return the fractional part of node/divisor, or None if the node is not a rational polynomial.

        Raises NeedsResidueClasses while a term other than the constant has a denominator. Each split into
        residue classes takes a prime out of that denominator.
        """
        f = polynomial_of(self, node, bindings)
        rational = {
            monomial: s / divisor for monomial, c in (f or {}).items() if isinstance(s := scalar_of(c), fmpq)
        }
        if f is None or len(rational) < len(f):
            return None
        for monomial, c in rational.items():
            if monomial and c.q != 1:
                raise NeedsResidueClasses(
                    monomial[0], next((p for p in (2, 3, 5, 7) if c.q % p == 0), int(c.q))
                )
        constant = rational.get((), fmpq(0))
        return constant - constant.floor()
