"""The bounds that a statement gives for a root, and the evidence that they hold one."""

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
    """Intervals are multiples of 2^-bits."""
    while least <= _MAX_BITS:
        yield least
        least *= 2


def primitive(f: fmpq_poly) -> fmpq_poly:
    """With coprime whole coefficients, of which the highest is positive."""
    return fmpq_poly((f / f.leading_coefficient()).numer())


@dataclass(frozen=True)
class DecimalBounds:
    """Two decimals, of which the lower is digits/10^places."""

    digits: fmpz
    places: int

    @classmethod
    def around(cls, x: arb, places: int) -> "DecimalBounds":
        """x is at least half a place from both."""
        return cls((x.mid().fmpq() * 10**places - fmpq(1, 2)).floor(), places)

    @property
    def ends(self) -> tuple[fmpq, fmpq]:
        return fmpq(self.digits, 10**self.places), fmpq(self.digits + 2, 10**self.places)

    def is_apart(self, other: "DecimalBounds") -> bool:
        return bool(abs(self.digits - other.digits) >= 2)

    def text(self, name: str) -> str:
        low, high = (self._decimal(digits) for digits in (self.digits, self.digits + 2))
        return f"{low} < {name} < {high}"

    @property
    def data(self) -> str:
        """Not in lowest terms, as Coq reads a decimal."""
        return " ".join(f"(Qmake ({self.digits + step}) {10**self.places})" for step in (0, 2))

    def _decimal(self, digits: fmpz) -> str:
        integer_part, rest = divmod(abs(digits), 10**self.places)
        return f"{'-' * (digits < 0)}{integer_part}.{str(rest).zfill(self.places)}"


class IsolatedRoots:
    """The roots of an irreducible polynomial, with bounds that tell them apart."""

    def __init__(self, f: fmpq_poly) -> None:
        self.f = primitive(f)
        self._roots = Roots(f / f.leading_coefficient())
        self._height_bits = int(self.f.numer().height_bits())  # bounds that of each root

    def _balls(self, bits: int) -> list[acb]:
        return self._roots.at(bits + self._height_bits + 16)

    def position_of(self, ball: acb, bits: int) -> int | None:
        """None if the ball is too wide to tell."""
        met = [m for m, z in enumerate(self._balls(bits)) if z.overlaps(ball)]
        return met[0] if len(met) == 1 else None

    @cached_property
    def bounds(self) -> list[tuple[DecimalBounds, DecimalBounds]]:
        """Of each real part and imaginary part."""
        for places in count(4):
            balls = self._balls(4 * places)
            found = [
                (DecimalBounds.around(z.real, places), DecimalBounds.around(z.imag, places)) for z in balls
            ]
            if all(x.is_apart(u) or y.is_apart(v) for (x, y), (u, v) in combinations(found, 2)):
                break
        return found

    def real_bounds(self, position: int) -> DecimalBounds:
        return self.bounds[position][0]

    def interval(self, position: int, bits: int) -> Interval | None:
        """As `has_root` demands it, or None if that takes more bits."""
        scale = fmpz(2) ** bits
        centre = _scaled(self._balls(bits)[position].real, scale)
        found = Interval.around(centre, 2 ** (2 * bits // 3), scale)
        first, last = (self._on_interval(Interval.around(end, 0, scale)) for end in (found.low, found.high))
        is_within = found.is_within(*self.real_bounds(position).ends)
        return found if is_within and (first * last).sign < 0 else None

    def _on_interval(self, x: Interval) -> Interval:
        *lower, value = (Interval.of(c, x.scale) for c in self.f.coeffs())
        for c in reversed(lower):
            value = c + x * value
        return value

    def contraction(self, position: int) -> list[fmpz]:
        """What `has_complex_root` needs: the scale, the centre, the radius, and about 1/f' there."""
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
        raise Unsupported("roots that lie so close together")

    def _on_box(self, box: Box) -> tuple[Box, Box]:
        """The values of f, and its slopes."""
        scale = box.x.scale
        value = slope = Box.around(fmpz(0), fmpz(0), 0, scale)
        for c in reversed(self.f.numer().coeffs()):
            slope = value + box * slope
            value = Box.around(c * scale, fmpz(0), 0, scale) + box * value
        return value, slope


def _scaled(x: arb, scale: fmpz) -> fmpz:
    return (x.mid().fmpq() * scale).floor()
