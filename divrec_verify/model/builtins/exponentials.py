"""Evaluates the exponential and the hyperbolic functions at a + b v.

Here a and b are rational combinations of angles and parameters, and v is a fixed element, called the vector,
whose square is rational. For example, exp(pi*i/2) is i.
"""

from flint import fmpq

from ...algebra.elements import Element, add, scale, subtract
from ...base.errors import UndecidedError
from ...language.functions import Function
from ...numbers.angles import rotation
from ...numbers.division import NeedsSingleRoot
from ...numbers.linear_spans import Span
from ...numbers.parameter_angles import exponential
from ...numbers.scalars import Generator, Tower
from ..values import ONE, Arithmetic, rational_value, scalar_of

_UNKNOWN = "exp is known only for rational multiples of parameters, and of angles times a unit"


def hyperbolic(arithmetic: Arithmetic, function: Function, x: Element) -> Element:
    """Return the exponential of x, or its even or odd part."""
    if function.group == "exponential":
        return _exp(arithmetic, x)
    combine = add if function.is_even else subtract
    return scale(fmpq(1, 2), combine(_exp(arithmetic, x), _exp(arithmetic, scale(-1, x))))


def _exp(arithmetic: Arithmetic, x: Element) -> Element:
    """Return exp(x) as the product of one factor for each angle or parameter in x.

    All their vectors must be multiples of one, so that the factors commute.
    """
    tower, result, line = arithmetic.tower, ONE, Span(arithmetic.tower)
    for g, direction in _by_angles(tower, x).items():
        constant = next(
            (c for powers, c in tower.terms(tower.as_fraction(direction.get(0, fmpq(0)))[0]) if not powers),
            fmpq(0),
        )
        vector = subtract(direction, add({0: constant}))
        line.add(vector)
        if len(line.rows) > 1:
            raise UndecidedError(_UNKNOWN)
        factor = scale(exponential(tower, g, constant), _along(arithmetic, g, vector))
        result = arithmetic.product(result, factor)
    return result


def _by_angles(tower: Tower, x: Element) -> dict[Generator, Element]:
    """Return x as a linear combination of angles and parameters: the element that multiplies each."""
    angles = [g for g in tower.generators if g.kind != "number" or g.rotation_of_multiple]
    found: dict[Generator, Element] = {}
    for a, s in x.items():
        if any(g.kind == "bound" for g in tower.generators_in(s)):
            raise NeedsSingleRoot("exp contains the variable of a rootsum")
        for exponents, c in tower.collect(s, angles.__contains__).items():
            if sum(exponents) != 1 or tower.as_fraction(s)[1]:
                raise UndecidedError(_UNKNOWN)
            found.setdefault(angles[exponents.index(1)], {})[a] = c
    return found


def _along(arithmetic: Arithmetic, g: Generator, v: Element) -> Element:
    """Return exp(g v): by Euler's formula if v^2 < 0, and by its hyperbolic form if v^2 > 0."""
    tower, s = arithmetic.tower, scalar_of(arithmetic.product(v, v))
    if s is None or (square := rational_value(s)) is None or not (abs(square.p) * square.q).is_square():
        raise UndecidedError(_UNKNOWN)
    angle = tower.scalar(tower.context.gen(tower.generators.index(g)))
    length = fmpq(abs(square.p).isqrt(), square.q.isqrt())
    if square == 0:
        return add(ONE, scale(angle, v))
    if square < 0:
        even, odd = rotation(tower, angle * length)
    else:
        up, down = exponential(tower, g, length), exponential(tower, g, -length)
        even, odd = (up + down) * fmpq(1, 2), (up - down) * fmpq(1, 2)
    return add({0: even}, scale(odd * (1 / length), v))
