"""A claim as one that the order bounds decide, with the way back from a point at which that fails."""

from collections.abc import Iterable
from typing import Protocol

from ...language.problem import Claim
from ...model.model import Model
from ...model.values import Value
from ..counterexamples import refutation
from ..grids.pieces import Point
from ..outcome import Decision, sides


class Reduction(Protocol):
    claim: Claim
    method: str  # for the reader of a proof

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision: ...


class _Unchanged:
    method = ""

    def __init__(self, model: Model, claim: Claim) -> None:
        self.model, self.claim = model, claim

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        return refutation(self.model, self._sides, point, later)

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        return sides(model, self.claim, point)


def reduced(model: Model, claim: Claim) -> Reduction:
    if model.problem.has_series:
        from .series import reduced_series  # most files have none

        if found := reduced_series(model, claim):
            return found
    return _Unchanged(model, claim)
