"""Writes the closed form of a certificate in the central form, over a number field.

The central form gives a(n) as a sum of `RootSum`s. Each is the sum of P(z, n) z^(n - first)/f'(z) over the
complex roots z of an irreducible rational polynomial f, and the coefficients of the numerator P lie in the
algebra. Where possible the roots are written out, as in 2^n or 5^(n/2)*cos(n*atan(2)). Otherwise the sum is
printed as `rootsum(f, z, ...)`.

A `Value` has one element of the algebra for each product of the problem's symbols. The roots are computed in
a tower, which is exact arithmetic to which radicals and other roots can be adjoined.
"""

from contextlib import suppress
from functools import partial
from itertools import islice
from math import inf

from flint import acb_mat, ctx, fmpq, fmpq_poly

from ...algebra.elements import add, scale, subtract
from ...base.budget import Budget
from ...base.errors import UndecidedError
from ...base.limits import LimitError
from ...checker.certified_problem import CertifiedProblem, Value
from ...checker.fields.number_fields import ONE
from ...checker.forms.central_form import CentralForm, RootSum, form_terms
from ...language.printer import text
from ...language.syntax import Apply, Call, Name, Node, operation
from ...numbers.polynomial_roots import Roots
from ...numbers.scalars import power
from ...numbers.to_syntax import (
    ZERO,
    attached,
    multiple,
    polynomial_node,
    product,
    raised,
    scalar_node,
    scaled,
    total,
)
from ...numbers.zero_test import ball, nonzero
from ..records import ClosedForm
from ..statement import has_central_coefficients
from ..values.index_terms import MonomialBasis, shifted
from ..values.names import SHORT, Names
from ..values.number_field_writer import NumberFieldWriter
from ..values.scalars import Scalars
from ..values.symbols import ElementContext, Symbols, first_terms
from .complex_roots import ConjugatePair, FactorRoots, RealRoot, RootFinder
from .conjugate_pairs import PairWriter, remainder

Polynomial = list[Value]  # in z, constant term first
_VERIFIABLE_DEGREE = 120  # the degree 5! of the splitting field of a quintic, which `verify` can handle


class NumberFieldCentralWriter:
    """Writes a central form over a number field, with explicit complex roots where possible."""

    def __init__(
        self, problem: CertifiedProblem, names: Names, symbols: Symbols, names_all_roots: bool
    ) -> None:
        """Prepare to write.

        Unless `names_all_roots`, name roots only while `verify` could prove the result.
        """
        self.problem, self.names, self.symbols, self.n = problem, names, symbols, MonomialBasis.of(problem)
        self.scalars = Scalars(problem, names)
        cost = problem.ring.field.degree * max(problem.ring.algebra.dimension / 4, 1) ** 2
        degree_budget = inf if names_all_roots else _VERIFIABLE_DEGREE / cost
        self.root_finder = RootFinder(
            self.scalars.tower, names, self.n, self.scalars.traces_and_norms(), degree_budget
        )
        terms = [t for s in problem.sequences for t in s.terms]
        is_right = any(t.side == "right" and set(t.images[0]) - {0} for t in terms)
        self.pairs = PairWriter(self.scalars, self.n, self._node, is_right, has_central_coefficients(problem))
        self._constants: list[Value] = []  # the values written that depend on arbitrary start values

    def closed_form(self, solution: CentralForm) -> ClosedForm:
        """Return the closed form of the solution. A long `rootsum` is abridged in the displayed version."""
        found = ClosedForm(ZERO, solution.valid_from, ZERO)
        for s in (_with_exponent_offset(s, self.n.exponent_offset) for s in solution.sums):
            exact = self._explicit(s) or self._rootsum(s)
            is_long = isinstance(exact, Call) and exact.name == "rootsum" and len(text(exact)) > 6 * SHORT
            found.exact = total([found.exact, exact])
            found.shown = total([found.shown, self._abridged(s, found.legend) if is_long else exact])
        self._add_early_terms(solution, found)
        found.has_independent_constants = self._are_constants_independent()
        return found

    def roots(self, solution: CentralForm) -> list[Node]:
        """Return the complex roots of the form's polynomials, each as often as its multiplicity."""
        sums = [(Roots(s.f), len(s.numerators)) for s in solution.sums]
        return [
            scalar_node(roots.scalar(self.scalars.tower, m))
            for roots, multiplicity in sums
            for m in range(roots.f.degree())
            for _ in range(multiplicity)
        ]

    def _node(self, value: Value) -> Node:
        """Return a value over the tower as a syntax tree, and remember it if it depends on start values."""
        if self.symbols.depends_on_starts(value):
            self._constants.append(value)
        return self.symbols.node(value, self.scalars.context)

    def _in_tower(self, value: Value) -> Value:
        """Return a value of the certificate with its coordinates converted to scalars of the tower."""
        return list(map(self.scalars.element, value))

    def _explicit(self, s: RootSum) -> Node | None:
        """Return the sum s with each root written out, or None if the roots are too many or too costly.

        After a failed attempt, the constants that it has introduced are withdrawn.
        """
        count = len(self._constants)
        self.scalars.tower.budget = Budget()
        with suppress(UndecidedError, LimitError):
            if factor := self.root_finder.roots_of(s.f):
                # Divide the numerators by f'(z), by multiplying with its inverse modulo f.
                inverse = s.f.derivative().xgcd(s.f)[1]
                gs = [list(map(self._in_tower, _times(row, inverse, s.f))) for row in s.numerators]
                return self._sum_over_roots(factor, gs)
        del self._constants[count:], self.symbols.constants[count:]
        return None

    def _sum_over_roots(self, factor: FactorRoots, gs: list[Polynomial]) -> Node:
        """Return the sum of gs[j](z) n^j z^n over all j and over the roots z of one irreducible factor."""
        sharing, apart = [], []  # the terms that are multiplied by `factor.shared`, and the others
        for root in factor.roots:
            if isinstance(root, RealRoot):
                values = (
                    [
                        nonzero(add(*(scale(power(root.z, e), x) for e, x in enumerate(xs))))
                        for xs in zip(*g, strict=True)
                    ]
                    for g in gs
                )
                sharing.append(attached(self.n.polynomial(map(self._node, values)), root.power))
                continue
            powers, trigonometric = self._sum_over_pair(root, [remainder(root, g) for g in gs])
            apart.append(powers)
            sharing.append(product(root.power, trigonometric))
        return total([scaled(factor.shared, total(sharing)), *apart])

    def _sum_over_pair(self, pair: ConjugatePair, gs: list[Polynomial]) -> tuple[Node, Node]:
        """Return the sum of gs[j](z) n^j z^n over all j and a conjugate pair of roots z, in two parts.

        Each gs[j] is linear. The first part has the terms that are written as powers of elements of the
        algebra. The second has the others, as cosines and sines, and must still be multiplied by r^n for r =
        |z|.
        """
        powers, trigonometric = [], []
        for g in gs:
            found = self.pairs.powers(pair, g)
            powers.append(found or ZERO)
            trigonometric.append(ZERO if found else self.pairs.trigonometric(pair, g))
        return self.n.polynomial(powers), self.n.polynomial(trigonometric)

    def _rootsum(self, s: RootSum) -> Node:
        """Return the sum s as a call of `rootsum`, with its polynomials in full."""
        z, ring = Name(self.names.unused("z")), self.problem.ring
        write = partial(NumberFieldWriter(self.names, self.problem.base).exact, denominator=ONE)
        context = ElementContext.of(ring, write)
        self._constants += [
            self._in_tower(v) for row in s.numerators for v in row if self.symbols.depends_on_starts(v)
        ]
        rows = [
            [product(self.symbols.node(v, context), raised(z, e)) for e, v in enumerate(row)]
            for row in s.numerators
        ]
        return self._rootsum_call(
            polynomial_node(s.f, z), self.n.polynomial(map(total, rows)), polynomial_node(s.f.derivative(), z)
        )

    def _abridged(self, s: RootSum, legend: list[tuple[Node, Node | str]]) -> Node:
        """Return the sum s as a `rootsum` with names for its polynomials, and explain these in `legend`."""
        z, n = Name(self.names.unused("z")), Name(self.problem.index)
        f, P = self.names.numbered("f"), self.names.numbered("P")
        polynomial, degree = polynomial_node(s.f, z), len(s.numerators) - 1
        legend.append(
            (Apply(f, (z,)), polynomial)
            if len(text(polynomial)) <= 2 * SHORT
            else (Name(f), f"is irreducible of degree {s.f.degree()}")
        )
        legend.append((Name(P), f"is a polynomial over the algebra, of degree {degree} in {n.name}"))
        return self._rootsum_call(Apply(f, (z,)), Apply(P, (z, n)), Apply(f + "'", (z,)))

    def _rootsum_call(self, f: Node, numerator: Node, derivative: Node) -> Node:
        """Return rootsum(f, z, numerator*z^n/derivative)."""
        z = Name(self.names.unused("z"))
        body = product(numerator, self.n.power(z), operation("/", derivative))
        return Call("rootsum", (operation("polynomial", z, f), z, body))

    def _add_early_terms(self, solution: CentralForm, found: ClosedForm) -> None:
        """Add to `found` the terms before `valid_from`, which the powers miss because zero is a root.

        A start value is listed in `found.early`, unless it is arbitrary. For a later term, the formula gets a
        correction that is nonzero only at that index, so that it is valid from the end of the start values.
        """
        problem, sequence = self.problem, self.problem.sequences[0]
        count, symbols = solution.valid_from - sequence.first, range(len(problem.symbols))
        terms = first_terms(problem, count)
        values = zip(
            *(islice(form_terms(solution, problem, symbol), count) for symbol in symbols), strict=True
        )
        n = shifted(problem.index, -sequence.first)
        for m, (term, value) in enumerate(zip(terms, values, strict=True)):
            if m < len(sequence.starts):
                if not self.symbols.depends_on_starts(term):
                    found.early.append((sequence.first + m, self._node(self._in_tower(term))))
                continue
            found.valid_from = min(found.valid_from, sequence.first + m)
            at = multiple(fmpq(m))  # binomial(m, n) binomial(n, m) is 1 at n = m, and else 0
            error = self._node(self._in_tower(list(map(subtract, term, value))))
            correction = product(Call("binomial", (at, n)), Call("binomial", (n, at)), error)
            found.exact, found.shown = total([found.exact, correction]), total([found.shown, correction])

    def _are_constants_independent(self) -> bool:
        """Return whether every choice of the introduced constants certainly comes from some start values.

        The constants are a linear map M of the start values, which is onto if M M* has a nonzero determinant.
        The answer is True if no constants are introduced.
        """
        columns, d = self.symbols.start_positions, self.problem.ring.algebra.dimension
        if not self.symbols.introduces_constants or len(self._constants) * d > len(columns):
            return not self.symbols.introduces_constants
        with ctx.workprec(256):
            rows = [
                [ball(value[m].get(a, fmpq(0)), 256) for m in columns]
                for value in self._constants
                for a in range(d)
            ]
            M = acb_mat(len(rows), len(columns), [z for row in rows for z in row])
            return not (M * M.conjugate().transpose()).det().contains(0)


def _with_exponent_offset(s: RootSum, exponent_offset: int) -> RootSum:
    """Return the sum s with its numerators divided by z^exponent_offset, modulo its polynomial."""
    rows = s.numerators
    for _ in range(abs(exponent_offset)):
        rows = [_over_z(row, s.f) if exponent_offset > 0 else _times_z(row, s.f) for row in rows]
    return RootSum(s.f, rows)


def _plus_multiple(x: Value, c: fmpq, y: Value) -> Value:
    """Return x + c y."""
    return [add(u, scale(c, v)) for u, v in zip(x, y, strict=True)]


def _times_z(P: Polynomial, f: fmpq_poly) -> Polynomial:
    """Return z P(z) modulo the monic polynomial f."""
    zero: Value = [{} for _ in P[0]]
    return [_plus_multiple(x, -f[e], P[-1]) for e, x in enumerate([zero, *P[:-1]])]


def _over_z(P: Polynomial, f: fmpq_poly) -> Polynomial:
    """Return P(z)/z modulo the polynomial f, whose constant term is not zero."""
    zero: Value = [{} for _ in P[0]]
    return [_plus_multiple(x, -f[e] / f[0], P[0]) for e, x in enumerate([*P[1:], zero], 1)]


def _times(P: Polynomial, g: fmpq_poly, f: fmpq_poly) -> Polynomial:
    """Return P(z) g(z) modulo the monic polynomial f, by Horner's rule."""
    result: Polynomial = [[{} for _ in value] for value in P]
    for c in reversed(g.coeffs()):
        result = [_plus_multiple(x, c, y) for x, y in zip(_times_z(result, f), P, strict=True)]
    return result
