"""The closed form of a certificate in the paper's form: powers of the roots in the algebra."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate

from flint import fmpq_poly

from ..checker.algebra import Element, add, apply, scale
from ..checker.classes import RootClass
from ..checker.matrices import Ring
from ..checker.numbers import ONE, Embedding, Number, X
from ..checker.problem import Problem
from ..language.syntax import Name, Node
from ..numbers.display import product, raised, scaled, total
from .numbers import Names
from .powers import power
from .statement import with_symbols

Ratio = tuple[Element, Number]


def in_octonions(c: RootClass, basis: list[Element], q: Element) -> Element:
    return c.ring.reduce(apply([c.lift(e) for e in basis], q))


def _times(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    return ring.times(x[0], y[0]), x[1] * y[1] % ring.field.modulus


def _plus(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    if not x[0] or x[1] == y[1]:
        return add(x[0], y[0]), y[1]
    return add(ring.scale(y[1], x[0]), ring.scale(x[1], y[0])), x[1] * y[1] % ring.field.modulus


@dataclass
class Paper:
    """The sum of p(n) lambda^n b, read off the first row of U J^n b."""

    problem: Problem
    names: Names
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
        ring, degree = c.ring, len(c.q) - 1
        inverse = add(*(ring.scale(-s, x) for s, x in zip(c.q[1:], c.powers(root, degree - 1), strict=True)))
        step = inverse, c.q[0] * c.denominator ** (degree - 1) % ring.field.modulus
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

    def _block(self, c: RootClass, e: Embedding, root: Element, columns: range) -> Iterator[Node]:
        def value(stem: str, x: Ratio) -> Node:
            return self.names.value(stem, self.placed(c, x[0]), x[1], e)

        def in_n(stem: str, p: list[Ratio]) -> Node:
            return total(scaled(raised(Name(self.problem.index), m), value(stem, x)) for m, x in enumerate(p))

        lambda_n, polynomials = (
            power(value("lambda", (root, c.denominator)), self.problem),
            self._polynomials(c, root, columns),
        )
        if c.kind == "real":  # lambda^n is central, so the whole block is one polynomial times it
            parts = []
            for symbol in range(len(self.problem.symbols)):
                merged: list[Ratio] = [({}, ONE)] * len(columns)
                for p, column in zip(polynomials, columns, strict=True):
                    for m, x in enumerate(p):
                        merged[m] = _plus(
                            c.ring, merged[m], _times(c.ring, x, (c.b.rows[column][symbol], c.b.denominator))
                        )
                parts.append(in_n("b", merged))
            yield product(with_symbols(self.problem, parts), lambda_n)
            return
        for p, column in zip(polynomials, columns, strict=True):
            if any(c.b.rows[column]):
                b = with_symbols(self.problem, [value("b", (x, c.b.denominator)) for x in c.b.rows[column]])
                factors = [in_n("p", p), lambda_n, b]
                yield product(*(factors[::-1] if self.is_mirrored else factors))
