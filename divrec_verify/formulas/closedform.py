"""The closed form that checked data proves, as syntax."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate, islice

from flint import fmpq, fmpq_poly

from ..checker.algebra import Element, add, apply, conj, scale, subtract
from ..checker.central import CentralForm, RootSum, form_terms
from ..checker.classes import RootClass
from ..checker.matrices import Ring
from ..checker.numbers import ONE, Embedding, Number, X
from ..checker.octonion import Splitting
from ..checker.problem import Problem, Value
from ..checker.verdict import Checked
from ..language.printer import text
from ..language.syntax import Apply, Call, Name, Node, operation
from ..numbers import display
from ..numbers.display import multiple, over_one_bar, polynomial_node, product, raised, scaled, total
from .numbers import SHORT, Names, square_root
from .statement import shifted, with_symbols

Ratio = tuple[Element, Number]


@dataclass
class ClosedForm:
    exact: Node
    valid_from: int
    shown: Node  # the same, with long polynomials named
    legend: list[str] = field(default_factory=list)  # what those names stand for
    early: list[tuple[int, Node]] = field(default_factory=list)  # the terms before `valid_from`


def closed_form(checked: Checked, names: Names) -> ClosedForm:
    problem, solution = checked.problem, checked.solution
    if isinstance(solution, CentralForm):
        return _Central(problem, names).form(solution)
    if isinstance(solution, Splitting):
        Q, l = solution.basis[:4], names.value("c", solution.basis[4], ONE, problem.base)
        x = _Paper(problem, names, checked.is_reversed, lambda c, q: in_octonions(c, Q, q)).form(solution.A)
        y = _Paper(problem, names, not checked.is_reversed, lambda c, q: in_octonions(c, Q, conj(q))).form(
            solution.conj_A
        )
        node = total(
            [x] if y == display.ZERO else [x, operation("*", *((l, y) if checked.is_reversed else (y, l)))]
        )
    else:
        node = _Paper(problem, names, checked.is_reversed, lambda _, q: q).form(solution)
    return ClosedForm(node, problem.sequences[0].first, node)


def in_octonions(c: RootClass, basis: list[Element], q: Element) -> Element:
    return c.ring.reduce(apply([c.lift(e) for e in basis], q))


def _power(base: Node, problem: Problem) -> Node:
    exponent = shifted(problem.index, -problem.sequences[0].first)
    return base if base == display.ONE else operation("^", base, exponent)


def _times(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    return ring.times(x[0], y[0]), x[1] * y[1] % ring.field.modulus


def _plus(ring: Ring, x: Ratio, y: Ratio) -> Ratio:
    if not x[0] or x[1] == y[1]:
        return add(x[0], y[0]), y[1]
    return add(ring.scale(y[1], x[0]), ring.scale(x[1], y[0])), x[1] * y[1] % ring.field.modulus


@dataclass
class _Paper:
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
                for power, s in enumerate(binomial.coeffs()):
                    p[power] = _plus(ring, p[power], (scale(s, u[0]), u[1]))
        return found

    def _block(self, c: RootClass, e: Embedding, root: Element, columns: range) -> Iterator[Node]:
        def value(stem: str, x: Ratio) -> Node:
            return self.names.value(stem, self.placed(c, x[0]), x[1], e)

        def in_n(stem: str, p: list[Ratio]) -> Node:
            return total(scaled(raised(Name(self.problem.index), m), value(stem, x)) for m, x in enumerate(p))

        power, polynomials = (
            _power(value("lambda", (root, c.denominator)), self.problem),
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
            yield product(with_symbols(self.problem, parts), power)
            return
        for p, column in zip(polynomials, columns, strict=True):
            if any(c.b.rows[column]):
                b = with_symbols(self.problem, [value("b", (x, c.b.denominator)) for x in c.b.rows[column]])
                factors = [in_n("p", p), power, b]
                yield product(*(factors[::-1] if self.is_mirrored else factors))


@dataclass
class _Central:
    problem: Problem
    names: Names

    def _value(self, value: Value, by_name: bool = True) -> Node:
        names, base = self.names, self.problem.base
        parts = [names.value("b", x, ONE, base) if by_name else names.exact(x, ONE, base) for x in value]
        return with_symbols(self.problem, parts)

    def _in_n(self, coefficients: list[Node]) -> Node:
        return total(scaled(raised(Name(self.problem.index), j), x) for j, x in enumerate(coefficients))

    def form(self, solution: CentralForm) -> ClosedForm:
        found = ClosedForm(display.ZERO, solution.valid_from, display.ZERO)
        for s in solution.sums:
            exact = self._explicit(s) or self._rootsum(s)
            is_long = isinstance(exact, Call) and len(text(exact)) > 6 * SHORT
            found.exact = total([found.exact, exact])
            found.shown = total([found.shown, self._abridged(s, found.legend) if is_long else exact])
        self._early_terms(solution, found)
        return found

    def _explicit(self, s: RootSum) -> Node | None:
        """Rational and real quadratic roots are written out."""
        f = s.f
        if f.degree() == 1:
            return product(
                self._in_n([self._value(row[0]) for row in s.numerators]),
                _power(multiple(-f[0]), self.problem),
            )
        if f.degree() > 2 or (square := f[1] ** 2 / 4 - f[0]) < 0:
            return None
        terms = []
        radical, factor = square_root(square)
        for sign in (1, -1):  # at z = -f1/2 + w, f'(z) = 2w and 1/w = w/square
            coefficients = []
            for g0, g1 in s.numerators:
                odd = [
                    scale(sign * factor / (2 * square), subtract(x, scale(f[1] / 2, y)))
                    for x, y in zip(g0, g1, strict=True)
                ]
                even = [scale(fmpq(1, 2), y) for y in g1]
                coefficients.append(total([self._value(even), product(*radical, self._value(odd))]))
            root = over_one_bar([term for term in [(-f[1] / 2, []), (sign * factor, radical)] if term[0]])
            terms.append(product(self._in_n(coefficients), _power(root, self.problem)))
        return total(terms)

    def _rootsum(self, s: RootSum) -> Node:
        z = Name(self.names.unused("z"))
        rows = [
            [product(self._value(v, by_name=False), raised(z, e)) for e, v in enumerate(row)]
            for row in s.numerators
        ]
        return self._over_roots(
            polynomial_node(s.f, z), self._in_n(list(map(total, rows))), polynomial_node(s.f.derivative(), z)
        )

    def _abridged(self, s: RootSum, legend: list[str]) -> Node:
        z, n = Name(self.names.unused("z")), Name(self.problem.index)
        f, P = self.names.numbered("f"), self.names.numbered("P")
        spelled = text(polynomial_node(s.f, z))
        legend.append(
            f"{f}({z.name}) = {spelled}"
            if len(spelled) <= 2 * SHORT
            else f"{f} is irreducible of degree {s.f.degree()}"
        )
        legend.append(f"{P} is a polynomial over the algebra, of degree {len(s.numerators) - 1} in {n.name}")
        return self._over_roots(Apply(f, (z,)), Apply(P, (z, n)), Apply(f + "'", (z,)))

    def _over_roots(self, f: Node, numerator: Node, derivative: Node) -> Node:
        z = Name(self.names.unused("z"))
        body = product(numerator, _power(z, self.problem), operation("/", derivative))
        return Call("rootsum", (operation("polynomial", z, f), z, body))

    def _early_terms(self, solution: CentralForm, found: ClosedForm) -> None:
        """Zero roots delay the form. Past the start values, corrections make it hold all the same."""
        problem, sequence = self.problem, self.problem.sequences[0]
        count, symbols = solution.valid_from - sequence.first, range(len(problem.symbols))
        terms = list(zip(*(islice(problem.iterate(symbol), count) for symbol in symbols), strict=True))
        values = list(
            zip(
                *(islice(form_terms(solution.sums, problem, symbol), count) for symbol in symbols),
                strict=True,
            )
        )
        n = shifted(problem.index, -sequence.first)
        for m in range(count):
            if m < len(sequence.starts):
                found.early.append((sequence.first + m, self._value(list(terms[m]))))
                continue
            found.valid_from = min(found.valid_from, sequence.first + m)
            at = multiple(fmpq(m))  # binomial(m, n) binomial(n, m) is 1 at n = m, and else 0
            error = self._value(list(map(subtract, terms[m], values[m])))
            correction = product(Call("binomial", (at, n)), Call("binomial", (n, at)), error)
            found.exact, found.shown = total([found.exact, correction]), total([found.shown, correction])
