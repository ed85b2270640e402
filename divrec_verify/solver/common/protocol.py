"""What the solver needs of a field. `number_fields/field.py` and `function_fields/field.py` have one each.

The field is the one over which the algebra is defined. Its *ground field* is the subfield in which the
polynomials of the central form have their coefficients: Q for a number field, and the field itself for a
function field. Each kind of field has its own version of the certificate, so it also writes those records
in which the two versions differ.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from ...checker.format import schema, schema2

Problem = schema.Problem | schema2.Problem
Certificate = schema.Certificate | schema2.Certificate
Number = Any  # of the field; it has +, - and *, and once it is reduced, only zero is false
Vector = list[Number]  # or a polynomial, with its constant term first
Matrix = Any  # over the ground field, in the representation that the field prefers; it has + and *


@dataclass
class RootSum:
    """One summand of the central form: a sum over the roots of an irreducible polynomial."""

    polynomial: Vector
    numerators: list[list[schema.Value]]  # [j][e] multiplies the j-th weight times the e-th power of the root
    residue: int  # of the indices for which it holds, modulo the stride


class Field(Protocol):
    """A number field, or a field of rational functions over Q or GF(p)."""

    @property
    def characteristic(self) -> int:
        """The characteristic: 0 or a prime."""

    @property
    def zero(self) -> Number:
        """The number 0."""

    @property
    def one(self) -> Number:
        """The number 1."""

    def decode(self, data: str | list[str]) -> Number:
        """Return the number that a certificate writes as `data`."""

    def encode(self, x: Number) -> str | list[str]:
        """Return the number as a certificate writes it."""

    def reduce(self, x: Number) -> Number:
        """Return the normal form of a number. A product may need this, but a sum of reduced ones does not."""

    def inverse(self, x: Number) -> Number:
        """Return 1/x, for a nonzero x."""

    def solve(self, columns: Sequence[Vector], target: Vector) -> Vector | None:
        """Return coefficients that combine the columns to `target`, or None. Free unknowns are set to 0."""

    def reset_budget(self) -> None:
        """Forget the work counted so far, so that the next attempt may use the full limit."""

    def matrix(self, rows: Sequence[Vector]) -> Matrix:
        """Return the matrix whose rows are the given vectors, written out over the ground field."""

    def linear_map(self, images: Sequence[Vector]) -> Matrix:
        """Return the matrix, acting on rows, of the map that sends the unit vectors to `images`."""

    def scale(self, matrix: Matrix, factor: Number) -> Matrix:
        """Return the matrix multiplied by a number of the ground field."""

    def minimal_polynomial(self, term: Callable[[int], Matrix], order: int) -> Vector:
        """Return the minimal polynomial over the ground field of the sequence term(0), term(1), ...

        The sequence must satisfy a recurrence of order at most `order` with coefficients in the field.
        """

    def factors(self, f: Vector) -> list[tuple[Vector, int]]:
        """Return the monic irreducible factors of f over the ground field, each with its multiplicity."""

    def weight(self, j: int, k: int, first: int) -> Number:
        """Return the j-th weight of the central form at step k of a sequence whose first index is `first`.

        The weights are polynomials in k of degree j. They multiply the powers of a repeated root.
        """

    def interpolate(self, sequences: Sequence[Vector], terms: Sequence[Matrix]) -> list[Vector]:
        """Return the matrices X[c] for which terms[k] is the sum of sequences[c][k] X[c], for each k.

        `sequences` must be an invertible matrix over the ground field. Each X[c] is returned as one
        vector over the field, with its rows one after another.
        """

    def encode_central_form(self, valid_from: int, sums: list[RootSum], stride: int) -> Any:
        """Return a certificate's record of the central form, which holds from the index `valid_from` on."""

    def encode_certificate(self, problem: Any, solution: Any) -> Certificate:
        """Return the certificate of a problem and its solution, both records of this field's version."""
