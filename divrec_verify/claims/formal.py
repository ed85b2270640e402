"""A claim about formal series, as a claim about their coefficients."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..language.problem import Claim, Symbol, is_series, symbol_of, use
from ..language.syntax import Node, children, operation, walk
from ..model.evaluator import explained
from ..model.generating import Commutator, Expander
from ..model.model import Model
from ..model.monomials import ZERO
from ..model.powerseries import Ring, Series
from ..model.values import Value, negative, total, vanishes
from .domain import Point
from .grids import Grids
from .outcome import Decision, difference
from .witness import refutation


class Formal:
    """A/B = C/D exactly if A D and C B have the same coefficients."""

    def __init__(self, model: Model, claim: Claim, x: Symbol) -> None:
        self.model, self.source, self.x = model, claim, x
        self.method = f"as formal series in {x.name}, coefficient by coefficient"
        expander = Expander(model, x, [claim.left, claim.right])
        ring, (f, g) = expander.ring, expander.fractions
        self.n = Symbol("count", "variable")  # of the coefficients, from the first
        self.power = Symbol(_index_name(claim), "variable")
        for commutator in expander.commutators:
            self._require_zero(ring, commutator)
        sides = ring.times(f.top, g.bottom), ring.times(g.top, f.bottom)
        left, right = self._coefficients(ring, *sides)
        if not claim.indices:  # the shapes must agree, even if no power of x occurs on both sides
            with explained(claim.left, {}):
                total(*(model.value(ring.at(side, min(side.powers)), {}) for side in sides))
        # These factors make the proof assume, or the refusal say, that no divisor is zero.
        inverses = [operation("/", c) for c in expander.leading]
        self.claim = self._vanishing(operation("*", operation("+", left, operation("-", right)), *inverses))

    def _coefficients(self, ring: Ring, *series: Series) -> list[Node]:
        """Return the general coefficient of each series, counted from the lowest power in any of them."""
        shift = -min((j for f in series for j in f.powers), default=0)
        return [ring.general(f, use(self.n), shift) for f in series]

    def _vanishing(self, coefficient: Node) -> Claim:
        """Return the claim that a general coefficient is zero throughout the range."""
        return replace(
            self.source,
            left=coefficient,
            right=ZERO,
            indices=[*self.source.indices, self.n],
            conditions=[*self.source.conditions, operation(">=", use(self.n), ZERO)],
        )

    def _require_zero(self, ring: Ring, commutator: Commutator) -> None:
        claim = self._vanishing(*self._coefficients(ring, commutator.series))
        for grid in Grids(self.model, claim):
            if not all(vanishes(difference(self.model, claim, point)) for point in grid.points()):
                raise commutator.error

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        """At the same other indices, the first coefficients that differ."""
        first = {index: point[index] for index in self.source.indices}
        first[self.power] = self._first_difference(point)
        decision = refutation(self.model, self._sides, first)
        if found := decision.counterexample:
            found.parameters.pop(self.x, None)
            note = f"the first coefficients that differ are those of {self.x.name}^{first[self.power]}"
            decision.reason = "; ".join(filter(None, (note, decision.reason)))
        return decision

    def _pairs(self, model: Model, point: Point) -> Iterator[tuple[int, Value, Value]]:
        expander = Expander(model, self.x, [self.source.left, self.source.right])
        first = min(f.first for f in expander.fractions)
        left, right = (expander.coefficients(f, point, first) for f in expander.fractions)
        return ((k, x, y) for (k, x), (_, y) in zip(left, right, strict=True))

    def _first_difference(self, point: Point) -> int:
        return next(k for k, x, y in self._pairs(self.model, point) if not vanishes(total(x, negative(y))))

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        k, x, y = next(pair for pair in self._pairs(model, point) if pair[0] >= point[self.power])
        return (x, y) if k == point[self.power] else ({}, {})


def _index_name(claim: Claim) -> str:
    name = next(symbol_of(children(y)[1]).name for y in walk(claim.left, claim.right) if is_series(y))
    while name in (index.name for index in claim.indices):
        name += "'"
    return name
