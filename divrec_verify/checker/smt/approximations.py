"""Arithmetic that z3 does on enclosures of irrational elements, with rigorous bounds on its errors.

z3 holds an element as integers, in units of 2^-bits. Sizes are sums of absolute coordinates, so
|x y| <= K |x| |y| if K bounds the size of each product of basis elements. The bounds come from
sizes alone: no product is computed here.
"""

from dataclasses import dataclass

from flint import arb, fmpq, fmpz

from ...algebra.algebras import Algebra
from ...algebra.elements import Element
from ..fields.number_fields import ONE, ZERO, Embedding, Number
from .products import conjugated, define_product, times
from .queries import Query, Vector, added, rational, subtracted, total


@dataclass
class Approximation:
    terms: Vector
    size: arb  # bounds that of z3's value
    error: arb  # bounds the size of its distance from the true element


class Approximator:
    def __init__(self, query: Query, algebra: Algebra, embedding: Embedding, bits: int) -> None:
        self.query, self.dimension, self.bits = query, algebra.dimension, bits
        self.unit = fmpz(1) << bits
        self.rounding = arb(fmpq(self.dimension, self.unit))  # at most one unit in each coordinate
        constants = [embedding.approximate(c, ONE, bits) for c in algebra.constants]
        define_product(query, algebra, lambda c: rational(embedding.approximate(c, ONE, bits)[0]))
        query.comment(f"elements are held as integers, in units of 2^-{bits}")
        query.define("one", rational(fmpq(self.unit)))
        query.function("held", ["x"], "(to_real (to_int (* one x)))")
        query.function("rescaled", ["x"], f"(to_real (div (to_int x) {self.unit}))")
        self.K, self.table_error = _table_bounds(algebra, constants)

    def enclose(self, name: str, x: Element, denominator: Number, embedding: Embedding) -> Approximation:
        """A number of the certificate: exactly if it is rational, and otherwise by the centre of a ball."""
        balls = [embedding.approximate(x.get(a, ZERO), denominator, self.bits) for a in range(self.dimension)]
        found = self._define_fixed_point(name, [centre for centre, _ in balls])
        return Approximation(found.terms, found.size, self.rounding + arb(sum(radius for _, radius in balls)))

    def hint(self, name: str, coordinates: list[fmpq]) -> Approximation:
        """The element is whatever z3 holds for these, so it has no error."""
        return self._define_fixed_point(name, [fmpq((s * self.unit).floor(), self.unit) for s in coordinates])

    def _define_fixed_point(self, name: str, coordinates: list[fmpq]) -> Approximation:
        terms = self.query.define_vector(name, (f"(held {rational(s)})" for s in coordinates))
        return Approximation(terms, arb(sum(map(abs, coordinates))) + self.rounding, arb(0))

    def times(self, x: Approximation, y: Approximation) -> Approximation:
        """x y - x' y' = (x - x') y + x' (y - y'), and z3's table may be slightly off too."""
        terms = [f"(rescaled {term})" for term in times(x.terms, y.terms)]
        moved = x.error * (y.size + y.error) + x.size * y.error
        error = self.K * moved + self.table_error * x.size * y.size + self.rounding
        return Approximation(terms, self.K * x.size * y.size + self.rounding, error)

    def plus(self, name: str, x: Approximation, y: Approximation) -> Approximation:
        terms = self.query.define_vector(name, added(x.terms, y.terms))
        return Approximation(terms, x.size + y.size, x.error + y.error)

    def minus(self, name: str, x: Approximation, y: Approximation) -> Approximation:
        terms = self.query.define_vector(name, subtracted(x.terms, y.terms))
        return Approximation(terms, x.size + y.size, x.error + y.error)

    def named(self, name: str, x: Approximation) -> Approximation:
        return Approximation(self.query.define_vector(name, x.terms), x.size, x.error)

    def conjugate(self, x: Approximation) -> Approximation:
        return Approximation(conjugated(x.terms), x.size, x.error)

    def _in_units(self, bound: arb) -> str:
        return rational(fmpq((upper(bound) * self.unit).ceil()))

    def size_lower_bound(self, x: Approximation) -> str:
        """A term that bounds the size of the true element from below, in units."""
        return f"(- {_size_of(x.terms)} {self._in_units(x.error)})"

    def size_upper_bound(self, x: Approximation) -> str:
        return f"(+ {_size_of(x.terms)} {self._in_units(x.error)})"

    def is_nonzero(self, x: Approximation) -> str:
        """A formula that holds only if the true element is not zero."""
        return f"(> {self.size_lower_bound(x)} 0.0)"


def _size_of(x: Vector) -> str:
    return total(f"(abs {term})" for term in x)


def upper(bound: arb) -> fmpq:
    return bound.upper().fmpq()


def _table_bounds(algebra: Algebra, constants: list[tuple[fmpq, fmpq]]) -> tuple[arb, arb]:
    """K, for both the true table and z3's, and a bound on the distance between their entries."""
    if not algebra.is_quaternion:  # a cyclic algebra's table is rational
        return arb(max(sum(abs(s[0]) for s in x.values()) for row in algebra.table for x in row)), arb(0)
    (alpha, r), (beta, s) = ((abs(centre), radius) for centre, radius in constants)
    product = (alpha + r) * (beta + s)
    return arb(max(fmpq(1), alpha + r, beta + s, product)), arb(max(r, s, product - alpha * beta))
