"""Writes what two complex conjugate roots contribute to a central form, without complex numbers.

The contribution is the sum of g(z) z^n over the roots z = r e^(+-i theta) of x^2 - t x + N. It is written as
the first of these that applies, where lambda is a root of that quadratic in the algebra:

    lambda^n*b,    lambda^n*b1 + conj(lambda)^n*b2,    r^n*(A*cos(n*theta) + B*sin(n*theta))

The polynomial g is a list of `Value`s, constant term first. A `Value` has one element of the algebra for each
product of the problem's symbols. `is_right` means that powers stand on the right, as in b*lambda^n.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from flint import fmpq

from ...algebra.elements import Element, add, conj, scale, subtract
from ...checker.certified_problem import Value
from ...language.syntax import Call, Node
from ...numbers.division import reciprocal
from ...numbers.scalars import Scalar
from ...numbers.to_syntax import attached, total
from ...numbers.zero_test import nonzero
from ..values.index_terms import MonomialBasis
from ..values.scalars import Scalars
from ..values.symbols import times
from .complex_roots import ConjugatePair


@dataclass
class PairWriter:
    """Writes the sum of g(z) z^n over a conjugate pair of roots z, for a linear polynomial g."""

    scalars: Scalars
    n: MonomialBasis
    node: Callable[[Value], Node]  # writes a coefficient
    prefers_right: bool  # whether the recurrence has coefficients on the right
    has_central_coefficients: bool  # whether all coefficients of the recurrence are scalars

    def powers(self, pair: ConjugatePair, g: list[Value]) -> Node | None:
        """Return the sum by one or two powers of elements, or None if a cosine and a sine should be used.

        Two powers are used only for a recurrence that is not real, with explicit roots, in a quaternion or
        octonion algebra with i^2 = -1.
        """
        first, second = _first_terms(pair, g)
        for is_right in (self.prefers_right, not self.prefers_right):
            if base := self._ratio(pair, first, second, is_right):
                return self._power(base, first, is_right)
        algebra = self.scalars.arithmetic.algebra
        if self.has_central_coefficients or not (pair.is_explicit and algebra.is_composition):
            return None
        return total(self._two_powers(pair, g)) if algebra.table[1][1] == {0: -1} else None

    def trigonometric(self, pair: ConjugatePair, g: list[Value]) -> Node:
        """Return the sum divided by r^n, as A*cos(n*theta) + B*sin(n*theta)."""
        A, B = map(self.node, _amplitudes(pair, g))
        return total(attached(x, Call(function, (pair.angle,))) for x, function in ((A, "cos"), (B, "sin")))

    def _times(self, x: Element, y: Element, is_right: bool) -> Element:
        """Return x y, or y x if `is_right`."""
        return self.scalars.arithmetic.product(*((y, x) if is_right else (x, y)))

    def _power(self, base: Node, value: Value, is_right: bool) -> Node:
        """Return base^n*value, or value*base^n if `is_right`."""
        if not any(value):
            return total([])
        power, constant = self.n.power(base), self.node(value)
        factors = (constant, power) if is_right else (power, constant)
        return times(*factors, self.scalars.arithmetic.algebra.is_associative)

    def _ratio(self, pair: ConjugatePair, first: Value, second: Value, is_right: bool) -> Node | None:
        """Return a root lambda of the pair's quadratic with second = lambda*first, or None if none is found.

        `first` and `second` are the sum's terms for the exponents 0 and 1. The sum and lambda^n*first then
        follow the same recurrence of order 2 from the same start, so they agree for all n.
        """
        position = next((m for m, x in enumerate(first) if x), None)
        if position is None or (inverse := self._inverse(pair, first[position])) is None:
            return None
        top, bottom = nonzero(self._times(second[position], inverse[0], is_right)), inverse[1]
        if any(
            nonzero(subtract(self._times(top, x, is_right), scale(bottom, y)))
            for x, y in zip(first, second, strict=True)
        ):
            return None
        square = self.scalars.arithmetic.product(top, top)
        if nonzero(add(square, scale(-pair.t * bottom, top), {0: pair.N * bottom * bottom})):
            return None
        if pair.is_explicit:
            return self.scalars.value("lambda", scale(reciprocal(bottom), top))
        return self.scalars.value("lambda", top, bottom)

    def _inverse(self, pair: ConjugatePair, x: Element) -> tuple[Element, Scalar] | None:
        """Return the inverse of x as an element and a scalar denominator, or None if it is not found.

        The division is left undone, because the reciprocal of a number in named roots is long.
        """
        arithmetic = self.scalars.arithmetic
        if arithmetic.algebra.kind == "cayley-dickson":
            norm = nonzero(arithmetic.product(x, conj(x)))
            return (conj(x), norm[0]) if norm else None
        try:
            return (arithmetic.element_inverse(x), fmpq(1)) if pair.is_explicit else None
        except ZeroDivisionError:
            return None

    def _two_powers(self, pair: ConjugatePair, g: list[Value]) -> Iterator[Node]:
        """Yield the two terms lambda^n*b of the sum, for lambda = r (cos theta +- i sin theta).

        If the sum is r^n (A cos(n theta) + B sin(n theta)), the constants b are (A -+ i B)/2.
        """
        A, B = _amplitudes(pair, g)
        for sign in (1, -1):
            base = self.scalars.value("lambda", nonzero({0: pair.t * fmpq(1, 2), 1: pair.sigma * sign}))
            i_times_B = (self._times({1: fmpq(-sign)}, y, self.prefers_right) for y in B)
            value = [nonzero(scale(fmpq(1, 2), add(x, y))) for x, y in zip(A, i_times_B, strict=True)]
            yield self._power(base, value, self.prefers_right)


def remainder(pair: ConjugatePair, g: list[Value]) -> list[Value]:
    """Return the linear polynomial that equals g at both roots of the pair, by Horner's rule."""
    a: Value = [{} for _ in g[0]]
    b: Value = list(a)
    for coefficient in reversed(g):
        a, b = (
            [add(scale(pair.t, x), y) for x, y in zip(a, b, strict=True)],
            [subtract(c, scale(pair.N, x)) for c, x in zip(coefficient, a, strict=True)],
        )
    return [list(map(nonzero, b)), list(map(nonzero, a))]


def _linear_combination(s: Scalar, a: Value, u: Scalar, b: Value) -> Value:
    """Return s a + u b."""
    return [nonzero(add(scale(s, x), scale(u, y))) for x, y in zip(a, b, strict=True)]


def _first_terms(pair: ConjugatePair, g: list[Value]) -> tuple[Value, Value]:
    """Return the sums of g(z) and of g(z) z over the two roots z, for a linear g."""
    b, a = g
    return _linear_combination(pair.t, a, fmpq(2), b), _linear_combination(
        pair.t * pair.t - 2 * pair.N, a, pair.t, b
    )


def _amplitudes(pair: ConjugatePair, g: list[Value]) -> tuple[Value, Value]:
    """Return A and B for which the sum of g(z) z^n over the pair is r^n (A cos(n theta) + B sin(n theta))."""
    b, a = g
    return _linear_combination(pair.t, a, fmpq(2), b), [scale(-2 * pair.sigma, x) for x in a]
