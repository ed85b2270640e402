"""A left recurrence, and the decomposition of one class of its roots."""

from dataclasses import dataclass

from flint import fmpq, fmpz

from ...checker.format import schema
from ..common.algebra import Algebra, Element, Rows, flatten
from ..common.recurrence import Recurrence
from .field import Number, NumberField, Vector, encode, encode_polynomial
from .point_fields import PointField


@dataclass
class Decomposition:
    """The roots and U are over `denominator`, and W, the rows of U^-1, over `W_denominator`."""

    kind: schema.Kind
    q: Vector
    roots: list[Element[NumberField]]
    blocks: list[int]
    U: Rows[NumberField]
    W: Rows[NumberField]
    denominator: Number
    W_denominator: Number

    def encode(
        self, recurrence: Recurrence[NumberField], point_field: PointField, theta: Number
    ) -> schema.RootClass:
        algebra, field = recurrence.algebra, point_field.field
        b = recurrence.times_starts(self.W)
        return schema.RootClass(
            schema.ClassField(encode_polynomial(field.modulus), point_field.embeddings, encode(theta)),
            self.kind,
            [encode(s) for s in _short_multiple(field, self.q)],
            _encode_matrix(algebra, [self.roots], self.denominator),
            self.blocks,
            _encode_matrix(algebra, self.U, self.denominator),
            _encode_matrix(algebra, self.W, self.W_denominator),
            _encode_matrix(algebra, b, self.W_denominator),
        )


def _encode_matrix(
    algebra: Algebra[NumberField], rows: Rows[NumberField], denominator: Number
) -> schema.Matrix:
    *numbers, denominator = _short_multiple(
        algebra.field, [*flatten(x for row in rows for x in row), denominator]
    )
    entries = iter(algebra.unflatten(numbers))
    return schema.Matrix([[next(entries).encode() for _ in row] for row in rows], encode(denominator))


def _short_multiple(field: NumberField, numbers: Vector) -> Vector:
    """A multiple of the vector that is short to write.

    In a small field the last entry becomes 1. In a large one an inverse has huge coefficients,
    whereas f'(t) times an algebraic integer has small integer ones.
    """
    if field.degree <= 2:
        return field.quotients(numbers, numbers[-1])
    derivative = field.modulus.derivative()
    scaled = [field.mul(x, derivative) for x in numbers]
    top, bottom = fmpz(0), fmpz(1)
    for x in scaled:
        top, bottom = top.gcd(x.numer().content()), bottom.lcm(x.denom())
    return [x * fmpq(bottom, top) for x in scaled]
