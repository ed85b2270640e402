"""Decide a claim. `decide` alone returns "proved", after a whole grid of terms has agreed."""

from collections import deque
from dataclasses import replace
from itertools import islice, product
from math import prod

from ..base.budget import Budget, OutOfBudget
from ..base.errors import InputError, UndecidedError, brief
from ..base.limits import LimitError, limit
from ..language.printer import text
from ..language.problem import Claim, Problem
from ..model.model import Model
from ..model.values import vanishes
from . import spaces
from .bounds import Bounds
from .domain import Piece, pieces, whole_domain
from .outcome import Decision, difference, labellings
from .regions import Outside
from .rootlists import decide_root_list, is_root_list
from .witness import refutation

_SEARCHED = 300  # points tried outside the decidable class


def decide(problem: Problem, claim: Claim, used: Model | None = None) -> Decision:
    """Raises InputError if the claim has no meaning, or is past a limit.

    A model that was `used` for another claim lends its terms, if it holds only rational numbers.
    Then it has assumed nothing, and has labelled no root.
    """
    budget = Budget()
    is_lent = (
        used is not None and used.problem is problem and not (used.tower.generators or problem.parameters)
    )
    decisions = [_decide(used if used and is_lent else Model(problem), claim, budget)]
    if decisions[0].model.depends_on_labelling:
        for labelling in islice(labellings(problem), 1, None):
            # A proof needs them all. Otherwise the rest may only give an earlier counterexample.
            if budget.spent < budget.allowed // 10 or all(x.verdict == "proved" for x in decisions):
                decisions.append(_decide(Model(problem, labelling=labelling), claim, budget))
    if refuted := [x for x in decisions if x.verdict == "refuted"]:
        return min(refuted, key=lambda x: sum(x.counterexample.indices.values()) if x.counterexample else 0)
    if undecided := [x for x in decisions if x.verdict == "undecided"]:
        return undecided[0]
    return replace(decisions[0], others=[x.model for x in decisions[1:]])


def _decide(model: Model, claim: Claim, budget: Budget) -> Decision:
    model.tower.budget = budget
    try:
        if is_root_list(claim):
            is_right, reason = decide_root_list(model, claim)
            return Decision("proved" if is_right else "refuted", model, reason)
        try:
            return _by_order_bounds(model, claim)
        except Outside as outside:
            reason = f"{brief(text(outside.node))} is outside the decidable class: {outside.reason}"
        except OutOfBudget as spent:
            reason = str(spent)
        return _by_search(model, claim, reason)
    except UndecidedError as doubt:
        return Decision("undecided", model, str(doubt))


def _by_order_bounds(model: Model, claim: Claim) -> Decision:
    def orders(piece: Piece) -> list[int]:
        bounds = Bounds(model, piece.region)
        space = spaces.plus(*(bounds.finite(side, piece.bindings) for side in (claim.left, claim.right)))
        return [max(spaces.order(space, v), 1) for v in range(len(piece.region.whole))]

    budget, grids = model.tower.budget, []
    for piece, sizes in pieces(model, claim, orders):
        grids.append({index.name: size for index, size in zip(piece.indices, sizes, strict=True)})
        remaining, costs = prod(sizes), deque([20] * 4, maxlen=4)
        budget.expect(20 * remaining)
        grid = map(piece.point, product(*map(range, sizes)))
        for point in grid:
            before = budget.spent
            if not vanishes(difference(model, claim, point)):
                return refutation(model, claim, point, islice(grid, 20))
            costs.append(budget.spent - before)
            remaining -= 1
            budget.expect(min(costs) * remaining)  # give up early on a grid that cannot be finished
    if not grids:
        raise InputError("no index lies in the range of this claim", *claim.at)
    return Decision("proved", model, grids=grids)


def _by_search(model: Model, claim: Claim, reason: str) -> Decision:
    """Agreement proves nothing here, but one difference refutes."""
    model.tower.budget, tried = Budget(limit("work") // 30), 0
    try:
        for point in islice(whole_domain(model, claim).points(), _SEARCHED):
            if point is not None:
                if not vanishes(difference(model, claim, point)):
                    return refutation(model, claim, point)
                tried += 1
    except (LimitError, OutOfBudget):
        pass
    return Decision("undecided", model, f"{reason}; no counterexample among the first {tried} tried")
