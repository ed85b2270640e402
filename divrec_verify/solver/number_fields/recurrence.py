"""A left recurrence, and the decomposition of one class of its roots."""

from dataclasses import dataclass

from flint import acb, acb_poly, arb, ctx, fmpq, fmpz

from ...checker.format import schema
from .algebra import Algebra, Element, flatten, total
from .field import Number, NumberField, Vector, encode, encode_polynomial
from .point_fields import Imprecise, PointField, precisions, roots

Rows = list[list[Element]]


@dataclass
class Recurrence:
    algebra: Algebra
    interval: schema.Interval  # around the generator of the algebra's field
    p: list[Element]  # c_0, ..., c_(n-1), 1
    starts: Rows  # a row for each start value, a column for each product of symbols

    def extended(self, field: NumberField, theta: Number) -> "Recurrence":
        algebra, lift = self.algebra.extended(field, theta)
        starts = [[lift(x) for x in row] for row in self.starts]
        return Recurrence(algebra, self.interval, [lift(c) for c in self.p], starts)

    def generators(self) -> list[acb]:
        """The conjugates of the field's generator at the working precision, its own value first."""
        low, high = (arb(fmpq(end)) for end in self.interval)
        found = roots(self.algebra.field.modulus)
        own = [z for z in found if z.imag.is_zero() and low < z.real < high]
        if not own:
            raise Imprecise
        return own + [z for z in found if z is not own[0]]

    def is_negative(self, x: Number) -> bool:
        """For x != 0."""
        for precision in precisions():
            with ctx.workprec(precision):
                try:
                    value = acb_poly(x)(self.generators()[0]).real
                except Imprecise:
                    continue
            if not value.contains(0):
                break
        return bool(value < 0)


@dataclass
class Decomposition:
    """The roots and U are over `denominator`, and W, the rows of U^-1, over `W_denominator`."""

    kind: schema.Kind
    q: Vector
    roots: list[Element]
    blocks: list[int]
    U: Rows
    W: Rows
    denominator: Number
    W_denominator: Number

    def encode(self, recurrence: Recurrence, point_field: PointField, theta: Number) -> schema.RootClass:
        algebra, field = recurrence.algebra, point_field.field
        columns = list(zip(*recurrence.starts, strict=True))
        b = [[total(algebra, map(Element.__mul__, row, column)) for column in columns] for row in self.W]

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


def _encode_matrix(algebra: Algebra, rows: Rows, denominator: Number) -> schema.Matrix:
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
