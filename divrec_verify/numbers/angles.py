"""Handles the angles whose cosine and sine are algebraic: atan(x), acos(x), and pi, which is acos(-1).

An angle is adjoined to the tower of scalars as a generator that has a value but no polynomial relation. A
rotation is the pair of the cosine and the sine of an angle. An expression with angles that reduces to 0 is
zero, and an enclosure may show that one is not zero. But no lower bound on a nonzero value is known, so any
other equation between angles is undecided.
"""

from collections.abc import Callable
from functools import cache, partial

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from ..base.errors import InputError, UndecidedError
from ..base.limits import require_growth, within
from ..language.syntax import Call, Name, Node
from .division import NeedsSingleRoot, reciprocal
from .parameter_angles import is_parameter, smallest_rotation, steps
from .polynomial_roots import Roots
from .radicals import is_nonnegative, radical
from .scalars import Generator, Rotation, Scalar, Tower, bits, power
from .to_syntax import multiple, scalar_node
from .zero_test import ball, is_number, is_real, is_zero

PI = Name("pi", is_built_in=True)
_NONE: Rotation = fmpq(1), fmpq(0)


def angle(tower: Tower, function: str, x: Scalar) -> Scalar:
    """Return the principal value of atan(x) or acos(x), as `function` says, for a real number x."""
    _require_number(tower, x, function)
    if not is_real(x) or (function == "acos" and not is_nonnegative(fmpq(1) - x * x)):
        raise InputError(f"{function} needs a real number{' from -1 to 1' * (function == 'acos')}")
    if is_zero(x if function == "atan" else x - fmpq(1)):
        return fmpq(0)
    if function == "acos" and is_zero(x + fmpq(1)):
        return _adjoin(tower, "pi", PI, lambda _: arb.pi(), lambda q: _rotation_by_turns(tower, q / 2))

    def enclosure(precision: int) -> arb:
        real = ball(x, precision).real
        return real.atan() if function == "atan" else real.acos()

    return _adjoin(
        tower,
        f"{function} of {x!r}",
        Call(function, (scalar_node(x),)),
        enclosure,
        partial(_rotation_by_arc, tower, function, x),
    )


def _adjoin(
    tower: Tower,
    key: str,
    label: Node,
    value: Callable[[int], arb],
    rotation_of_multiple: Callable[[fmpq], Rotation],
) -> Scalar:
    """Return the generator of an angle or a logarithm, adjoining it if `key` is new.

    `value` encloses it at a given precision, and `rotation_of_multiple` gives the rotation by a rational
    multiple of it.
    """

    @cache
    def enclosure(precision: int) -> acb:
        with ctx.workprec(precision):
            return acb(value(precision))

    if key not in tower.known:
        tower.known[key] = tower.adjoin(
            Generator("number", label, ball=enclosure, rotation_of_multiple=rotation_of_multiple)
        )
    return tower.known[key]


def logarithm(tower: Tower, x: Scalar) -> Scalar:
    """Return log(x) for a rational x > 1.

    A counterexample gives a parameter a multiple of this value, since its exponential is then algebraic.
    """

    def rotation_of_multiple(_: fmpq) -> Rotation:
        raise UndecidedError("the cosine of a logarithm is not known")

    def exponential_of_multiple(q: fmpq) -> Scalar:
        require_growth(abs(int(q.p)), 1, "an exponential")
        root = radical(tower, x, int(q.q)) if q.q > 1 else x
        tower.budget.spend(10 * abs(int(q.p)))
        return power(root if q > 0 else reciprocal(root), abs(int(q.p)))

    found = _adjoin(
        tower,
        f"log of {x!r}",
        Call("log", (scalar_node(x),)),
        lambda p: ball(x, p).real.log(),
        rotation_of_multiple,
    )
    (generator,) = tower.generators_in(found)
    generator.exponential_of_multiple = exponential_of_multiple
    return found


def rotation(tower: Tower, x: Scalar) -> Rotation:
    """Return the cosine and the sine of a rational combination of angles and parameters."""
    if any(g.kind == "bound" for g in tower.generators_in(x)):
        raise NeedsSingleRoot("cos or sin contains the variable of a rootsum")
    result, (top, bottom) = _NONE, tower.as_fraction(x)
    for powers, q in list(tower.terms(top)):
        angles = [g for g, e in powers.items() for _ in range(min(e, 2))]
        if bottom or len(angles) != 1 or not (angles[0].rotation_of_multiple or is_parameter(angles[0])):
            raise UndecidedError(
                "cos and sin are known only for multiples of pi, atan(...), acos(...) and parameters"
            )
        result = _composed(result, _rotation_of_multiple(tower, angles[0], q))
    return result


def _rotation_of_multiple(tower: Tower, g: Generator, q: fmpq) -> Rotation:
    """Return the cosine and the sine of q times an angle or a parameter."""
    if g.rotation_of_multiple:
        return g.rotation_of_multiple(q)
    count = steps(tower, "cos", g, q)
    return _repeated(smallest_rotation(tower, g), count)


def _require_number(tower: Tower, x: Scalar, function: str) -> None:
    """Raise UndecidedError if the argument of `function` contains a symbol."""
    if any(g.kind == "bound" for g in tower.generators_in(x)):
        raise NeedsSingleRoot(f"{function} contains the variable of a rootsum")
    if not is_number(tower, x):
        raise UndecidedError(f"{function} of a symbol is not known")


def _rotation_by_arc(tower: Tower, function: str, x: Scalar, q: fmpq) -> Rotation:
    """Return the cosine and the sine of q*atan(x) or q*acos(x), for an integer q."""
    if q.q != 1:
        raise UndecidedError(f"cos and sin are known only for whole multiples of {function}(...)")
    if function == "acos":
        return _repeated((x, radical(tower, fmpq(1) - x * x)), int(q.p))
    cosine = reciprocal(radical(tower, x * x + fmpq(1)))
    return _repeated((cosine, x * cosine), int(q.p))


def _rotation_by_turns(tower: Tower, turns: fmpq) -> Rotation:
    """Return the cosine and the sine of 2 pi times `turns`.

    The fraction is split into partial fractions, whose denominators are powers of primes.
    """
    within("field-degree", int(fmpz(turns.q).isqrt()) // 4, "the degree of this cosine")
    result = _NONE
    for p, e in turns.q.factor():
        m = int(p**e)
        result = _composed(
            result,
            _repeated(_rotation_by_one_over(tower, m), int(turns.p) * pow(int(turns.q) // m, -1, m) % m),
        )
    return result


def _rotation_by_one_over(tower: Tower, m: int) -> Rotation:
    """Return the cosine and the sine of 2 pi/m for m > 1. The sine is not negative."""
    key = f"cosine of 2 pi/{m}"
    if key not in tower.known:
        within("field-degree", int(fmpz(m).euler_phi()) // 2, "the degree of this cosine")
        f = fmpq_poly(fmpz_poly.cos_minpoly(m))(
            fmpq_poly([0, 2])
        )  # FLINT's polynomial is that of twice the cosine
        roots = Roots(f / f.leading_coefficient())
        largest = max(
            range(len(roots.first)), key=lambda r: roots.first[r].real.mid()
        )  # the balls are disjoint
        tower.known[key] = roots.scalar(tower, largest)
    cosine = tower.known[key]
    sine = radical(tower, fmpq(1) - cosine * cosine)
    if (
        fmpz(m).euler_phi() > 4
    ):  # they cannot be written with square roots, so they are printed as cos and sin
        for x, name in ((cosine, "cos"), (sine, "sin")):
            (generator,) = tower.generators_in(x)
            generator.label = Call(name, (multiple(fmpq(2, m), PI),))
    return cosine, sine


def _composed(x: Rotation, y: Rotation) -> Rotation:
    """Return the rotation by the sum of two angles, by the addition formulas."""
    return x[0] * y[0] - x[1] * y[1], x[0] * y[1] + x[1] * y[0]


def _repeated(x: Rotation, count: int) -> Rotation:
    """Return the rotation by an integer multiple of an angle, by repeated squaring."""
    step, result = (x[0], -x[1]) if count < 0 else x, _NONE
    digits = bin(abs(count))[2:]
    for done, digit in enumerate(digits):
        require_growth(bits(result[0]), len(digits) - done, "a cosine")
        result = _composed(result, result)
        result = _composed(result, step) if digit == "1" else result
    return result
