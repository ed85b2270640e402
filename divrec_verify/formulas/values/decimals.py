"""Approximates exact numbers by decimals, which are shown beside long exact values.

A ball (FLINT's `acb`) is a complex interval that certainly contains a number. The precision is raised until
the ball is narrow enough for six significant digits.
"""

from collections.abc import Callable, Sequence

from flint import acb, arb, ctx, fmpq

from ...algebra.elements import Element
from ...algebra.enclosures import precisions
from ...checker.fields.number_fields import Embedding, Number
from ...language.syntax import Node, operation
from ...language.syntax import Number as Digits
from ...numbers import to_syntax
from ...numbers.to_syntax import element_node, multiple, product, total


def approximation(x: Number, denominator: Number, e: Embedding) -> acb:
    """Return a narrow ball around the nonzero number x/denominator of a number field, embedded by e."""

    def ratio(precision: int) -> acb:
        """Return a ball around the quotient, computed with this many bits."""
        with ctx.workprec(precision):
            return e.ball(x, precision) / e.ball(denominator, precision)

    return accurate(ratio)


def accurate(ball: Callable[[int], acb]) -> acb:
    """Return ball(precision) for the first precision at which the result has 30 accurate bits.

    The real and the imaginary part must each be that accurate too, or contain zero. The number must not be
    zero, since a ball around zero has no relative accuracy.
    """
    balls = (z for z in map(ball, precisions()) if z.is_finite() and z.rel_accuracy_bits() >= 30)
    return next(
        z for z in balls if all(x.contains(0) or x.rel_accuracy_bits() >= 30 for x in (z.real, z.imag))
    )


def approximate_element(x: Element, units: Sequence[Node], ball: Callable[..., acb]) -> Node:
    """Return the element x with decimal coordinates, such as 1.32472 + 0.5*i.

    `units` is the basis of the algebra, and `ball` maps a coordinate of x to a narrow ball around it.
    """

    def scalar(s: object) -> Node:
        """Return one coordinate as a real or complex decimal."""
        z = ball(s)
        real, imaginary = (
            to_syntax.ZERO if part.contains(0) else _decimal(part) for part in (z.real, z.imag)
        )
        return total([real, product(imaginary, to_syntax.IMAGINARY)])

    return element_node(x, units, scalar)


def _decimal(x: arb) -> Node:
    """Return the nonzero x with six significant digits, times a power of 10 if it is very large or small."""
    exponent = int((abs(x) * arb(fmpq(2_000_001, 2_000_000))).log_base(10).mid().floor().fmpq().p)
    if -4 <= exponent <= 5:
        return to_syntax.decimal(x, 5 - exponent)
    power = operation("^", Digits("10"), multiple(fmpq(exponent)))
    return product(to_syntax.decimal(x / arb(10) ** exponent, 5), power)
