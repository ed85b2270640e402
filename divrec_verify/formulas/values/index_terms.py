"""The index in a formula: exponents, angles and polynomials."""

from collections.abc import Iterable
from dataclasses import dataclass

from flint import fmpq

from ...checker.certified_problem import Problem
from ...language.syntax import Name, Node, operation
from ...numbers.to_syntax import ONE, multiple, raised, scaled, total

_NEAR = 20  # a first index beyond this would put huge powers into the coefficients


@dataclass(frozen=True)
class Index:
    """A certificate's exponent is n - first. Ours is that plus `gain`, which mostly makes it n."""

    name: str
    first: int

    @classmethod
    def of(cls, problem: Problem) -> "Index":
        return cls(problem.index, problem.sequences[0].first)

    @property
    def gain(self) -> int:
        return self.first if abs(self.first) <= _NEAR else 0

    @property
    def exponent(self) -> Node:
        return shifted(self.name, self.gain - self.first)

    def power(self, base: Node, degree: int = 1) -> Node:
        """base^(exponent/degree)"""
        return ONE if base == ONE else operation("^", base, multiple(fmpq(1, degree), self.exponent))

    def polynomial(self, coefficients: Iterable[Node]) -> Node:
        return total(scaled(raised(Name(self.name), m), x) for m, x in enumerate(coefficients))


def shifted(index: str, shift: int) -> Node:
    return total([Name(index), multiple(fmpq(shift))])
