"""The index in a formula: exponents, angles and polynomials."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import ClassVar

from flint import fmpq, fmpq_poly

from ...algebra.elements import Coordinate
from ...checker.certified_problem import Problem
from ...checker.fields.protocol import Field
from ...language.syntax import Call, Name, Node, Number, operation
from ...numbers.to_syntax import ONE, ZERO, multiple, raised, scaled, total

_MAX_OFFSET = 20  # a first index beyond this would put huge powers into the coefficients


@dataclass(frozen=True)
class MonomialBasis:
    """A certificate's exponent is n - first. Ours is that plus `exponent_offset`, which mostly makes it n."""

    name: str
    first: int

    @classmethod
    def of(cls, problem: Problem[Field]) -> "MonomialBasis":
        return cls(problem.index, problem.sequences[0].first)

    @property
    def exponent_offset(self) -> int:
        return self.first if abs(self.first) <= _MAX_OFFSET else 0

    @property
    def exponent(self) -> Node:
        return shifted(self.name, self.exponent_offset - self.first)

    def power(self, base: Node, degree: int = 1) -> Node:
        """base^(exponent/degree)"""
        return ONE if base == ONE else operation("^", base, multiple(fmpq(1, degree), self.exponent))

    def polynomial(self, coefficients: Iterable[Node]) -> Node:
        return total(scaled(raised(Name(self.name), m), x) for m, x in enumerate(coefficients))

    def binomials(self) -> Iterator[dict[int, Coordinate]]:
        """Yield, for r = 0, 1, ..., the coefficients of binomial(n - first, r) by the exponent of n."""
        binomial = fmpq_poly([1])
        for r in count():
            yield dict(enumerate(binomial.coeffs()))
            binomial = binomial * fmpq_poly([-self.first - r, 1]) / (r + 1)


@dataclass(frozen=True)
class BinomialBasis:
    """Writes powers with the exponent k, and polynomials in the basis 1, k, binomial(k, 2), ...

    The exponent is the certificate's own, so its `exponent_offset` is 0.
    """

    exponent: Node  # k
    exponent_offset: ClassVar[int] = 0

    def power(self, base: Node) -> Node:
        """Return base^k."""
        return ONE if base == ONE else operation("^", base, self.exponent)

    def polynomial(self, coefficients: Iterable[Node]) -> Node:
        """Return the sum of coefficients[j] * binomial(k, j)."""
        return total(scaled(self._binomial(j), c) for j, c in enumerate(coefficients) if c != ZERO)

    def _binomial(self, j: int) -> Node:
        """Return binomial(k, j), which is written 1 for j = 0 and k for j = 1."""
        return raised(self.exponent, j) if j < 2 else Call("binomial", (self.exponent, Number(str(j))))

    def binomials(self) -> Iterator[dict[int, Coordinate]]:
        """Yield, for r = 0, 1, ..., the coefficients of binomial(k, r), which is the r-th basis element."""
        return ({r: 1} for r in count())


IndexBasis = MonomialBasis | BinomialBasis


def shifted(index: str, shift: int) -> Node:
    return total([Name(index), multiple(fmpq(shift))])
