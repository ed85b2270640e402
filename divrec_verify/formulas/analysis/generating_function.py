"""Writes the generating function of a solved sequence: the formal sum of a(n) x^n from the first index on.

The function is a quotient of polynomials, such as x/(1 - x - x^2). It is derived from a checked central form,
which gives a(n) as a sum over the roots of polynomials f with scalar coefficients, times polynomials in n. A
polynomial here is a list of coefficients, constant term first. A `Value` has one element of the algebra for
each product of the problem's symbols.
"""

from flint import fmpq

from ...algebra.elements import Element, add, apply, scale
from ...checker.certified_problem import CertifiedProblem, Value
from ...checker.fields.protocol import Field
from ...checker.forms.central_form import CentralForm
from ...language.printer import text
from ...language.syntax import Node, operation
from ...numbers import to_syntax
from ...numbers.to_syntax import attached, multiple, product, raised, total
from ..values.field_writer import field_writer
from ..values.names import Names
from ..values.symbols import ElementContext, Symbols, first_terms


class Series:
    """Writes the generating function of a problem's solved sequence, in the variable x."""

    def __init__(self, problem: CertifiedProblem[Field], names: Names, symbols: Symbols, x: Node) -> None:
        self.problem, self.symbols, self.x, ring = problem, symbols, x, problem.ring
        writer = field_writer(problem, names)
        self.context = ElementContext.of(ring, lambda c: writer.exact(c, ring.field.one))

    def function(self, solution: CentralForm) -> Node:
        """Return the generating function, over a scalar denominator or, if shorter, the recurrence's own."""
        quotient = min(
            filter(None, (self._with_recurrence_denominator(), self._with_central_denominator(solution))),
            key=lambda node: len(text(node)),
        )
        first = self.problem.sequences[0].first
        shift = raised(self.x, first) if first >= 0 else operation("^", self.x, multiple(fmpq(first)))
        return product(shift, quotient)

    def _polynomial(self, coefficients: list[Node]) -> Node:
        """Return the sum of coefficients[e] * x^e."""
        return total(attached(c, raised(self.x, e)) if e else c for e, c in enumerate(coefficients))

    def _numerator(self, values: list[Value]) -> Node:
        """Return the polynomial in x whose coefficients are these values."""
        return self._polynomial([self.symbols.node(value, self.context) for value in values])

    def _with_central_denominator(self, solution: CentralForm) -> Node:
        """Return the sum of a(first + m) x^m as a quotient whose denominator D has scalar coefficients.

        The reverse of D annihilates the closed form, so D times the series is a polynomial. The first terms
        of the sequence give that numerator.
        """
        ring, factors = self.problem.ring, self._denominator_factors(solution)
        D = [ring.basis[0]]
        for f in (f for f, e in factors for _ in range(e)):
            D = self._truncated_product(D, f, len(D) + len(f) - 1)
        terms = first_terms(self.problem, len(D) - 1 + solution.valid_from - self.problem.sequences[0].first)
        columns = [
            self._truncated_product(D, list(column), len(terms)) for column in zip(*terms, strict=True)
        ]
        write = self.context.write
        bottom = product(*(raised(self._polynomial(list(map(write, f))), e) for f, e in factors))
        top = self._numerator(list(map(list, zip(*columns, strict=True))))
        return product(top, *([] if bottom == to_syntax.ONE else [operation("/", bottom)]))

    def _denominator_factors(self, solution: CentralForm) -> list[tuple[list[Element], int]]:
        """Return the factors of the scalar denominator, with their exponents.

        Each factor is f(x^stride) with its coefficients reversed, for a polynomial f of the central form. Its
        exponent is one more than the largest degree of a polynomial in n that multiplies a root of f.
        """
        one, found = self.problem.ring.field.one, dict[str, tuple[list[Element], int]]()
        for s in sorted(solution.sums, key=lambda s: len(s.numerators) * (solution.stride > 1)):
            lead, *lower = [add({0: one * c}) for c in reversed(list(s.f))]
            spread = [x for c in lower for x in (*[{}] * (solution.stride - 1), c)]
            found[str(s.f)] = [lead, *spread], len(s.numerators)
        return list(found.values())

    def _truncated_product(self, f: list[Element], g: list[Element], count: int) -> list[Element]:
        """Return the first `count` coefficients of the product f g, where f has scalar coefficients."""
        products = (
            (scale(c[0], g[m - e]) for e, c in enumerate(f) if c and 0 <= m - e < len(g))
            for m in range(count)
        )
        return [self.problem.ring.reduce(add(*terms)) for terms in products]

    def _with_recurrence_denominator(self) -> Node | None:
        """Return the sum of a(first + m) x^m as D^-1*N or N*D^-1, where D has the recurrence's coefficients.

        Return None unless the problem is one homogeneous recurrence with all its coefficients on one side, in
        an algebra that is known to be alternative.
        """
        (sequence, *others), ring = self.problem.sequences, self.problem.ring
        sides = {t.side for t in sequence.terms}
        is_alternative = ring.algebra.is_associative or ring.algebra.is_composition
        if others or sequence.forcing or sides not in ({"left"}, {"right"}) or not is_alternative:
            return None
        order, top = len(sequence.starts), [list(value) for value in sequence.starts]
        bottom: list[Element] = [ring.basis[0], *({} for _ in range(order))]
        for t in sequence.terms:
            lag = order - t.offset
            bottom[lag] = add(bottom[lag], scale(-1, t.images[0]))
            for m in range(lag, order):
                earlier = zip(top[m], sequence.starts[m - lag], strict=True)
                top[m] = [ring.reduce(add(x, scale(-1, apply(t.images, y)))) for x, y in earlier]
        N, D = self._numerator(top), self._polynomial(list(map(self.context.write, bottom)))
        if all(set(c) <= {0} for c in bottom):
            return product(N, operation("/", D))
        inverse = operation("^", D, multiple(fmpq(-1)))
        return (
            inverse
            if N == to_syntax.ONE
            else operation("*", *((inverse, N) if sides == {"left"} else (N, inverse)))
        )
