"""The interface that the checker needs of a field.

`number_fields.py` implements it for version 1 certificates, and `function_fields.py` for version 2. A `data`
argument is decoded JSON, and `place` is its JSON path, which a rejection cites.
"""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from ...algebra.elements import Coordinate, Element

RootPolynomial = Any  # a monic polynomial whose roots are summed over, in the field's own representation


class Field(Protocol):
    """A field of scalars, whose numbers support +, - and *.

    A number is reduced if it is in the field's normal form. On reduced numbers `==` is mathematical equality,
    and only zero is false.
    """

    @property
    def one(self) -> Coordinate:
        """The number 1."""

    @property
    def zero(self) -> Coordinate:
        """The number 0."""

    @property
    def degree(self) -> int:
        """The number of coordinates that a number has, for estimates of work."""

    def number(self, data: str | list[str], place: str) -> Coordinate:
        """Read a number from JSON, or raise a Rejection."""

    def reduce(self, x: Element) -> Element:
        """Return the algebra element x with its coordinates reduced and the zero ones dropped."""

    def product(self, x: Coordinate, y: Coordinate) -> Coordinate:
        """Return the product x y, reduced."""

    def inverse(self, x: Coordinate) -> Coordinate:
        """Return 1/x, for x != 0."""

    def is_constant(self, x: Coordinate) -> bool:
        """Return whether x lies in the prime field, which is Q or GF(p)."""

    def spelled(self, x: Coordinate) -> str:
        """Return x as text for a message."""

    def bits(self, x: Coordinate) -> int:
        """Return the size of x in bits for estimates of work, or 0 if the field counts its own work."""

    def constants(self, data: Sequence[Any], place: str) -> list[Coordinate]:
        """Read the coefficients of a polynomial from JSON, constant term first, without trailing zeros."""

    def root_polynomial(self, data: Sequence[Any], place: str) -> RootPolynomial:
        """Read a polynomial whose roots a closed form sums over, and return it made monic.

        Raises a Rejection unless it has degree 1 or more, no repeated root, and not the root 0.
        """

    def are_coprime(self, f: RootPolynomial, g: RootPolynomial) -> bool:
        """Return whether two results of `root_polynomial` have no common root."""

    def root_sums(self, f: RootPolynomial, g: list[Coordinate]) -> Iterator[Coordinate]:
        """Yield, for k = 0, 1, ..., the sum of g(z) z^k/f'(z) over the roots z of f.

        g has deg f coefficients, constant term first. By Euler's formula, the sum is the coefficient of
        z^(deg f - 1) in g z^k modulo f, so no root is computed.
        """
