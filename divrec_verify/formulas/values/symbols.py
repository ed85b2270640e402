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
class ElementContext:
    """The arithmetic of the elements in a value, and how one is written."""

    algebra: Algebra
    reduce: Callable[[Element], Element]  # after which zero is empty
    reciprocal: Callable[[Coordinate], Coordinate]
    write: Callable[[Element], Node]

    @classmethod
    def of(cls, ring: Ring[Field], write: Callable[[Element], Node]) -> "ElementContext":
        return cls(ring.algebra, ring.reduce, ring.field.inverse, write)

    def times(self, x: Element, y: Element) -> Element:
        return self.reduce(self.algebra.times(x, y))

    def are_equal(self, x: Element, y: Element) -> bool:
        return not self.reduce(subtract(x, y))


@dataclass(frozen=True)
class ArbitraryElement:
    """An arbitrary element."""

    node: Node
    symbols: tuple[str, ...]  # its context; a certificate leaves out those that it does not need
    start: Node | None = None  # the term a(0), if it is a start value and `node` its constant


@dataclass
class Symbols:
    """If `introduces_constants`, each value that depends on the start values becomes a constant of its start_coordinates."""

    problem: Problem[Field]
    units: Sequence[Node]
    arbitrary_elements: list[ArbitraryElement]
    constant_names: Iterator[str]  # names for those constants
    introduces_constants: bool = False
    constants: list[tuple[Node, Node]] = field(default_factory=list)  # each with its value

    def positions(self, element: ArbitraryElement) -> list[int | None]:
        symbols = self.problem.symbols
        return [symbols.index([x]) if [x] in symbols else None for x in element.symbols]

    @property
    def start_positions(self) -> list[int]:
        """The positions of the context of arbitrary start values."""
        return [
            m
            for element in self.arbitrary_elements
            if element.start
            for m in self.positions(element)
            if m is not None
        ]

    def depends_on_starts(self, value: list[Element]) -> bool:
        return any(value[m] for m in self.start_positions)

    def node(self, value: list[Element], context: ElementContext) -> Node:
        """`value` has an element for each product of symbols."""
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


def first_terms(problem: Problem[Field], count: int) -> list[Value]:
    """Return the first `count` terms of the solved sequence, computed from the recurrence."""
    columns = (islice(problem.iterate(m), count) for m in range(len(problem.symbols)))
    return list(map(list, zip(*columns, strict=True)))


def linear_map(images: list[Element], x: Node, units: Sequence[Node], context: ElementContext) -> Node:
    """The image of x under the map with these images of the basis."""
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
    """Keeps the bracket around y where it matters."""
    inner = (operands_of(y, "-") or (y,))[0]
    if is_associative or not operands_of(inner, "*") or ONE in (x, y) or ZERO in (x, y):
        return product(x, y)
    return operation("*", x, y)


def _two_sided_coefficients(images: list[Element], context: ElementContext) -> list[Element]:
    """q_a with T(x) = sum of q_a x e_a, since the mean of the e_a^-1 x e_a is re(x)."""
    times, basis = context.times, context.algebra.table[0]
    half_inverses = [scale(context.reciprocal(2 * times(e, conj(e))[0]), conj(e)) for e in basis]
    return [
        context.reduce(add(*(times(y, times(a, b)) for y, b in zip(images, half_inverses, strict=True))))
        for a in half_inverses
    ]


def inferred_arbitrary_elements(problem: Problem[Field], taken: set[str]) -> list[ArbitraryElement]:
    """x, where the symbols hold all of x_0, x_1, ..., as `element x` would make them."""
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
