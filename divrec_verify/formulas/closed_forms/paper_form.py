"""Writes the closed form of a certificate in the paper's form, over either kind of field.

The paper's form is a Jordan decomposition A = U J U^-1 of the recurrence's companion matrix, over the algebra
itself. With b = U^-1 times the start values, a(n) is the first row of U J^(n - first) b. That is a sum of
terms p(n) lambda^n b, in which the root lambda and the coefficients of the polynomial p are elements of the
algebra, as in j^n*(1 - k) + (i + j)^n*k. The certificate lists the roots by conjugacy class, and for each
class the columns of U and the rows of b that belong to it.

A `Ratio` is an element with a scalar denominator. The division is left to the field's writer, because an
inverse in a large number field is slow to find and long to print.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate

from ...algebra.elements import Coordinate, Element, add, apply, scale
from ...checker.conjugacy_classes import RootClass
from ...checker.fields.protocol import Field
from ...checker.forms.octonion_form import Splitting
from ...checker.matrices import Ring
from ...language.syntax import Node
from ...numbers.to_syntax import attached, product, total
from ..values.field_writer import FieldWriter, field_writer
from ..values.index_terms import IndexBasis
from ..values.names import Names
from ..values.symbols import ElementContext, Symbols

Ratio = tuple[Element, Coordinate]
# Maps an element of the algebra in which a class is given to the problem's algebra.
Inclusion = Callable[[RootClass[Field], Element], Element]


def in_octonions(c: RootClass[Field], basis: list[Element], q: Element) -> Element:
    """Return the quaternion q, over the field of the class c, as an octonion.

    `basis` contains the four octonions that stand for 1, i, j and k.
    """
    return c.ring.reduce(apply([c.lift(e) for e in basis], q))


def classes_of(
    solution: Sequence[RootClass[Field]] | Splitting,
) -> tuple[Sequence[RootClass[Field]], Inclusion]:
    """Return the classes of roots, and the map that takes their elements to the problem's algebra.

    An octonion problem is split into two quaternion problems. The classes are then those of the first, A.
    """
    if isinstance(solution, Splitting):
        return solution.A, lambda c, q: in_octonions(c, solution.basis[:4], q)
    return solution, lambda _, x: x


@dataclass
class ClassWriter:
    """Writes the part of the solution that belongs to one conjugacy class of roots, `c`."""

    c: RootClass[Field]
    writer: FieldWriter  # for the field of the class
    n: IndexBasis  # writes exponents and polynomials in the index
    symbols: Symbols
    inclusion: Inclusion

    def element(self, stem: str, x: Element, denominator: Coordinate) -> Node:
        """Return x/denominator as an element of the problem's algebra. A long value is named after `stem`."""
        return self.writer.value(stem, self.inclusion(self.c, x), denominator)

    def roots(self) -> list[Node]:
        """Return the class's part of the diagonal of J, with each root repeated along its Jordan block."""
        c = self.c
        return [
            self.element("lambda", root, c.denominator)
            for root, size in zip(c.roots, c.blocks, strict=True)
            for _ in range(size)
        ]

    def constant(self, ratios: list[Ratio], stem: str = "b") -> Node:
        """Return the value, such as a row of b, that has these coefficients for the products of symbols."""
        c = self.c
        elements, denominator = _over_common_denominator(c.ring, ratios)
        ring = Ring(self.symbols.problem.ring.algebra.map(c.lift), c.ring.field)
        context = ElementContext.of(ring, lambda x: self.writer.value(stem, x, denominator))
        return self.symbols.node([self.inclusion(c, x) for x in elements], context)

    def closed_form(self, is_mirrored: bool) -> Node:
        """Return the sum of the terms p(n) lambda^n b, or of b lambda^n p(n) if `is_mirrored`."""
        c = self.c
        return total(
            term
            for root, size, end in zip(c.roots, c.blocks, accumulate(c.blocks), strict=True)
            if any(any(row) for row in c.b.rows[end - size : end])
            for term in self._block_terms(root, range(end - size, end), is_mirrored)
        )

    def _block_terms(self, root: Element, columns: range, is_mirrored: bool) -> Iterator[Node]:
        """Yield the terms of the Jordan block that has this root and occupies these columns of U."""
        power = self.n.power(self.element("lambda", root, self.c.denominator))
        pairs = list(zip(self._polynomials(root, columns), self._rows_of_b(root, columns), strict=True))
        if self.c.kind == "real":  # lambda^n is central, so the whole block is one polynomial times it
            rows = _sum_of_products(self.c.ring, pairs)
            coefficients = (self.constant(row, self.writer.central_stem) for row in rows)
            yield attached(self.n.polynomial(coefficients), power)
            return
        for p, b in pairs:
            if any(x for x, _ in b):
                constant = self.constant(b) if self.writer.defines_constants_first else None
                polynomial = self.n.polynomial(self.element("p", *x) for x in p)
                factors = [polynomial, power, constant or self.constant(b)]
                yield product(*(factors[::-1] if is_mirrored else factors))

    def _polynomials(self, root: Element, columns: range) -> list[list[Ratio]]:
        """Return, for each column of a Jordan block, the coefficients of its polynomial p in the basis `n`.

        If u_0, u_1, ... are the block's entries in the first row of U, then the polynomial of column m is
        the sum over r of u_(m-r) binomial(n - first, r) lambda^-r.
        """
        c, one = self.c, self.c.ring.field.one
        inverse = _inverse(c, root)
        found: list[list[Ratio]] = [[({}, one)] * (m + 1) for m in range(len(columns))]
        for start, column in enumerate(columns):
            u = c.U.rows[0][column], c.U.denominator
            u = ({0: one}, one) if u[0] == {0: u[1]} else u
            for r, (p, binomial) in enumerate(zip(found[start:], self.n.binomials(), strict=False)):
                if r:
                    u = _times(c.ring, u, inverse)
                for m, s in binomial.items():
                    p[m] = _plus(c.ring, p[m], (scale(s, u[0]), u[1]))
        return found

    def _rows_of_b(self, root: Element, columns: range) -> list[list[Ratio]]:
        """Return the block's rows of b, divided by the power of the root that the printed exponent adds."""
        c, exponent_offset = self.c, self.n.exponent_offset
        step = _inverse(c, root) if exponent_offset > 0 else (root, c.denominator)
        rows = [[(x, c.b.denominator) for x in c.b.rows[column]] for column in columns]
        for _ in range(abs(exponent_offset)):
            rows = [[_times(c.ring, step, x) for x in row] for row in rows]
        return rows


def class_writers(
    classes: Sequence[RootClass[Field]], inclusion: Inclusion, names: Names, symbols: Symbols
) -> list[ClassWriter]:
    """Return a writer for each conjugacy class of roots.

    Over a number field, one item of `classes` stands for several: one for each embedding of its field.
    """
    problem = symbols.problem
    pairs = ((c, field_writer(problem, names, embedding)) for c in classes for embedding in c.places)
    return [ClassWriter(c, writer, writer.index_basis(problem), symbols, inclusion) for c, writer in pairs]


def _times(ring: Ring[Field], x: Ratio, y: Ratio) -> Ratio:
    """Return the product x y."""
    return ring.times(x[0], y[0]), ring.field.product(x[1], y[1])


def _plus(ring: Ring[Field], x: Ratio, y: Ratio) -> Ratio:
    """Return the sum x + y."""
    if not x[0] or x[1] == y[1]:
        return add(x[0], y[0]), y[1]
    return add(ring.scale(y[1], x[0]), ring.scale(x[1], y[0])), ring.field.product(x[1], y[1])


def _inverse(c: RootClass[Field], root: Element) -> Ratio:
    """Return the inverse of root/c.denominator, from its minimal polynomial q, whose q(0) is not zero."""
    ring, powers = c.ring, c.powers(root, len(c.q) - 2)
    inverse = add(*(ring.scale(-s, x) for s, x in zip(c.q[1:], powers, strict=True)))
    common_denominator = powers[0][0]  # since powers[0] stands for 1
    return inverse, ring.field.product(c.q[0], common_denominator)


def _sum_of_products(ring: Ring[Field], pairs: list[tuple[list[Ratio], list[Ratio]]]) -> list[list[Ratio]]:
    """Return the coefficients of the sum of p(n) b over the pairs of a polynomial p and a row b.

    There is one pair for each column of a Jordan block, so no p has more coefficients than there are pairs.
    """
    rows: list[list[Ratio]] = [[({}, ring.field.one) for _ in b] for _, b in pairs]
    for p, b in pairs:
        for m, x in enumerate(p):
            rows[m] = [_plus(ring, y, _times(ring, x, z)) for y, z in zip(rows[m], b, strict=True)]
    return rows


def _over_common_denominator(ring: Ring[Field], ratios: list[Ratio]) -> tuple[list[Element], Coordinate]:
    """Return the numerators of the ratios over a common denominator, and that denominator.

    It is simply the product of the distinct denominators of the nonzero ratios, since they rarely differ.
    """
    field = ring.field
    denominators = list({str(d): d for x, d in ratios if x}.values())
    others = [reduce(field.product, (y for y in denominators if y != d), field.one) for _, d in ratios]
    common = reduce(field.product, denominators, field.one)
    return [ring.scale(factor, x) for factor, (x, _) in zip(others, ratios, strict=True)], common
