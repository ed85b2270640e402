"""Keeps the linear span of vectors of scalars in echelon form, to test them for linear dependence."""

from collections.abc import Callable
from math import prod

from flint import fmpq

from ..algebra.elements import Element, scale, subtract
from .division import reciprocal
from .scalars import Scalar, Tower
from .zero_test import is_number, nonzero

_SMALL = 16  # the degree up to which a number is cheap to invert


class Span:
    """The span of the vectors added so far, as rows in echelon form.

    A pivot that contains a parameter is recorded as assumed not to be zero.
    """

    def __init__(self, tower: Tower, reduce: Callable[[Element], Element] = nonzero) -> None:
        self.tower, self._reduce = tower, reduce  # applied to each residue; it drops zeros
        self.rows: dict[int, Element] = {}  # by the position of the pivot, which is zero in later rows

    def residue(self, vector: Element) -> Element:
        """Return a nonzero multiple of what is left of the vector after the rows are eliminated from it.

        The result is empty exactly if the vector lies in the span.
        """
        for position, row in self.rows.items():
            if position in vector:
                self.tower.budget.spend(len(vector) + len(row))
                vector = subtract(scale(row[position], vector), scale(vector[position], row))
        return self._reduce(vector)

    def add(self, vector: Element) -> None:
        """Add a vector to the span. Its pivot is scaled to 1, unless that would be costly."""
        if rest := self.residue(vector):
            first = min(rest)
            if not self._is_costly(rest[first]):
                inverse = reciprocal(rest[first])
                self._reduce({0: inverse} if self.tower.characteristic else {})  # it must exist modulo p too
                rest = scale(inverse, rest) | {first: fmpq(1)}
                rest = self._reduce(rest) if self.tower.characteristic else rest
            self.rows[first] = rest

    def _is_costly(self, x: Scalar) -> bool:
        """Return whether x is a number of so high a degree that it is better not to invert it."""
        return is_number(self.tower, x) and prod(g.degree for g in self.tower.generators_in(x)) > _SMALL
