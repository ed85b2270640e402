"""Elements and matrices of an algebra over a number field."""

from dataclasses import dataclass
from functools import cached_property

from flint import fmpq

from . import schema
from .algebra import Algebra, Element, add, scale
from .numbers import ONE, ZERO, Number, NumberField, spelled
from .rejection import rejection, require, require_length


@dataclass
class Ring:
    """D tensor K. Its elements have reduced coordinates, so `==` is equality."""

    algebra: Algebra
    field: NumberField

    @cached_property
    def basis(self) -> list[Element]:
        return [{a: ONE} for a in range(self.algebra.dimension)]

    def reduce(self, x: Element) -> Element:
        return {a: r for a, s in x.items() if (r := s % self.field.modulus)}

    def times(self, x: Element, y: Element) -> Element:
        return self.reduce(self.algebra.times(x, y))

    def scale(self, factor: Number, x: Element) -> Element:
        return x if factor.is_one() else self.reduce(scale(factor, x))

    def flatten(self, x: Element) -> list[fmpq]:
        """Rational coordinates: that of t^e e_a stands at a * degree + e."""
        return [x.get(a, ZERO)[e] for a in range(self.algebra.dimension) for e in range(self.field.degree)]

    def element(self, data: schema.Element, place: str) -> Element:
        return element(data, self.algebra.dimension, self.field, place)

    def elements(self, data: list[schema.Element], count: int, place: str) -> list[Element]:
        require_length(data, count, place)
        return [self.element(x, f"{place}[{m}]") for m, x in enumerate(data)]

    def matrix(self, data: schema.Matrix, height: int, width: int, place: str) -> "Matrix":
        require_length(data.rows, height, f"{place}.rows")
        denominator = self.field.number(data.denominator, f"{place}.denominator")
        require(bool(denominator), "shape", f"{place}.denominator", 0, "a nonzero denominator")
        rows = [self.elements(row, width, f"{place}.rows[{r}]") for r, row in enumerate(data.rows)]
        return Matrix(self, rows, denominator)

    def show(self, x: Element, denominator: Number = ONE) -> str:
        """For messages; t is the generator of the field."""
        if denominator.degree() > 0:
            return f"({self.show(x)})/({spelled(denominator)})"
        terms = []
        for a, s in sorted(x.items()):
            text = spelled(s / denominator[0])
            text = f"({text})" if s.degree() > 0 and a else text
            unit = self.algebra.names[a]
            terms.append(text if a == 0 else text[:-1] + unit if text in ("1", "-1") else f"{text}*{unit}")
        return " + ".join(terms).replace("+ -", "- ") or "0"


def element(data: schema.Element, dimension: int, field: NumberField, place: str) -> Element:
    require_length(data, dimension, place)
    return add({a: field.number(s, f"{place}[{a}]") for a, s in enumerate(data) if s != "0"})


@dataclass
class Matrix:
    """rows / denominator. The denominator is a nonzero number and is never inverted."""

    ring: Ring
    rows: list[list[Element]]
    denominator: Number

    def __matmul__(self, other: "Matrix") -> "Matrix":
        def entry(row: list[Element], column: tuple[Element, ...]) -> Element:
            pairs = zip(row, column, strict=True)
            return self.ring.reduce(add(*(self.ring.algebra.times(x, y) for x, y in pairs if x and y)))

        columns = list(zip(*other.rows, strict=True))
        rows = [[entry(row, column) for column in columns] for row in self.rows]
        return Matrix(self.ring, rows, self.denominator * other.denominator % self.ring.field.modulus)

    def require_equal(self, other: "Matrix", obligation: str, place: str) -> None:
        ring = self.ring
        for r, rows in enumerate(zip(self.rows, other.rows, strict=True)):
            for c, (x, y) in enumerate(zip(*rows, strict=True)):
                if ring.scale(other.denominator, x) != ring.scale(self.denominator, y):
                    found, expected = ring.show(x, self.denominator), ring.show(y, other.denominator)
                    raise rejection(obligation, f"{place} (row {r}, column {c})", found, expected)


def identity(ring: Ring, size: int) -> Matrix:
    return Matrix(ring, [[{0: ONE} if r == c else {} for c in range(size)] for r in range(size)], ONE)
