"""Writes the closed form of a certificate in the central form, over a field of rational functions.

The central form gives a(n) as a sum of `RootSum`s. Each is the sum of P(z, k) z^k/f'(z) over the roots z of a
monic polynomial f over the field, and the coefficients of the numerator P lie in the algebra. For example:

    w(n) = (alpha^n - beta^n)/sqrt(p^2 + 4*q)

Usually k is n - first. In characteristic p, an inseparable polynomial makes the `stride` larger than 1. Then
n - first = stride*k + residue, and each residue has its own sums.

A polynomial f is the list of its coefficients, constant term first. A `Value` has one element of the algebra
for each product of the problem's symbols.
"""

from flint import fmpq

from ...algebra.elements import add, scale
from ...base.errors import UndecidedError
from ...checker.certified_problem import CertifiedProblem, Value
from ...checker.fields.function_fields import Fraction, FunctionField, Polynomial
from ...checker.forms.central_form import CentralForm, RootSum
from ...language.syntax import Call, Name, Node, Number, operation
from ...numbers.to_syntax import ONE, ZERO, attached, multiple, negated, raised, total
from ..records import ClosedForm
from ..values.function_field_writer import FunctionFieldWriter, factors_of, polynomial_node, quotient
from ..values.index_terms import BinomialBasis, shifted
from ..values.names import Names
from ..values.number_field_writer import square_root
from ..values.symbols import ElementContext, Symbols, first_terms

_ROOT_NAMES = ("alpha", "beta", "gamma")


class FunctionFieldCentralWriter:
    """Writes a central form over a function field, whose roots have no numerical values."""

    def __init__(self, problem: CertifiedProblem[FunctionField], names: Names, symbols: Symbols) -> None:
        self.problem, self.names, self.symbols = problem, names, symbols
        self.writer = FunctionFieldWriter(names)
        one = problem.ring.field.one
        self.context = ElementContext.of(problem.ring, lambda x: self.writer.exact(x, one))

    def _node(self, value: Value) -> Node:
        """Return the value as a syntax tree, with its elements in full."""
        return self.symbols.node(value, self.context)

    def roots(self, solution: CentralForm) -> list[Node]:
        """Return the roots of the form's polynomials, each as often as its multiplicity.

        Raise UndecidedError if they cannot be written with square roots.
        """
        if solution.stride > 1:
            raise UndecidedError(
                "the roots cannot be listed, because their polynomial is inseparable; "
                "the closed form uses their powers instead"
            )
        return [root for s in solution.sums for root in self._roots(s.f) for _ in s.numerators]

    def _roots(self, f: list[Fraction]) -> list[Node]:
        """Return the roots of f. Raise UndecidedError unless f is linear or the quadratic formula applies."""
        if len(f) == 2:
            return [self.writer.scalar(-f[0])]
        if len(f) > 3 or self.problem.ring.field.characteristic == 2:
            raise UndecidedError(
                "the roots cannot be listed: with symbolic coefficients or over GF(p), "
                "roots are written out only if square roots give them"
            )
        return self._quadratic(f)[0]

    def _quadratic(self, f: list[Fraction]) -> tuple[list[Node], Fraction, Node]:
        """Return the two roots of the monic quadratic f, and c and sqrt(d) for their difference c*sqrt(d)."""
        norm, minus_trace, one = f
        factor, radical = self._square_root(minus_trace * minus_trace - 4 * norm)
        half = self.problem.ring.field.inverse(2 * one)
        roots = [add({0: -minus_trace * half, 1: factor * half * sign}) for sign in (1, -1)]
        return [self.writer.element(x, [ONE, radical]) for x in roots], factor, radical

    def closed_form(self, solution: CentralForm) -> ClosedForm:
        """Return the closed form of the solution, with a case for each residue if the stride is above 1."""
        problem, stride, first = self.problem, solution.stride, self.problem.sequences[0].first
        steps = shifted(problem.index, -first)
        k = BinomialBasis(steps if stride == 1 else Call("floor", (multiple(fmpq(1, stride), steps),)))
        residues = sorted({s.residue for s in solution.sums})
        summands = {r: total(self._root_sum(s, k) for s in solution.sums if s.residue == r) for r in residues}
        remainder = Call("mod", (steps, Number(str(stride))))
        rows = [
            operation("if", x, operation("=", remainder, Number(str(r))))
            for r, x in summands.items()
            if x != ZERO
        ]
        node = (
            total(summands.values())
            if stride == 1 or not rows
            else Call("cases", (*rows, *[ZERO] * (len(rows) < stride)))
        )
        early = list(enumerate(map(self._node, first_terms(problem, solution.valid_from - first)), first))
        return ClosedForm(node, solution.valid_from, node, early=early, has_independent_constants=False)

    def _root_sum(self, s: RootSum, k: BinomialBasis) -> Node:
        """Return the sum of P(z, k) z^k/f'(z) over the roots of s.f.

        The roots of a linear or quadratic f are written out, unless that needs a division by 2 in
        characteristic 2. Otherwise up to three roots get names, if f has no denominators, and the last resort
        is a `rootsum`.
        """
        f = s.f
        if not any(x for row in s.numerators for value in row for x in value):
            return ZERO
        if len(f) == 2:
            weight = k.polynomial(self._node(value) for (value,) in s.numerators)
            return attached(weight, k.power(self.writer.scalar(-f[0])))
        if len(f) == 3 and self.problem.ring.field.characteristic != 2:
            return self._by_square_root(s, k)
        self.writer.assume_nonzero(_discriminant(self.problem.ring.field, f))
        z = Name(self.names.unused("z"))
        polynomial = operation("polynomial", z, self._polynomial(f, z))
        if len(f) - 1 > len(_ROOT_NAMES) or not all(c.bottom.is_one() for c in f):
            return Call("rootsum", (polynomial, z, self._summand(s, k, z)))
        roots = self._new_names(len(f) - 1)
        self.names.define(", ".join(roots), Call("roots", (polynomial,)))
        return total(self._summand(s, k, Name(root)) for root in roots)

    def _new_names(self, count: int) -> list[str]:
        """Reserve and return `count` names for roots: alpha, beta and gamma, numbered if any is taken."""
        are_unused = self.names.taken.isdisjoint(_ROOT_NAMES[:count])
        found = (
            list(_ROOT_NAMES[:count]) if are_unused else [self.names.numbered(x) for x in _ROOT_NAMES[:count]]
        )
        self.names.taken.update(found)
        return found

    def _polynomial(self, f: list[Fraction], z: Node) -> Node:
        """Return f(z) as a syntax tree, highest power first."""
        return total(
            attached(self.writer.scalar(c), raised(z, e)) for e, c in reversed(list(enumerate(f))) if c
        )

    def _numerator(self, numerators: list[list[Value]], k: BinomialBasis, z: Node) -> Node:
        """Return P(z, k), the sum of numerators[j][e] * binomial(k, j) * z^e."""
        rows = [total(attached(self._node(x), raised(z, e)) for e, x in enumerate(row)) for row in numerators]
        return k.polynomial(rows)

    def _summand(self, s: RootSum, k: BinomialBasis, z: Node) -> Node:
        """Return P(z, k) z^k/f'(z), the summand of s for the root z."""
        derivative = self._polynomial([c * e for e, c in enumerate(s.f)][1:], z)
        return quotient(attached(self._numerator(s.numerators, k, z), k.power(z)), derivative)

    def _by_square_root(self, s: RootSum, k: BinomialBasis) -> Node:
        """Return the sum s for a quadratic f, as (P(alpha) alpha^k - P(beta) beta^k)/(alpha - beta).

        This uses f'(alpha) = alpha - beta. Since alpha + beta lies in the field, P(alpha) can also be written
        in terms of beta and the other way round, which is done if it is shorter.
        """
        names, minus_trace, (roots, factor, radical) = self.names, s.f[1], self._quadratic(s.f)
        alpha, beta = roots if not minus_trace else map(names.define, self._new_names(2), roots)
        conjugated = [
            [
                [add(x, scale(-minus_trace, y)) for x, y in zip(low, high, strict=True)],
                [scale(-1, y) for y in high],
            ]
            for low, high in s.numerators
        ]
        size = [len(names.text(self._numerator(x, k, alpha))) for x in (s.numerators, conjugated)]
        numerators, at = (conjugated, (beta, alpha)) if size[1] < size[0] else (s.numerators, (alpha, beta))
        first, second = (
            attached(self._numerator(numerators, k, z), k.power(root))
            for z, root in zip(at, (alpha, beta), strict=True)
        )
        self.writer.assume_nonzero(factor.top)
        return quotient(total([first, negated(second)]), attached(self.writer.scalar(factor), radical))

    def _square_root(self, x: Fraction) -> tuple[Fraction, Node]:
        """Return c and sqrt(d) with sqrt(x) = c*sqrt(d), where square factors are moved from d into c.

        The polynomial d is recorded as nonzero.
        """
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
        self.writer.assume_nonzero(inside)
        return outside, Call("sqrt", (polynomial_node(inside * content.p),))


def _discriminant(field: FunctionField, f: list[Fraction]) -> Polynomial:
    """Return the discriminant of f, up to its sign and to factors of the denominators of f.

    The roots of f are distinct wherever this polynomial in the parameters is not zero.
    """
    cleared = field.cleared(f)
    return cleared.resultant(cleared.derivative("_"), "_")
