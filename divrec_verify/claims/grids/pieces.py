"""Cuts the range of a claim into pieces on which every sign and residue class that matters is fixed.

A piece gives each index as an affine function of new variables, which run from 0 or over all integers. For
example, floor(n/2) makes the range n >= 0 fall into the pieces n = 2 x and n = 2 x + 1.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import TypeVar

from flint import fmpq

from ...language.printer import text
from ...language.problem import Claim, Symbol
from ...language.syntax import BOUNDS, Operation, error
from ...model.indices.affine import Affine, NeedsResidueClasses, constant, coordinate
from ...model.indices.bindings import Argument, Bindings, bind, substituted
from ...model.indices.forms import Forms, OutsideDecidableClass
from ...model.model import Model
from ..bounds.dispatch import Bounds
from ..bounds.regions import WORK_PER_PIECE, Region, SignChange
from .induction import Products

Point = dict[Symbol, int]
Result = TypeVar("Result")


@dataclass
class Piece:
    """A part of the range of a claim, with each index as an affine function of the variables of a region.

    A point of it lies in the claim's range if every function in `conditions` is at least 0 there, and every
    comparison in `tests` holds.
    """

    region: Region
    indices: dict[Symbol, Affine]
    conditions: list[Affine]
    tests: list[Operation]  # the conditions that are not linear bounds
    is_in_order: bool = True  # with one index: the pieces before it hold all smaller values
    step: Point | None = None  # if given, it is only to be shown that this step leaves LEFT - RIGHT as it is
    change: Products = field(default_factory=list)  # what the step adds is linear in these products

    @property
    def bindings(self) -> Bindings:
        """The value of each index in terms of the region's variables."""
        return {index: bind(form) for index, form in self.indices.items()}

    def substituted(self, v: int, value: Affine, region: Region | None = None) -> "Piece":
        """Return the piece with an affine function in the place of v, perhaps on a new region."""
        indices = {index: form.substitute(v, value) for index, form in self.indices.items()}
        conditions = [c.substitute(v, value) for c in self.conditions]
        change = [[Argument(x.node, substituted(x.bindings, v, value)) for x in xs] for xs in self.change]
        return replace(
            self, region=region or self.region, indices=indices, conditions=conditions, change=change
        )

    def classes(self, split: NeedsResidueClasses) -> list["Piece"]:
        """Return a piece for each first value of a variable, and then one for each residue class."""
        v, unordered = split.variable, replace(self, is_in_order=False)
        values = [constant(m) for m in range(split.skipped)]
        values += [coordinate(v) * split.modulus + split.skipped + r for r in range(split.modulus)]
        return [unordered.substituted(v, value) for value in values]

    def cuts(self, form: Affine) -> list["Piece"]:
        """Return two parts of the piece. Repeated cuts settle the sign of `form`."""
        return [self.substituted(v, value, region) for region, v, value in self.region.cuts(form)]

    def first_values(self, v: int, count: int) -> list["Piece"]:
        """Return one piece for each of the first values of the variable v."""
        return [replace(self, is_in_order=False).substituted(v, constant(m)) for m in range(count)]

    def is_in_range(self, model: Model, claim: Claim) -> bool:
        """Return True if the whole piece lies in the claim's range, and False if none of it does.

        Otherwise it raises the exception that says how to cut the piece.
        """
        if not all(self.region.is_nonnegative(c, claim.left) for c in self.conditions):
            return False
        return all(Bounds(model, self.region).holds(test, self.bindings) for test in self.tests)

    def point(self, values: tuple[int, ...]) -> Point:
        """Return the values of the claim's indices at these values of the region's variables."""
        at = dict(enumerate(map(fmpq, values)))
        return {index: int(form.at(at).p) for index, form in self.indices.items()}

    def checked(self, values: tuple[int, ...]) -> list[Point]:
        """Return the points at which the sides are compared for these values of the region's variables.

        For a step of induction these are both its ends, since it changes nothing if the sides agree at both.
        """
        point = self.point(values)
        return [point, {index: x + self.step[index] for index, x in point.items()}] if self.step else [point]

    def points(self, model: Model) -> Iterator[Point | None]:
        """Yield the points of the piece by distance from its corner, and None for one out of range."""
        for values in self.region.shells(range(len(self.indices))):
            at, point = dict(enumerate(map(fmpq, values))), self.point(values)
            is_in_range = all(c.at(at) >= 0 for c in self.conditions)
            yield point if is_in_range and all(model.holds(x, point) for x in self.tests) else None


def full_range(model: Model, claim: Claim) -> Piece:
    """Return one piece that covers the range of the claim, with its corner at the constant lower bounds."""
    free = {index: coordinate(v) for v, index in enumerate(claim.indices)}
    bounds = [(condition, _bound(model, condition, free)) for condition in claim.conditions]
    forms = [form for _, form in bounds if form is not None]
    indices, two_sided = {}, []
    for v, index in enumerate(claim.indices):  # a constant lower bound just moves the corner
        own = [form for form in forms if [u for u, _ in form.slopes] == [v] and form.slope(v) > 0]
        corners = [int((-form.constant / form.slope(v)).ceil()) for form in own]
        indices[index] = coordinate(v) + max(corners, default=0)
        two_sided.append(not corners)
        forms = [form.substitute(v, indices[index]) for form in forms]
    return Piece(Region.of(tuple(two_sided)), indices, forms, [x for x, form in bounds if form is None])


def _bound(model: Model, condition: Operation, indices: Bindings) -> Affine | None:
    """Return an affine function that is at least 0 exactly where the condition holds.

    The result is None if the condition is not an inequality, or is linear only on residue classes.
    """
    try:
        form = Forms(model).condition_form(condition, indices)
    except (OutsideDecidableClass, NeedsResidueClasses):
        return None
    if form is None:
        raise error(f"the range {text(condition)} is not linear in the indices", condition.at)
    return form if condition.operator in BOUNDS else None


class ReducedToPieces(Exception):
    """Raised to replace a piece by others: the claim holds on it if it holds on all of these."""

    def __init__(self, parts: list[Piece]) -> None:
        self.parts = parts


def pieces(model: Model, claim: Claim, analyse: Callable[[Piece], Result]) -> Iterator[tuple[Piece, Result]]:
    """Yield pieces of the range that together decide the claim, each with the result of `analyse` on it.

    Where `analyse` raises an exception that asks for a cut, the piece is cut and each part is tried again.
    """
    pending = [full_range(model, claim)]
    while pending:
        piece = pending.pop()
        model.tower.budget.spend(WORK_PER_PIECE)
        try:
            if piece.is_in_range(model, claim):
                yield piece, analyse(piece)
        except SignChange as sign:
            pending += reversed(piece.cuts(sign.form))
        except NeedsResidueClasses as split:
            model.tower.budget.expect(WORK_PER_PIECE * (split.skipped + split.modulus))
            pending += reversed(piece.classes(split))
        except ReducedToPieces as reduced:
            pending += reversed(reduced.parts)
