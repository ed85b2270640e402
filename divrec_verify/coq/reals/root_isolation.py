r"""Isolates the roots of a rational polynomial, and finds the evidence from which Coq proves that they exist.

A statement identifies a root by decimal bounds, as in `exists t : R, 1.8392 < t < 1.8394 /\ f t = 0`. In the
Coq library, RealRoots.v proves that a real root exists from a change of sign, and ComplexRoots.v proves that
a complex root exists from a box on which Newton's step contracts.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, count

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz

from ...numbers.polynomial_roots import Roots
from ..errors import Unsupported
from .intervals import Box, Interval

_MAX_BITS = 8192


def precisions(least: int = 48) -> Iterator[int]:
    """Yield the precisions to try, in bits, doubling from `least` up to a fixed limit."""
    while least <= _MAX_BITS:
        yield least
        least *= 2


def primitive(f: fmpq_poly) -> fmpq_poly:
    """Return the multiple of f with coprime integer coefficients and a positive leading coefficient."""
    return fmpq_poly((f / f.leading_coefficient()).numer())


@dataclass(frozen=True)
class DecimalBounds:
    """The open interval from digits/10^places to (digits + 2)/10^places."""

    digits: fmpz
    places: int

    @classmethod
    def around(cls, x: arb, places: int) -> "DecimalBounds":
        """Return bounds that are each at least half a unit in the last place away from the midpoint of x."""
        return cls((x.mid().fmpq() * 10**places - fmpq(1, 2)).floor(), places)

    @property
    def ends(self) -> tuple[fmpq, fmpq]:
        """The lower and the upper bound."""
        return fmpq(self.digits, 10**self.places), fmpq(self.digits + 2, 10**self.places)

    def is_apart(self, other: "DecimalBounds") -> bool:
        """Return whether the two intervals are disjoint. They must have the same number of places."""
        return bool(abs(self.digits - other.digits) >= 2)

    def text(self, name: str) -> str:
        """Return the inequalities `low < name < high`, as a statement shows them."""
        low, high = (self._decimal(digits) for digits in (self.digits, self.digits + 2))
        return f"{low} < {name} < {high}"

    @property
    def data(self) -> str:
        """The two bounds as Coq rationals. They are not in lowest terms, to match how Coq reads a decimal."""
        return " ".join(f"(Qmake ({self.digits + step}) {10**self.places})" for step in (0, 2))

    def _decimal(self, digits: fmpz) -> str:
        """Return digits/10^places in decimal notation."""
        integer_part, rest = divmod(abs(digits), 10**self.places)
        return f"{'-' * (digits < 0)}{integer_part}.{str(rest).zfill(self.places)}"


class IsolatedRoots:
    """The complex roots of a squarefree rational polynomial, with bounds that tell them apart.

    A root is identified by its position in a fixed order. `f` is the polynomial, scaled to coprime integer
    coefficients.
    """

    def __init__(self, f: fmpq_poly) -> None:
        self.f = primitive(f)
        self._roots = Roots(f / f.leading_coefficient())
        # The bit size of the coefficients also bounds that of the roots.
        self._height_bits = int(self.f.numer().height_bits())

    def _balls(self, bits: int) -> list[acb]:
        """Return a ball around each root, in order, accurate to about `bits` bits after the point."""
        return self._roots.at(bits + self._height_bits + 16)

    def position_of(self, ball: acb, bits: int) -> int | None:
        """Return the position of the root in `ball`, or None if `bits` or the ball is too coarse to tell."""
        met = [m for m, z in enumerate(self._balls(bits)) if z.overlaps(ball)]
        return met[0] if len(met) == 1 else None

    @cached_property
    def bounds(self) -> list[tuple[DecimalBounds, DecimalBounds]]:
        """The bounds on the real part and the imaginary part of each root.

        They have the fewest decimal places, at least four, that make the rectangles disjoint.
        """
        for places in count(4):
            balls = self._balls(4 * places)
            found = [
                (DecimalBounds.around(z.real, places), DecimalBounds.around(z.imag, places)) for z in balls
            ]
            if all(x.is_apart(u) or y.is_apart(v) for (x, y), (u, v) in combinations(found, 2)):
                break
        return found

    def real_bounds(self, position: int) -> DecimalBounds:
        """Return the bounds on the real part of the root at this position."""
        return self.bounds[position][0]

    def interval(self, position: int, bits: int) -> Interval | None:
        """Return an interval around a real root, inside its decimal bounds, across which f changes sign.

        This is what `has_root` in RealRoots.v checks. Return None if it takes more than `bits` bits to show.
        """
        scale = fmpz(2) ** bits
        centre = _scaled(self._balls(bits)[position].real, scale)
        found = Interval.around(centre, 2 ** (2 * bits // 3), scale)
        first, last = (self._on_interval(Interval.around(end, 0, scale)) for end in (found.low, found.high))
        is_within = found.is_within(*self.real_bounds(position).ends)
        return found if is_within and (first * last).sign < 0 else None

    def _on_interval(self, x: Interval) -> Interval:
        """Return an interval that contains the values of f on x, by Horner's rule."""
        *lower, value = (Interval.of(c, x.scale) for c in self.f.coeffs())
        for c in reversed(lower):
            value = c + x * value
        return value

    def contraction(self, position: int) -> list[fmpz]:
        """Return the evidence for a complex root that `has_complex_root` in ComplexRoots.v checks.

        The result is [scale, x, y, radius, u, v], where the last five are in units of 1/scale. The box of
        that radius around x + y i lies within the root's decimal bounds. With c = u + v i, which is about
        1/f' there, z - c f(z) is a contraction of the box. Raise Unsupported if no precision shows this.
        """
        for bits in precisions():
            scale, z = fmpz(2) ** bits, self._balls(bits)[position]
            with ctx.workprec(2 * bits + self._height_bits):
                inverse = 1 / acb_poly(self.f.derivative())(z)
            if not inverse.is_finite():
                continue
            x, y, u, v = (_scaled(part, scale) for part in (z.real, z.imag, inverse.real, inverse.imag))
            radius = fmpz(2) ** (bits // 2)
            box, c = Box.around(x, y, radius, scale), Box.around(u, v, 0, scale)
            slope, value = self._on_box(box)[1], self._on_box(Box.around(x, y, 0, scale))[0]
            contracts = (Box.around(scale, fmpz(0), 0, scale) + -(c * slope)).is_at_most_half(scale)
            real_bounds, imaginary_bounds = self.bounds[position]
            is_within = box.x.is_within(*real_bounds.ends) and box.y.is_within(*imaginary_bounds.ends)
            if contracts and is_within and (c * value).is_at_most_half(radius):
                return [scale, x, y, radius, u, v]
        raise Unsupported("roots that are too close together to tell apart")

    def _on_box(self, box: Box) -> tuple[Box, Box]:
        """Return boxes around the values f(z) and the slopes (f(z) - f(w))/(z - w), for z, w in `box`."""
        scale = box.x.scale
        value = slope = Box.around(fmpz(0), fmpz(0), 0, scale)
        for c in reversed(self.f.numer().coeffs()):
            slope = value + box * slope
            value = Box.around(c * scale, fmpz(0), 0, scale) + box * value
        return value, slope


def _scaled(x: arb, scale: fmpz) -> fmpz:
    """Return the midpoint of x times the scale, rounded down."""
    return (x.mid().fmpq() * scale).floor()
