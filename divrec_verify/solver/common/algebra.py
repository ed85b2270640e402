"""Finite-dimensional algebras given by structure constants, over either kind of field.

This arithmetic is deliberately separate from the checker's, because a bug that both shared would cancel
out. The basis is e_0 = 1, e_1, ..., and an element is the list of its coordinates in that basis.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import neg
from typing import Generic, TypeVar

from ...checker.format import schema
from .errors import NoPaperForm
from .protocol import Field, Number, Vector

F = TypeVar("F", bound=Field)
Products = dict[tuple[int, int], list[tuple[int, Number]]]  # e_a e_b as a list of (position, coordinate)


@dataclass(eq=False)
class Algebra(Generic[F]):
    """An algebra over `field`, given by the products of its basis elements. It need not be associative."""

    field: F
    dimension: int
    products: Products
    doubling_constants: Vector | None = None  # the squares of the new units, in a Cayley-Dickson algebra

    @cached_property
    def basis(self) -> list["Element[F]"]:
        """The basis elements, of which the first is 1."""
        positions, zero, one = range(self.dimension), self.field.zero, self.field.one
        return [self.element(one if m == a else zero for m in positions) for a in positions]

    @cached_property
    def zero(self) -> "Element[F]":
        """The element 0."""
        return self.scalar(self.field.zero)

    def element(self, coordinates: Iterable[Number]) -> "Element[F]":
        """Return the element with the given coordinates."""
        return Element(self, list(coordinates))

    def scalar(self, x: Number) -> "Element[F]":
        """Return the number x as an element of the algebra."""
        return self.element([x] + [self.field.zero] * (self.dimension - 1))

    def decode(self, data: schema.Element) -> "Element[F]":
        """Return the element that a certificate writes as `data`."""
        return self.element(map(self.field.decode, data))

    def total(self, elements: Iterable["Element[F]"]) -> "Element[F]":
        """Return the sum of the elements, which is 0 if there are none."""
        return sum(elements, self.zero)

    def unflatten(self, vector: Vector) -> list["Element[F]"]:
        """Return the elements whose coordinates `vector` lists one after another. This undoes `flatten`."""
        return [self.element(vector[m : m + self.dimension]) for m in range(0, len(vector), self.dimension)]

    def opposite(self) -> "Algebra[F]":
        """Return the opposite algebra, in which x y means y x."""
        return replace(self, products={(b, a): xy for (a, b), xy in self.products.items()})

    def multiply(self, x: Vector, y: Vector) -> Vector:
        """Return the coordinates of the product of the elements with the coordinates x and y."""
        total = [self.field.zero] * self.dimension
        right = [(b, t) for b, t in enumerate(y) if t]
        for a, s in enumerate(x):
            for b, t in right if s else ():
                for c, times_constant in self._multipliers[a, b]:
                    total[c] += times_constant(s * t)
        return list(map(self.field.reduce, total))

    @cached_property
    def _multipliers(self) -> dict[tuple[int, int], list[tuple[int, Callable[[Number], Number]]]]:
        """The table `products`, with each constant replaced by the function that multiplies by it.

        Most constants are 1 or -1, and these then cost no multiplication.
        """

        def multiplier(constant: Number) -> Callable[[Number], Number]:
            if not constant - self.field.one:
                return lambda x: x
            return (lambda x: x * constant) if constant + self.field.one else neg

        return {ab: [(c, multiplier(s)) for c, s in xy] for ab, xy in self.products.items()}


@dataclass
class Element(Generic[F]):
    """An element of an algebra. It can be multiplied by another element, or from the right by a number."""

    algebra: Algebra[F]
    coordinates: Vector

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __add__(self, other: "Element[F]") -> "Element[F]":
        return self.algebra.element(s + t for s, t in zip(self.coordinates, other.coordinates, strict=True))

    def __neg__(self) -> "Element[F]":
        return self.algebra.element(-s for s in self.coordinates)

    def __sub__(self, other: "Element[F]") -> "Element[F]":
        return self + -other

    def __mul__(self, other: "Element[F] | Number") -> "Element[F]":
        algebra = self.algebra
        if isinstance(other, Element):
            return Element(algebra, algebra.multiply(self.coordinates, other.coordinates))
        return algebra.element(algebra.field.reduce(s * other) for s in self.coordinates)

    def is_scalar(self) -> bool:
        """Return whether the element is a multiple of 1."""
        return not any(self.coordinates[1:])

    def conj(self) -> "Element[F]":
        """Return the conjugate in a Cayley-Dickson algebra: every coordinate but the first is negated."""
        return self.algebra.element([self.coordinates[0], *(-s for s in self.coordinates[1:])])

    def dot(self, other: "Element[F]") -> Number:
        """Return the scalar part of self conj(other): in a Cayley-Dickson algebra, the norm's polar form."""
        return (self * other.conj()).coordinates[0]

    def norm(self) -> Number:
        """Return the number x conj(x), for this element x of a Cayley-Dickson algebra."""
        return self.dot(self)

    def inverse(self) -> "Element[F]":
        """Return the inverse of a nonzero element. Raise NoPaperForm if there is none."""
        algebra = self.algebra
        if algebra.doubling_constants is None:
            columns = [(self * e).coordinates for e in algebra.basis]
            if coordinates := algebra.field.solve(columns, algebra.basis[0].coordinates):
                return algebra.element(coordinates)
        elif norm := self.norm():
            inverse: Element[F] = self.conj() * algebra.field.inverse(norm)
            return inverse
        raise NoPaperForm("the algebra has zero divisors, so it is no division algebra")

    def powers(self, count: int) -> list["Element[F]"]:
        """Return the first `count` powers 1, x, x^2, ... of this element x."""
        found = [self.algebra.basis[0]]
        while len(found) < count:
            found.append(found[-1] * self)
        return found

    def encode(self) -> schema.Element:
        """Return the element as a certificate writes it."""
        return list(map(self.algebra.field.encode, self.coordinates))


Rows = list[list[Element[F]]]  # a matrix over the algebra


def flatten(elements: Iterable[Element[F]]) -> Vector:
    """Return the coordinates of all the elements, one after another."""
    return [s for x in elements for s in x.coordinates]


def cayley_dickson(field: F, constants: Sequence[Number]) -> Algebra[F]:
    """Return the algebra that results from doubling the field once for each of the constants.

    A doubling adjoins a unit l whose square is the constant c, with the product
    (q + r l)(s + t l) = q s + c conj(t) r + (t q + r conj(s)) l. So e_a e_b is a multiple of e_(a xor b).
    """

    def factor(a: int, b: int) -> Number:
        """Return the multiple of e_(a xor b) that e_a e_b is, by undoing one doubling for each bit."""
        found = field.one
        for level in reversed(range(len(constants))):
            (upper_a, a), (upper_b, b) = divmod(a, 1 << level), divmod(b, 1 << level)
            if upper_a and b:
                found = -found
            if upper_a and upper_b:
                found = field.reduce(found * constants[level])
            if upper_b:
                a, b = b, a
        return found

    positions = range(1 << len(constants))
    products = {(a, b): [(a ^ b, factor(a, b))] for a in positions for b in positions}
    return Algebra(field, len(positions), products, list(constants))


def decode_algebra(field: F, data: schema.CayleyDickson | schema.Table) -> Algebra[F]:
    """Return the algebra over `field` that a certificate describes by its doublings or by its table."""
    if isinstance(data, schema.CayleyDickson):
        return cayley_dickson(field, list(map(field.decode, data.constants)))
    dimension = len(data.names) + 1
    products: Products = {pair: [(a, field.one)] for a in range(dimension) for pair in ((0, a), (a, 0))}
    for a, row in enumerate(data.products, 1):
        for b, xy in enumerate(row, 1):
            products[a, b] = [(c, field.decode(s)) for c, s in enumerate(xy) if s != "0"]
    return Algebra(field, dimension, products)
