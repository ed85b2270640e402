"""Decides whether the infinite sums of a claim are formal power series or numerical series.

A series is formal if its terms contain a varying power of a parameter, and the claim can be expanded in that
parameter.
"""

from dataclasses import replace

from ...base.errors import UndecidedError
from ...language.problem import Claim, Symbol, is_series, use
from ...language.syntax import children, operands_of, walk
from ...model.dependencies import nodes_reached
from ...model.indices.forms import OutsideDecidableClass
from ...model.model import Model
from ...model.series.monomials import written_out
from .convergent_series import Convergent
from .formal_series import Formal


def reduced_series(model: Model, claim: Claim) -> Formal | Convergent | None:
    """Return the reduction for a claim with infinite sums, or None if it has none."""
    claim = replace(claim, left=written_out(model, claim.left), right=written_out(model, claim.right))
    if not any(map(is_series, walk(claim.left, claim.right))):
        return None
    obstacles: list[UndecidedError] = []
    for x in _variables(model, claim):
        try:
            return Formal(model, claim, x)
        except UndecidedError as obstacle:
            obstacles.append(obstacle)
    try:
        return Convergent(model, claim)
    except OutsideDecidableClass:
        if obstacles:
            raise obstacles[0] from None
        raise


def _variables(model: Model, claim: Claim) -> list[Symbol]:
    """Return the parameters that a series raises to a varying power, with its likeliest variable first."""
    summands = [children(series)[0] for series in filter(is_series, walk(claim.left, claim.right))]
    powers = filter(None, (operands_of(y, "^") for y in nodes_reached(model.problem, *summands)))
    bases = [base for base, exponent in powers if model.variables(exponent)]
    reached = nodes_reached(model.problem, *bases)
    inside = [x for x in reversed(model.problem.parameters) if use(x) in reached]
    return sorted(inside, key=lambda x: (use(x) not in bases, x.name not in ("x", "z", "t")))
