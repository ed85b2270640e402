"""The closed form of a certificate over rational functions."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, islice
from typing import Any

from flint import fmpq

from ...algebra.elements import Element, add, conj, scale
from ...base.errors import UndecidedError
from ...checker.certified_problem import Problem, Value
from ...checker.conjugacy_classes import RootClass
from ...checker.fields.function_fields import Fraction, FunctionField, Polynomial
from ...checker.forms.central_form import CentralForm, RootSum
from ...language.syntax import Call, Name, Node, Number, operation
from ...numbers.to_syntax import ONE, ZERO, attached, multiple, negated, product, raised, scaled, total
from ..records import ClosedForm
from ..values.function_names import FunctionNames, factors_of, over, polynomial_node
from ..values.index_terms import shifted
from ..values.number_names import square_root
from ..values.symbols import Coordinates, Symbols

_ROOTS = ("alpha", "beta", "gamma")


@dataclass
class OverFunctions:
    problem: Problem[FunctionField]
    names: FunctionNames
    symbols: Symbols

    @property
    def _steps(self) -> Node:
        return shifted(self.problem.index, -self.problem.sequences[0].first)

    def symbolic(self, value: Value, stem: str = "c") -> Node:
        ring = self.problem.ring
        return self.symbols.node(
            value, Coordinates.of(ring, lambda x: self.names.value(stem, x, ring.field.one))
        )

    def entry(self, stem: str, c: RootClass[Any], e: None, x: Element, denominator: Fraction) -> Node:
        return self.names.value(stem, x, denominator)

    def constant(self, c: RootClass[Any], e: None, row: list[Element]) -> Node:
        return self.symbolic([scale(c.ring.field.inverse(c.b.denominator), x) for x in row], "b")

    def roots(self, f: list[Fraction]) -> list[Node]:
        if len(f) == 2:
            return [self.names.scalar(-f[0])]
        if len(f) > 3 or self.problem.ring.field.characteristic == 2:
            raise UndecidedError("over this field, roots are written out only if square roots give them")
        return self._quadratic(f)[0]

    def _quadratic(self, f: list[Fraction]) -> tuple[list[Node], Fraction, Node]:
        """Its roots, and their difference as a number times a square root."""
        norm, minus_trace, one = f
        factor, radical = self._square_root(minus_trace * minus_trace - 4 * norm)
        half = self.problem.ring.field.inverse(2 * one)
        parts = [add({0: -minus_trace * half, 1: factor * half * sign}) for sign in (1, -1)]
        return [self.names.element(x, [ONE, radical]) for x in parts], factor, radical

    def paper(self, classes: list[RootClass[FunctionField]], is_mirrored: bool) -> Node:
        """The sum of p(k) lambda^k b, read off the first row of U J^k b."""
        return total(
            term
            for c in classes
            for root, size, end in zip(c.roots, c.blocks, accumulate(c.blocks), strict=True)
            for term in self._block(c, root, range(end - size, end), is_mirrored)
        )

    def _block(
        self, c: RootClass[FunctionField], root: Element, columns: range, is_mirrored: bool
    ) -> Iterator[Node]:
        ring, names, k = c.ring, self.names, self._steps
        root = scale(ring.field.inverse(c.denominator), root)
        u = [scale(ring.field.inverse(c.U.denominator), c.U.rows[0][column]) for column in columns]
        b = [[scale(ring.field.inverse(c.b.denominator), x) for x in c.b.rows[column]] for column in columns]
        if not any(any(row) for row in b):
            return
        inverse = scale(ring.field.inverse(ring.times(root, conj(root))[0]), conj(root))
        falling = list(accumulate([inverse] * (len(columns) - 1), ring.times, initial=ring.basis[0]))
        power = _power(names.value("lambda", root, ring.field.one), k)
        if c.kind == "real":  # lambda^k is central, so the whole block is one polynomial times it
            weighted = (
                [
                    add(*(ring.times(ring.times(u[s - r], falling[r]), b[s][m]) for s in range(r, len(u))))
                    for m in range(len(b[0]))
                ]
                for r in range(len(u))
            )
            yield attached(_by_binomials([self.symbolic(x) for x in weighted], k), power)
            return
        for s in (s for s, row in enumerate(b) if any(row)):
            p = [names.value("p", ring.times(u[s - r], falling[r]), ring.field.one) for r in range(s + 1)]
            factors = [_by_binomials(p, k), power, self.symbolic(b[s], "b")]
            yield product(*(factors[::-1] if is_mirrored else factors))

    def central(self, solution: CentralForm) -> ClosedForm:
        problem, stride, first = self.problem, solution.stride, self.problem.sequences[0].first
        k = self._steps if stride == 1 else Call("floor", (multiple(fmpq(1, stride), self._steps),))
        residues = sorted({s.residue for s in solution.sums})
        parts = {r: total(self._sum(s, k) for s in solution.sums if s.residue == r) for r in residues}
        remainder = Call("mod", (self._steps, Number(str(stride))))
        rows = [
            operation("if", x, operation("=", remainder, Number(str(r))))
            for r, x in parts.items()
            if x != ZERO
        ]
        node = (
            total(parts.values())
            if stride == 1 or not rows
            else Call("cases", (*rows, *[ZERO] * (len(rows) < stride)))
        )
        columns = [
            islice(problem.iterate(m), solution.valid_from - first) for m in range(len(problem.symbols))
        ]
        early = [(n, self.symbolic(list(x))) for n, x in enumerate(zip(*columns, strict=True), first)]
        return ClosedForm(node, solution.valid_from, node, early=early, has_independent_constants=False)

    def _sum(self, s: RootSum, k: Node) -> Node:
        f = s.f
        if not any(x for row in s.numerators for value in row for x in value):
            return ZERO
        if len(f) == 2:
            weight = _by_binomials([self.symbolic(value) for (value,) in s.numerators], k)
            return attached(weight, _power(self.names.scalar(-f[0]), k))
        if len(f) == 3 and self.problem.ring.field.characteristic != 2:
            return self._by_square_root(s, k)
        self.names.assume(_discriminant(self.problem.ring.field, f))
        z = Name(self.names.unused("z"))
        polynomial = operation("polynomial", z, self._polynomial(f, z))
        if len(f) - 1 > len(_ROOTS) or not all(c.bottom.is_one() for c in f):
            return Call("rootsum", (polynomial, z, self._summand(s, k, z)))
        roots = self._new_names(len(f) - 1)
        self.names.defined(", ".join(roots), Call("roots", (polynomial,)))
        return total(self._summand(s, k, Name(root)) for root in roots)

    def _new_names(self, count: int) -> list[str]:
        is_free = self.names.taken.isdisjoint(_ROOTS[:count])
        found = list(_ROOTS[:count]) if is_free else [self.names.numbered(x) for x in _ROOTS[:count]]
        self.names.taken.update(found)
        return found

    def _polynomial(self, f: list[Fraction], z: Node) -> Node:
        return total(
            attached(self.names.scalar(c), raised(z, e)) for e, c in reversed(list(enumerate(f))) if c
        )

    def _weight(self, numerators: list[list[Value]], k: Node, z: Node) -> Node:
        rows = [
            total(attached(self.symbolic(x), raised(z, e)) for e, x in enumerate(row)) for row in numerators
        ]
        return _by_binomials(rows, k)

    def _summand(self, s: RootSum, k: Node, z: Node) -> Node:
        derivative = self._polynomial([c * e for e, c in enumerate(s.f)][1:], z)
        return over(attached(self._weight(s.numerators, k, z), _power(z, k)), derivative)

    def _by_square_root(self, s: RootSum, k: Node) -> Node:
        """With f'(alpha) = alpha - beta. A numerator is written in the other root where that is shorter."""
        names, minus_trace, (halves, factor, radical) = self.names, s.f[1], self._quadratic(s.f)
        alpha, beta = halves if not minus_trace else map(names.defined, self._new_names(2), halves)
        mirrored = [
            [
                [add(x, scale(-minus_trace, y)) for x, y in zip(low, high, strict=True)],
                [scale(-1, y) for y in high],
            ]
            for low, high in s.numerators
        ]
        size = [len(names.text(self._weight(x, k, alpha))) for x in (s.numerators, mirrored)]
        numerators, at = (mirrored, (beta, alpha)) if size[1] < size[0] else (s.numerators, (alpha, beta))
        first, second = (
            attached(self._weight(numerators, k, z), _power(root, k))
            for z, root in zip(at, (alpha, beta), strict=True)
        )
        names.assume(factor.top)
        return over(total([first, negated(second)]), attached(names.scalar(factor), radical))

    def _square_root(self, x: Fraction) -> tuple[Fraction, Node]:
        """A number of the field, and a root of something that has no square factor."""
        field = self.problem.ring.field
        content, factors = factors_of(x.top * x.bottom)
        outside, inside = field.inverse(field.whole(x.bottom)), field.ring.constant(1)
        for f, multiplicity in factors:
            outside, inside = (
                outside * field.whole(f ** (multiplicity // 2)),
                inside * f ** (multiplicity % 2),
            )
        if not field.characteristic:
            _, rational = square_root(content)
            outside, content = outside * field.whole(field.ring.constant(rational)), content / rational**2
        self.names.assume(inside)
        return outside, Call("sqrt", (polynomial_node(inside * content.p),))


def _power(base: Node, k: Node) -> Node:
    return ONE if base == ONE else operation("^", base, k)


def _by_binomials(coefficients: list[Node], k: Node) -> Node:
    weights = (ONE, k, *(Call("binomial", (k, Number(str(j)))) for j in range(2, len(coefficients))))
    return total(scaled(weight, c) for weight, c in zip(weights, coefficients, strict=False) if c != ZERO)


def _discriminant(field: FunctionField, f: list[Fraction]) -> Polynomial:
    """Up to factors of the denominators."""
    cleared = field.cleared(f)
    return cleared.resultant(cleared.derivative("_"), "_")
