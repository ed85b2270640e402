"""The closed form of a certificate in the paper's form: powers of the roots in the algebra."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from math import prod

from flint import fmpq_poly

from ...algebra.elements import Element, add, apply, scale
from ...checker.certified_problem import Problem
from ...checker.conjugacy_classes import RootClass
from ...checker.fields.number_fields import ONE, Embedding, Number, X
from ...checker.matrices import Ring
from ...language.syntax import Node
from ...numbers.to_syntax import attached, product, total
from ..values.index_terms import Index
from ..values.number_names import Names
from ..values.symbols import Coordinates, Symbols

Ratio = tuple[Element, Number]


def in_octonions(c: RootClass, basis: list[Element], q: Element) -> Element:
    return c.ring.reduce(apply([c.lift(e) for e in basis], q))


def _times(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    return ring.times(x[0], y[0]), x[1] * y[1] % ring.field.modulus


def _plus(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    if not x[0] or x[1] == y[1]:
        return add(x[0], y[0]), y[1]
    return add(ring.scale(y[1], x[0]), ring.scale(x[1], y[0])), x[1] * y[1] % ring.field.modulus


def _inverse(c: RootClass, root: Element) -> Ratio:
    """From the class polynomial, whose constant term is not zero."""
    ring, degree = c.ring, len(c.q) - 1
    inverse = add(*(ring.scale(-s, x) for s, x in zip(c.q[1:], c.powers(root, degree - 1), strict=True)))
    return inverse, c.q[0] * c.denominator ** (degree - 1) % ring.field.modulus


def _over_one(ring: Ring, ratios: list[Ratio]) -> tuple[list[Element], Number]:
    """Their denominators differ only where the numerator is zero, or rarely."""
    denominators = list({str(d): d for x, d in ratios if x}.values())
    others = [prod((y for y in denominators if y != d), start=ONE) % ring.field.modulus for _, d in ratios]
    common = prod(denominators, start=ONE) % ring.field.modulus
    return [ring.scale(factor, x) for factor, (x, _) in zip(others, ratios, strict=True)], common


@dataclass
class Paper:
    """The sum of p(n) lambda^n b, read off the first row of U J^n b."""

    problem: Problem
    names: Names
    symbols: Symbols
    is_mirrored: bool
    placed: Callable[[RootClass, Element], Element]

    def form(self, classes: list[RootClass]) -> Node:
        return total(
            term
            for c in classes
            for e in c.embeddings
            for root, size, end in zip(c.roots, c.blocks, accumulate(c.blocks), strict=True)
            if any(any(row) for row in c.b.rows[end - size : end])
            for term in self._block(c, e, root, range(end - size, end))
        )

    def _polynomials(self, c: RootClass, root: Element, columns: range) -> list[list[Ratio]]:
        """For column m, the sum of u_(m-r) binomial(n - first, r) lambda^-r, by powers of n."""
        ring, step = c.ring, _inverse(c, root)
        found: list[list[Ratio]] = [[({}, ONE)] * (m + 1) for m in range(len(columns))]
        for start, column in enumerate(columns):
            u, binomial = (c.U.rows[0][column], c.U.denominator), fmpq_poly([1])
            u = ({0: ONE}, ONE) if u[0] == {0: u[1]} else u
            for r, p in enumerate(found[start:]):
                if r:
                    u, binomial = (
                        _times(ring, u, step),
                        binomial * (X - self.problem.sequences[0].first - r + 1) / r,
                    )
                for m, s in enumerate(binomial.coeffs()):
                    p[m] = _plus(ring, p[m], (scale(s, u[0]), u[1]))
        return found

    def _constants(self, c: RootClass, root: Element, columns: range) -> list[list[Ratio]]:
        """The rows of b, times the power of lambda that the exponent has gained."""
        gain = Index.of(self.problem).gain
        step = _inverse(c, root) if gain > 0 else (root, c.denominator)
        rows = [[(x, c.b.denominator) for x in c.b.rows[column]] for column in columns]
        for _ in range(abs(gain)):
            rows = [[_times(c.ring, step, x) for x in row] for row in rows]
        return rows

    def symbolic(self, c: RootClass, e: Embedding, ratios: list[Ratio]) -> Node:
        elements, denominator = _over_one(c.ring, ratios)
        ring = Ring(self.problem.ring.algebra.map(c.lift), c.ring.field)
        coordinates = Coordinates.of(ring, lambda x: self.names.value("b", x, denominator, e))
        return self.symbols.node([self.placed(c, x) for x in elements], coordinates)

    def entry(self, stem: str, c: RootClass, e: Embedding, x: Element, denominator: Number) -> Node:
        return self.names.value(stem, self.placed(c, x), denominator, e)

    def constant(self, c: RootClass, e: Embedding, row: list[Element]) -> Node:
        return self.symbolic(c, e, [(x, c.b.denominator) for x in row])

    def _block(self, c: RootClass, e: Embedding, root: Element, columns: range) -> Iterator[Node]:
        def value(stem: str, x: Ratio) -> Node:
            return self.entry(stem, c, e, *x)

        n = Index.of(self.problem)
        power = n.power(value("lambda", (root, c.denominator)))
        pairs = list(zip(self._polynomials(c, root, columns), self._constants(c, root, columns), strict=True))
        if c.kind == "real":  # lambda^n is central, so the whole block is one polynomial times it
            merged: list[list[Ratio]] = [[({}, ONE) for _ in self.problem.symbols] for _ in columns]
            for p, b in pairs:
                for m, x in enumerate(p):
                    merged[m] = [
                        _plus(c.ring, y, _times(c.ring, x, z)) for y, z in zip(merged[m], b, strict=True)
                    ]
            yield attached(n.polynomial(self.symbolic(c, e, row) for row in merged), power)
            return
        for p, b in pairs:
            if any(x for x, _ in b):
                constant = self.symbolic(c, e, b)
                factors = [n.polynomial(value("p", x) for x in p), power, constant]
                yield product(*(factors[::-1] if self.is_mirrored else factors))
