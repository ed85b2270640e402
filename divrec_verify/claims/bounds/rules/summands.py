"""Represents the terms of a finite sum, and finds a space for them.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies.
"""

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
    """The terms of a sum, numbered anew: term t is the one at which the sum's variable is first + step*t."""

    sum: Call
    bindings: Bindings
    first: Affine = field(default_factory=lambda: constant(0))
    step: int = 1

    def at(self, t: Affine) -> Argument:
        """Return term t, as the body of the sum with a binding for its variable."""
        body, variable = self.sum.operands[:2]
        return Argument(body, {**self.bindings, symbol_of(variable): bind(self.first + t * self.step)})

    def along(self, first: Affine, step: int) -> "Summand":
        """Return the subsequence whose term t is term first + step*t of this one."""
        return replace(self, first=self.first + first * self.step, step=self.step * step)


def grouped(analysis: Analysis, summand: Summand, low: Affine, high: Affine) -> dict[Group, Space]:
    """Return the space of the terms between these limits, split into groups of products.

    The products of one group have the same binomials and reciprocals, which are the factors without a finite
    order.
    """
    term = summand.at(coordinate(analysis.region.next_variable))
    inside = replace(analysis, region=analysis.region.summed(low, high))
    groups: dict[Group, Space] = {}
    for monomial, degrees in inside.space(term.node, term.bindings).items():
        groups.setdefault(spaces.group_of(monomial), {})[monomial] = degrees
    return groups
