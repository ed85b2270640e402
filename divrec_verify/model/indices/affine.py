"""Represents affine functions of numbered variables, such as 2 x_0 - x_1 + 3, with rational coefficients.

The indices of a claim, the limits of its sums and its exponents are described by such functions. The
coefficient of a variable is called its slope.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import lcm

from flint import fmpq

Slopes = tuple[tuple[int, fmpq], ...]  # (variable, its nonzero coefficient), sorted
Direction = Mapping[int, fmpq]


class NeedsResidueClasses(Exception):
    """Raised to ask the caller to treat each residue class of a variable separately.

    An expression such as floor(n/2) has a simpler form on each class modulo `modulus`, after the first
    `skipped` values of the variable.
    """

    def __init__(self, variable: int, modulus: int, skipped: int = 0) -> None:
        self.variable, self.modulus, self.skipped = variable, modulus, skipped


@dataclass(frozen=True)
class Affine:
    """A constant plus a rational multiple of each variable."""

    constant: fmpq
    slopes: Slopes = ()

    def __add__(self, other: "Affine | int") -> "Affine":
        if isinstance(other, int):
            return Affine(self.constant + other, self.slopes)
        slopes = dict(self.slopes)
        for v, c in other.slopes:
            slopes[v] = slopes.get(v, 0) + c
        return Affine(self.constant + other.constant, tuple(sorted((v, c) for v, c in slopes.items() if c)))

    def __mul__(self, factor: fmpq | int) -> "Affine":
        return Affine(self.constant * factor, tuple((v, c * factor) for v, c in self.slopes if factor))

    def __sub__(self, other: "Affine | int") -> "Affine":
        return self + other * -1

    @property
    def denominator(self) -> int:
        """The least common denominator of all its coefficients."""
        return lcm(int(self.constant.q), *(int(c.q) for _, c in self.slopes))

    @property
    def is_integral(self) -> bool:
        """Whether all its coefficients are integers."""
        return self.denominator == 1

    def slope(self, variable: int) -> fmpq:
        """Return the coefficient of a variable."""
        return dict(self.slopes).get(variable, fmpq(0))

    def along(self, direction: Direction) -> fmpq:
        """Return how much the function grows with one step in this direction."""
        return sum((c * direction.get(v, 0) for v, c in self.slopes), fmpq(0))

    def at(self, point: Direction) -> fmpq:
        """Return the value at a point. A variable that the point leaves out is 0."""
        return self.constant + self.along(point)

    def floor(self) -> "Affine":
        """Return the floor of the function. Raises NeedsResidueClasses unless all its slopes are integers."""
        for v, c in self.slopes:
            if c.q != 1:
                raise NeedsResidueClasses(v, int(c.q))
        return Affine(fmpq(self.constant.floor()), self.slopes)

    def substitute(self, variable: int, value: "Affine") -> "Affine":
        """Return the function with another one in the place of a variable."""
        return self + (value - coordinate(variable)) * self.slope(variable)


def constant(value: int | fmpq) -> Affine:
    """Return the constant function with this value."""
    return Affine(fmpq(value))


def coordinate(variable: int) -> Affine:
    """Return the function whose value is this variable."""
    return Affine(fmpq(0), ((variable, fmpq(1)),))
