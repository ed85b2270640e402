"""The solver's own algebras over rational functions. An element is the list of its coordinates."""

from collections.abc import Iterable
from dataclasses import dataclass

from ...checker.format import schema2
from .field import FunctionField, RationalFunction, Vector


@dataclass
class Algebra:
    field: FunctionField
    constants: Vector  # of its doublings, unless it has a table
    table: list[list[Vector]] | None = None
    is_opposite: bool = False

    @classmethod
    def of(cls, problem: schema2.Problem) -> "Algebra":
        field, data = FunctionField(problem.field), problem.algebra
        if isinstance(data, schema2.CayleyDickson):
            return cls(field, list(map(field.decode, data.constants)))
        return cls(field, [], [[list(map(field.decode, x)) for x in row] for row in data.products])

    @property
    def dimension(self) -> int:
        return 2 ** len(self.constants) if self.table is None else len(self.table) + 1

    def scalar(self, s: RationalFunction) -> Vector:
        return [s, *[self.field.zero] * (self.dimension - 1)]

    @property
    def basis(self) -> list[Vector]:
        positions = range(self.dimension)
        return [[self.field.integer(a == b) for b in positions] for a in positions]

    def decode(self, data: schema2.Element) -> Vector:
        return list(map(self.field.decode, data))

    def encode(self, x: Vector) -> schema2.Element:
        return list(map(self.field.encode, x))

    def total(self, elements: Iterable[Vector]) -> Vector:
        found = self.scalar(self.field.zero)
        for x in elements:
            found = plus(found, x)
        return found

    def times(self, x: Vector, y: Vector) -> Vector:
        x, y = (y, x) if self.is_opposite else (x, y)
        if self.table is None:
            return _doubled(x, y, self.constants)
        of_units = (
            scaled(s * t, self.table[a][b])
            for a, s in enumerate(x[1:])
            for b, t in enumerate(y[1:])
            if s and t
        )
        return self.total([scaled(x[0], y), scaled(y[0], [self.field.zero, *x[1:]]), *of_units])

    def norm(self, x: Vector) -> RationalFunction:
        return self.times(x, conj(x))[0]

    def inverse(self, x: Vector) -> Vector:
        """Of a quaternion whose norm is not zero."""
        return scaled(self.field.one / self.norm(x), conj(x))


def plus(x: Vector, y: Vector) -> Vector:
    return [s + t for s, t in zip(x, y, strict=True)]


def negative(x: Vector) -> Vector:
    return [-s for s in x]


def scaled(factor: RationalFunction, x: Vector) -> Vector:
    return [factor * s for s in x]


def conj(x: Vector) -> Vector:
    return [x[0], *negative(x[1:])]


def _doubled(x: Vector, y: Vector, constants: Vector) -> Vector:
    """(q + r l)(s + t l) = qs + c conj(t) r + (t q + r conj(s)) l"""
    if not any(x[1:]) or not any(y[1:]):
        return scaled(y[0], x) if any(x[1:]) else scaled(x[0], y)
    half, (*lower, c) = len(x) // 2, constants
    q, r, s, t = x[:half], x[half:], y[:half], y[half:]
    first = plus(_doubled(q, s, lower), scaled(c, _doubled(conj(t), r, lower)))
    return first + plus(_doubled(t, q, lower), _doubled(r, conj(s), lower))
