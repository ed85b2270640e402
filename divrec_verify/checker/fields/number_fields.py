"""Number fields Q[t]/f for version 1 certificates, and their embeddings into the complex numbers.

A number is a rational polynomial in the generator t. An embedding says which root of f the generator is, by
an interval or a box that contains no other root. A `place` is the JSON path that a rejection cites.

Balls (FLINT's arb and acb) are rigorous enclosures: a comparison of two balls is true only if it holds for
all their points. They decide signs and separate roots; equality is always decided exactly.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz

from ...algebra.enclosures import complex_roots, precisions
from ...base.limits import within
from ...base.rejection import require
from .real_root_isolation import Interval, count_roots, narrow_interval

if TYPE_CHECKING:  # only for annotations, so that importing this module does not load the decoder
    from ..format import schema

Number = fmpq_poly  # of lower degree than the field polynomial, so equal numbers are equal polynomials
ZERO, ONE, X = Number([]), Number([1]), Number([0, 1])


def polynomial(coefficients: schema.Polynomial) -> fmpq_poly:
    """Return the rational polynomial with these JSON coefficients, constant term first."""
    return fmpq_poly([fmpq(c) for c in coefficients])


def spelled(f: fmpq_poly, variable: str = "t") -> str:
    """Return the polynomial f as text for a message."""
    bare = re.sub(r"\((-[0-9/]+)\)", r"\1", f.str(var=variable))
    return bare.replace("-1*", "-").replace("+ -", "- ")


def irreducible(coefficients: schema.Polynomial, place: str, bounded_by: str = "field-degree") -> fmpq_poly:
    """Read a rational polynomial and return it made monic.

    Raise a Rejection unless it is irreducible.

    `bounded_by` is the name of the limit that applies to its degree.
    """
    within(bounded_by, len(coefficients) - 1, f"the degree of {place}")
    f = polynomial(coefficients)
    require(f.degree() >= 1, "fields", place, f"the constant {f}", "degree 1 or more")
    factors = f.factor()[1]
    require(
        factors[0][0].degree() == f.degree(),
        "fields",
        place,
        f"the factor {spelled(factors[0][0])}",
        "an irreducible polynomial",
    )
    return f / f.leading_coefficient()


@dataclass
class NumberField:
    """The number field Q[t]/modulus, which implements `protocol.Field`."""

    modulus: fmpq_poly  # monic and irreducible
    _roots: dict[int, list[acb]] = field(default_factory=dict, compare=False)
    one: ClassVar[Number] = ONE
    zero: ClassVar[Number] = ZERO

    @property
    def degree(self) -> int:
        """The degree of the field over Q."""
        return self.modulus.degree()

    def number(self, data: schema.Number, place: str) -> Number:
        """Read a number, given as a rational or as 1 to `degree` coefficients of a polynomial in t."""
        digits = [data] if isinstance(data, str) else data
        found = f"{len(digits)} coefficients"
        require(0 < len(digits) <= self.degree, "shape", place, found, f"1 to {self.degree}")
        return polynomial(digits)

    def reduce(self, x: dict[int, Number]) -> dict[int, Number]:
        """Return the algebra element x with its coordinates reduced by the modulus, and zeros dropped."""
        return {a: r for a, s in x.items() if (r := s % self.modulus)}

    def product(self, x: Number, y: Number) -> Number:
        """Return the product x y, reduced by the modulus."""
        return x * y % self.modulus

    def is_constant(self, x: Number) -> bool:
        """Return whether x is rational."""
        return x.degree() < 1

    def spelled(self, x: Number) -> str:
        """Return x as text for a message."""
        return spelled(x)

    def bits(self, x: Number) -> int:
        """Return the size of x in bits for estimates of work. Its denominator counts four times."""
        return int(x.numer().height_bits() + 4 * x.denom().bit_length())

    def constants(self, data: Sequence[str], place: str) -> list[fmpq]:
        """Read the coefficients of a rational polynomial, constant term first, without trailing zeros."""
        return polynomial(list(data)).coeffs()

    def root_polynomial(self, data: Sequence[str], place: str) -> fmpq_poly:
        """Read a rational polynomial whose roots a closed form sums over, and return it made monic.

        Raises a Rejection unless it is irreducible over Q and does not have the root 0.
        """
        f = irreducible(list(data), place, "root-degree")
        require(f[0] != 0, "fields", place, "the root 0", "nonzero roots")
        return f

    def are_coprime(self, f: fmpq_poly, g: fmpq_poly) -> bool:
        """Return whether f and g are coprime.

        Both must be monic and irreducible, so they need only differ.
        """
        return f != g

    def root_sums(self, f: fmpq_poly, g: list[Number]) -> Iterator[Number]:
        """Yield, for k = 0, 1, ..., the sum of g(z) z^k/f'(z) over the roots z of the monic polynomial f.

        By Euler's formula, that is the coefficient of z^(deg f - 1) in g z^k modulo f. Since f is rational,
        the component of g at each power of t is treated separately.
        """
        components, top = [fmpq_poly([s[e] for s in g]) for e in range(self.degree)], f.degree() - 1
        while True:
            yield Number([component[top] for component in components])
            components = [component * X % f for component in components]

    def inverse(self, x: Number) -> Number:
        """Return 1/x, for x != 0. This is slow in large fields, so certificates keep denominators instead."""
        return x.xgcd(self.modulus)[1]

    def evaluate(self, f: fmpq_poly, x: Number) -> Number:
        """Return the value of the rational polynomial f at the number x."""
        value = ZERO
        for c in reversed(f.coeffs()):
            value = (value * x + c) % self.modulus
        return value

    def roots(self, precision: int) -> list[acb]:
        """Return disjoint balls around all complex roots of the modulus, computed with `precision` bits."""
        if precision not in self._roots:
            self._roots[precision] = complex_roots(self.modulus, precision)
        return self._roots[precision]


@dataclass
class Embedding:
    """An embedding of a number field into the complex numbers, given by where its generator lies.

    The generator is the one root of the field's modulus in the open interval `real`, or, if `imaginary` is
    given, in the open box `real` x `imaginary`. The function `embedding` checks that there is exactly one.
    """

    field: NumberField
    real: Interval
    imaginary: Interval | None = None

    def __post_init__(self) -> None:
        self._narrowest = self.real
        self._generators: dict[int, acb] = {}  # by precision

    def contains(self, z: acb) -> bool | None:
        """Return whether the root in the ball z lies in the interval or box, or None if z is too wide.

        The ball of a real root must have an imaginary part that is exactly zero.
        """
        if self.imaginary is None and not z.imag.is_zero():
            return False
        sides = [(z.real, self.real)] + ([(z.imag, self.imaginary)] if self.imaginary else [])
        if any(x <= arb(low) or x >= arb(high) for x, (low, high) in sides):
            return False
        return True if all(arb(low) < x < arb(high) for x, (low, high) in sides) else None

    def count(self) -> int:
        """Return the number of roots of the modulus in the interval or box. No endpoint may be a root."""
        f = self.field.modulus
        if self.imaginary:
            return len(self._roots_in_box(0))
        return int(self.real[0] < -f[0] < self.real[1]) if f.degree() == 1 else count_roots(f, self.real)

    def _roots_in_box(self, min_precision: int) -> list[acb]:
        """Return balls around the roots in the box, computed with at least `min_precision` bits."""
        for precision in (p for p in precisions() if p >= min_precision):
            with ctx.workprec(precision):
                placed = [(z, self.contains(z)) for z in self.field.roots(precision)]
            if all(answer is not None for _, answer in placed):
                break
        return [z for z, answer in placed if answer]

    def generator(self, precision: int) -> acb:
        """Return a ball around the field's generator, accurate to about `precision` bits."""
        f = self.field.modulus
        if precision in self._generators:
            return self._generators[precision]
        if self.imaginary:
            (ball,) = self._roots_in_box(precision)
        else:
            self._narrowest = (
                (-f[0], -f[0]) if f.degree() == 1 else narrow_interval(f, self._narrowest, precision)
            )
            with ctx.workprec(precision):
                ball = acb(arb(self._narrowest[0]).union(arb(self._narrowest[1])))
        self._generators[precision] = ball
        return ball

    def ball(self, x: Number, precision: int) -> acb:
        """Return a ball around the image of the number x, computed with `precision` bits."""
        theta = self.generator(precision) if x.degree() > 0 else acb(0)
        with ctx.workprec(precision):
            return acb_poly(x)(theta)

    def approximate(self, x: Number, denominator: Number, bits: int) -> tuple[fmpq, fmpq]:
        """Return a rational close to the real number x/denominator, and a bound on its error.

        The bound is 2^(1 - bits), or 0 if x is zero or both numbers are rational.
        """
        if not x or max(x.degree(), denominator.degree()) == 0:
            return x[0] / denominator[0] if x else fmpq(0), fmpq(0)
        unit = fmpz(1) << bits
        for precision in (p for p in precisions() if p > bits):
            with ctx.workprec(precision):
                scaled = self.ball(x, precision).real / self.ball(denominator, precision).real * unit
            if scaled.is_finite() and scaled.rad() < 1:
                break
        return fmpq(scaled.mid().fmpq().floor(), unit), fmpq(2, unit)


def embedding(
    of: NumberField, real: schema.Interval, imaginary: schema.Interval | None, place: str
) -> Embedding:
    """Read an embedding of the field `of` from its JSON intervals.

    `imaginary` is None for a real one.

    Raises a Rejection unless the open interval or box contains exactly one root of the field's modulus.
    """
    sides = [(fmpq(low), fmpq(high)) for low, high in [real, *([imaginary] if imaginary else [])]]
    for low, high in sides:
        require(low < high, "intervals", place, f"({low}, {high})", "a lower end below the upper")
    for end in sides[0]:
        require(
            of.modulus(end) != 0, "intervals", place, f"the root {end} as an end", "ends that are not roots"
        )
    found = Embedding(of, *sides)
    count = found.count()
    require(count == 1, "intervals", place, f"{count} roots inside", 1)
    return found


RATIONALS = Embedding(NumberField(X), (fmpq(-1), fmpq(1)))
