"""A certificate's numbers as scalars of a tower, where roots can be adjoined to them."""

from functools import partial

from flint import acb, ctx, fmpq

from ...algebra.elements import Element, add, conj
from ...checker.certified_problem import Problem
from ...language.printer import text
from ...language.syntax import Node, names_in, operation
from ...model.values import Arithmetic
from ...numbers.division import evaluate, reciprocal
from ...numbers.radicals import radical
from ...numbers.scalars import Generator, Scalar, Tower
from ...numbers.to_syntax import element_node, product, scalar_node
from ...numbers.zero_test import ball, nonzero
from .decimals import accurate, approximate_element
from .names import SHORT, Names
from .number_field_writer import NumberFieldWriter, is_upper_root, radicand_of
from .symbols import ElementContext


class Scalars:
    def __init__(self, problem: Problem, names: Names) -> None:
        self.problem, self.names, self.tower = problem, names, Tower(reciprocal)
        self.theta = self._generator()
        self.arithmetic = Arithmetic(problem.ring.algebra.map(self.element), self.tower)
        self.context = ElementContext(self.arithmetic.algebra, nonzero, reciprocal, partial(self.value, "b"))

    def _generator(self) -> Scalar:
        base = self.problem.base
        f = base.field.modulus
        if f.degree() == 1:
            return -f[0]
        if f.degree() == 2:
            return radical(self.tower, f[1] ** 2 / 4 - f[0]) * (1 if is_upper_root(base) else -1) - f[1] / 2
        if radicand := radicand_of(base):
            return radical(self.tower, radicand, f.degree())
        size = max(abs(c) for c in f.coeffs()).ceil() + 1  # Cauchy's bound
        label = NumberFieldWriter(self.names, base).generator()
        generator = Generator("number", label, ball=base.generator, scale=f.denom(), size=size)
        return self.tower.adjoin(generator, list(f.coeffs()[:-1]))

    def element(self, x: Element) -> Element:
        return add({a: evaluate(s, self.theta) for a, s in x.items()})

    def value(self, stem: str, x: Element, denominator: Scalar | None = None) -> Node:
        """In full if that is short and needs no name. Otherwise it gets a name itself."""
        names, exact = self.names, element_node(x, self.names.units)
        if denominator is not None:
            exact = product(exact, operation("/", scalar_node(denominator)))
        defined = {definition.name for definition in names.definitions}
        if defined.isdisjoint(names_in(exact)) and len(text(exact)) <= SHORT * len(names.units) // 4:
            return exact

        def enclosure(s: Scalar, precision: int) -> acb:
            with ctx.workprec(precision):
                return ball(s, precision) / ball(denominator or fmpq(1), precision)

        near = approximate_element(x, names.units, lambda s: accurate(partial(enclosure, s)))
        return names.define(names.numbered(stem), exact, near)

    def traces_and_norms(self) -> list[tuple[Scalar, Scalar]]:
        """The trace and the norm of each irrational coefficient, since a root often shares them."""
        found = []
        is_quadratic = self.arithmetic.algebra.kind == "cayley-dickson"
        for term in (
            t for s in self.problem.sequences for t in s.terms if self.problem.ring.field.degree > 1
        ):
            c = self.element(term.images[0])
            if is_quadratic or set(c) == {0}:
                found.append((2 * c.get(0, fmpq(0)), self.arithmetic.product(c, conj(c)).get(0, fmpq(0))))
        return found
