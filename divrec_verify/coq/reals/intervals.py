"""Fixed-point interval arithmetic on real and complex numbers.

It mirrors two files of the Coq library: Intervals.v, which decides signs, and ComplexRoots.v, which shows
that a box contains a root. The rounding must be the same as theirs, so that Coq reaches the same results.
"""

from dataclasses import dataclass

from flint import fmpq, fmpz


@dataclass(frozen=True)
class Interval:
    """The real numbers from low/scale to high/scale. Two operands must have the same scale."""

    low: fmpz
    high: fmpz
    scale: fmpz

    @classmethod
    def of(cls, c: fmpq, scale: fmpz) -> "Interval":
        """Return an interval of width 1/scale that contains the rational c."""
        low = (c * scale).floor()
        return cls(low, low + 1, scale)

    @classmethod
    def around(cls, centre: fmpz, radius: int | fmpz, scale: fmpz) -> "Interval":
        """Return the interval from (centre - radius)/scale to (centre + radius)/scale."""
        return cls(centre - radius, centre + radius, scale)

    def __add__(self, other: "Interval") -> "Interval":
        return Interval(self.low + other.low, self.high + other.high, self.scale)

    def __neg__(self) -> "Interval":
        return Interval(-self.high, -self.low, self.scale)

    def __mul__(self, other: "Interval") -> "Interval":
        corners = [x * y for x in (self.low, self.high) for y in (other.low, other.high)]
        return Interval(min(corners) // self.scale, max(corners) // self.scale + 1, self.scale)

    @property
    def sign(self) -> int:
        """The sign of all numbers in the interval, or 0 if it contains zero."""
        return (self.low > 0) - (self.high < 0)

    @property
    def magnitude(self) -> fmpz:
        """The largest absolute value in the interval, times the scale."""
        return max(-self.low, self.high)

    def inverse(self) -> "Interval":
        """Return an interval that contains 1/x for each x in this interval, which must not contain zero."""
        if self.sign < 0:
            return -(-self).inverse()
        return Interval(self.scale**2 // self.high, self.scale**2 // self.low + 1, self.scale)

    def sqrt(self) -> "Interval":
        """Return an interval that contains the square root of each number in this nonnegative interval."""
        return Interval((self.low * self.scale).isqrt(), (self.high * self.scale).isqrt() + 1, self.scale)

    def is_within(self, low: fmpq, high: fmpq) -> bool:
        """Return whether this interval lies strictly between `low` and `high`, allowing for rounding."""
        above = self + -Interval.of(low, self.scale)
        below = Interval.of(high, self.scale) + -self
        return above.sign > 0 and below.sign > 0


@dataclass(frozen=True)
class Box:
    """The rectangle of complex numbers whose real part lies in `x` and whose imaginary part lies in `y`."""

    x: Interval
    y: Interval

    @classmethod
    def around(cls, x: fmpz, y: fmpz, radius: int | fmpz, scale: fmpz) -> "Box":
        """Return the square with the centre (x + y i)/scale and the half-width radius/scale."""
        return cls(Interval.around(x, radius, scale), Interval.around(y, radius, scale))

    def __add__(self, other: "Box") -> "Box":
        return Box(self.x + other.x, self.y + other.y)

    def __neg__(self) -> "Box":
        return Box(-self.x, -self.y)

    def __mul__(self, other: "Box") -> "Box":
        return Box(self.x * other.x + -(self.y * other.y), self.x * other.y + self.y * other.x)

    def is_at_most_half(self, limit: fmpz) -> bool:
        """Return whether |Re z| + |Im z| is at most half of limit/scale for each z in the box."""
        return bool(2 * (self.x.magnitude + self.y.magnitude) <= limit)
