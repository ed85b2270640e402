"""Does arithmetic on values, which are elements of the algebra or matrices of such elements.

An element is a dictionary from basis position to coordinate, in which position 0 is 1 and zeros are left out.
A coordinate is a scalar: a rational number, or a rational function of parameters, radicals and roots. An
element that has only the coordinate 0 is called a scalar too.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from flint import fmpq

from ..algebra.algebras import Algebra
from ..algebra.elements import Element, add, apply, conj, scale, subtract
from ..base.errors import InputError
from ..base.limits import require_growth, within
from ..language.problem import Symbol
from ..numbers.division import invert, reciprocal
from ..numbers.modular import reduced_element, residue
from ..numbers.scalars import Quotient, Scalar, Tower, bits
from ..numbers.zero_test import is_number, is_zero, nearby_integer


@dataclass
class Matrix:
    """A matrix of elements of the algebra."""

    rows: list[list[Element]]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of its rows and of columns."""
        return len(self.rows), len(self.rows[0])


Value = Element | Matrix
ONE: Element = {0: fmpq(1)}


@dataclass(eq=False)
class VariableValue:
    """The value of a variable that is not an integer. It is compared by identity, so that it can be a key."""

    value: Value


Scope = Mapping[Symbol, int | VariableValue]


def variable_value(x: Value) -> int | VariableValue:
    """Return a value as a scope stores it: as an `int` if it is an integer, and otherwise wrapped."""
    is_rational = not isinstance(x, Matrix) and set(x) <= {0} and isinstance(s := x.get(0, fmpq(0)), fmpq)
    return int(s.p) if is_rational and s.q == 1 else VariableValue(x)


def rational_value(x: Scalar) -> fmpq | None:
    """Return a scalar as a rational number, or None if it is not known to be one.

    A number may be rational although it is written with radicals. That is recognised only if it is an
    integer.
    """
    if not isinstance(x, Quotient):
        return x
    if is_number(x.tower, x) and is_zero(x - (integer := fmpq(nearby_integer(x)))):
        return integer
    return None


def entries(x: Value) -> list[Element]:
    """Return the entries of a matrix row by row, or a list of the one element."""
    return [y for row in x.rows for y in row] if isinstance(x, Matrix) else [x]


def vanishes(x: Value) -> bool:
    """Return whether a value is zero, for all values of the parameters in it."""
    return all(is_zero(s) for y in entries(x) for s in y.values())


def scalar_of(x: Value) -> Scalar | None:
    """Return the value as a scalar, or None if it is a matrix or has a nonzero coordinate at a unit."""
    if isinstance(x, Matrix) or not all(is_zero(s) for a, s in x.items() if a):
        return None
    return x.get(0, fmpq(0))  # type: ignore[no-any-return]


def reduced_value(tower: Tower, x: Value) -> Value:
    """Return the value modulo the characteristic. Raises ZeroDivisionError if it has no image there."""
    if isinstance(x, Matrix):
        return Matrix([[reduced_element(tower, y) for y in row] for row in x.rows])
    return reduced_element(tower, x)


def size(x: Value) -> int:
    """Return a rough size of the value in bits, for estimates of work."""
    return sum(bits(s) for y in entries(x) for s in y.values())


def negative(x: Value) -> Value:
    """Return -x."""
    return Matrix([[scale(-1, y) for y in row] for row in x.rows]) if isinstance(x, Matrix) else scale(-1, x)


def conjugate(x: Value) -> Value:
    """Return the value with every unit negated. A matrix is not transposed."""
    return Matrix([list(map(conj, row)) for row in x.rows]) if isinstance(x, Matrix) else conj(x)


def total(*terms: Value) -> Value:
    """Return the sum of the values. Beside a matrix, an element stands for that multiple of the identity."""
    shapes = {x.shape for x in terms if isinstance(x, Matrix)}
    elements = add(*(x for x in terms if not isinstance(x, Matrix)))
    if not shapes:
        return elements
    height, width = shapes.pop()
    if shapes or (elements and height != width):
        raise InputError("these matrices differ in shape")
    matrices = [x.rows for x in terms if isinstance(x, Matrix)]
    return Matrix(
        [
            [add(elements if r == c else {}, *(x[r][c] for x in matrices)) for c in range(width)]
            for r in range(height)
        ]
    )


@dataclass
class Arithmetic:
    """Products, powers and inverses of values in one algebra, whose cost is charged to the tower's budget.

    An operation without a meaning raises InputError, and a missing inverse raises ZeroDivisionError.
    """

    algebra: Algebra
    tower: Tower

    @property
    def basis(self) -> list[Element]:
        """The basis of the algebra, beginning with 1."""
        return [{a: fmpq(1)} for a in range(self.algebra.dimension)]

    @cached_property
    def is_associative(self) -> bool:
        """Whether the algebra is associative. A table is tested on every triple of its units."""
        if self.algebra.kind != "table":
            return self.algebra.is_associative
        table, basis = self.algebra.table, self.basis
        return all(
            self.are_equal(self.product(table[a][b], basis[c]), self.product(basis[a], table[b][c]))
            for a, b, c in product(range(1, len(basis)), repeat=3)
        )

    @cached_property
    def is_commutative_ring(self) -> bool:
        """Whether the algebra is both commutative and associative."""
        table, pairs = self.algebra.table, combinations(range(self.algebra.dimension), 2)
        return all(self.are_equal(table[a][b], table[b][a]) for a, b in pairs) and self.is_associative

    @property
    def is_alternative(self) -> bool:
        """Whether any two elements are known to generate an associative subalgebra."""
        return self.algebra.is_composition or self.is_associative

    def product(self, x: Element, y: Element) -> Element:
        """Return the product of two elements."""
        left, right = size(x), size(y)
        within("bits", left + right, "the size in bits of a product")
        words = (left * len(y) + right * len(x)) // 1024
        self.tower.budget.spend(5 + 2 * len(x) * len(y) + words)
        return self.algebra.times(x, y)

    def sides(self, images: list[Element]) -> set[str]:
        """Return on which of the sides "left" and "right" a linear map is multiplication by one element.

        The map is given by its images of the basis, and the element is its image of 1.
        """
        c, pairs = images[0], list(zip(self.basis, images, strict=True))
        is_left = not any(subtract(self.product(c, e), y) for e, y in pairs)
        is_right = not any(subtract(self.product(e, c), y) for e, y in pairs)
        return {side for side, holds in (("left", is_left), ("right", is_right)) if holds}

    def times(self, x: Value, y: Value) -> Value:
        """Return the product of two values, each an element or a matrix."""
        if not isinstance(x, Matrix):
            if not isinstance(y, Matrix):
                return self.product(x, y)
            return Matrix([[self.product(x, z) for z in row] for row in y.rows])
        if not isinstance(y, Matrix):
            return Matrix([[self.product(z, y) for z in row] for row in x.rows])
        if x.shape[1] != y.shape[0]:
            raise InputError(
                f"a matrix with {x.shape[1]} column(s) cannot multiply one with {y.shape[0]} row(s)"
            )
        columns = list(zip(*y.rows, strict=True))
        return Matrix([[add(*map(self.product, row, column)) for column in columns] for row in x.rows])

    def power(self, x: Value, exponent: int, may_reduce: bool = False) -> Value:
        """Return x^exponent, where x^n means x^(n-1)*x for every integer n.

        With `may_reduce`, intermediate results are reduced modulo the characteristic.
        """
        p = self.tower.characteristic
        if isinstance(x, Matrix):
            self._require_powers(x)
        elif set(x) == {0} and not isinstance(x[0], Quotient) and abs(x[0]) != 1:
            inverse = self.element_inverse(x) if p and exponent < 0 else x
            if may_reduce:
                return add({0: fmpq(pow(residue(inverse[0], p), abs(exponent), p))})
            within("bits", abs(exponent) * (bits(x[0]) - 1), "the size in bits of a power")
            self.tower.budget.spend(abs(exponent) * bits(x[0]) // 128)
            return {0: x[0] ** exponent}
        elif self.algebra.kind == "table" and set(x) - {0}:
            return self._stepped_power(x, exponent)
        base = self.inverse(x) if exponent < 0 else x
        result = total(self.times({}, x), ONE)
        self.tower.budget.expect(100 * abs(exponent).bit_length())
        digits = bin(abs(exponent))[2:]
        for done, bit in enumerate(digits):  # the powers of one element associate
            require_growth(size(result), len(digits) - done, "a power")
            result = self.times(result, result)
            result = self.times(result, base) if bit == "1" else result
            result = reduced_value(self.tower, result) if may_reduce else result
        return result

    def _require_powers(self, x: Matrix) -> None:
        """Raise InputError unless the matrix is square, and its powers do not depend on brackets."""
        if x.shape[0] != x.shape[1]:
            raise InputError("only a square matrix has powers")
        if any(scalar_of(y) is None for y in entries(x)) and not self.is_associative:
            raise InputError("this algebra is not associative, so only a matrix of scalars has powers")

    def _stepped_power(self, x: Element, exponent: int) -> Element:
        """Return a power by multiplying one factor at a time, since the algebra need not be associative."""
        step = self.linear_map(x) if exponent >= 0 else self._right_division(x)
        result = ONE
        self.tower.budget.expect(20 * abs(exponent))
        for _ in range(abs(exponent)):
            self.tower.budget.spend(len(result) * len(step) + size(result) // 64)
            result = reduced_element(self.tower, apply(step, result))
        return result

    def linear_map(self, x: Value) -> list[Element]:
        """Return the images of a basis under y -> y*x for an element, or under v -> x*v for a matrix."""
        if not isinstance(x, Matrix):
            return [self.product(e, x) for e in self.basis]
        columns, d = zip(*x.rows, strict=True), self.algebra.dimension
        return [stacked([self.product(y, e) for y in column], d) for column in columns for e in self.basis]

    def _right_division(self, x: Element) -> list[Element]:
        """Return the inverse of the map y -> y*x. Its image of 1 must also be a right inverse of x."""
        inverse = invert(self.tower, self.linear_map(x))
        if inverse is None or not self.are_equal(self.product(x, inverse[0]), ONE):
            raise ZeroDivisionError
        return inverse

    def quotient(self, x: Value, y: Value) -> Element | None:
        """Return x/y for elements that commute, so that x y^-1 equals y^-1 x, and otherwise None."""
        if isinstance(x, Matrix) or isinstance(y, Matrix) or not self.commute(x, y):
            return None
        return self.product(x, self.element_inverse(y))

    def commute(self, x: Element, y: Element) -> bool:
        """Return whether x and y commute and the algebra is alternative, so that x y^-1 equals y^-1 x."""
        return self.is_alternative and self.are_equal(self.product(x, y), self.product(y, x))

    def are_equal(self, x: Element, y: Element) -> bool:
        """Return whether two elements are equal, modulo the characteristic if there is one."""
        return vanishes(reduced_element(self.tower, subtract(x, y)))

    def inverse(self, x: Value) -> Value:
        """Return the inverse of an element or of a square matrix."""
        return self._matrix_inverse(x) if isinstance(x, Matrix) else self.element_inverse(x)

    def element_inverse(self, x: Element) -> Element:
        """Return the inverse of an element. In a Cayley-Dickson algebra that is conj(x)/norm(x)."""
        if not set(x) - {0}:
            inverse = {0: reciprocal(x.get(0, fmpq(0)))}
        elif self.algebra.kind == "cayley-dickson":
            inverse = scale(reciprocal(self.product(x, conj(x)).get(0, fmpq(0))), conj(x))
        else:
            inverse = self._right_division(x)[0]
        reduced_element(self.tower, inverse)  # there must be one modulo p too
        return inverse

    def _matrix_inverse(self, x: Matrix) -> Matrix:
        """Return the inverse of a square matrix, by inverting its action on columns over the scalars."""
        d, n = self.algebra.dimension, len(x.rows)
        if (inverse := invert(self.tower, self.linear_map(x))) is None:
            raise ZeroDivisionError
        return Matrix([[block(inverse[c * d], r, d) for c in range(n)] for r in range(n)])


def stacked(column: list[Element], dimension: int) -> Element:
    """Return a column of elements as one long vector of coordinates."""
    return {r * dimension + a: s for r, x in enumerate(column) for a, s in x.items()}


def block(vector: Element, row: int, dimension: int) -> Element:
    """Return the element in one row of a vector that `stacked` has made."""
    return {a % dimension: s for a, s in vector.items() if a // dimension == row}
