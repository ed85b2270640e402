"""Exact arithmetic with the elements and matrices of an algebra over a field, and their reading from JSON.

An element is a dictionary from basis position to nonzero coordinate. A coordinate is reduced if it is in the
field's normal form, which in a number field Q[t]/f is the remainder modulo f. A `place` is the JSON path that
a rejection cites.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Generic

from flint import fmpq

from ..algebra.algebras import Algebra
from ..algebra.elements import Coordinate, Element, add, scale
from ..base.rejection import rejection, require, require_length
from .fields.number_fields import ZERO, NumberField
from .fields.protocol import Field
from .format import schema

if TYPE_CHECKING:
    from typing_extensions import TypeVar

    K = TypeVar("K", bound=Field, default=NumberField, covariant=True)
else:
    from typing import TypeVar

    K = TypeVar("K")


@dataclass(frozen=True)
class Ring(Generic[K]):
    """An algebra together with the field K of its coordinates, that is, the algebra tensored with K.

    Its operations return reduced coordinates, so `==` on elements is mathematical equality.
    """

    algebra: Algebra
    field: K

    @cached_property
    def basis(self) -> list[Element]:
        """The basis elements of the algebra, in order."""
        return [{a: self.field.one} for a in range(self.algebra.dimension)]

    def reduce(self, x: Element) -> Element:
        """Return x with its coordinates in normal form and the zero ones dropped."""
        return self.field.reduce(x)

    def times(self, x: Element, y: Element) -> Element:
        """Return the product x y, reduced."""
        return self.field.reduce(self.algebra.times(x, y))

    def scale(self, factor: Coordinate, x: Element) -> Element:
        """Return the reduced element x times the scalar `factor`."""
        return x if factor.is_one() else self.reduce(scale(factor, x))

    def flatten(self: "Ring[NumberField]", x: Element) -> list[fmpq]:
        """Return x as a vector over Q.

        The field must be a number field, whose generator is called t.

        The coefficient of t^e times basis element a is at position a * degree + e.
        """
        return [x.get(a, ZERO)[e] for a in range(self.algebra.dimension) for e in range(self.field.degree)]

    def element(self, data: schema.Element, place: str) -> Element:
        """Read an element from its JSON list of coordinates."""
        return element(data, self.algebra.dimension, self.field, place)

    def elements(self, data: list[schema.Element], count: int, place: str) -> list[Element]:
        """Read a JSON list of elements, and raise a Rejection unless there are exactly `count`."""
        require_length(data, count, place)
        return [self.element(x, f"{place}[{m}]") for m, x in enumerate(data)]

    def matrix(self, data: schema.Matrix, height: int, width: int, place: str) -> "Matrix":
        """Read a matrix, and raise a Rejection unless it has the given shape and a nonzero denominator."""
        require_length(data.rows, height, f"{place}.rows")
        denominator = self.field.number(data.denominator, f"{place}.denominator")
        require(bool(denominator), "shape", f"{place}.denominator", 0, "a nonzero denominator")
        rows = [self.elements(row, width, f"{place}.rows[{r}]") for r, row in enumerate(data.rows)]
        return Matrix(self, rows, denominator)

    def show(self, x: Element, denominator: Coordinate = None) -> str:
        """Return x/denominator as text for a message, with t for the generator of a number field."""
        field, denominator = self.field, denominator or self.field.one
        if not field.is_constant(denominator):
            return f"({self.show(x)})/({field.spelled(denominator)})"
        terms = []
        for a, s in sorted(x.items()):
            text = field.spelled(s * field.inverse(denominator))
            text = f"({text})" if not field.is_constant(s) and a else text
            unit = self.algebra.names[a]
            terms.append(text if a == 0 else text[:-1] + unit if text in ("1", "-1") else f"{text}*{unit}")
        return " + ".join(terms).replace("+ -", "- ") or "0"


def element(data: schema.Element, dimension: int, field: Field, place: str) -> Element:
    """Read an element from its JSON list of coordinates, which must have the length `dimension`."""
    require_length(data, dimension, place)
    return add({a: field.number(s, f"{place}[{a}]") for a, s in enumerate(data) if s != "0"})


@dataclass
class Matrix:
    """A matrix over an algebra, whose entries are those of `rows` divided by a common denominator.

    The denominator is a nonzero scalar. Arithmetic never inverts it, which would be slow in a large field.
    """

    ring: Ring[Field]
    rows: list[list[Element]]
    denominator: Coordinate

    def __matmul__(self, other: "Matrix") -> "Matrix":
        def entry(row: list[Element], column: tuple[Element, ...]) -> Element:
            """Return the sum of the products of corresponding entries of a row and a column."""
            pairs = zip(row, column, strict=True)
            return self.ring.reduce(add(*(self.ring.algebra.times(x, y) for x, y in pairs if x and y)))

        columns = list(zip(*other.rows, strict=True))
        rows = [[entry(row, column) for column in columns] for row in self.rows]
        return Matrix(self.ring, rows, self.ring.field.product(self.denominator, other.denominator))

    def require_equal(self, other: "Matrix", obligation: str, place: str) -> None:
        """Raise a Rejection of `obligation` at the first entry in which the two matrices differ."""
        ring = self.ring
        for r, rows in enumerate(zip(self.rows, other.rows, strict=True)):
            for c, (x, y) in enumerate(zip(*rows, strict=True)):
                if ring.scale(other.denominator, x) != ring.scale(self.denominator, y):
                    found, expected = ring.show(x, self.denominator), ring.show(y, other.denominator)
                    raise rejection(obligation, f"{place} (row {r}, column {c})", found, expected)


def identity(ring: Ring[Field], size: int) -> Matrix:
    """Return the identity matrix with `size` rows."""
    one = ring.field.one
    return Matrix(ring, [[{0: one} if r == c else {} for c in range(size)] for r in range(size)], one)
