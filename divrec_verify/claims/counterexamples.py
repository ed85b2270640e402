"""Turns a difference between the sides of a claim into a counterexample with values for its parameters.

The sides differ formally if they differ as expressions in the parameters and their roots. That is not yet a
refutation, since sqrt(p^2) and p differ formally and are equal for p >= 0. So values are tried until the
claim fails at them.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from random import Random

from flint import fmpq

from ..base.budget import Budget
from ..base.errors import InputError, UndecidedError
from ..base.limits import limit
from ..language.problem import Symbol, use
from ..language.syntax import Call, Node
from ..model.finite_fields import coordinates_of_elements
from ..model.model import Model, validated_at
from ..model.values import Value, entries, negative, reduced_value, total, vanishes
from ..numbers.division import is_zero_divisor
from ..numbers.scalars import Quotient, Scalar
from ..numbers.to_syntax import multiple
from ..numbers.zero_test import is_zero
from .grids.pieces import Point
from .outcome import Counterexample, Decision, labellings

Sides = Callable[[Model, Point], tuple[Value, Value]]
_UNITS = {"cos": Call("atan", (multiple(fmpq(4, 3)),)), "exp": Call("log", (multiple(fmpq(2)),))}
_LARGEST = 100  # the largest multiple of such an angle or logarithm, since the values grow with it
_ONE_SIGN = "at this index it holds for only one choice of sign of the roots, and sqrt is the principal root"


def refutation(model: Model, sides: Sides, point: Point, later: Iterable[Point] = ()) -> Decision:
    """Return the verdict for a claim whose sides differ formally at `point`: refuted, or else undecided.

    `sides` evaluates both sides in a model. If no values of the parameters show the difference at `point`,
    the `later` points are tried.
    """
    if model.problem.characteristic:
        return _in_characteristic_p(model, sides, point, later)
    if not model.problem.parameters:
        found = Counterexample(model, point, *sides(model, point))
        return Decision("refuted", model, counterexample=found)
    coordinates = [s for x in entries(_difference(sides(model, point))) for s in x.values() if not is_zero(s)]
    is_one_sign = all(isinstance(s, Quotient) and is_zero_divisor(s) for s in coordinates)
    complex_one = None
    for found in _failures(model, sides, [point, *later]):
        if model.symbolic_radicals.isdisjoint(found.model.complex_radicals):
            return Decision("refuted", model, _ONE_SIGN if is_one_sign else "", counterexample=found)
        complex_one = complex_one or found
    if complex_one and not is_one_sign:
        reason = "no values were found at which all the roots are real"
        return Decision("refuted", model, reason, counterexample=complex_one)
    reason = "the sides differ as expressions in the parameters, but no real values were found that show it"
    return Decision("undecided", model, f"{reason}; {_ONE_SIGN}" if is_one_sign else reason)


def _in_characteristic_p(model: Model, sides: Sides, point: Point, later: Iterable[Point]) -> Decision:
    """Return the verdict in characteristic p for sides that differ formally.

    A parameter is an indeterminate there, so a formal difference refutes. But an `element` stands for values
    in GF(p), and such values must be found.
    """
    formal = Counterexample(model, point, *sides(model, point))
    used = {g.label for s in _coordinates(formal) for g in model.tower.generators_in(s)}
    if not _fails_for_every_sign(formal):
        return Decision(
            "undecided", model, "it holds for some choices of the roots, and none is the principal one"
        )
    if used.isdisjoint(map(use, coordinates_of_elements(model.problem))):
        return Decision("refuted", model, counterexample=formal)
    if found := next(filter(_fails_for_every_sign, _failures(model, sides, [point, *later])), None):
        return Decision("refuted", model, counterexample=found)
    return Decision(
        "undecided", model, "it fails over some extension field, but at no values that were tried"
    )


def _coordinates(found: Counterexample) -> list[Scalar]:
    """Return the nonzero coordinates of the difference of the sides, modulo the characteristic."""
    difference = reduced_value(found.model.tower, _difference((found.left, found.right)))
    return [s for x in entries(difference) for s in x.values()]


def _fails_for_every_sign(found: Counterexample) -> bool:
    """Return whether the sides differ whichever signs the roots in them are given."""
    return any(not isinstance(s, Quotient) or not is_zero_divisor(s) for s in _coordinates(found))


def _difference(sides: tuple[Value, Value]) -> Value:
    """Return the left side minus the right side."""
    return total(sides[0], negative(sides[1]))


def _failures(model: Model, sides: Sides, points: list[Point]) -> Iterator[Counterexample]:
    """Yield counterexamples at these points, trying values of the parameters until the budget is spent."""
    budget = Budget(limit("work") // 3)
    for point in points:
        if vanishes(_difference(sides(model, point))):
            continue
        for values in trial_values(model, model.problem.parameters):
            if budget.spent > budget.allowed:
                return
            yield from _at_values(model, sides, point, values, budget)


def _at_values(
    model: Model, sides: Sides, point: Point, values: dict[Symbol, Node], budget: Budget
) -> Iterator[Counterexample]:
    """Yield the counterexamples at one point and one choice of values, under each labelling of the roots."""
    for labelling in islice(labellings(model.problem), 24):
        try:
            budget.spend(3_000)
            concrete = validated_at(model.problem, values, labelling, budget)
            if not vanishes(_difference(found := sides(concrete, point))):
                yield Counterexample(concrete, point, *found, dict(values))
        except (InputError, UndecidedError):  # the claim says nothing where it is not defined
            return


def trial_values(model: Model, parameters: list[Symbol]) -> Iterator[dict[Symbol, Node]]:
    """Yield values for the parameters, as expressions, in a fixed order with the simplest first."""
    for values in _rationals(parameters):
        if not model.tower.subdivisions or all(abs(x.p) <= _LARGEST for x in values.values()):
            yield {x: _value(model, x, value) for x, value in values.items()}


def _value(model: Model, parameter: Symbol, trial: fmpq) -> Node:
    """Return the trial value of a parameter as an expression.

    One that is used as an angle gets a multiple of atan(4/3), whose cosine and sine are rational. One that is
    used as an exponent gets a multiple of log 2.
    """
    for function, unit in _UNITS.items():
        if parts := model.tower.subdivisions.get((function, use(parameter))):
            return multiple(fmpq(trial.p * parts), unit)
    return multiple(trial)


def _rationals(parameters: list[Symbol]) -> Iterator[dict[Symbol, fmpq]]:
    """Yield rational values: small positive integers first, then both signs, fractions and larger numbers."""
    random = Random(0)
    yield dict.fromkeys(parameters, fmpq(1))
    for attempt in range(1, 240):
        reach = 2 + attempt // 4 if attempt < 120 else 2 ** (attempt // 4 - 24)
        low = 1 if attempt < 3 else -reach
        bottom = random.randint(1, reach) if attempt > 40 and attempt % 2 else 1
        yield {x: fmpq(random.randint(low, reach), bottom) for x in parameters}
