"""Fixed-point arithmetic on algebra elements inside an SMT query, with rigorous bounds on its errors.

Queries about exact irrational numbers do not finish, so z3 computes with approximations. It stores each
coordinate as an integer, in units of 2^-bits. The size |x| of an element is the sum of the absolute values of
its coordinates, so |x y| <= K |x| |y| if K bounds the size of each product of basis elements. The error
bounds are derived from sizes alone: no product of elements is computed here.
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
    """An approximate element in a query: an SMT term for each coordinate, with bounds on size and error."""

    terms: Vector
    size: arb  # an upper bound on the size of z3's value
    error: arb  # an upper bound on the size of its difference from the true element


class Approximator:
    """Writes fixed-point computations into a query, and tracks their error bounds.

    The constructor defines the algebra's product in the query. A `name` argument is the SMT name under which
    the result is defined.
    """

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
        """Define an approximation of x/denominator, taken under the real `embedding`.

        z3 is given a rational coordinate exactly, and any other as the centre of a rigorous enclosure. It
        then rounds both to fixed point.
        """
        balls = [embedding.approximate(x.get(a, ZERO), denominator, self.bits) for a in range(self.dimension)]
        found = self._define_fixed_point(name, [centre for centre, _ in balls])
        return Approximation(found.terms, found.size, self.rounding + arb(sum(radius for _, radius in balls)))

    def hint(self, name: str, coordinates: list[fmpq]) -> Approximation:
        """Define a freely chosen element with about these coordinates.

        The element is by definition the rounded value that z3 stores, so it has no error.
        """
        return self._define_fixed_point(name, [fmpq((s * self.unit).floor(), self.unit) for s in coordinates])

    def _define_fixed_point(self, name: str, coordinates: list[fmpq]) -> Approximation:
        """Define the coordinates, rounded down to fixed point. The caller adds any error of rounding."""
        terms = self.query.define_vector(name, (f"(held {rational(s)})" for s in coordinates))
        return Approximation(terms, arb(sum(map(abs, coordinates))) + self.rounding, arb(0))

    def times(self, x: Approximation, y: Approximation) -> Approximation:
        """Return an approximation of the product x y.

        With primes for the approximate values, the error bound follows from x y - x' y' = (x - x') y + x' (y
        - y'). It also allows for rounding, and for the error in z3's multiplication table.
        """
        terms = [f"(rescaled {term})" for term in times(x.terms, y.terms)]
        moved = x.error * (y.size + y.error) + x.size * y.error
        error = self.K * moved + self.table_error * x.size * y.size + self.rounding
        return Approximation(terms, self.K * x.size * y.size + self.rounding, error)

    def plus(self, name: str, x: Approximation, y: Approximation) -> Approximation:
        """Define and return an approximation of x + y."""
        terms = self.query.define_vector(name, added(x.terms, y.terms))
        return Approximation(terms, x.size + y.size, x.error + y.error)

    def minus(self, name: str, x: Approximation, y: Approximation) -> Approximation:
        """Define and return an approximation of x - y."""
        terms = self.query.define_vector(name, subtracted(x.terms, y.terms))
        return Approximation(terms, x.size + y.size, x.error + y.error)

    def named(self, name: str, x: Approximation) -> Approximation:
        """Define x under a name, so that later terms need not repeat its text."""
        return Approximation(self.query.define_vector(name, x.terms), x.size, x.error)

    def conjugate(self, x: Approximation) -> Approximation:
        """Return an approximation of the conjugate of x."""
        return Approximation(conjugated(x.terms), x.size, x.error)

    def _in_units(self, bound: arb) -> str:
        """Return an SMT numeral for `bound` in units of 2^-bits, rounded up."""
        return rational(fmpq((upper(bound) * self.unit).ceil()))

    def size_lower_bound(self, x: Approximation) -> str:
        """Return an SMT term that bounds the size of the true element from below, in units of 2^-bits."""
        return f"(- {_size_of(x.terms)} {self._in_units(x.error)})"

    def size_upper_bound(self, x: Approximation) -> str:
        """Return an SMT term that bounds the size of the true element from above, in units of 2^-bits."""
        return f"(+ {_size_of(x.terms)} {self._in_units(x.error)})"

    def is_nonzero(self, x: Approximation) -> str:
        """Return an SMT formula that holds only if the true element is not zero."""
        return f"(> {self.size_lower_bound(x)} 0.0)"


def _size_of(x: Vector) -> str:
    """Return an SMT term for the sum of the absolute values of the coordinates."""
    return total(f"(abs {term})" for term in x)


def upper(bound: arb) -> fmpq:
    """Return the upper end of a ball as a rational."""
    return bound.upper().fmpq()


def _table_bounds(algebra: Algebra, constants: list[tuple[fmpq, fmpq]]) -> tuple[arb, arb]:
    """Return the bound K on products of basis elements, and a bound on the error of z3's table entries.

    K is valid for both the true multiplication table and z3's. `constants` has a centre and a radius for each
    of the two constants of a quaternion algebra.
    """
    if not algebra.is_quaternion:  # a cyclic algebra's table is rational
        return arb(max(sum(abs(s[0]) for s in x.values()) for row in algebra.table for x in row)), arb(0)
    (alpha, r), (beta, s) = ((abs(centre), radius) for centre, radius in constants)
    product = (alpha + r) * (beta + s)
    return arb(max(fmpq(1), alpha + r, beta + s, product)), arb(max(r, s, product - alpha * beta))
