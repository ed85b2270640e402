"""What a pair of complex roots contributes: a power of an element, two such, or a cosine and a sine."""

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
    scalars: Scalars
    n: MonomialBasis
    node: Callable[[Value], Node]
    prefers_right: bool
    has_central_coefficients: bool

    def powers(self, pair: ConjugatePair, g: list[Value]) -> Node | None:
        """For a linear g: g(z) z^n, summed over the pair. None where real terms serve better."""
        first, second = _first_terms(pair, g)
        for is_right in (self.prefers_right, not self.prefers_right):
            if base := self._ratio(pair, first, second, is_right):
                return self._power(base, first, is_right)
        algebra = self.scalars.arithmetic.algebra
        if self.has_central_coefficients or not (pair.is_explicit and algebra.is_composition):
            return None
        return total(self._two_powers(pair, g)) if algebra.table[1][1] == {0: -1} else None

    def trigonometric(self, pair: ConjugatePair, g: list[Value]) -> Node:
        """The same over r^n, as A cos(n theta) + B sin(n theta)."""
        A, B = map(self.node, _amplitudes(pair, g))
        return total(attached(x, Call(function, (pair.angle,))) for x, function in ((A, "cos"), (B, "sin")))

    def _times(self, x: Element, y: Element, is_right: bool) -> Element:
        return self.scalars.arithmetic.product(*((y, x) if is_right else (x, y)))

    def _power(self, base: Node, value: Value, is_right: bool) -> Node:
        if not any(value):
            return total([])
        power, constant = self.n.power(base), self.node(value)
        factors = (constant, power) if is_right else (power, constant)
        return times(*factors, self.scalars.arithmetic.algebra.is_associative)

    def _ratio(self, pair: ConjugatePair, first: Value, second: Value, is_right: bool) -> Node | None:
        """A lambda in the class that takes the first term to the second. Then it takes each to the next."""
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
        """A numerator and a denominator, since a reciprocal among named roots is long."""
        arithmetic = self.scalars.arithmetic
        if arithmetic.algebra.kind == "cayley-dickson":
            norm = nonzero(arithmetic.product(x, conj(x)))
            return (conj(x), norm[0]) if norm else None
        try:
            return (arithmetic.element_inverse(x), fmpq(1)) if pair.is_explicit else None
        except ZeroDivisionError:
            return None

    def _two_powers(self, pair: ConjugatePair, g: list[Value]) -> Iterator[Node]:
        """With lambda = r (cos theta +- i sin theta), the constants are (A -+ i B)/2."""
        A, B = _amplitudes(pair, g)
        for sign in (1, -1):
            base = self.scalars.value("lambda", nonzero({0: pair.t * fmpq(1, 2), 1: pair.sigma * sign}))
            i_times_B = (self._times({1: fmpq(-sign)}, y, self.prefers_right) for y in B)
            value = [nonzero(scale(fmpq(1, 2), add(x, y))) for x, y in zip(A, i_times_B, strict=True)]
            yield self._power(base, value, self.prefers_right)


def remainder(pair: ConjugatePair, g: list[Value]) -> list[Value]:
    """The linear polynomial that agrees with g on the pair, constant term first, by Horner's rule."""
    a: Value = [{} for _ in g[0]]
    b: Value = list(a)
    for coefficient in reversed(g):
        a, b = (
            [add(scale(pair.t, x), y) for x, y in zip(a, b, strict=True)],
            [subtract(c, scale(pair.N, x)) for c, x in zip(coefficient, a, strict=True)],
        )
    return [list(map(nonzero, b)), list(map(nonzero, a))]


def _linear_combination(s: Scalar, a: Value, u: Scalar, b: Value) -> Value:
    return [nonzero(add(scale(s, x), scale(u, y))) for x, y in zip(a, b, strict=True)]


def _first_terms(pair: ConjugatePair, g: list[Value]) -> tuple[Value, Value]:
    b, a = g
    return _linear_combination(pair.t, a, fmpq(2), b), _linear_combination(
        pair.t * pair.t - 2 * pair.N, a, pair.t, b
    )


def _amplitudes(pair: ConjugatePair, g: list[Value]) -> tuple[Value, Value]:
    b, a = g
    return _linear_combination(pair.t, a, fmpq(2), b), [scale(-2 * pair.sigma, x) for x in a]
