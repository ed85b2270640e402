"""The number field of a point, found from certified balls around all its conjugates.

Given a Galois-stable set of points with algebraic integer coordinates, and a linear form theta that
separates them, F = prod (X - theta) and G_v = sum v F/(X - theta) have integer coefficients, which
the balls pin down exactly. A coordinate v is then G_v(theta)/F'(theta).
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
    """The balls are too wide: try again with more bits."""


@dataclass
class Point:
    coordinates: list[acb]
    is_wanted: bool  # a wanted point is real


@dataclass
class PointField:
    field: NumberField
    coordinates: Vector
    embeddings: list[schema.Interval]


def precisions() -> Iterator[int]:
    yield from (1 << power for power in range(7, 22))
    raise NoPaperForm("its roots could not be separated with two million bits")


def roots(f: fmpq_poly) -> list[acb]:
    if f.degree() == 2:  # FLINT's iteration crawls where the two are close, as at 10^5000 + I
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
    """Whether a few hundred steps of FLINT's iteration fail to part the roots. It gains a bit in each."""
    try:
        with ctx.workprec(64):
            acb_poly(f).roots(maxprec=4096)
    except ValueError:
        return True
    return False


def require_count(expected: int, candidates: list[acb]) -> list[acb]:
    if len(candidates) != expected:
        raise Imprecise
    return candidates


def fields_of(points: Callable[[], list[Point]], max_degree: int) -> list[PointField]:
    """The fields of the wanted points. `points` is called at ever higher working precision."""
    for precision in precisions():
        with ctx.workprec(precision):
            try:
                fields = _fields_at_precision(points(), max_degree)
            except Imprecise:
                continue
        break
    return fields


def _fields_at_precision(points: list[Point], max_degree: int) -> list[PointField]:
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
        own = [
            (theta, p) for theta, p, value in zip(thetas, points, values, strict=True) if value.contains(0)
        ]
        if len(own) != f.degree():
            raise Imprecise
        if any(point.is_wanted for _, point in own):
            require_degree_within(f.degree(), max_degree)
            found.append(_point_field(f, own))
    return found


def require_degree_within(degree: int, max_degree: int) -> None:
    if degree > max_degree:
        raise NoPaperForm(
            f"its roots need a field of degree up to {degree}, and {max_degree} is the most allowed"
        )


def _point_field(f: fmpq_poly, own: list[tuple[acb, Point]]) -> PointField:
    thetas = [theta for theta, _ in own]
    columns = zip(*(point.coordinates for _, point in own), strict=True)
    numerators = [_round_to_integers(_interpolate(thetas, values)[0]) for values in columns]
    if f.degree() == 1:
        return PointField(NumberField(T), numerators, [AROUND_ZERO])
    intervals = [_isolating_interval(theta, thetas) for theta, point in own if point.is_wanted]
    embeddings = [(str(low), str(high)) for low, high in sorted(intervals, reverse=True)]
    return PointField(NumberField(f), NumberField(f).quotients(numerators, f.derivative()), embeddings)


def _interpolate(thetas: Sequence[acb], values: Sequence[acb]) -> tuple[acb_poly, acb_poly]:
    """G and F, by halving."""
    if len(thetas) == 1:
        return acb_poly([values[0]]), acb_poly([-thetas[0], 1])
    half = len(thetas) // 2
    (G, F), (H, E) = _interpolate(thetas[:half], values[:half]), _interpolate(thetas[half:], values[half:])
    return G * E + H * F, F * E


def _round_to_integers(f: acb_poly) -> fmpq_poly:
    exact = f.unique_fmpz_poly()
    if exact is None:
        raise Imprecise
    return Number(exact)


def _isolating_interval(theta: acb, thetas: list[acb]) -> tuple[fmpq, fmpq]:
    """The shortest decimal interval around the irrational theta that holds no other conjugate."""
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
