"""Writes values that depend on a certificate's symbols, such as the coefficients of a general solution.

A symbol is a commuting unknown in the start values or the inhomogeneous term. The certificate lists the
products of symbols that occur, and a value is a list with one element of the algebra for each product: its
coefficient.

An arbitrary element x of the algebra reaches the certificate as one symbol for each coordinate, x_0, x_1, ...
This module puts those together again, and writes (1 - k)*x for (1 - k)*x_0 + (i - j)*x_1 + ...
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

from ...algebra.algebras import Algebra
from ...algebra.elements import Coordinate, Element, add, conj, scale, subtract
from ...checker.certified_problem import CertifiedProblem, Value
from ...checker.fields.protocol import Field
from ...checker.matrices import Ring
from ...language.builtins import CONSTANTS, standard_units
from ...language.functions import FUNCTIONS
from ...language.syntax import Call, Name, Node, Number, operands_of, operation
from ...numbers.to_syntax import ONE, ZERO, attached, product, scaled, total


@dataclass(frozen=True)
class ElementContext:
    """How to compute with the elements of an algebra over some scalars, and how to write them."""

    algebra: Algebra
    reduce: Callable[[Element], Element]  # normalises an element, so that zero becomes {}
    reciprocal: Callable[[Coordinate], Coordinate]
    write: Callable[[Element], Node]  # turns an element into a syntax tree

    @classmethod
    def of(cls, ring: Ring[Field], write: Callable[[Element], Node]) -> "ElementContext":
        """Return the context for a ring of the checker, whose elements `write` turns into syntax trees."""
        return cls(ring.algebra, ring.reduce, ring.field.inverse, write)

    def times(self, x: Element, y: Element) -> Element:
        """Return the reduced product x y."""
        return self.reduce(self.algebra.times(x, y))

    def are_equal(self, x: Element, y: Element) -> bool:
        """Return whether x and y are the same element."""
        return not self.reduce(subtract(x, y))


@dataclass(frozen=True)
class ArbitraryElement:
    """An unknown element of the algebra: one declared by `element x`, or a start value that is not given."""

    node: Node  # its name in formulas, such as x or C0
    symbols: tuple[str, ...]  # the names of its coordinates; a certificate omits those that it does not need
    start: Node | None = None  # the term, such as a(0), if the element is a start value


@dataclass
class Symbols:
    """Writes values in terms of the problem's symbols and its arbitrary elements.

    If `introduces_constants` is set, each value that depends on arbitrary start values is written as a new
    constant C0, C1, ..., and `constants` records how that follows from the start values.
    """

    problem: CertifiedProblem[Field]
    units: Sequence[Node]
    arbitrary_elements: list[ArbitraryElement]
    constant_names: Iterator[str]  # supplies the names of new constants
    introduces_constants: bool = False
    constants: list[tuple[Node, Node]] = field(default_factory=list)  # each name, with its value

    def positions(self, element: ArbitraryElement) -> list[int | None]:
        """Return, for each coordinate of the element, its position in a value, or None if it has none."""
        symbols = self.problem.symbols
        return [symbols.index([x]) if [x] in symbols else None for x in element.symbols]

    @property
    def start_positions(self) -> list[int]:
        """The positions in a value that belong to the coordinates of arbitrary start values."""
        starts = (element for element in self.arbitrary_elements if element.start)
        return [m for element in starts for m in self.positions(element) if m is not None]

    def depends_on_starts(self, value: list[Element]) -> bool:
        """Return whether the value involves any arbitrary start value."""
        return any(value[m] for m in self.start_positions)

    def node(self, value: list[Element], context: ElementContext) -> Node:
        """Return the value as a syntax tree, or a new constant that stands for it."""
        if not (self.introduces_constants and self.depends_on_starts(value)):
            return self._expanded(value, context, lambda element: element.node)
        constant = Name(next(self.constant_names))
        self.constants.append(
            (constant, self._expanded(value, context, lambda element: element.start or element.node))
        )
        return constant

    def _expanded(
        self, value: list[Element], context: ElementContext, name: Callable[[ArbitraryElement], Node]
    ) -> Node:
        """Return the value as a sum: a linear map of each arbitrary element, and then the other symbols.

        `name` gives the expression by which an arbitrary element is written, such as C0 or a(0).
        """
        terms, rest = [], dict(enumerate(value))
        for element in self.arbitrary_elements:
            images = [{} if m is None else rest.pop(m) for m in self.positions(element)]
            terms += [linear_map(images, name(element), self.units, context)] if any(images) else []
        start_coordinates = {
            x: Call("coordinate", (name(w), Number(str(a))))
            for w in self.arbitrary_elements
            if w.start
            for a, x in enumerate(w.symbols)
        }
        for m, x in rest.items():
            factors = (start_coordinates.get(symbol) or Name(symbol) for symbol in self.problem.symbols[m])
            terms += [scaled(product(*factors), context.write(x))] if x else []
        return total(terms)


def first_terms(problem: CertifiedProblem[Field], count: int) -> list[Value]:
    """Return the first `count` terms of the solved sequence, computed from the recurrence."""
    columns = (islice(problem.iterate(m), count) for m in range(len(problem.symbols)))
    return list(map(list, zip(*columns, strict=True)))


def linear_map(images: list[Element], x: Node, units: Sequence[Node], context: ElementContext) -> Node:
    """Return an expression for T(x), where T is the linear map with these images of the basis `units`.

    The expression is c*x or x*c if possible. Otherwise it is a sum of terms q*x*e over the quaternions, and a
    sum of terms coordinate(x, a)*image in any other algebra.
    """
    c, algebra = images[0], context.algebra
    basis = algebra.table[0]
    if all(context.are_equal(context.times(c, e), y) for e, y in zip(basis, images, strict=True)):
        is_flat = algebra.is_associative or set(c) == {0}
        return attached(context.write(c), x) if is_flat else times(context.write(c), x, False)
    if all(context.are_equal(context.times(e, c), y) for e, y in zip(basis, images, strict=True)):
        return times(x, context.write(c), algebra.is_associative)
    if algebra.is_quaternion:
        terms = zip(_two_sided_coefficients(images, context), units, strict=True)
        return total(attached(context.write(q), product(x, unit)) for q, unit in terms if q)
    coordinates = (Call("coordinate", (x, Number(str(a)))) for a in range(len(images)))
    return total(
        scaled(coordinate, context.write(y)) for coordinate, y in zip(coordinates, images, strict=True) if y
    )


def times(x: Node, y: Node, is_associative: bool) -> Node:
    """Return the product x*y. Without associativity, a y that is itself a product keeps its bracket."""
    inner = (operands_of(y, "-") or (y,))[0]
    if is_associative or not operands_of(inner, "*") or ONE in (x, y) or ZERO in (x, y):
        return product(x, y)
    return operation("*", x, y)


def _two_sided_coefficients(images: list[Element], context: ElementContext) -> list[Element]:
    """Return the quaternions q_a with T(x) = sum of q_a x e_a, for the map T with these images of the basis.

    The formula rests on the fact that the mean of e_a^-1 x e_a over the four units e_a is re(x).
    """
    times, basis = context.times, context.algebra.table[0]
    half_inverses = [scale(context.reciprocal(2 * times(e, conj(e))[0]), conj(e)) for e in basis]
    return [
        context.reduce(add(*(times(y, times(a, b)) for y, b in zip(images, half_inverses, strict=True))))
        for a in half_inverses
    ]


def inferred_arbitrary_elements(problem: CertifiedProblem[Field], taken: set[str]) -> list[ArbitraryElement]:
    """Return the arbitrary elements of a certificate that is shown without its problem file.

    A name x counts if the symbols include all of x_0, x_1, ..., as `element x` would make them, and if x is
    neither built in nor in `taken`.
    """
    d = problem.ring.algebra.dimension
    stems = (
        match[1]
        for names in problem.symbols
        for x in names
        if (match := re.fullmatch("([A-Za-z][A-Za-z0-9]*)_0", x))
    )
    reserved = {*taken, *CONSTANTS, *FUNCTIONS, *standard_units(64), "e"}
    arbitrary_elements = [
        ArbitraryElement(Name(x), tuple(f"{x}_{a}" for a in range(d)))
        for x in dict.fromkeys(stems)
        if x not in reserved
    ]
    return [
        element
        for element in arbitrary_elements
        if d > 1 and all([x] in problem.symbols for x in element.symbols)
    ]
