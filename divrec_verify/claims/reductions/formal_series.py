"""Rewrites a claim about formal power series in x as a claim about their coefficients.

Each side is a quotient of series, and A/B = C/D exactly if A D - C B has the coefficient 0 at every power of
x. That is a claim with one more index, which counts the powers.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ...language.problem import Claim, Symbol, is_series, symbol_of, use
from ...language.syntax import Node, children, operation, printed_as, walk
from ...model.evaluator import explained
from ...model.model import Model
from ...model.series.expansion import Commutator, Expander
from ...model.series.laurent_series import Ring, Series, integer
from ...model.series.monomials import ZERO
from ...model.values import Value, negative, total, vanishes
from ..counterexamples import refutation
from ..grids.pieces import Point
from ..grids.sizes import Grids
from ..outcome import Decision, difference


class Formal:
    """The reduction of `source`, a claim about series in x, to `claim`, one about coefficients."""

    def __init__(self, model: Model, claim: Claim, x: Symbol) -> None:
        self.model, self.source, self.x = model, claim, x
        self.method = f"as formal series in {x.name}, coefficient by coefficient"
        expander = Expander(model, x, [claim.left, claim.right])
        ring, (f, g) = expander.ring, expander.fractions
        self.n = Symbol(f"the power of {x.name}", "variable", is_built_in=True)  # the new claim's index
        self.power = Symbol(_index_name(claim), "variable")
        for commutator in expander.commutators:
            self._require_zero(ring, commutator)
        sides = ring.times(f.top, g.bottom), ring.times(g.top, f.bottom)
        lowest = min((j for side in sides for j in side.powers), default=0)
        left, right = (self._coefficient(ring, side, lowest) for side in sides)
        if not claim.indices:  # the shapes must agree, even if no power of x occurs on both sides
            with explained(claim.left, {}):
                total(*(model.value(ring.at(side, min(side.powers)), {}) for side in sides))
        # These factors make the proof assume, or the refusal say, that no divisor is zero.
        inverses = [operation("/", c) for c in expander.leading]
        coefficient = operation("*", operation("+", left, operation("-", right)), *inverses)
        self.claim = self._vanishing(coefficient, lowest)

    def _coefficient(self, ring: Ring, f: Series, lowest: int) -> Node:
        """Return the general coefficient of a series in which no power of x lies below `lowest`."""
        counted = printed_as(use(self.power), operation("+", use(self.n), integer(-lowest)))
        return ring.general(f, counted, -lowest)

    def _vanishing(self, coefficient: Node, lowest: int) -> Claim:
        """Return the claim that a general coefficient is zero for every power from `lowest` on."""
        return replace(
            self.source,
            left=coefficient,
            right=ZERO,
            indices=[*self.source.indices, self.n],
            conditions=[*self.source.conditions, operation(">=", use(self.n), integer(lowest))],
        )

    def _require_zero(self, ring: Ring, commutator: Commutator) -> None:
        """Raise the error of a quotient x/y unless x*y - y*x is the zero series throughout the range."""
        lowest = min(commutator.series.powers)
        claim = self._vanishing(self._coefficient(ring, commutator.series, lowest), lowest)
        for grid in Grids(self.model, claim):
            if not all(vanishes(difference(self.model, claim, point)) for point in grid.points()):
                raise commutator.error

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        """Return the verdict on the original claim, given a point at which the rewritten one fails.

        The counterexample shows the first coefficients of the two sides that differ, at the same other
        indices.
        """
        first = {index: point[index] for index in self.source.indices}
        first[self.power] = self._first_difference(point)
        decision = refutation(self.model, self._sides, first)
        if found := decision.counterexample:
            found.parameters.pop(self.x, None)
            note = f"the first coefficients that differ are those of {self.x.name}^{first[self.power]}"
            decision.reason = "; ".join(filter(None, (note, decision.reason)))
        return decision

    def _pairs(self, model: Model, point: Point) -> Iterator[tuple[int, Value, Value]]:
        """Yield each power of x with its coefficients in the left and the right side, at these indices."""
        expander = Expander(model, self.x, [self.source.left, self.source.right])
        first = min(f.first for f in expander.fractions)
        left, right = (expander.coefficients(f, point, first) for f in expander.fractions)
        return ((k, x, y) for (k, x), (_, y) in zip(left, right, strict=True))

    def _first_difference(self, point: Point) -> int:
        """Return the first power of x whose coefficients in the two sides differ."""
        return next(k for k, x, y in self._pairs(self.model, point) if not vanishes(total(x, negative(y))))

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        """Return the coefficients of the two sides at the power of x that the point names."""
        k, x, y = next(pair for pair in self._pairs(model, point) if pair[0] >= point[self.power])
        return (x, y) if k == point[self.power] else ({}, {})


def _index_name(claim: Claim) -> str:
    """Return a name for the power of x: the variable of the first series, primed if that is an index."""
    name = next(symbol_of(children(y)[1]).name for y in walk(claim.left, claim.right) if is_series(y))
    while name in (index.name for index in claim.indices):
        name += "'"
    return name
