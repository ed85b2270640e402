"""Decimal approximations of exact numbers."""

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
    def ratio(precision: int) -> acb:
        with ctx.workprec(precision):
            return e.ball(x, precision) / e.ball(denominator, precision)

    return accurate(ratio)


def accurate(ball: Callable[[int], acb]) -> acb:
    """For a number that is not zero."""
    balls = (z for z in map(ball, precisions()) if z.is_finite() and z.rel_accuracy_bits() >= 30)
    return next(
        z for z in balls if all(x.contains(0) or x.rel_accuracy_bits() >= 30 for x in (z.real, z.imag))
    )


def approximate_element(x: Element, units: Sequence[Node], ball: Callable[..., acb]) -> Node:
    def scalar(s: object) -> Node:
        z = ball(s)
        real, imaginary = (
            to_syntax.ZERO if part.contains(0) else _decimal(part) for part in (z.real, z.imag)
        )
        return total([real, product(imaginary, to_syntax.IMAGINARY)])

    return element_node(x, units, scalar)


def _decimal(x: arb) -> Node:
    """Six significant digits."""
    exponent = int((abs(x) * arb(fmpq(2_000_001, 2_000_000))).log_base(10).mid().floor().fmpq().p)
    if -4 <= exponent <= 5:
        return to_syntax.decimal(x, 5 - exponent)
    power = operation("^", Digits("10"), multiple(fmpq(exponent)))
    return product(to_syntax.decimal(x / arb(10) ** exponent, 5), power)
