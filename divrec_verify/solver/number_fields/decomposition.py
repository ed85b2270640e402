"""One conjugacy class's part of a Jordan decomposition, and its record in a certificate.

The paper's form solves a recurrence through A = U J U^-1, where A is the companion matrix of its polynomial
and J has the roots on its diagonal. Each conjugacy class of roots contributes some Jordan blocks of J, the
matching columns of U and the matching rows of W = U^-1.
"""

from dataclasses import dataclass

from flint import fmpq, fmpz

from ...checker.format import schema
from ..common.algebra import Algebra, Element, Rows, flatten
from ..common.recurrence import Recurrence
from .field import Number, NumberField, Vector, encode, encode_polynomial
from .point_fields import PointField


@dataclass
class Decomposition:
    """The Jordan blocks of one conjugacy class of roots, with their columns of U and rows of W = U^-1.

    `q` is the minimal polynomial of the class. Each block has one of the `roots`, and its size is in
    `blocks`. To avoid division in a large field, `roots` and `U` are still to be divided by `denominator`,
    and `W` by `W_denominator`.
    """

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
        """Return a certificate's record of the class, including the product b of W and the start values.

        `point_field` is the field over which the class and `recurrence` are written, and `theta` is the
        generator of the problem's own field as a number of it.
        """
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
    """Return a certificate's record of the matrix rows/denominator, scaled so that it is short to write."""
    *numbers, denominator = _short_multiple(
        algebra.field, [*flatten(x for row in rows for x in row), denominator]
    )
    entries = iter(algebra.unflatten(numbers))
    return schema.Matrix([[next(entries).encode() for _ in row] for row in rows], encode(denominator))


def _short_multiple(field: NumberField, numbers: Vector) -> Vector:
    """Return a multiple of the vector that is short to write.

    Its last entry must not be zero.

    In a field of degree at most 2, the last entry becomes 1. In a larger field Q[t]/f an inverse has huge
    coefficients, whereas f'(t) times an algebraic integer has small integer ones. So there the vector is
    multiplied by f'(t), and by the rational that makes its coefficients coprime integers.
    """
    if field.degree <= 2:
        return field.quotients(numbers, numbers[-1])
    derivative = field.modulus.derivative()
    scaled = [field.mul(x, derivative) for x in numbers]
    top, bottom = fmpz(0), fmpz(1)
    for x in scaled:
        top, bottom = top.gcd(x.numer().content()), bottom.lcm(x.denom())
    return [x * fmpq(bottom, top) for x in scaled]
