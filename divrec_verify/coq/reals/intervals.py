"""The intervals of Intervals.v and the boxes of ComplexRoots.v, rounded as they are there."""

from dataclasses import dataclass

from flint import fmpq, fmpz


@dataclass(frozen=True)
class Interval:
    """From low/scale to high/scale."""

    low: fmpz
    high: fmpz
    scale: fmpz

    @classmethod
    def of(cls, c: fmpq, scale: fmpz) -> "Interval":
        low = (c * scale).floor()
        return cls(low, low + 1, scale)

    @classmethod
    def around(cls, centre: fmpz, radius: int | fmpz, scale: fmpz) -> "Interval":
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
        """0 if it holds zero."""
        return (self.low > 0) - (self.high < 0)

    @property
    def magnitude(self) -> fmpz:
        return max(-self.low, self.high)

    def inverse(self) -> "Interval":
        if self.sign < 0:
            return -(-self).inverse()
        return Interval(self.scale**2 // self.high, self.scale**2 // self.low + 1, self.scale)

    def sqrt(self) -> "Interval":
        return Interval((self.low * self.scale).isqrt(), (self.high * self.scale).isqrt() + 1, self.scale)

    def is_within(self, low: fmpq, high: fmpq) -> bool:
        above = self + -Interval.of(low, self.scale)
        below = Interval.of(high, self.scale) + -self
        return above.sign > 0 and below.sign > 0


@dataclass(frozen=True)
class Box:
    """Of complex numbers x + y i."""

    x: Interval
    y: Interval

    @classmethod
    def around(cls, x: fmpz, y: fmpz, radius: int | fmpz, scale: fmpz) -> "Box":
        return cls(Interval.around(x, radius, scale), Interval.around(y, radius, scale))

    def __add__(self, other: "Box") -> "Box":
        return Box(self.x + other.x, self.y + other.y)

    def __neg__(self) -> "Box":
        return Box(-self.x, -self.y)

    def __mul__(self, other: "Box") -> "Box":
        return Box(self.x * other.x + -(self.y * other.y), self.x * other.y + self.y * other.x)

    def is_at_most_half(self, limit: fmpz) -> bool:
        return bool(2 * (self.x.magnitude + self.y.magnitude) <= limit)
