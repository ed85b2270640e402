"""Decides one claim.

This is the only module that gives the verdict "proved".

An equation is proved if its two sides agree on a grid of terms whose size is a bound on the order of their
difference. General solutions and lists of roots have their own tests. Where no bound exists, a few points are
searched for a counterexample, and otherwise the claim is undecided.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from math import prod

from ..base.budget import Budget, OutOfBudget
from ..base.errors import InputError, UndecidedError, brief
from ..base.limits import LimitError, limit
from ..language.printer import text
from ..language.problem import Claim, Problem, Term
from ..model.builtins.residues import ResidueOfParameter
from ..model.dependencies import nodes_reached
from ..model.finite_fields import require_possible_assumptions
from ..model.indices.forms import OutsideDecidableClass
from ..model.model import Model, validated, validated_at
from ..model.values import vanishes
from ..numbers.parameter_angles import NeedsFinerSubdivision, with_subdivisions
from .bounds.dispatch import Bounds
from .bounds.regions import Region
from .bounds.rules.recurrences import require_earlier_forcing
from .counterexamples import trial_values
from .general_solutions import fault_of, is_general, ordinary_parameters
from .grids.congruences import grids_of
from .grids.pieces import Point, full_range
from .grids.sizes import Grids
from .outcome import Counterexample, Decision, difference, labellings, sides
from .reductions.choice import Reduction, reduced
from .root_lists import decide_root_list, is_root_list

_SEARCHED = 300  # points tried outside the decidable class
_TRIED_VALUES = 12  # of the parameters, where a claim has a value only at such values


def decide(problem: Problem, claim: Claim, used: Model | None = None) -> Decision:
    """Return the verdict on a claim.

    Raises InputError if the claim has no meaning, or is past a limit.

    If the result depends on which root of `alpha, beta = roots(...)` gets which name, a proof needs every
    such labelling. The model that was `used` for an earlier claim is reused with its computed terms if it
    contains only rational numbers, because it has then assumed nothing and labelled no root.
    """
    budget = Budget()
    is_reused = (
        used is not None and used.problem is problem and not (used.tower.generators or problem.parameters)
    )
    decisions = [
        _decide(used, claim, budget)
        if used and is_reused
        else _decide_in_new_model(problem, (), claim, budget)
    ]
    if decisions[0].model.depends_on_labelling:
        for labelling in islice(labellings(problem), 1, None):
            # A proof needs them all. Otherwise the rest may only give an earlier counterexample.
            if budget.spent < budget.allowed // 10 or all(x.verdict == "proved" for x in decisions):
                validated(problem, labelling)
                decisions.append(_decide_in_new_model(problem, labelling, claim, budget))
    if refuted := [x for x in decisions if x.verdict == "refuted"]:
        return min(refuted, key=lambda x: sum(x.counterexample.indices.values()) if x.counterexample else 0)
    if undecided := [x for x in decisions if x.verdict == "undecided"]:
        return undecided[0]
    return replace(decisions[0], others=[x.model for x in decisions[1:]])


def _decide_in_new_model(
    problem: Problem, labelling: Sequence[Sequence[int]], claim: Claim, budget: Budget
) -> Decision:
    """Decide the claim in a new model, under one labelling of the roots."""
    return with_subdivisions(
        lambda subdivision: _decide(Model(problem, None, labelling, subdivision), claim, budget)
    )


def _decide(model: Model, claim: Claim, budget: Budget) -> Decision:
    """Decide the claim in one model. An obstacle gives the verdict "undecided"."""
    model.tower.budget = budget
    try:
        decision = _by_its_method(model, claim)
        if decision.verdict != "undecided":
            _require_forcing_at_all_integers(model, claim)
        return decision
    except OutsideDecidableClass as outside:
        return Decision("undecided", model, _reason(outside))
    except ResidueOfParameter as undecided_error:
        return _refuted_at_values(model, claim) or Decision("undecided", model, str(undecided_error))
    except NeedsFinerSubdivision:
        raise
    except UndecidedError as undecided_error:
        return Decision("undecided", model, str(undecided_error))


def _by_its_method(model: Model, claim: Claim) -> Decision:
    """Decide a list of roots, a general solution or an equation, whichever the claim is."""
    if is_root_list(claim):
        if model.problem.characteristic:
            raise UndecidedError("a list of roots is decided over the reals only; `divrec roots` finds them")
        is_right, reason = decide_root_list(model, claim)
        return Decision("proved" if is_right else "refuted", model, reason)
    if is_general(model.problem, claim):
        return _as_general_solution(model, claim)
    reduction = reduced(model, claim)
    try:
        return _by_order_bounds(model, reduction)
    except OutsideDecidableClass as outside:
        return _by_search(model, reduction, _reason(outside))
    except OutOfBudget as spent:
        return _by_search(model, reduction, str(spent))


def _reason(outside: OutsideDecidableClass) -> str:
    """Return the message for a subexpression that has no order bound."""
    return f"{brief(text(outside.node))} is outside the decidable class: {outside.reason}"


def _as_general_solution(model: Model, claim: Claim) -> Decision:
    """Decide a claim with constants C0, C1, ..., which states the general solution of a recurrence.

    A fault that is found with symbols for the other parameters refutes it only if it also shows at values.
    """
    if not (fault := _fault_of_general(model, claim)):
        require_possible_assumptions(model)
        reason = "each choice of the constants is a solution, and each solution arises"
        return Decision("proved", model, reason)
    if model.problem.characteristic and any(g.kind == "formal" for g in model.tower.generators):
        return Decision(
            "undecided", model, "it fails for some choice of the roots, and none is the principal one"
        )
    parameters = ordinary_parameters(model.problem, claim)
    if model.problem.characteristic or not parameters:
        return Decision("refuted", model, fault)
    for values in islice(
        trial_values(model, parameters), 1, 20
    ):  # the first are all 1, which is often degenerate
        with suppress(InputError):  # the claim says nothing where it is not defined
            concrete = validated_at(model.problem, values, model.labelling, model.tower.budget)
            fault = _fault_of_general(concrete, claim)
            if fault and model.symbolic_radicals.isdisjoint(concrete.complex_radicals):
                place = ", ".join(f"{x.name} = {text(value)}" for x, value in values.items())
                return Decision("refuted", model, f"at {place}, {fault}")
    return Decision(
        "undecided", model, "it fails with symbols for the parameters, but no values were found that show it"
    )


def _fault_of_general(model: Model, claim: Claim) -> str:
    """Return why the claim is not the general solution, or an empty string if it is."""
    points: list[Point] = []
    for grid in (grids := Grids(model, claim)):
        model.tower.budget.expect(100 * prod(grid.sizes))
        points += grid.points()
    if grids.divisors:
        raise UndecidedError("a general solution is not decided if it divides by a sequence")
    try:
        return fault_of(model, claim, points)
    except ZeroDivisionError:
        raise UndecidedError(
            "the linear system for the constants is singular for one choice of sign of a square root"
        ) from None


def _by_order_bounds(model: Model, reduction: Reduction) -> Decision:
    """Compare the sides on every grid that the order bounds call for, and return the verdict."""
    claim = reduction.claim
    grids, orders = grids_of(model, claim), []
    for grid in grids:
        _refuse_divisors_modulo_p(model, grids)
        orders.append({index.name: size for index, size in zip(grid.piece.indices, grid.sizes, strict=True)})
        points = grid.points()
        if (point := _first_difference(model, claim, points, prod(grid.sizes))) is not None:
            point = point if grid.piece.is_in_order else _earliest(model, claim, point)
            return reduction.refuted(point, islice(points, 20))
    methods = list(filter(None, (reduction.method, *grids.methods)))
    require_possible_assumptions(model)
    proof = Decision("proved", model, grids=orders, methods=methods)
    if grids.divisors:
        from .divisors.assumed import assumed  # most claims have no divisor that varies

        found = assumed(model, claim, grids.divisors)
        proof.divisors, proof.notes = found.divisors, found.notes
    return proof


def _refuted_at_values(model: Model, claim: Claim) -> Decision | None:
    """Seek values of the parameters at which a claim fails that cannot be evaluated while they are formal."""
    if is_general(model.problem, claim):  # its constants are to be chosen, so no fixed values refute it
        return None
    budget = Budget(limit("work") // 10)
    for values in islice(trial_values(model, model.problem.parameters), _TRIED_VALUES):
        with suppress(
            InputError, UndecidedError, OutsideDecidableClass
        ):  # the claim says nothing where it is not defined
            concrete = validated_at(model.problem, values, model.labelling, budget)
            if (point := _failing_point(concrete, claim)) is not None and not concrete.complex_radicals:
                found = Counterexample(concrete, point, *sides(concrete, claim, point), values)
                return Decision("refuted", model, counterexample=found)
    return None


def _failing_point(model: Model, claim: Claim) -> Point | None:
    """Return a point at which the sides differ: one on the claim's grids, or else among its first points."""
    try:
        points = [point for grid in grids_of(model, claim) for point in islice(grid.points(), 20 * _SEARCHED)]
    except OutsideDecidableClass:
        points = [x for x in islice(full_range(model, claim).points(model), _SEARCHED) if x is not None]
    return next((x for x in points if not vanishes(difference(model, claim, x))), None)


def _require_forcing_at_all_integers(model: Model, claim: Claim) -> None:
    """Check the recurrences that are stated for all integers, also where the claim takes only fixed terms."""
    if any(equation.is_for_all_integers for equation in model.problem.equations):
        nodes = nodes_reached(model.problem, claim.left, claim.right, *claim.conditions)
        reached = {x.symbol for x in nodes if isinstance(x, Term)}
        for system in model.sequences.systems_in_use(reached):
            require_earlier_forcing(Bounds(model, Region.of(())), system)


def _refuse_divisors_modulo_p(model: Model, grids: Grids) -> None:
    """Refuse a proof in characteristic p that would assume a varying divisor not to be zero.

    A sequence modulo p is periodic and mostly has zeros, so that assumption would seldom be true.
    """
    if model.problem.characteristic and grids.divisors:
        raise OutsideDecidableClass(grids.divisors[0].value.node, "it is a divisor that may vanish modulo p")


def _first_difference(model: Model, claim: Claim, points: Iterator[Point], count: int) -> Point | None:
    """Return the first of these points at which the sides differ, or None if they agree at all of them.

    `count` is their number, from which the work is estimated.
    """
    budget, costs = model.tower.budget, deque([20] * 4, maxlen=4)
    budget.expect(20 * count)
    for done, point in enumerate(points, 1):
        before = budget.spent
        if not vanishes(difference(model, claim, point)):
            return point
        costs.append(budget.spent - before)
        budget.expect(min(costs) * (count - done))  # give up early on a grid that cannot be finished
    return None


def _earliest(model: Model, claim: Claim, found: Point) -> Point:
    """Return the first counterexample in the range if a short search reaches it, and otherwise `found`."""
    budget, model.tower.budget = model.tower.budget, Budget(limit("work") // 30)
    with suppress(InputError, UndecidedError):
        for point in filter(None, islice(full_range(model, claim).points(model), 20 * _SEARCHED)):
            if not vanishes(difference(model, claim, point)):
                found = point
                break
    model.tower.budget = budget
    return found


def _by_search(model: Model, reduction: Reduction, reason: str) -> Decision:
    """Look for a counterexample among the first points of a claim that has no order bound.

    One difference refutes the claim. Agreement proves nothing, and leaves it undecided for the given reason.
    """
    model.tower.budget, tried, claim = Budget(limit("work") // 30), 0, reduction.claim
    try:
        for point in islice(full_range(model, claim).points(model), _SEARCHED):
            if point is not None:
                if not vanishes(difference(model, claim, point)):
                    return reduction.refuted(point, ())
                tried += 1
    except (LimitError, OutOfBudget):
        pass
    return Decision("undecided", model, f"{reason}; no counterexample among the first {tried} tried")
