"""The solver's algebras. Deliberately not the checker's: a shared bug would cancel out."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq

from ...checker.format import schema
from ..common.errors import NoPaperForm
from .field import ONE, ZERO, Number, NumberField, T, Vector, decode, encode

Products = dict[tuple[int, int], list[tuple[int, Number]]]  # e_a e_b as a list of (position, coordinate)


@dataclass(eq=False)
class Algebra:
    field: NumberField
    dimension: int
    products: Products

    @cached_property
    def basis(self) -> list["Element"]:
        return [
            self.element(ONE if m == a else ZERO for m in range(self.dimension))
            for a in range(self.dimension)
        ]

    def element(self, coordinates: Iterable[Number]) -> "Element":
        return Element(self, list(coordinates))

    def scalar(self, x: Number) -> "Element":
        return self.element([x] + [ZERO] * (self.dimension - 1))

    def decode(self, data: schema.Element) -> "Element":
        return self.element(map(decode, data))

    def unflatten(self, vector: Vector) -> list["Element"]:
        """The inverse of `joined`."""
        return [self.element(vector[m : m + self.dimension]) for m in range(0, len(vector), self.dimension)]

    def opposite(self) -> "Algebra":
        return Algebra(self.field, self.dimension, {(b, a): xy for (a, b), xy in self.products.items()})

    def extended(
        self, field: NumberField, theta: Number
    ) -> tuple["Algebra", Callable[["Element"], "Element"]]:
        """This algebra over a larger field, in which the generator becomes theta, and the inclusion."""
        products = {ab: [(c, field.substitute(s, theta)) for c, s in xy] for ab, xy in self.products.items()}
        larger = Algebra(field, self.dimension, products)
        return larger, lambda x: larger.element(field.substitute(s, theta) for s in x.coordinates)


@dataclass
class Element:
    algebra: Algebra
    coordinates: Vector

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __add__(self, other: "Element") -> "Element":
        return self.algebra.element(s + t for s, t in zip(self.coordinates, other.coordinates, strict=True))

    def __neg__(self) -> "Element":
        return self.algebra.element(-s for s in self.coordinates)

    def __sub__(self, other: "Element") -> "Element":
        return self + -other

    def __mul__(self, other: "Element | Number | int") -> "Element":
        algebra = self.algebra
        if not isinstance(other, Element):
            return algebra.element(s * other % algebra.field.modulus for s in self.coordinates)
        total = [ZERO] * algebra.dimension
        right = [(b, t) for b, t in enumerate(other.coordinates) if t]
        for a, s in enumerate(self.coordinates):
            for b, t in right if s else ():
                for c, constant in algebra.products[a, b]:
                    total[c] += s * t * constant
        return algebra.element(s % algebra.field.modulus for s in total)

    def conj(self) -> "Element":
        return self.algebra.element([self.coordinates[0], *(-s for s in self.coordinates[1:])])

    def dot(self, other: "Element") -> Number:
        """The bilinear form of the norm, in a Cayley-Dickson algebra."""
        return (self * other.conj()).coordinates[0]

    def inverse(self) -> "Element":
        columns = [(self * e).coordinates for e in self.algebra.basis]
        found = self.algebra.field.solve(columns, self.algebra.basis[0].coordinates)
        if found is None:
            raise NoPaperForm("the algebra has zero divisors, so it is no division algebra")
        return self.algebra.element(found)

    def powers(self, count: int) -> list["Element"]:
        found = [self.algebra.basis[0]]
        while len(found) < count:
            found.append(found[-1] * self)
        return found

    def encode(self) -> schema.Element:
        return [encode(s) for s in self.coordinates]


def flatten(elements: Iterable[Element]) -> Vector:
    return [s for x in elements for s in x.coordinates]


def total(algebra: Algebra, elements: Iterable[Element]) -> Element:
    return sum(elements, algebra.scalar(ZERO))


def doubled(field: NumberField, squares: Sequence[Number]) -> Algebra:
    """A Cayley-Dickson algebra. e_a e_b is a multiple of e_(a xor b); this finds the factor bit by bit."""

    def factor(a: int, b: int) -> Number:
        found = ONE
        for level in reversed(range(len(squares))):
            (upper_a, a), (upper_b, b) = divmod(a, 1 << level), divmod(b, 1 << level)
            if upper_a and b:
                found = -found
            if upper_a and upper_b:
                found = field.mul(found, squares[level])
            if upper_b:
                a, b = b, a
        return found

    size = range(1 << len(squares))
    return Algebra(field, len(size), {(a, b): [(a ^ b, factor(a, b))] for a in size for b in size})


def _cyclic(field: NumberField, data: schema.Cyclic) -> Algebra:
    maximal, sigma = NumberField(decode(data.polynomial)), decode(data.sigma)
    d, products = maximal.degree, {}
    for x in range(d * d):
        for y in range(d * d):
            moved = T ** (y % d)
            for _ in range(x // d):  # carry each u to the right
                moved = maximal.substitute(moved, sigma)
            wraps, u = divmod(x // d + y // d, d)
            value = maximal.mul(T ** (x % d), moved) * fmpq(data.gamma) ** wraps
            products[x, y] = [(u * d + e, Number([c])) for e, c in enumerate(value.coeffs()) if c]
    return Algebra(field, d * d, products)


def algebra_of(problem: schema.Problem) -> Algebra:
    field, data = (
        NumberField(decode(problem.field.polynomial)) if problem.field else NumberField(T),
        problem.algebra,
    )
    if isinstance(data, schema.CayleyDickson):
        return doubled(field, [decode(c) for c in data.constants])
    if isinstance(data, schema.Cyclic):
        return _cyclic(field, data)
    size = len(data.names) + 1
    products: Products = {pair: [(a, ONE)] for a in range(size) for pair in ((0, a), (a, 0))}
    for a, row in enumerate(data.products, 1):
        for b, xy in enumerate(row, 1):
            products[a, b] = [(c, decode(s)) for c, s in enumerate(xy) if s != "0"]
    return Algebra(field, size, products)
