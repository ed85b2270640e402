"""The closed form of a certificate in the central form."""

from dataclasses import dataclass, field
from itertools import islice

from flint import fmpq

from ..checker.algebra import scale, subtract
from ..checker.central import CentralForm, RootSum, form_terms
from ..checker.numbers import ONE
from ..checker.problem import Problem, Value
from ..language.printer import text
from ..language.syntax import Apply, Call, Name, Node, operation
from ..numbers import display
from ..numbers.display import multiple, over_one_bar, polynomial_node, product, raised, scaled, total
from .numbers import SHORT, Names, square_root
from .powers import power
from .statement import shifted, with_symbols


@dataclass
class ClosedForm:
    exact: Node
    valid_from: int
    shown: Node  # the same, with long polynomials named
    legend: list[str] = field(default_factory=list)  # what those names stand for
    early: list[tuple[int, Node]] = field(default_factory=list)  # the terms before `valid_from`


@dataclass
class Central:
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
                power(multiple(-f[0]), self.problem),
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
            terms.append(product(self._in_n(coefficients), power(root, self.problem)))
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
        body = product(numerator, power(z, self.problem), operation("/", derivative))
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
