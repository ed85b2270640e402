"""Find one number field Q(theta) that contains all the numbers of a problem.

A file's numbers are expressions in several generators, such as sqrt(2) and sqrt(3), which a `Tower` keeps. A
certificate needs each number as a polynomial in a single primitive element theta, such as sqrt(2) + sqrt(3).
A number lies *formally* in Q(theta) if it is such a polynomial by the generators' own relations alone,
without using coincidences such as sqrt(2) sqrt(3) = sqrt(6).
"""

from collections.abc import Iterable
from functools import reduce
from itertools import count

from flint import fmpq, fmpq_poly

from ..algebra.enclosures import precisions
from ..checker.format import schema
from ..numbers.division import annihilator, dependence, evaluate
from ..numbers.polynomial_roots import Roots, factors
from ..numbers.scalars import Quotient, Scalar, Tower, power
from ..numbers.zero_test import ball, is_zero
from ..solver.number_fields.field import encode, encode_polynomial


class BaseField:
    """A number field Q(theta) that contains the given numbers. `modulus` is theta's minimal polynomial."""

    def __init__(self, tower: Tower, numbers: Iterable[Scalar]) -> None:
        self.tower = tower
        self.theta: Scalar = fmpq(0)
        self.powers: list[Scalar] = [fmpq(1)]  # a basis of what theta generates formally
        self.modulus = fmpq_poly([0, 1])
        for x in {repr(x): x for x in numbers if isinstance(x, Quotient)}.values():
            if self._polynomial(x) is None:
                self._extend(x)

    def _extend(self, x: Quotient) -> None:
        """Replace theta by a primitive element of the field that theta and x generate.

        All but finitely many sums theta + c x will do, so c = 1, 2, ... are tried. To keep theta simple, x
        first loses its constant term and its rational content.
        """
        varying = x - x.top[(0,) * len(x.top.degrees())]
        coefficients = self.tower.as_fraction(varying)[0].coeffs()
        step, old = varying * (1 / reduce(fmpq.gcd, coefficients, fmpq(0))), self.theta
        for c in count(1):
            self.theta = old + step * (c if coefficients[0] > 0 else -c)
            if isinstance(self.theta, Quotient):
                h = annihilator(self.theta)
                self.powers = [power(self.theta, e) for e in range(h.degree())]
                if self._polynomial(x) is not None and self._polynomial(old) is not None:
                    break
        self.modulus = next(f for f in factors(h) if is_zero(evaluate(f, self.theta)))

    def _polynomial(self, x: Scalar) -> fmpq_poly | None:
        """Return x as a rational polynomial in theta, or None if it does not lie formally in Q(theta)."""
        reduced, rank = dependence(self.tower, [*self.powers, x])
        return fmpq_poly([reduced[r, rank] for r in range(rank)]) if rank == len(self.powers) else None

    def encode(self, x: Scalar) -> schema.Number:
        """Return a number of the field as a certificate writes it."""
        if not isinstance(x, Quotient):
            return str(x)
        return encode((self._polynomial(x) or fmpq_poly()) % self.modulus)

    def description(self) -> schema.BaseField | None:
        """Return a certificate's description of the field, or None if the field is Q.

        It consists of the minimal polynomial, and of short decimal intervals that tell theta from the other
        roots.
        """
        if self.modulus.degree() == 1:
            return None
        roots = Roots(self.modulus)
        for precision in precisions():
            own = [z for z in roots.at(precision) if z.overlaps(ball(self.theta, precision))]
            gap = min(abs(z - own[0]).lower().fmpq() for z in roots.at(precision) if z is not own[0])
            if len(own) == 1 and own[0].rad().fmpq() < min(gap, fmpq(1)) / 1000:
                break
        step = fmpq(1, 10)
        while 4 * step > gap:
            step /= 10
        centres = [
            (part.mid().fmpq() / step + fmpq(1, 2)).floor() * step for part in (own[0].real, own[0].imag)
        ]
        real, imaginary = ((str(centre - step), str(centre + step)) for centre in centres)
        return schema.BaseField(
            encode_polynomial(self.modulus), real, None if own[0].imag.is_zero() else imaginary
        )
