"""Produces the Coq theorem for a certificate whose closed form is in the paper's form.

The paper is that of Chapman and Vishkautsan, which solves a recurrence with all coefficients on one side
through a Jordan form A = U J U^-1 of its companion matrix. With W = U^-1, b = W * (start values) and k = n -
first, the term a(n) is the first entry of U J^k b. That is a sum of terms binomial(k, r) * u * lambda^(k - r)
* b_s, where u is in the first row of U and the root lambda is an eigenvalue. Products are reversed
("mirrored") if the coefficients stand on the right.

The certificate groups the roots by conjugacy class. A `RootClass` has the roots and their parts of U, W and b
over a number field, and stands for one class under each embedding of that field.

In the Coq library, Certificates.v checks this data, and Written.v rebuilds the formula from it. The formula
here must be assembled in exactly the same way.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate, combinations

from flint import fmpq_poly

from ...algebra.elements import Element, apply, conj, scale
from ...checker.certified_problem import CertifiedProblem, Value, as_left_recurrence
from ...checker.conjugacy_classes import RootClass
from ...checker.fields.number_fields import ZERO
from ...checker.forms.octonion_form import Splitting
from ...formulas.closed_forms.paper_form import in_octonions
from ...model.indices.affine import Affine, constant
from ..errors import Unsupported
from ..reals.atoms import Root
from ..syntax import expressions as expr
from ..syntax.data import Data, construct, coq_text, index_text
from ..syntax.expressions import Expression
from ..theorems.rules import Rule, by_computation
from ..theorems.sequences import X
from ..theorems.setting import Theorem, bracketed, conjunction_proof, sequence_term
from .fields import EmbeddedField

ToAlgebra = Callable[[RootClass, Element], Element]  # maps a class's element into the problem's algebra
_MAX_INLINE_LENGTH = 30  # a value with a longer text is shown by a name


@dataclass(frozen=True)
class _JordanPosition:
    """The data for one diagonal position of the Jordan matrix J."""

    of_class: object  # identifies the conjugacy class; compared with `is`
    facts: list[Data]  # equations that express the problem's field generator in the class's field
    root: Expression  # the eigenvalue
    columns: list[list[Expression]]  # this column of U, then the earlier columns of its block, backwards
    rows: list[list[Expression]]  # this row of U^-1, then the later rows of its block
    b: Expression  # this position's entry of U^-1 times the start values

    @property
    def data(self) -> Data:
        """The position as data for Coq."""
        return construct("Position", self.facts, self.root, self.columns, self.rows, self.b)


def _times(is_mirrored: bool, x: Expression, y: Expression) -> Expression:
    """Return x * y, or y * x if `is_mirrored`."""
    return expr.times(y, x) if is_mirrored else expr.times(x, y)


def _with_factor(is_after: bool, factor: Expression, x: Expression) -> list[Expression]:
    """Return [factor * x], or [x * factor] if `is_after`. A factor 1 is left out, and a factor 0 gives []."""
    return [] if factor == expr.ZERO else [x if factor == expr.ONE else _times(is_after, factor, x)]


class PaperForm:
    """Builds the theorem for a checked certificate of a one-sided recurrence.

    `solution` is the list of conjugacy classes of roots or, for octonions, a `Splitting` into two quaternion
    recurrences with such a list each.
    """

    def __init__(self, problem: CertifiedProblem, solution: list[RootClass] | Splitting) -> None:
        self.problem, self.solution, self.recurrence = problem, solution, as_left_recurrence(problem)
        self.field = EmbeddedField.of_problem(problem)
        self.setting, self.first = self.field.setting, problem.sequences[0].first
        self.is_right = self.recurrence.is_reversed
        self.n = self.setting.names.new(problem.index)
        self._names: dict[tuple[int, str, int], str] = {}  # abbreviations, by class, letter and position

    def theorem(self) -> Theorem:
        """Return the theorem that a sequence with this recurrence and start equals the closed form."""
        setting, field, sequence = self.setting, self.field, self.problem.sequences[0]
        order = len(sequence.starts)
        a = setting.recurrence(setting.names.new(sequence.name), self.first, self.first + order, self.first)
        c = [field.element(scale(-1, x)) for x in self.recurrence.c]
        *terms, highest = (
            sequence_term(a.number, a.statement_name, [X + j], [self.n]) for j in range(order + 1)
        )
        products = (y for x, term in zip(c, terms, strict=True) for y in _with_factor(self.is_right, x, term))
        a.equation, a.variable = Rule(highest, expr.sum_of(products)), self.n
        a.starts = {n: field.value(x) for n, x in enumerate(sequence.starts, self.first)}

        if isinstance(self.solution, Splitting):
            parts, formula = self._octonion_parts(self.solution)
        else:
            part, terms = self._quaternion_part(self.solution, sequence.starts, lambda _, q: q, self.is_right)
            parts, formula = (
                (self._projection(self.problem.ring.basis), part, construct("None")),
                expr.sum_of(terms),
            )
        certificate = construct("Certificate", self.is_right, self.first, c, list(a.starts.values()), *parts)
        starts = conjunction_proof([a.start_name(n) for n in a.starts])
        checked = by_computation("is_certificate known evidence")
        proof = (
            f"certified known evidence atoms truth {a.proof_name} {checked}"
            f" eq_refl {a.proof_name}_rule {starts}"
        )
        conclusion = (
            f"forall {self.n} : Z, {self.first} <= {self.n} -> {a.statement_name} {self.n} = {formula.text}"
        )
        remark = "The closed form of the certificate."
        return setting.theorem(remark, conclusion, {"evidence": coq_text(certificate)}, [f"exact ({proof})."])

    def _dual(self, unit: Element) -> Element:
        """Return d such that re(x * d) is the coordinate of x at `unit`, a member of an orthogonal basis."""
        ring = self.problem.ring
        return ring.scale(ring.field.inverse(ring.times(unit, conj(unit))[0]), conj(unit))

    def _projection(self, basis: list[Element]) -> list[tuple[Expression, Expression]]:
        """Return the projection onto the span of an orthogonal basis, as a list of pairs (dual, member).

        It maps x to the sum of re(x * dual) * member.
        """
        return [(self.field.element(self._dual(unit)), self.field.element(unit)) for unit in basis]

    def _octonion_parts(self, splitting: Splitting) -> tuple[tuple[object, ...], Expression]:
        """Return the last three fields of Coq's `Certificate` record, and the closed form, for octonions.

        The coefficients lie in a quaternion subalgebra Q, and a(n) = x(n) + y(n) l with x and y in Q
        (mirrored for a right recurrence). Then x solves the same recurrence, and y solves it with the
        coefficients on the other side. The certificate has the solution for conj(y), so its elements are
        conjugated here. The fields are the projection onto Q, the data for x, and l with the data for y.
        """
        ring, Q = self.problem.ring, splitting.basis[:4]

        def starts(half: list[Element]) -> list[Value]:
            """Return the start values' coordinates at the four basis elements `half`, as elements of Q."""

            def part(x: Element) -> Element:
                """Return the element of Q that has the coordinates of x at `half`."""
                coordinates = (ring.times(x, self._dual(unit)).get(0, ZERO) for unit in half)
                return ring.reduce(apply(Q, dict(enumerate(coordinates))))

            return [list(map(part, value)) for value in self.problem.sequences[0].starts]

        def to_algebra(c: RootClass, q: Element) -> Element:
            """Return the octonion that has the coordinates q in the basis of Q."""
            return in_octonions(c, Q, q)

        direct, x = self._quaternion_part(splitting.A, starts(Q), to_algebra, self.is_right)
        doubled, y = self._quaternion_part(
            splitting.conj_A,
            starts(splitting.basis[4:]),
            lambda c, q: to_algebra(c, conj(q)),
            not self.is_right,
        )
        l = self.field.element(splitting.basis[4])
        halves = [expr.sum_of(x)] * bool(x) + [_times(self.is_right, expr.sum_of(y), l)] * bool(y)
        return (self._projection(Q), direct, construct("Some", (l, doubled))), expr.sum_of(halves)

    def _quaternion_part(
        self, classes: list[RootClass], starts: list[Value], to_algebra: ToAlgebra, is_mirrored: bool
    ) -> tuple[Data, list[Expression]]:
        """Return the Coq data that solves one quaternion recurrence, and the terms of its closed form.

        `to_algebra` maps the elements of a class into the problem's algebra, and `is_mirrored` says that the
        coefficients stand on the right. Coq must see that different classes differ in real part or norm, so
        raise Unsupported if intervals cannot show that.
        """
        positions = [
            position
            for c in classes
            for embedding in c.embeddings
            for position in self._positions(c, self.field.embedded(embedding), partial(to_algebra, c))
        ]
        for p, q in (pair for pair in combinations(positions, 2) if pair[0].of_class is not pair[1].of_class):
            gaps = [
                expr.minus(expr.function_call(f, p.root), expr.function_call(f, q.root))
                for f in ("re", "norm")
            ]
            if not self.setting.reals.is_any_nonzero(gaps):
                raise Unsupported("conjugacy classes of roots that are too close together to tell apart")
        terms = [term for p in positions for term in self._terms(p, is_mirrored)]
        return construct("Part", list(map(self.field.value, starts)), [p.data for p in positions]), terms

    def _terms(self, p: _JordanPosition, is_mirrored: bool) -> list[Expression]:
        """Return, in a list, the summand of the closed form for one position of the Jordan matrix.

        It is the sum over r of binomial(k, r) * u_r * root^(k - r), times b, where u_r is the first entry of
        `p.columns[r]`. The list is empty if b or every u_r is zero.
        """
        k, chain = X - self.first, []
        for r, u in enumerate(p.columns):
            power = self.setting.power(p.root, k - r, [self.n])
            for term in _with_factor(is_mirrored, u[0], power):
                chain.append(expr.times(self._weight(k, r), term) if r else term)
        return _with_factor(not is_mirrored, p.b, expr.sum_of(chain)) if chain else []

    def _weight(self, k: Affine, r: int) -> Expression:
        """Return the factor binomial(k, r) for r >= 1, shown as k if r is 1. Only its text is meaningful."""
        if r == 1:
            return self.setting.index(k, [self.n])
        return expr.term(0, [constant(r)], f"binomial {bracketed(index_text(k, [self.n]))} {r}")

    def _positions(
        self, c: RootClass, field: EmbeddedField, to_algebra: Callable[[Element], Element]
    ) -> Iterator[_JordanPosition]:
        """Yield the data for each diagonal position in the Jordan blocks of the class c.

        `field` is the class's number field under one embedding, and `to_algebra` maps the class's elements
        into the problem's algebra.
        """
        facts, order = self._generator_facts(c, field), len(c.U.rows)

        def entry(x: Element, denominator: fmpq_poly) -> Callable[[EmbeddedField], Expression]:
            """Return a function that writes x/denominator as an expression in a given field's generator."""
            return lambda field: field.element(to_algebra(x), denominator)

        def column(s: int) -> list[Expression]:
            """Return column s of U. Its first entry appears in the statement, so that may be abbreviated."""
            top, *rest = (entry(c.U.rows[j][s], c.U.denominator) for j in range(order))
            return [self._abbreviated(top, field, c, "u", s), *(x(field) for x in rest)]

        def b(s: int) -> Callable[[EmbeddedField], Expression]:
            """Return a function that writes entry s of b as an expression in a given field's generator."""
            return lambda field: field.value(list(map(to_algebra, c.b.rows[s])), c.b.denominator)

        for x, size, end in zip(c.roots, c.blocks, accumulate(c.blocks), strict=True):
            root, block = (
                self._abbreviated(entry(x, c.denominator), field, c, "lambda", end),
                range(end - size, end),
            )
            columns = list(map(column, block))
            rows = [[entry(y, c.W.denominator)(field) for y in c.W.rows[s]] for s in block]
            for r, s in enumerate(block):
                coefficient = self._abbreviated(b(s), field, c, "b", s)
                yield _JordanPosition(field, facts, root, columns[r::-1], rows[r:], coefficient)

    def _abbreviated(
        self,
        value: Callable[[EmbeddedField], Expression],
        field: EmbeddedField,
        c: RootClass,
        letter: str,
        position: int,
    ) -> Expression:
        """Return the expression `value(field)`, shown by a name if its text is long.

        The name is made from `letter`, and is defined in the statement once for each class c, letter and
        `position`. If the class has several embeddings, the name is a function of the field's generator, so
        that one definition serves them all.
        """
        x, names = value(field), self.setting.names
        if len(x.text) <= _MAX_INLINE_LENGTH:
            return x
        key, is_function = (id(c), letter, position), len(c.embeddings) > 1
        if key not in self._names:
            name = self._names[key] = names.numbered(letter)
            t = names.of(Root, "t")
            body = value(replace(field, t=field.t.with_text(t))) if is_function else x
            self.setting.definitions.append(self.setting.let(name + f" ({t} : R)" * is_function, body))
        name = self._names[key]
        return x.with_text(f"{name} {field.t.text}", expr.APPLICATION) if is_function else x.with_text(name)

    def _generator_facts(self, c: RootClass, field: EmbeddedField) -> list[Data]:
        """Return the fact that lets Coq rewrite the problem's field generator theta in the class's `field`.

        The certificate gives theta as a polynomial y in the generator of `field`. Both theta and y are roots
        of the problem's field polynomial F, so (theta - y) * slope = F(theta) - F(y) = 0, and intervals show
        that the slope is not zero. The list is empty if no such fact is needed.
        """
        theta, F = self.field.t, self.problem.ring.field.modulus
        if F.degree() == 1 or c.theta is None or theta == field.t:
            return []
        slope, g = expr.integer(0), fmpq_poly()
        for power in range(F.degree(), 0, -1):
            g = (g * c.theta + F[power]) % c.ring.field.modulus
            slope = expr.plus(expr.times(slope, theta), expr.polynomial(g, field.t))
        if not self.setting.reals.is_any_nonzero([slope]):
            raise Unsupported("roots that are too close together to tell apart")
        return [construct("Same", theta.operands[0], 1, expr.polynomial(c.theta, field.t), slope)]
