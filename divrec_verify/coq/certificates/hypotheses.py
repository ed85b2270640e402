"""The problem of a certificate, as the hypotheses of a theorem."""

from flint import fmpq, fmpq_poly

from ...algebra.elements import Element, add, conj, scale
from ...checker.certified_problem import Forcing, Problem, Sequence, Term
from ...model.indices.affine import Affine
from ..syntax import expressions as e
from ..syntax.expressions import Expression
from ..theorems.rules import Rule
from ..theorems.sequences import Recurrence, X
from ..theorems.setting import applied
from .fields import Field


class Hypotheses:
    """They join the setting of `field`. `term` is the sequence that is solved, at the index `n`."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.field = problem, Field.of_problem(problem)
        self.setting = self.field.setting
        self.n = self.setting.names.new(problem.index)
        self.members = [self._recurrence(s.name, s.first, s.starts) for s in problem.sequences]
        for a, s in zip(self.members, problem.sequences, strict=True):
            terms = [self._term(s, t) for t in s.terms]
            terms += [self._at(self._forcing(s.first, s.forcing), X)] if s.forcing else []
            a.equation = Rule(self._at(a, X + len(s.starts)), e.total(terms))
        self.term = self._at(self.members[0], X)

    def _at(self, a: Recurrence, n: Affine) -> Expression:
        return applied(a.number, a.shown, [n], [self.n])

    def _recurrence(self, name: str, first: int, starts: list[list[Element]]) -> Recurrence:
        a = self.setting.recurrence(self.setting.names.new(name), first, first + len(starts), first)
        a.variable, a.starts = self.n, {n: self.field.value(x) for n, x in enumerate(starts, first)}
        return a

    def _forcing(self, first: int, forcing: Forcing) -> Recurrence:
        g = self._recurrence("g", first, forcing.starts)
        f = fmpq_poly([*forcing.lower, 1])
        terms = ((-c, [self._at(g, X + j)]) for j, c in enumerate(f.numer().coeffs()[:-1]))
        g.equation = Rule(self._at(g, X + f.degree()), e.fraction(e.combination(terms), f.denom()))
        return g

    def _term(self, s: Sequence, t: Term) -> Expression:
        source, ring = self.members[t.sequence], self.problem.ring
        x = self._at(source, X + (source.first + t.offset - s.first))
        if t.side != "linear":
            c = self.field.element(t.images[0])
            return e.scaled(c, x) if t.side == "left" else e.scaled(x, c)
        if ring.algebra.dimension == 8:
            parts = [e.applied("re", e.scaled(x, self.field.element(conj(unit)))) for unit in ring.basis]
            return e.total(
                e.scaled(y, self.field.element(c)) for y, c in zip(parts, t.images, strict=True) if c
            )
        # For quaternions, 4 re(y) is the sum of e y conj(e) over the units.
        terms = []
        for a, unit in enumerate(ring.basis):
            products = (
                ring.times(conj(ring.times(unit, b)), y) for b, y in zip(ring.basis, t.images, strict=True)
            )
            if right := ring.reduce(scale(fmpq(1, 4), add(*products))):
                terms.append(e.scaled(e.scaled(e.unit(a), x), self.field.element(right)))
        return e.total(terms)
