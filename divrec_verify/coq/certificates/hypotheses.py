"""States the system of recurrences of a certificate as the hypotheses of a Coq theorem.

`central_form.py` uses this. In a certificate, the next term of each sequence is a sum of linear maps applied
to earlier terms, plus a forcing: an inhomogeneous part that is given by a recurrence of its own. `X` is the
index variable n.
"""

from flint import fmpq, fmpq_poly

from ...algebra.elements import Element, add, conj, scale
from ...checker.certified_problem import CertifiedProblem, Forcing, Sequence, Term
from ...model.indices.affine import Affine
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from ..theorems.rules import Rule
from ..theorems.sequences import Recurrence, X
from ..theorems.setting import sequence_term
from .fields import EmbeddedField


class Hypotheses:
    """Adds the recurrences and start values of a certificate's `problem` to a new `setting`.

    `field` converts the certificate's numbers. `n` is the Coq name of the index, and `term` is the expression
    for the solved sequence at that index.
    """

    def __init__(self, problem: CertifiedProblem) -> None:
        self.problem, self.field = problem, EmbeddedField.of_problem(problem)
        self.setting = self.field.setting
        self.n = self.setting.names.new(problem.index)
        self.members = [self._recurrence(s.name, s.first, s.starts) for s in problem.sequences]
        for a, s in zip(self.members, problem.sequences, strict=True):
            terms = [self._term(s, t) for t in s.terms]
            terms += [self._at(self._forcing(s.first, s.forcing), X)] if s.forcing else []
            a.equation = Rule(self._at(a, X + len(s.starts)), expr.sum_of(terms))
        self.term = self._at(self.members[0], X)

    def _at(self, a: Recurrence, n: Affine) -> Expression:
        """Return the term of the sequence `a` at the index expression n, with its text for the statement."""
        return sequence_term(a.number, a.statement_name, [n], [self.n])

    def _recurrence(self, name: str, first: int, starts: list[list[Element]]) -> Recurrence:
        """Add and return a sequence with these start values from the index `first`.

        The caller sets its equation.
        """
        a = self.setting.recurrence(self.setting.names.new(name), first, first + len(starts), first)
        a.variable, a.starts = self.n, {n: self.field.value(x) for n, x in enumerate(starts, first)}
        return a

    def _forcing(self, first: int, forcing: Forcing) -> Recurrence:
        """Add and return the forcing as a sequence g from the index `first`, with its own recurrence."""
        g = self._recurrence("g", first, forcing.starts)
        f = fmpq_poly([*forcing.lower, 1])
        terms = ((-c, [self._at(g, X + j)]) for j, c in enumerate(f.numer().coeffs()[:-1]))
        g.equation = Rule(
            self._at(g, X + f.degree()), expr.fraction(expr.linear_combination(terms), f.denom())
        )
        return g

    def _term(self, s: Sequence, t: Term) -> Expression:
        """Return the expression for the summand `t` on the right side of the recurrence of `s`.

        It is a term x of a sequence, multiplied on one side or passed through a general linear map. Such a
        map is written as a sum of products e * x * c for quaternions, and coordinate by coordinate for
        octonions.
        """
        source, ring = self.members[t.sequence], self.problem.ring
        x = self._at(source, X + (source.first + t.offset - s.first))
        if t.side != "linear":
            c = self.field.element(t.images[0])
            return expr.simplified_product(c, x) if t.side == "left" else expr.simplified_product(x, c)
        if ring.algebra.dimension == 8:
            coordinates = [
                expr.function_call("re", expr.simplified_product(x, self.field.element(conj(unit))))
                for unit in ring.basis
            ]
            return expr.sum_of(
                expr.simplified_product(y, self.field.element(c))
                for y, c in zip(coordinates, t.images, strict=True)
                if c
            )
        # For quaternions, 4 re(y) is the sum of e y conj(e) over the units.
        terms = []
        for a, unit in enumerate(ring.basis):
            products = (
                ring.times(conj(ring.times(unit, b)), y) for b, y in zip(ring.basis, t.images, strict=True)
            )
            if right := ring.reduce(scale(fmpq(1, 4), add(*products))):
                terms.append(
                    expr.simplified_product(
                        expr.simplified_product(expr.unit(a), x), self.field.element(right)
                    )
                )
        return expr.sum_of(terms)
