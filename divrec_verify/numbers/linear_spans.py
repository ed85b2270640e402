"""The span of some vectors of scalars."""

from collections.abc import Callable
from math import prod

from flint import fmpq

from ..algebra.elements import Element, scale, subtract
from .division import reciprocal
from .scalars import Scalar, Tower
from .zero_test import is_number, nonzero

_SMALL = 16  # the degree up to which a number is cheap to invert


class Span:
    """In echelon form. A pivot that holds a parameter is recorded as assumed not to be zero."""

    def __init__(self, tower: Tower, reduce: Callable[[Element], Element] = nonzero) -> None:
        self.tower, self._reduce = tower, reduce  # after which zeros are left out
        self.rows: dict[int, Element] = {}  # by their first position, which is zero in the later ones

    def residue(self, vector: Element) -> Element:
        """A nonzero multiple of what is left of it. That is empty exactly if it lies in the span."""
        for position, row in self.rows.items():
            if position in vector:
                self.tower.budget.spend(len(vector) + len(row))
                vector = subtract(scale(row[position], vector), scale(vector[position], row))
        return self._reduce(vector)

    def add(self, vector: Element) -> None:
        if rest := self.residue(vector):
            first = min(rest)
            if not self._is_costly(rest[first]):
                inverse = reciprocal(rest[first])
                self._reduce({0: inverse} if self.tower.characteristic else {})  # it must exist modulo p too
                rest = scale(inverse, rest) | {first: fmpq(1)}
                rest = self._reduce(rest) if self.tower.characteristic else rest
            self.rows[first] = rest

    def _is_costly(self, x: Scalar) -> bool:
        return is_number(self.tower, x) and prod(g.degree for g in self.tower.generators_in(x)) > _SMALL
