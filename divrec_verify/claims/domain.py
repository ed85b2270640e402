"""The indices of a claim, cut into pieces on which every sign that matters is fixed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, product
from typing import TypeVar

from flint import fmpq

from ..language.printer import text
from ..language.problem import Claim, Symbol
from ..language.syntax import Operation, error
from ..model.affine import Affine, coordinate
from ..model.bindings import Bindings, bind
from ..model.forms import Forms
from ..model.model import Model
from .regions import Region, Undetermined

Point = dict[Symbol, int]
Result = TypeVar("Result")


@dataclass
class Piece:
    """Each index as a function of the region's variables. Each condition must be at least zero."""

    region: Region
    indices: dict[Symbol, Affine]
    conditions: list[Affine]

    @property
    def bindings(self) -> Bindings:
        return {index: bind(form) for index, form in self.indices.items()}

    def point(self, values: tuple[int, ...]) -> Point:
        at = dict(enumerate(map(fmpq, values)))
        return {index: int(form.at(at).p) for index, form in self.indices.items()}

    def points(self) -> Iterator[Point | None]:
        """In shells around the corner, so one index comes in order. None for a point out of range."""
        for radius in count() if self.indices else [0]:
            ranges = [
                sorted(range(-radius * is_whole, radius + 1), key=abs) for is_whole in self.region.whole
            ]
            for values in (x for x in product(*ranges) if max(map(abs, x), default=0) == radius):
                at = dict(enumerate(map(fmpq, values)))
                yield self.point(values) if all(c.at(at) >= 0 for c in self.conditions) else None


def whole_domain(model: Model, claim: Claim) -> Piece:
    free = {index: coordinate(v) for v, index in enumerate(claim.indices)}
    forms = [_condition(model, condition, free) for condition in claim.conditions]
    indices, whole = {}, []
    for v, index in enumerate(claim.indices):  # a constant lower bound just moves the corner
        own = [form for form in forms if [u for u, _ in form.slopes] == [v] and form.slope(v) > 0]
        corners = [int((-form.constant / form.slope(v)).ceil()) for form in own]
        indices[index] = coordinate(v) + max(corners, default=0)
        whole.append(not corners)
        forms = [form.substitute(v, indices[index]) for form in forms]
    return Piece(Region.of(tuple(whole)), indices, forms)


def _condition(model: Model, condition: Operation, indices: Bindings) -> Affine:
    if (form := Forms(model).condition_form(condition, indices)) is None:
        raise error(f"the range {text(condition)} is not linear in the indices", condition.at)
    return form


def pieces(model: Model, claim: Claim, analyse: Callable[[Piece], Result]) -> Iterator[tuple[Piece, Result]]:
    """A partition of the domain, with what `analyse` finds on each part. One index is taken in order."""
    pending = [whole_domain(model, claim)]
    while pending:
        piece = pending.pop()
        model.tower.budget.spend(2_000)
        try:
            if all(piece.region.is_nonnegative(c, claim.left) for c in piece.conditions):
                yield piece, analyse(piece)
        except Undetermined as sign:
            for region, v, value in reversed(list(piece.region.cuts(sign.form))):
                indices = {index: form.substitute(v, value) for index, form in piece.indices.items()}
                pending.append(Piece(region, indices, [c.substitute(v, value) for c in piece.conditions]))
