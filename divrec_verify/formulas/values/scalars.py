"""Converts a certificate's number field into a tower, so that further roots can be adjoined to it.

A `Tower` is the exact arithmetic of `numbers/`: its scalars are polynomials in generators, such as sqrt(5),
which can be added at any time. The central form and the growth need that, because they compute with the
complex roots of the characteristic polynomial, which lie outside the certificate's field.
"""

from functools import partial

from flint import acb, ctx, fmpq

from ...algebra.elements import Element, add, conj
from ...checker.certified_problem import CertifiedProblem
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
    """A new tower that contains the problem's number field, with the problem's algebra over that tower.

    `theta` is the generator of the number field, as a scalar of the tower.
    """

    def __init__(self, problem: CertifiedProblem, names: Names) -> None:
        self.problem, self.names, self.tower = problem, names, Tower(reciprocal)
        self.theta = self._generator()
        self.arithmetic = Arithmetic(problem.ring.algebra.map(self.element), self.tower)
        self.context = ElementContext(self.arithmetic.algebra, nonzero, reciprocal, partial(self.value, "b"))

    def _generator(self) -> Scalar:
        """Adjoin the field's generator to the tower, as a radical if possible, and return it."""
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
        """Return an element of the certificate with its coordinates converted to scalars of the tower."""
        return add({a: evaluate(s, self.theta) for a, s in x.items()})

    def value(self, stem: str, x: Element, denominator: Scalar | None = None) -> Node:
        """Return x/denominator in full if it is short and uses no defined name, and else a new name.

        The new name is numbered from `stem`, and its definition has a decimal approximation.
        """
        names, exact = self.names, element_node(x, self.names.units)
        if denominator is not None:
            exact = product(exact, operation("/", scalar_node(denominator)))
        defined = {definition.name for definition in names.definitions}
        if defined.isdisjoint(names_in(exact)) and len(text(exact)) <= SHORT * len(names.units) // 4:
            return exact

        def enclosure(s: Scalar, precision: int) -> acb:
            """Return a ball around s/denominator, computed with this many bits."""
            with ctx.workprec(precision):
                return ball(s, precision) / ball(denominator or fmpq(1), precision)

        near = approximate_element(x, names.units, lambda s: accurate(partial(enclosure, s)))
        return names.define(names.numbered(stem), exact, near)

    def traces_and_norms(self) -> list[tuple[Scalar, Scalar]]:
        """Return the trace and the norm of each coefficient of the recurrences, or nothing if the field is Q.

        A characteristic root often has the same trace and norm as a coefficient, and can then be written
        without a new name. Outside the Cayley-Dickson algebras only the scalar coefficients are listed.
        """
        found = []
        is_quadratic = self.arithmetic.algebra.kind == "cayley-dickson"
        for term in (
            t for s in self.problem.sequences for t in s.terms if self.problem.ring.field.degree > 1
        ):
            c = self.element(term.images[0])
            if is_quadratic or set(c) == {0}:
                found.append((2 * c.get(0, fmpq(0)), self.arithmetic.product(c, conj(c)).get(0, fmpq(0))))
        return found
