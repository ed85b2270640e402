"""Affine functions of the indices."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import lcm

from flint import fmpq

Slopes = tuple[tuple[int, fmpq], ...]  # (variable, its nonzero coefficient), sorted
Direction = Mapping[int, fmpq]


class Split(Exception):
    """An expression has a simpler form on each residue class of a variable, after some first values."""

    def __init__(self, variable: int, modulus: int, skipped: int = 0) -> None:
        self.variable, self.modulus, self.skipped = variable, modulus, skipped


@dataclass(frozen=True)
class Affine:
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
        return lcm(int(self.constant.q), *(int(c.q) for _, c in self.slopes))

    @property
    def is_integral(self) -> bool:
        return self.denominator == 1

    def slope(self, variable: int) -> fmpq:
        return dict(self.slopes).get(variable, fmpq(0))

    def along(self, direction: Direction) -> fmpq:
        return sum((c * direction.get(v, 0) for v, c in self.slopes), fmpq(0))

    def at(self, point: Direction) -> fmpq:
        return self.constant + self.along(point)

    def floor(self) -> "Affine":
        for v, c in self.slopes:
            if c.q != 1:
                raise Split(v, int(c.q))
        return Affine(fmpq(self.constant.floor()), self.slopes)

    def substitute(self, variable: int, value: "Affine") -> "Affine":
        return self + (value - coordinate(variable)) * self.slope(variable)


def constant(value: int | fmpq) -> Affine:
    return Affine(fmpq(value))


def coordinate(variable: int) -> Affine:
    return Affine(fmpq(0), ((variable, fmpq(1)),))
