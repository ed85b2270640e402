"""Affine functions of the indices, and the regions on which they are compared."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from math import lcm
from typing import TYPE_CHECKING

from flint import fmpq

from ..language.syntax import Call, Name, Node, Operation
from .values import Held, Scope, held

if TYPE_CHECKING:
    from .model import Model

Slopes = tuple[tuple[int, fmpq], ...]  # (variable, its nonzero coefficient), sorted
Direction = Mapping[int, fmpq]


@dataclass(frozen=True)
class Affine:
    constant: fmpq
    slopes: Slopes = ()

    def __add__(self, other: "Affine | int") -> "Affine":
        if isinstance(other, int):
            return Affine(self.constant + other, self.slopes)
        slopes = dict(self.slopes)
        for v, c in other.slopes:
            slopes[v] = slopes.get(v, 0) + c
        return Affine(self.constant + other.constant, tuple(sorted((v, c) for v, c in slopes.items() if c)))

    def __mul__(self, factor: fmpq | int) -> "Affine":
        return Affine(self.constant * factor, tuple((v, c * factor) for v, c in self.slopes if factor))

    def __sub__(self, other: "Affine | int") -> "Affine":
        return self + other * -1

    @property
    def denominator(self) -> int:
        return lcm(int(self.constant.q), *(int(c.q) for _, c in self.slopes))

    @property
    def is_integral(self) -> bool:
        return self.denominator == 1

    def slope(self, variable: int) -> fmpq:
        return dict(self.slopes).get(variable, fmpq(0))

    def along(self, direction: Direction) -> fmpq:
        return sum((c * direction.get(v, 0) for v, c in self.slopes), fmpq(0))

    def at(self, point: Direction) -> fmpq:
        return self.constant + self.along(point)

    def substitute(self, variable: int, value: "Affine") -> "Affine":
        return self + (value - coordinate(variable)) * self.slope(variable)


def constant(value: int | fmpq) -> Affine:
    return Affine(fmpq(value))


def coordinate(variable: int) -> Affine:
    return Affine(fmpq(0), ((variable, fmpq(1)),))


class Outside(Exception):
    """The expression is outside the decidable class."""

    def __init__(self, node: Node, reason: str) -> None:
        self.node, self.reason = node, reason


class Undetermined(Exception):
    """An affine function changes sign on the region, which must be cut."""

    def __init__(self, form: Affine) -> None:
        self.form = form


@dataclass(frozen=True)
class Region:
    """Variables 0, 1, ... run from 0, or over all integers if `whole`. Sums add variables with limits.

    The region is closed under a step in each of `directions`.
    """

    whole: tuple[bool, ...]
    limits: tuple[tuple[Affine, Affine], ...] = ()
    directions: tuple[Direction, ...] = field(default=())

    @staticmethod
    def of(whole: tuple[bool, ...]) -> "Region":
        return Region(whole, (), tuple({v: fmpq(1)} for v in range(len(whole))))

    @property
    def next_variable(self) -> int:
        return len(self.whole) + len(self.limits)

    def summed(self, low: Affine, high: Affine) -> "Region":
        """With one more variable. In each direction it may move as either limit does, or in between."""
        directions = [
            {**e, self.next_variable: low.along(e) + step}
            for e in self.directions
            for step in range(int((high - low).along(e).p) + 1)
        ]
        return Region(self.whole, (*self.limits, (low, high)), tuple(directions))

    def minimum(self, form: Affine) -> fmpq | None:
        """A lower bound, attained if there are no sums; None if there is none."""
        for v, (low, high) in reversed(list(enumerate(self.limits, len(self.whole)))):
            form = form.substitute(v, low if form.slope(v) > 0 else high)
        return None if any(c < 0 or self.whole[v] for v, c in form.slopes) else form.constant

    def is_at_least(self, form: Affine, bound: int) -> bool:
        return (least := self.minimum(form)) is not None and least >= bound

    def is_nonnegative(self, form: Affine, node: Node) -> bool:
        """Everywhere, or else nowhere. The function must be integer-valued."""
        if self.is_at_least(form, 0):
            return True
        if self.is_at_least(form * -1, 1):
            return False
        if any(v >= len(self.whole) for v, _ in form.slopes):
            raise Outside(node, "its range changes sign inside a sum")
        raise Undetermined(form)

    def cuts(self, form: Affine) -> Iterator[tuple["Region", int, Affine]]:
        """Two parts, each as a region and a substitution. Repeated cuts settle the sign of `form`."""
        slopes = dict(form.slopes)
        u = max(slopes, key=lambda v: (self.whole[v], slopes[v]))
        v = min(slopes, key=lambda v: slopes[v])
        if self.whole[u]:
            half = Region.of(tuple(is_whole and m != u for m, is_whole in enumerate(self.whole)))
            yield from ((half, u, coordinate(u)), (half, u, coordinate(u) * -1 - 1))
        elif slopes[u] > 0 > slopes[v]:  # a step of Euclid's algorithm: u >= v, or v > u
            yield from (
                (self, u, coordinate(u) + coordinate(v)),
                (self, v, coordinate(u) + coordinate(v) + 1),
            )
        else:
            yield from ((self, u, constant(0)), (self, u, coordinate(u) + 1))


@dataclass
class Argument:
    """The argument of a formula, when it varies."""

    node: Node
    bindings: "Bindings"


Bindings = Mapping[str, Affine | Argument | Held | int]


def bind(form: Affine) -> Affine | Held | int:
    return form if form.slopes else held({0: form.constant} if form.constant else {})


def fixed(bindings: Bindings) -> Scope:
    return {name: x for name, x in bindings.items() if isinstance(x, Held | int)}


def varies(model: "Model", node: Node, bindings: Bindings) -> bool:
    return any(isinstance(bindings.get(name), Affine | Argument) for name in model.variables(node))


def expansion(model: "Model", node: Node, bindings: Bindings) -> Argument | None:
    """What a formula's variable, or a call of a formula, stands for."""
    if isinstance(node, Name) and isinstance(found := bindings.get(node.name), Argument):
        return found
    if not isinstance(node, Call) or not (formula := model.problem.formulas.get(node.name)):
        return None
    arguments = (
        Argument(x, bindings) if varies(model, x, bindings) else held(model.value(x, fixed(bindings)))
        for x in node.operands
    )
    return Argument(formula.body, dict(zip(formula.variables, arguments, strict=True)))


def affine(model: "Model", node: Node, bindings: Bindings) -> Affine | None:
    """The expression as an affine function with rational coefficients, if it is visibly one."""
    model.tower.budget.spend(20)
    if not varies(model, node, bindings):
        return None if (value := model.rational(node, fixed(bindings))) is None else constant(value)
    if inner := expansion(model, node, bindings):
        return affine(model, inner.node, inner.bindings)
    if isinstance(node, Name) and isinstance(form := bindings[node.name], Affine):
        return form
    if not isinstance(node, Operation) or node.operator not in ("+", "-", "*"):
        return None
    result = constant(int(node.operator == "*"))
    for operand in node.operands:
        if (x := affine(model, operand, bindings)) is None or (
            node.operator == "*" and x.slopes and result.slopes
        ):
            return None
        if node.operator == "*":
            result = x * result.constant if x.slopes else result * x.constant
        else:
            result = result + x if node.operator == "+" else result - x
    return result
