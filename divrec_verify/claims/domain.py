"""The indices of a claim, cut into pieces on which every sign that matters is fixed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count, product
from typing import TypeVar

from flint import fmpq

from ..language.printer import text
from ..language.syntax import Claim, Name, error
from ..model.affine import Affine, coordinate
from ..model.bindings import Bindings, affine, bind
from ..model.model import Model
from .regions import Region, Undetermined

Point = dict[str, int]
Result = TypeVar("Result")


@dataclass
class Piece:
    """Each index as a function of the region's variables. Each condition must be at least zero."""

    region: Region
    indices: dict[str, Affine]
    conditions: list[Affine]

    @property
    def bindings(self) -> Bindings:
        return {name: bind(form) for name, form in self.indices.items()}

    def point(self, values: tuple[int, ...]) -> Point:
        at = dict(enumerate(map(fmpq, values)))
        return {name: int(form.at(at).p) for name, form in self.indices.items()}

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
    domain = claim.domain
    indices = {name: coordinate(v) for v, name in enumerate(domain.indices)}
    whole = [name in domain.unbounded for name in domain.indices]
    for greater, sign, lesser in domain.conditions:  # a constant lower bound just moves the corner
        bound = affine(model, lesser, indices)
        v = domain.indices.index(greater.name) if isinstance(greater, Name) else -1
        if v >= 0 and whole[v] and bound and not bound.slopes:
            corner = bound.constant.floor() + 1 if sign == ">" else bound.constant.ceil()
            indices[domain.indices[v]], whole[v] = coordinate(v) + int(corner), False
    conditions = []
    for greater, sign, lesser in domain.conditions:
        x, y = affine(model, greater, indices), affine(model, lesser, indices)
        if x is None or y is None:
            raise error(
                f"the range {text(greater)} {sign} {text(lesser)} is not linear in the indices", greater.at
            )
        conditions.append((x - y) * (x - y).denominator - int(sign == ">"))  # for integers, > 0 is >= 1
    return Piece(Region.of(tuple(whole)), indices, conditions)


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
                indices = {name: form.substitute(v, value) for name, form in piece.indices.items()}
                pending.append(Piece(region, indices, [c.substitute(v, value) for c in piece.conditions]))
