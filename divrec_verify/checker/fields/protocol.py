"""What the checks need of a field. There are two kinds: `numbers.py` and `functions.py` have one each."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from ...algebra.elements import Coordinate, Element

RootPolynomial = Any  # as a field holds a monic one for a sum over roots


class Field(Protocol):
    """Its numbers have +, - and *. Once they are reduced, `==` is equality, and only zero is false."""

    @property
    def one(self) -> Coordinate: ...

    @property
    def zero(self) -> Coordinate: ...

    @property
    def degree(self) -> int:
        """How many coordinates a number has, for estimates of work."""

    def number(self, data: str | list[str], place: str) -> Coordinate: ...

    def reduce(self, x: Element) -> Element: ...

    def product(self, x: Coordinate, y: Coordinate) -> Coordinate: ...

    def inverse(self, x: Coordinate) -> Coordinate: ...

    def is_constant(self, x: Coordinate) -> bool: ...

    def spelled(self, x: Coordinate) -> str: ...

    def bits(self, x: Coordinate) -> int:
        """Those that its arithmetic does not count as work by itself."""

    def constants(self, data: Sequence[Any], place: str) -> list[Coordinate]:
        """The coefficients of a polynomial, up to the last that is not zero."""

    def root_polynomial(self, data: Sequence[Any], place: str) -> RootPolynomial:
        """It must have degree 1 or more, no repeated root, and not the root 0."""

    def are_coprime(self, f: RootPolynomial, g: RootPolynomial) -> bool: ...

    def root_sums(self, f: RootPolynomial, g: list[Coordinate]) -> Iterator[Coordinate]:
        """For k = 0, 1, ..., the sum of g(z) z^k/f'(z) over the roots of f.

        By Euler, that is the coefficient of z^(deg f - 1) in g z^k modulo f.
        """
