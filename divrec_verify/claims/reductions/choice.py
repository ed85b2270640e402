"""Chooses the reduction of a claim: an equivalent claim that the order bounds can decide.

A claim with an infinite series is rewritten, and any other claim stays as it is.
"""

from collections.abc import Iterable
from typing import Protocol

from ...language.problem import Claim
from ...model.model import Model
from ...model.values import Value
from ..counterexamples import refutation
from ..grids.pieces import Point
from ..outcome import Decision, sides


class Reduction(Protocol):
    """An equivalent claim, with the way back from a failure of it to a counterexample to the original."""

    claim: Claim
    method: str  # named in the explanation of a proof

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        """Return the verdict on the original claim, given a point at which the equivalent one fails."""


class _Unchanged:
    """The reduction that leaves a claim as it is."""

    method = ""

    def __init__(self, model: Model, claim: Claim) -> None:
        self.model, self.claim = model, claim

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        """Return the verdict for a difference at `point`. The `later` points may be tried as well."""
        return refutation(self.model, self._sides, point, later)

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        return sides(model, self.claim, point)


def reduced(model: Model, claim: Claim) -> Reduction:
    """Return the reduction that serves for this claim."""
    if model.problem.has_series:
        from .series import reduced_series  # most files have none

        if found := reduced_series(model, claim):
            return found
    return _Unchanged(model, claim)
