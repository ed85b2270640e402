"""Decide a claim. `decide` alone returns "proved", after a whole grid of terms has agreed."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, permutations, product
from math import factorial, prod
from typing import Literal

from flint import fmpq

from ..checker.errors import InputError, UndecidedError, brief
from ..checker.limits import LimitError, limit
from ..language.printer import text
from ..language.syntax import Claim, Problem
from . import spaces
from .affine import Outside
from .bounds import Bounds
from .budget import Budget, OutOfBudget
from .division import is_zero_divisor
from .domain import Piece, Point, pieces, whole_domain
from .model import Model, explained
from .rootlists import decide_root_list, is_root_list
from .scalars import Quotient
from .values import Value, entries, negative, total, vanishes
from .witness import trial_values
from .zero import is_zero

_SEARCHED = 300  # points tried outside the decidable class


@dataclass
class Counterexample:
    model: Model  # with every parameter at its value
    indices: Point
    left: Value
    right: Value
    parameters: dict[str, fmpq] = field(default_factory=dict)


@dataclass
class Decision:
    verdict: Literal["proved", "refuted", "undecided"]
    model: Model
    reason: str = ""
    grids: list[dict[str, int]] = field(
        default_factory=list
    )  # the order bounds, for each piece of the domain
    counterexample: Counterexample | None = None
    others: list[Model] = field(
        default_factory=list
    )  # under the other labellings, with their own assumptions


def decide(problem: Problem, claim: Claim) -> Decision:
    """Raises InputError if the claim has no meaning, or is past a limit."""
    budget = Budget()
    decisions = [_decide(Model(problem), claim, budget)]
    if decisions[0].model.depends_on_labelling:
        for labelling in islice(_labellings(problem), 1, None):
            if budget.spent < budget.allowed // 10 or all(x.verdict == "proved" for x in decisions):
                decisions.append(_decide(Model(problem, labelling=labelling), claim, budget))
    if refuted := [x for x in decisions if x.verdict == "refuted"]:
        return min(refuted, key=lambda x: sum(x.counterexample.indices.values()) if x.counterexample else 0)
    if undecided := [x for x in decisions if x.verdict == "undecided"]:
        return undecided[0]
    return replace(decisions[0], others=[x.model for x in decisions[1:]])


def _labellings(problem: Problem) -> Iterator[Sequence[Sequence[int]]]:
    count = prod(factorial(len(names)) for names, _ in problem.labelled)
    if count * 10_000 > limit("work"):
        raise LimitError(f"{count} labellings of the roots are past the limit work={limit('work')}")
    return product(*(permutations(range(len(names))) for names, _ in problem.labelled))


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
        grids.append(dict(zip(piece.indices, sizes, strict=True)))
        remaining, costs = prod(sizes), deque([20] * 4, maxlen=4)
        budget.expect(20 * remaining)
        grid = map(piece.point, product(*map(range, sizes)))
        for point in grid:
            before = budget.spent
            if not vanishes(_difference(model, claim, point)):
                return _refutation(model, claim, [point, *islice(grid, 20)])
            costs.append(budget.spent - before)
            remaining -= 1
            budget.expect(min(costs) * remaining)
    if not grids:
        raise InputError("no index lies in the range of this claim", *claim.at)
    return Decision("proved", model, grids=grids)


def _by_search(model: Model, claim: Claim, reason: str) -> Decision:
    """Agreement proves nothing here, but one difference refutes."""
    model.tower.budget, tried = Budget(limit("work") // 30), 0
    try:
        for point in islice(whole_domain(model, claim).points(), _SEARCHED):
            if point is not None:
                if not vanishes(_difference(model, claim, point)):
                    return _refutation(model, claim, [point])
                tried += 1
    except (LimitError, OutOfBudget):
        pass
    return Decision("undecided", model, f"{reason}; no counterexample among the first {tried} tried")


def _difference(model: Model, claim: Claim, point: Point) -> Value:
    with explained(claim.left, point):
        return total(model.value(claim.left, point), negative(model.value(claim.right, point)))


def _refutation(model: Model, claim: Claim, points: list[Point]) -> Decision:
    """The two sides differ formally at the first point. With parameters, find values that show it."""
    if not model.problem.parameters:
        sides = model.value(claim.left, points[0]), model.value(claim.right, points[0])
        return Decision("refuted", model, counterexample=Counterexample(model, points[0], *sides))
    coordinates = [
        s for x in entries(_difference(model, claim, points[0])) for s in x.values() if not is_zero(s)
    ]
    one_sign = all(isinstance(s, Quotient) and is_zero_divisor(s) for s in coordinates)
    note = (
        "at this index it holds for only one choice of sign of the roots, and sqrt is the principal root"
        * one_sign
    )
    fallback = None
    budget = Budget(limit("work") // 3)
    for point in (
        x for x in points if budget.spent < budget.allowed and not vanishes(_difference(model, claim, x))
    ):
        for values in trial_values(model.problem.parameters):
            if budget.spent > budget.allowed:
                break
            if found := _at_values(model, claim, point, values, budget):
                if model.symbolic_radicals.isdisjoint(found.model.complex_radicals):
                    return Decision("refuted", model, note, counterexample=found)
                fallback = fallback or found
    if fallback and not one_sign:
        return Decision(
            "refuted", model, "no values were found at which all the roots are real", counterexample=fallback
        )
    return Decision(
        "undecided",
        model,
        f"the sides differ formally, but no real values were found that show it; {note}".rstrip("; "),
    )


def _at_values(
    model: Model, claim: Claim, point: Point, values: dict[str, fmpq], budget: Budget
) -> Counterexample | None:
    for labelling in islice(_labellings(model.problem), 24):
        try:
            budget.spend(3_000)
            concrete = Model(model.problem, values, labelling)
            concrete.tower.budget = budget
            concrete.validate()
            if not vanishes(_difference(concrete, claim, point)):
                sides = concrete.value(claim.left, point), concrete.value(claim.right, point)
                return Counterexample(concrete, point, *sides, values)
        except (InputError, UndecidedError):  # the claim says nothing where it is not defined
            break
    return None
