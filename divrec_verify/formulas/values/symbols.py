"""Values in a certificate's symbols. Where those make up an element, it stays whole: (1 - k)*x."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from ...algebra.algebras import Algebra
from ...algebra.elements import Coordinate, Element, add, conj, scale, subtract
from ...checker.certified_problem import Problem, Value
from ...checker.fields.protocol import Field
from ...checker.matrices import Ring
from ...language.builtins import CONSTANTS, standard_units
from ...language.functions import FUNCTIONS
from ...language.syntax import Call, Name, Node, Number, operands_of, operation
from ...numbers.to_syntax import ONE, ZERO, attached, product, scaled, total


@dataclass(frozen=True)
class Coordinates:
    """The arithmetic of the elements in a value, and how one is written."""

    algebra: Algebra
    reduce: Callable[[Element], Element]  # after which zero is empty
    reciprocal: Callable[[Coordinate], Coordinate]
    spell: Callable[[Element], Node]

    @classmethod
    def of(cls, ring: Ring[Field], spell: Callable[[Element], Node]) -> "Coordinates":
        return cls(ring.algebra, ring.reduce, ring.field.inverse, spell)

    def times(self, x: Element, y: Element) -> Element:
        return self.reduce(self.algebra.times(x, y))

    def are_equal(self, x: Element, y: Element) -> bool:
        return not self.reduce(subtract(x, y))


@dataclass(frozen=True)
class Whole:
    """An arbitrary element."""

    node: Node
    symbols: tuple[str, ...]  # its coordinates; a certificate leaves out those that it does not need
    start: Node | None = None  # the term a(0), if it is a start value and `node` its constant


@dataclass
class Symbols:
    """If `is_free`, each value that depends on the start values becomes a constant of its own."""

    problem: Problem[Field]
    units: Sequence[Node]
    wholes: list[Whole]
    unused: Iterator[str]  # names for those constants
    is_free: bool = False
    constants: list[tuple[Node, Node]] = field(default_factory=list)  # each with its value

    def positions(self, whole: Whole) -> list[int | None]:
        symbols = self.problem.symbols
        return [symbols.index([x]) if [x] in symbols else None for x in whole.symbols]

    @property
    def of_starts(self) -> list[int]:
        """The positions of the coordinates of arbitrary start values."""
        return [m for whole in self.wholes if whole.start for m in self.positions(whole) if m is not None]

    def depends_on_starts(self, value: list[Element]) -> bool:
        return any(value[m] for m in self.of_starts)

    def node(self, value: list[Element], coordinates: Coordinates) -> Node:
        """`value` has an element for each product of symbols."""
        if not (self.is_free and self.depends_on_starts(value)):
            return self._written(value, coordinates, lambda whole: whole.node)
        constant = Name(next(self.unused))
        self.constants.append(
            (constant, self._written(value, coordinates, lambda whole: whole.start or whole.node))
        )
        return constant

    def _written(self, value: list[Element], coordinates: Coordinates, name: Callable[[Whole], Node]) -> Node:
        terms, rest = [], dict(enumerate(value))
        for whole in self.wholes:
            images = [{} if m is None else rest.pop(m) for m in self.positions(whole)]
            terms += [linear_map(images, name(whole), self.units, coordinates)] if any(images) else []
        own = {
            x: Call("coordinate", (name(w), Number(str(a))))
            for w in self.wholes
            if w.start
            for a, x in enumerate(w.symbols)
        }
        for m, x in rest.items():
            factors = (own.get(symbol) or Name(symbol) for symbol in self.problem.symbols[m])
            terms += [scaled(product(*factors), coordinates.spell(x))] if x else []
        return total(terms)


def first_terms(problem: Problem[Field], count: int) -> list[Value]:
    """Return the first `count` terms of the solved sequence, computed from the recurrence."""
    columns = (islice(problem.iterate(m), count) for m in range(len(problem.symbols)))
    return list(map(list, zip(*columns, strict=True)))


def linear_map(images: list[Element], x: Node, units: Sequence[Node], coordinates: Coordinates) -> Node:
    """The image of x under the map with these images of the basis."""
    c, algebra = images[0], coordinates.algebra
    basis = algebra.table[0]
    if all(coordinates.are_equal(coordinates.times(c, e), y) for e, y in zip(basis, images, strict=True)):
        is_flat = algebra.is_associative or set(c) == {0}
        return attached(coordinates.spell(c), x) if is_flat else times(coordinates.spell(c), x, False)
    if all(coordinates.are_equal(coordinates.times(e, c), y) for e, y in zip(basis, images, strict=True)):
        return times(x, coordinates.spell(c), algebra.is_associative)
    if algebra.is_quaternion:
        sandwich = zip(_sandwich(images, coordinates), units, strict=True)
        return total(attached(coordinates.spell(q), product(x, unit)) for q, unit in sandwich if q)
    parts = (Call("coordinate", (x, Number(str(a)))) for a in range(len(images)))
    return total(scaled(part, coordinates.spell(y)) for part, y in zip(parts, images, strict=True) if y)


def times(x: Node, y: Node, is_associative: bool) -> Node:
    """Keeps the bracket around y where it matters."""
    inner = (operands_of(y, "-") or (y,))[0]
    if is_associative or not operands_of(inner, "*") or ONE in (x, y) or ZERO in (x, y):
        return product(x, y)
    return operation("*", x, y)


def _sandwich(images: list[Element], coordinates: Coordinates) -> list[Element]:
    """q_a with T(x) = sum of q_a x e_a, since the mean of the e_a^-1 x e_a is re(x)."""
    times, basis = coordinates.times, coordinates.algebra.table[0]
    half_inverses = [scale(coordinates.reciprocal(2 * times(e, conj(e))[0]), conj(e)) for e in basis]
    return [
        coordinates.reduce(add(*(times(y, times(a, b)) for y, b in zip(images, half_inverses, strict=True))))
        for a in half_inverses
    ]


def evident_wholes(problem: Problem[Field], taken: set[str]) -> list[Whole]:
    """x, where the symbols hold all of x_0, x_1, ..., as `element x` would make them."""
    d = problem.ring.algebra.dimension
    stems = (
        match[1]
        for names in problem.symbols
        for x in names
        if (match := re.fullmatch("([A-Za-z][A-Za-z0-9]*)_0", x))
    )
    reserved = {*taken, *CONSTANTS, *FUNCTIONS, *standard_units(64), "e"}
    wholes = [
        Whole(Name(x), tuple(f"{x}_{a}" for a in range(d))) for x in dict.fromkeys(stems) if x not in reserved
    ]
    return [whole for whole in wholes if d > 1 and all([x] in problem.symbols for x in whole.symbols)]
