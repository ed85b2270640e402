"""A claim with constants C0, C1, ...: each choice of them gives a solution, and each solution arises.

The order bounds hold for all values of the constants c and of the start values s. So the sides agree
everywhere for given c and s exactly if they agree on the grid, and there that is a linear system.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..algebra.elements import Element, add
from ..base.errors import InputError, UndecidedError
from ..language.printer import text
from ..language.problem import Claim, Problem, Symbol, Use, use
from ..language.syntax import walk
from ..model.dependencies import parameters_of
from ..model.model import Model
from ..model.values import entries
from ..numbers.linear_spans import Span
from ..numbers.scalars import Generator, Scalar
from ..numbers.zero_test import nonzero
from .grids.pieces import Point
from .outcome import difference


def is_general(problem: Problem, claim: Claim) -> bool:
    constants = {x for x, element in problem.arbitrary.items() if element.start is None}
    return bool(constants) and any(
        isinstance(x, Use) and x.symbol in constants for x in walk(claim.left, claim.right)
    )


def ordinary_parameters(problem: Problem, claim: Claim) -> list[Symbol]:
    coordinates = {x for element in problem.arbitrary.values() for x in element.coordinates}
    return [x for x in parameters_of(problem, claim) if x not in coordinates]


@dataclass
class _Family:
    """The start values, or the constants. Each coordinate has its column of the linear system."""

    model: Model
    elements: list[Symbol]
    columns: dict[Symbol, Element]

    def choices(self, offset: Element) -> Iterator[tuple[Symbol | None, Element]]:
        """Where the difference goes if one coordinate is 1, or none. An affine map is known by these."""
        yield from ((x, add(offset, column)) for x, column in self.columns.items())
        yield None, offset

    def spelled(self, chosen: Symbol | None) -> str:
        units, parts = self.model.basis_nodes(), []
        for symbol in self.elements:
            element = self.model.problem.arbitrary[symbol]
            name = f"{element.start[0].name}({element.start[1]})" if element.start else symbol.name
            values = (text(unit) for x, unit in zip(element.coordinates, units, strict=True) if x is chosen)
            parts.append(f"{name} = {next(values, '0')}")
        return ", ".join(parts)


def fault_of(model: Model, claim: Claim, points: Sequence[Point]) -> str:
    """What keeps it from being the general solution; empty if it is."""
    starts, constants = _families(model, claim)
    offset, places = _fill_columns(model, claim, points, starts.columns | constants.columns)
    solutions = _span(model)
    for column in starts.columns.values():
        solutions.add(column)
    for chosen, vector in [(None, offset), *constants.choices(offset)]:
        if rest := solutions.residue(vector):
            place = ", ".join(f"{index.name} = {value}" for index, value in places[min(rest)].items())
            return (
                f"with {constants.spelled(chosen)} it is no solution: none agrees with it as far as {place}"
            )

    def seen(vector: Element) -> Element:
        """All now lie among the solutions, which their entries at the pivots tell apart."""
        return {position: s for position, s in vector.items() if position in solutions.rows}

    reached = _span(model)
    for column in constants.columns.values():
        reached.add(seen(column))
    if len(reached.rows) < len(solutions.rows):
        missed = next(x for x, vector in starts.choices(offset) if reached.residue(seen(vector)))
        return (
            f"each choice of the constants is a solution, but none is the one with {starts.spelled(missed)}"
        )
    return ""


def _span(model: Model) -> Span:
    return Span(model.tower, lambda vector: nonzero(model.reduced(vector)))


def _families(model: Model, claim: Claim) -> tuple[_Family, _Family]:
    problem, used = model.problem, {*parameters_of(model.problem, claim)}
    if problem.duals:
        raise UndecidedError("a general solution is not decided beside dual numbers")

    def family(are_starts: bool) -> _Family:
        own = {
            x: e
            for x, e in problem.arbitrary.items()
            if bool(e.start) == are_starts and e.coordinates[0] in used
        }
        return _Family(model, list(own), {x: {} for e in own.values() for x in e.coordinates})

    starts = family(True)
    if not starts.elements:
        raise InputError("a general solution is claimed of a sequence that has no start values")
    return starts, family(False)


def _fill_columns(
    model: Model, claim: Claim, points: Sequence[Point], columns: dict[Symbol, Element]
) -> tuple[Element, list[Point]]:
    """Returns the part that depends on no unknown, and the point that each row belongs to."""
    unknowns = {g: x for x in columns for g in model.tower.generators_in(model.scalar(use(x), {}))}
    offset: Element = {}
    places: list[Point] = []
    for point in points:
        for s in (s for entry in entries(difference(model, claim, point)) for s in entry.values()):
            for unknown, coefficient in _affine_parts(model, s, unknowns):
                (offset if unknown is None else columns[unknown])[len(places)] = coefficient
            places.append(point)
    tower = model.tower
    divisors = (tower.generators_in(tower.scalar(tower.lift(f))) for f in tower.assumed)
    if any(
        not unknowns.keys().isdisjoint(used) for used in (*divisors, *(g.below for g in tower.generators))
    ):
        raise UndecidedError("a constant or a start value stands in a divisor or under a root")
    return offset, places


def _affine_parts(
    model: Model, s: Scalar, unknowns: dict[Generator, Symbol]
) -> Iterator[tuple[Symbol | None, Scalar]]:
    tower = model.tower
    order = [unknowns[g] for g in tower.generators if g in unknowns]
    for exponents, c in tower.collect(s, lambda g: g in unknowns).items():
        if sum(exponents) > 1:
            raise UndecidedError("the claim is not linear in the constants and the start values")
        yield (
            order[exponents.index(1)] if any(exponents) else None,
            tower.scalar(tower.parts(c)[0], tower.parts(s)[1]),
        )
