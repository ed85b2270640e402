"""What deciding a claim gives, and the values of a claim at one point."""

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
    model: Model  # with every parameter at its value
    indices: Point
    left: Value
    right: Value
    parameters: dict[Symbol, Node] = field(default_factory=dict)


@dataclass
class Decision:
    verdict: Literal["proved", "refuted", "undecided"]
    model: Model
    reason: str = ""
    counterexample: Counterexample | None = None
    grids: Sequence[dict[str, int]] = ()  # the order bounds, for each piece of the domain
    methods: Sequence[str] = ()  # that reduced the claim to those pieces
    divisors: Sequence[Node] = ()  # assumed not to be zero anywhere in the range
    notes: Sequence[str] = ()  # on how far the divisors were searched for zeros
    others: Sequence[Model] = ()  # under the other labellings, each with its own assumptions


def sides(model: Model, claim: Claim, point: Point) -> tuple[Value, Value]:
    left, right = model.value(claim.left, point), model.value(claim.right, point)
    return reduced_value(model.tower, left), reduced_value(model.tower, right)


def difference(model: Model, claim: Claim, point: Point) -> Value:
    left, right = sides(model, claim, point)
    with explained(claim.left, point):
        return reduced_value(model.tower, total(left, negative(right)))


def labellings(problem: Problem) -> Iterator[Sequence[Sequence[int]]]:
    """Every order of each list of roots, starting with the one that a model has by default."""
    count = prod(factorial(len(names)) for names, _ in problem.labelled)
    within("work", 10_000 * count, "the work to try every labelling of the roots")
    return product(*(permutations(range(len(names))) for names, _ in problem.labelled))
