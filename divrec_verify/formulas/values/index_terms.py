"""Writes the parts of a closed form that depend on the index n: exponents, and polynomials in n.

A certificate raises its roots to the power n - first, where `first` is the index of the first term. Over a
number field a formula reads like (1 + n^2)*2^n, and over a function field like binomial(n - 1, 2)*p^(n - 1).
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import ClassVar

from flint import fmpq, fmpq_poly

from ...algebra.elements import Coordinate
from ...checker.certified_problem import CertifiedProblem
from ...checker.fields.protocol import Field
from ...language.syntax import Call, Name, Node, Number, operation
from ...numbers.to_syntax import ONE, ZERO, multiple, raised, scaled, total

_MAX_OFFSET = 20  # a first index beyond this would put huge powers into the coefficients


@dataclass(frozen=True)
class MonomialBasis:
    """Writes polynomials in the basis 1, n, n^2, ..., and powers with the exponent n where possible.

    The printed exponent is the certificate's n - first plus `exponent_offset`. To make up for that, the
    caller must divide the coefficient of a root's power by root^exponent_offset.
    """

    name: str  # of the index
    first: int

    @classmethod
    def of(cls, problem: CertifiedProblem[Field]) -> "MonomialBasis":
        """Return the basis for the problem's index and the first index of its solved sequence."""
        return cls(problem.index, problem.sequences[0].first)

    @property
    def exponent_offset(self) -> int:
        """The amount added to the certificate's exponent: `first`, or 0 if `first` is far from zero."""
        return self.first if abs(self.first) <= _MAX_OFFSET else 0

    @property
    def exponent(self) -> Node:
        """The printed exponent: n, or n - first if `first` is far from zero."""
        return shifted(self.name, self.exponent_offset - self.first)

    def power(self, base: Node, degree: int = 1) -> Node:
        """Return base^(exponent/degree), such as 2^(n/3) for the degree 3."""
        return ONE if base == ONE else operation("^", base, multiple(fmpq(1, degree), self.exponent))

    def polynomial(self, coefficients: Iterable[Node]) -> Node:
        """Return the sum of coefficients[m] * n^m."""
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
    """Return index + shift as a syntax tree, such as n - 2, or just n for the shift 0."""
    return total([Name(index), multiple(fmpq(shift))])
