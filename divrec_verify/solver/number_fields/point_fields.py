"""Find the number field that the coordinates of an algebraic point generate, from numerical values.

The input is a Galois-stable set of points whose coordinates are algebraic integers, each given as a *ball*: a
complex interval that certainly contains it. Let theta be a linear form that separates the points. Then F =
prod (X - theta) and G_v = sum v F/(X - theta), for each coordinate v, have integer coefficients, which narrow
enough balls determine exactly. The irreducible factors of F define the fields, and in them v =
G_v(theta)/F'(theta).
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from ...checker.format import schema
from ..common.errors import NoPaperForm
from .field import AROUND_ZERO, Number, NumberField, T, Vector, rational_factors


class Imprecise(Exception):
    """The balls are too wide to decide something, so the computation must be repeated with more bits."""


@dataclass
class Point:
    """One of a Galois-stable set of points. Only the fields of the wanted points are computed."""

    coordinates: list[acb]
    is_wanted: bool  # only a point with real coordinates may be wanted


@dataclass
class PointField:
    """The number field of one Galois orbit of points, with the point's coordinates as numbers of it.

    `embeddings` has an interval around the real value of the field's generator at each wanted point.
    """

    field: NumberField
    coordinates: Vector
    embeddings: list[schema.Interval]


def precisions() -> Iterator[int]:
    """Yield doubling precisions in bits, and raise NoPaperForm if the caller exhausts them."""
    yield from (1 << power for power in range(7, 22))
    raise NoPaperForm("its roots could not be separated with two million bits")


def roots(f: fmpq_poly) -> list[acb]:
    """Return a ball around each complex root of the squarefree f, at the working precision."""
    if f.degree() == 2:  # FLINT's iteration is slow if the two roots are close, as at 10^5000 + I
        centre = -f[1] / (2 * f[2])
        offset = acb(centre**2 - f[0] / f[2]).sqrt()
        return [offset + centre, -offset + centre]
    pairs: list[Any] = f.numer().complex_roots()  # with multiplicities, whatever the stub says
    return [z for z, _ in pairs]


def generator_conjugates(field: NumberField) -> list[acb]:
    """Return balls around the conjugates of a real field's generator, with its own value first.

    Raise Imprecise if at the working precision no ball lies inside the field's interval.
    """
    low, high = (arb(fmpq(end)) for end in field.interval)
    found = roots(field.modulus)
    own = [z for z in found if z.imag.is_zero() and low < z.real < high]
    if not own:
        raise Imprecise
    return own + [z for z in found if z is not own[0]]


def is_negative(field: NumberField, x: Number) -> bool:
    """Return whether the nonzero number x of a real field is negative."""
    for precision in precisions():
        with ctx.workprec(precision):
            try:
                value = acb_poly(x)(generator_conjugates(field)[0]).real
            except Imprecise:
                continue
        if not value.contains(0):
            break
    return bool(value < 0)


def has_close_roots(f: fmpq_poly) -> bool:
    """Return whether a few hundred steps of FLINT's iteration fail to separate the roots of f.

    Near a cluster of roots, that iteration gains only about one bit in each step.
    """
    try:
        with ctx.workprec(64):
            acb_poly(f).roots(maxprec=4096)
    except ValueError:
        return True
    return False


def require_count(expected: int, candidates: list[acb]) -> list[acb]:
    """Return the candidates. Raise Imprecise unless there are exactly `expected` of them."""
    if len(candidates) != expected:
        raise Imprecise
    return candidates


def fields_of(points: Callable[[], list[Point]], max_degree: int) -> list[PointField]:
    """Return the field of each Galois orbit that contains a wanted point.

    `points` is called at ever higher working precision until the balls are narrow enough. Raise NoPaperForm
    if such a field has a degree above `max_degree`.
    """
    for precision in precisions():
        with ctx.workprec(precision):
            try:
                fields = _fields_at_precision(points(), max_degree)
            except Imprecise:
                continue
        break
    return fields


def _fields_at_precision(points: list[Point], max_degree: int) -> list[PointField]:
    """Return what `fields_of` returns, or raise Imprecise if the balls of these points are too wide."""
    if not any(point.is_wanted for point in points):
        return []
    for c in count():
        thetas = [sum((v * c**e for e, v in enumerate(point.coordinates)), acb(0)) for point in points]
        F = _round_to_integers(acb_poly.from_roots(thetas))
        if F.gcd(F.derivative()).degree() == 0:
            break
    found = []
    for f, _ in rational_factors(F):
        values = acb_poly(f).evaluate(thetas, "iter")
        orbit = [
            (theta, p) for theta, p, value in zip(thetas, points, values, strict=True) if value.contains(0)
        ]
        if len(orbit) != f.degree():
            raise Imprecise
        if any(point.is_wanted for _, point in orbit):
            require_degree_within(f.degree(), max_degree)
            found.append(_point_field(f, orbit))
    return found


def require_degree_within(degree: int, max_degree: int) -> None:
    """Raise NoPaperForm if a field of this degree is larger than `max_degree` allows."""
    if degree > max_degree:
        raise NoPaperForm(
            f"its roots need a field of degree up to {degree}, and {max_degree} is the most allowed"
        )


def _point_field(f: fmpq_poly, orbit: list[tuple[acb, Point]]) -> PointField:
    """Return the field of one Galois orbit.

    `orbit` pairs each root theta of the irreducible f with its point.
    """
    thetas = [theta for theta, _ in orbit]
    columns = zip(*(point.coordinates for _, point in orbit), strict=True)
    numerators = [_round_to_integers(_interpolate(thetas, values)[0]) for values in columns]
    if f.degree() == 1:
        return PointField(NumberField(T), numerators, [AROUND_ZERO])
    intervals = [_isolating_interval(theta, thetas) for theta, point in orbit if point.is_wanted]
    embeddings = [(str(low), str(high)) for low, high in sorted(intervals, reverse=True)]
    return PointField(NumberField(f), NumberField(f).quotients(numerators, f.derivative()), embeddings)


def _interpolate(thetas: Sequence[acb], values: Sequence[acb]) -> tuple[acb_poly, acb_poly]:
    """Return G = sum v F/(X - theta) over the `values` v, and F = prod (X - theta), by divide and conquer."""
    if len(thetas) == 1:
        return acb_poly([values[0]]), acb_poly([-thetas[0], 1])
    half = len(thetas) // 2
    (G, F), (H, E) = _interpolate(thetas[:half], values[:half]), _interpolate(thetas[half:], values[half:])
    return G * E + H * F, F * E


def _round_to_integers(f: acb_poly) -> fmpq_poly:
    """Return the only integer polynomial in the balls of f. Raise Imprecise if they do not determine one."""
    exact = f.unique_fmpz_poly()
    if exact is None:
        raise Imprecise
    return Number(exact)


def _isolating_interval(theta: acb, thetas: list[acb]) -> tuple[fmpq, fmpq]:
    """Return an interval around the real irrational theta that contains no other of the `thetas`.

    Its ends are consecutive decimals with as few digits as possible.
    """
    step = fmpq(1)
    while True:
        floor = (theta.real / arb(step)).floor().unique_fmpz()
        if floor is None:
            raise Imprecise
        low, high = floor * step, (floor + 1) * step
        others = (z for z in thetas if z is not theta and z.imag.contains(0))
        if all(z.real < arb(low) or z.real > arb(high) for z in others):
            return low, high
        step /= 10
