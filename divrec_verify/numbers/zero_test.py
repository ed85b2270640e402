"""Decides exactly whether a scalar is zero, real or negative, and rounds real numbers.

A number is a polynomial in radicals and roots (the generators), and a ball is a rigorous enclosure of its
value. A ball that excludes zero proves that the number is not zero. For the converse, let d x be a nonzero
algebraic integer of degree at most D whose conjugates are at most M >= 1. Their product is a nonzero integer,
so |d x| >= M^(1 - D). A ball inside that gap therefore proves that x is zero.
"""

from collections import Counter
from collections.abc import Callable
from math import prod

from flint import acb, arb, ctx, fmpq, fmpz

from ..algebra.elements import Element
from ..base.errors import InputError, UndecidedError
from ..base.limits import within
from .scalars import Generator, Quotient, Scalar, Tower

_ADVICE = "; `divrec check` validates a certificate without a common field"


def is_number(tower: Tower, x: Scalar) -> bool:
    """Return whether x has a complex value, which means that it contains no parameter or other symbol."""
    return all(g.kind == "number" for g in tower.generators_in(x))


def is_zero(x: Scalar) -> bool:
    """Return whether x is zero. If it contains symbols, it must be zero for all their values."""
    if not isinstance(x, Quotient):
        return not x
    coefficients = x.tower.collect(x, lambda g: g.kind != "number").values()
    return all(isinstance(c, Quotient) and _vanishes(c, lambda z: z, 1) for c in coefficients)


def nonzero(x: Element) -> Element:
    """Return the element without those coordinates that are zero in value."""
    return {a: s for a, s in x.items() if not is_zero(s)}


def is_real(x: Scalar) -> bool:
    """Return whether the number x is real.

    The gap is that of x - conj(x), which has degree at most D^2 and conjugates at most 2 M.
    """
    return not isinstance(x, Quotient) or _vanishes(x, lambda z: acb(2 * z.imag), 2)


def is_negative(x: Scalar) -> bool:
    """Return whether x is negative. It must be a real number other than zero."""
    precision = 64
    while (value := ball(x, precision).real).contains(0):
        precision *= 2
        within("bits", precision, "the precision needed for a sign")
    return bool(value < 0)


def nearby_integer(x: Scalar) -> fmpz:
    """Return an integer that is less than 1 away from the real part of the number x."""
    if not isinstance(x, Quotient):
        return x.floor()
    precision = 64
    while not (value := ball(x, precision).real).rad() < arb(0.25):
        precision *= 2
        within("bits", precision, "the precision needed to place a number between integers")
    return (value.mid().fmpq() + fmpq(1, 2)).floor()


def floor(x: Scalar) -> fmpz:
    """Return the greatest integer that is at most the real number x."""
    nearest = nearby_integer(x)
    excess = x - fmpq(nearest)
    return nearest - 1 if not is_zero(excess) and is_negative(excess) else nearest


def rounded(function: str, x: Scalar) -> fmpz:
    """Return the "floor", "ceil" or "round" of a real number. To round a half is undecided."""
    if not is_real(x):
        raise InputError(f"{function} needs a real number")
    if function != "round":
        return floor(x) if function == "floor" else -floor(-x)
    raised = x + fmpq(1, 2)
    if is_zero(raised - fmpq(nearest := floor(raised))):
        raise UndecidedError("round of a half is ambiguous, since conventions differ; write floor(x + 1/2)")
    return nearest


def ball(x: Scalar, precision: int) -> acb:
    """Return a rigorous enclosure of the number x, computed with so many bits."""
    with ctx.workprec(precision):
        if not isinstance(x, Quotient):
            return acb(x)
        x.tower.budget.spend(len(x.top) * (10 + precision // 16))
        values = {g: g.ball(precision) for g in x.tower.generators_in(x)}
        terms = x.tower.terms(x.top)
        return sum(
            (prod((values[g] ** e for g, e in powers.items()), start=acb(c)) for powers, c in terms), acb(0)
        )


def scale_and_size(x: Scalar) -> tuple[fmpz, fmpz]:
    """Return an integer d for which d x is an algebraic integer, and a bound on the conjugates of x."""
    if not isinstance(x, Quotient):
        return x.q, abs(x).ceil()
    denominator, size, highest = fmpz(1), fmpq(0), Counter[Generator]()
    for powers, c in x.tower.terms(x.top):
        denominator = denominator.lcm(c.q)
        size += abs(c) * prod(g.size**e for g, e in powers.items())
        highest |= Counter(powers)
    return denominator * prod(g.scale**e for g, e in highest.items()), size.ceil()


def degree_bound(generators: set[Generator]) -> int:
    """Return a bound on the degree of the field that these generators span over the rationals.

    The second root of one polynomial has one conjugate fewer than the first, and so on.
    """
    degree, seen = 1, Counter[str]()
    for g in generators.union(*(g.dependencies for g in generators)):
        if g.rotation_of_multiple:
            raise UndecidedError(
                "an angle such as pi is decided only inside cos and sin, or where it cancels as written"
            )
        degree *= g.degree - seen[g.family]
        seen[g.family] += bool(g.family)
    within("field-degree", degree, "the degree of the common field of these numbers", _ADVICE)
    return degree


def _vanishes(x: Quotient, part: Callable[[acb], acb], copies: int) -> bool:
    """Return whether a quantity derived from the number x is zero, by narrowing a ball around it.

    `part` takes a ball around x to one around the quantity. That is x itself if `copies` is 1, and has the
    size of x - conj(x) if `copies` is 2.
    """
    scale, size = scale_and_size(x)
    height = (copies * scale * size).bit_length()
    precision, gap = 64, 0
    while True:
        with ctx.workprec(precision):
            value = part(ball(x, precision))
            if value.is_finite() and not value.contains(0):
                return False
            if value.is_zero() or (gap and abs(value) * scale < arb(2) ** -gap):
                return True
        precision *= 2
        if not gap and precision > 4 * height + 256:  # no ordinary cancellation explains it
            gap = height * degree_bound(x.tower.generators_in(x)) ** copies
            precision = max(precision, 1 << (gap + 2 * height).bit_length())
        within("bits", precision, "the precision needed to decide an equality", _ADVICE)
