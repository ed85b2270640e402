"""Decides whether a formula with constants C0, C1, ... is the general solution of a recurrence.

Each choice of the constants must give a solution, and each solution must arise. The order bounds hold for all
values of the constants c and of the start values s. So for given c and s, the sides agree everywhere exactly
if they agree on the grid of terms that the bounds call for. On that grid this is a linear system in the
coordinates of c and s.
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
    """Return whether the claim contains one of the constants C0, C1, ... of a general solution."""
    constants = {x for x, element in problem.arbitrary.items() if element.start is None}
    return bool(constants) and any(
        isinstance(x, Use) and x.symbol in constants for x in walk(claim.left, claim.right)
    )


def ordinary_parameters(problem: Problem, claim: Claim) -> list[Symbol]:
    """Return the claim's parameters, without the coordinates of its constants and arbitrary start values."""
    coordinates = {x for element in problem.arbitrary.values() for x in element.coordinates}
    return [x for x in parameters_of(problem, claim) if x not in coordinates]


@dataclass
class _Unknowns:
    """One set of unknowns of the linear system: the arbitrary start values, or the constants.

    Each coordinate of these elements has one column of the system.
    """

    model: Model
    elements: list[Symbol]
    columns: dict[Symbol, Element]

    def choices(self, offset: Element) -> Iterator[tuple[Symbol | None, Element]]:
        """Yield each coordinate with LEFT - RIGHT when it alone is 1, and then None with `offset`.

        `offset` is the difference when all are 0. These values determine an affine map.
        """
        yield from ((x, add(offset, column)) for x, column in self.columns.items())
        yield None, offset

    def spelled(self, chosen: Symbol | None) -> str:
        """Return the values of the elements as text, when the chosen coordinate is 1 and all others are 0."""
        units, parts = self.model.basis_nodes(), []
        for symbol in self.elements:
            element = self.model.problem.arbitrary[symbol]
            name = f"{element.start[0].name}({element.start[1]})" if element.start else symbol.name
            values = (text(unit) for x, unit in zip(element.coordinates, units, strict=True) if x is chosen)
            parts.append(f"{name} = {next(values, '0')}")
        return ", ".join(parts)


def fault_of(model: Model, claim: Claim, points: Sequence[Point]) -> str:
    """Return why the claim is not the general solution, or an empty string if it is. `points` is the grid."""
    starts, constants = _unknowns(model, claim)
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
        """Return the entries at the pivots, which tell the vectors in the span of the solutions apart."""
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
    """Return an empty span of vectors, taken modulo the characteristic."""
    return Span(model.tower, lambda vector: nonzero(model.reduced(vector)))


def _unknowns(model: Model, claim: Claim) -> tuple[_Unknowns, _Unknowns]:
    """Return the arbitrary start values and the constants on which the claim depends, with empty columns."""
    problem, used = model.problem, {*parameters_of(model.problem, claim)}
    if problem.duals:
        raise UndecidedError("a general solution is not decided in a file with dual symbols")

    def family(are_starts: bool) -> _Unknowns:
        own = {
            x: e
            for x, e in problem.arbitrary.items()
            if bool(e.start) == are_starts and e.coordinates[0] in used
        }
        return _Unknowns(model, list(own), {x: {} for e in own.values() for x in e.coordinates})

    starts = family(True)
    if not starts.elements:
        raise InputError("a general solution can be claimed only for a sequence that has no start values")
    return starts, family(False)


def _fill_columns(
    model: Model, claim: Claim, points: Sequence[Point], columns: dict[Symbol, Element]
) -> tuple[Element, list[Point]]:
    """Enter the difference of the sides at each point into the columns of the linear system.

    Return the part of the difference that depends on no unknown, and the point to which each row belongs.
    """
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
        not unknowns.keys().isdisjoint(used)
        for used in (*divisors, *(g.dependencies for g in tower.generators))
    ):
        raise UndecidedError("a constant or a start value stands in a divisor or under a root")
    return offset, places


def _affine_parts(
    model: Model, s: Scalar, unknowns: dict[Generator, Symbol]
) -> Iterator[tuple[Symbol | None, Scalar]]:
    """Yield each unknown with its coefficient in the scalar s, and None with the constant part.

    Raises UndecidedError unless s is affine in the unknowns.
    """
    tower = model.tower
    order = [unknowns[g] for g in tower.generators if g in unknowns]
    for exponents, c in tower.collect(s, lambda g: g in unknowns).items():
        if sum(exponents) > 1:
            raise UndecidedError("the claim is not linear in the constants and the start values")
        yield (
            order[exponents.index(1)] if any(exponents) else None,
            tower.scalar(tower.as_fraction(c)[0], tower.as_fraction(s)[1]),
        )
