"""Writes elements over a number field Q(t) as syntax trees: in full if they are short, and else by name.

A `Number` is a polynomial in the generator t, and an `Embedding` says which complex root of the field's
polynomial t is. A number of a quadratic field is written like (1 + sqrt(5))/2. In a larger field the
generator is a radical such as 2^(1/3), or gets a definition such as t1 = root(x^3 - x - 1, 1.3247), which
means the root nearest to that decimal.
"""

from dataclasses import dataclass
from functools import partial
from math import prod
from typing import ClassVar

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz

from ...algebra.elements import Element
from ...algebra.enclosures import precisions
from ...checker.certified_problem import CertifiedProblem
from ...checker.fields.number_fields import ONE, Embedding, Number, X
from ...checker.fields.protocol import Field
from ...language.printer import text
from ...language.syntax import Call, Node, operation
from ...language.syntax import Number as Digits
from ...numbers import to_syntax
from ...numbers.to_syntax import element_node, multiple, over_one_bar, polynomial_node, product
from .decimals import approximate_element, approximation
from .index_terms import MonomialBasis
from .names import SHORT, Names


@dataclass
class NumberFieldWriter:
    """The `FieldWriter` for a number field under one embedding into the complex numbers."""

    names: Names
    embedding: Embedding
    central_stem: ClassVar[str] = "b"
    defines_constants_first: ClassVar[bool] = True

    def index_basis(self, problem: CertifiedProblem[Field]) -> MonomialBasis:
        """Return the basis 1, n, n^2, ..."""
        return MonomialBasis.of(problem)

    def generator(self) -> Node:
        """Return the field's generator: a radical such as 2^(1/3), or else a name that is defined once."""
        e, names = self.embedding, self.names
        if radicand := radicand_of(e):
            return operation("^", multiple(radicand), multiple(fmpq(1, e.field.degree)))
        key = str(e.field.modulus), (e.real, e.imaginary)
        if key not in names.generators:
            name, exact = names.numbered("t"), _root_expression(e, names.unused("x"))
            names.generators[key] = names.define(name, exact, degree=e.field.degree)
        return names.generators[key]

    def _number(self, x: Number) -> Node:
        """Return x as a rational, as (a + b*sqrt(d))/c, or as a polynomial in the generator."""
        f = self.embedding.field.modulus
        if x.degree() < 1:
            return multiple(x[0])
        if f.degree() > 2:
            return polynomial_node(x, self.generator())
        radical, factor = square_root(f[1] ** 2 / 4 - f[0])
        sign = 1 if is_upper_root(self.embedding) else -1
        terms = [(x[0] - x[1] * f[1] / 2, []), (x[1] * factor * sign, radical)]
        return over_one_bar([term for term in terms if term[0]])

    def exact(self, x: Element, denominator: Number) -> Node:
        """Return x/denominator in full.

        In a field of degree above 4 an irrational denominator is kept, because its inverse would be long.
        """
        field = self.embedding.field
        if (ratios := _rational_ratios(x, denominator)) is not None:
            x, denominator = ratios, ONE
        elif field.degree <= 4 or denominator.degree() < 1:
            inverse = field.inverse(denominator)
            x, denominator = {a: field.product(s, inverse) for a, s in x.items()}, ONE
        top = element_node(x, self.names.units, self._number)
        return top if denominator.is_one() else product(top, operation("/", self._number(denominator)))

    def value(self, stem: str, x: Element, denominator: Number) -> Node:
        """Return x/denominator in full if it is short and needs no named generator, and else a new name."""
        e, exact = self.embedding, self.exact(x, denominator)
        is_explicit = e.field.degree <= 2 or radicand_of(e) or _rational_ratios(x, denominator) is not None
        if is_explicit and len(text(exact)) <= SHORT * len(self.names.units) // 4:
            return exact
        return self.names.define(self.names.numbered(stem), exact, self.decimal(x, denominator))

    def decimal(self, x: Element, denominator: Number) -> Node:
        """Return x/denominator with each coordinate rounded to six significant digits."""
        ball = partial(approximation, denominator=denominator, e=self.embedding)
        return approximate_element(x, self.names.units, ball)


def radicand_of(e: Embedding) -> fmpq | None:
    """Return c if the embedded generator is the positive real root of x^m - c, and else None."""
    constant, *middle, _ = e.field.modulus.coeffs()
    return (
        -constant
        if constant < 0 and not any(middle) and not e.imaginary and e.generator(64).real > 0
        else None
    )


def is_upper_root(e: Embedding) -> bool:
    """Return whether the generator of a quadratic field is the root with a plus before the square root."""
    offset = approximation(X + e.field.modulus[1] / 2, ONE, e)
    return bool(offset.real > 0 or offset.imag > 0)


def _rational_ratios(x: Element, denominator: Number) -> Element | None:
    """Return x/denominator if all its coordinates are rational, and else None."""
    ratios = {a: Number([s.leading_coefficient() / denominator.leading_coefficient()]) for a, s in x.items()}
    return ratios if all(ratios[a] * denominator == s for a, s in x.items()) else None


def square_root(x: fmpq) -> tuple[list[Node], fmpq]:
    """Return sqrt(x) as a list of irrational factors and a rational multiplier.

    For x = -12 these are [sqrt(3), I] and 2. Large square factors may stay under the root.
    """
    integer = abs(x.p) * x.q
    factors = integer.factor_smooth(16) if integer.bit_length() < 2000 else [(integer, 1)]
    inside = prod((p for p, e in factors if e % 2), start=fmpz(1))
    radical: list[Node] = [Call("sqrt", (Digits(str(inside)),))] if inside != 1 else []
    return radical + [to_syntax.IMAGINARY] * (x < 0), fmpq((integer // inside).isqrt(), x.q)


def _root_expression(e: Embedding, variable: str) -> Node:
    """Return `root(f, decimal)` for the embedded generator, with enough digits to single out that root."""
    for precision in precisions():
        z = e.generator(precision)
        with ctx.workprec(precision):
            gap = _root_separation(e.field.modulus, z)
        if to_syntax.is_narrow(z, gap):
            break
    return to_syntax.root_near(e.field.modulus, z, gap, variable)


def _root_separation(f: fmpq_poly, z: acb) -> fmpq:
    """Return a lower bound on the distance from the root z of f to any other, or 0 if its ball is too wide.

    Let f(z + y) = y (g_0 + g_1 y + ...). If each |g_k y^k| is below |g_0|/2^k, the sum is not zero.
    """
    _, first, *higher = acb_poly(f)(acb_poly([z, 1])).coeffs()
    if first.contains(0):
        return fmpq(0)
    sizes = [arb((g / first).abs_upper()).root(k) for k, g in enumerate(higher, 1) if not g.is_zero()]
    return min((1 / (2 * size.upper().fmpq()) for size in sizes), default=fmpq(1))
