"""The terms of a finite sum, and their space."""

from dataclasses import dataclass, field, replace

from ....language.problem import symbol_of
from ....language.syntax import Call
from ....model.indices.affine import Affine, constant, coordinate
from ....model.indices.bindings import Argument, Bindings, bind
from .. import spaces
from ..analysis import Analysis
from ..spaces import Group, Space


@dataclass(frozen=True)
class Summand:
    """The terms of a sum, numbered anew: term t is that at which the sum's variable is first + step t."""

    sum: Call
    bindings: Bindings
    first: Affine = field(default_factory=lambda: constant(0))
    step: int = 1

    def at(self, t: Affine) -> Argument:
        body, variable = self.sum.operands[:2]
        return Argument(body, {**self.bindings, symbol_of(variable): bind(self.first + t * self.step)})

    def along(self, first: Affine, step: int) -> "Summand":
        return replace(self, first=self.first + first * self.step, step=self.step * step)


def grouped(analysis: Analysis, summand: Summand, low: Affine, high: Affine) -> dict[Group, Space]:
    """Its space between these limits, by the binomials and reciprocals in its products."""
    term = summand.at(coordinate(analysis.region.next_variable))
    inside = replace(analysis, region=analysis.region.summed(low, high))
    groups: dict[Group, Space] = {}
    for monomial, degrees in inside.space(term.node, term.bindings).items():
        groups.setdefault(spaces.group_of(monomial), {})[monomial] = degrees
    return groups
