"""Defines the result of deciding a claim, and evaluates a claim's two sides at one point of its range."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import permutations, product
from math import factorial, prod
from typing import Literal

from ..base.limits import within
from ..language.problem import Claim, Problem, Symbol
from ..language.syntax import Node
from ..model.evaluator import explained
from ..model.model import Model
from ..model.values import Value, negative, reduced_value, total
from .grids.pieces import Point


@dataclass
class Counterexample:
    """Values of the indices and the parameters at which a claim fails, with the values of its two sides."""

    model: Model  # with every parameter at its value
    indices: Point
    left: Value
    right: Value
    parameters: dict[Symbol, Node] = field(default_factory=dict)


@dataclass
class Decision:
    """The verdict on a claim, with the evidence for it and the model in which it was reached."""

    verdict: Literal["proved", "refuted", "undecided"]
    model: Model
    reason: str = ""
    counterexample: Counterexample | None = None
    grids: Sequence[dict[str, int]] = ()  # the order bounds, for each piece of the domain
    methods: Sequence[str] = ()  # the methods that reduced the claim to those pieces
    divisors: Sequence[Node] = ()  # assumed not to be zero anywhere in the range
    notes: Sequence[str] = ()  # on how far the divisors were searched for zeros
    others: Sequence[Model] = ()  # under the other labellings, each with its own assumptions


def sides(model: Model, claim: Claim, point: Point) -> tuple[Value, Value]:
    """Return the values of the left and the right side at a point, modulo the characteristic."""
    left, right = model.value(claim.left, point), model.value(claim.right, point)
    return reduced_value(model.tower, left), reduced_value(model.tower, right)


def difference(model: Model, claim: Claim, point: Point) -> Value:
    """Return LEFT - RIGHT at a point, modulo the characteristic."""
    left, right = sides(model, claim, point)
    with explained(claim.left, point):
        return reduced_value(model.tower, total(left, negative(right)))


def labellings(problem: Problem) -> Iterator[Sequence[Sequence[int]]]:
    """Yield every way to give the names in statements such as `alpha, beta = roots(...)` to the roots.

    The first is the one that a model has by default.
    """
    count = prod(factorial(len(names)) for names, _ in problem.labelled)
    within("work", 10_000 * count, "the work to try every labelling of the roots")
    return product(*(permutations(range(len(names))) for names, _ in problem.labelled))
