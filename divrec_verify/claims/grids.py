"""For each piece of a claim's range, the grid of terms that decides it."""

from collections.abc import Iterator
from functools import partial

from ..base.errors import InputError
from ..language.problem import Claim
from ..model.forms import Outside
from ..model.model import Model
from . import spaces
from .analysis import Analysis
from .bounds import Bounds
from .domain import Piece, Reduced, pieces
from .regions import PIECE
from .spaces import Space


def grids_of(model: Model, claim: Claim) -> Iterator[tuple[Piece, list[int]]]:
    """Each with the number of terms that decides each of its variables."""
    is_empty = True
    for grid in pieces(model, claim, partial(_sizes, model, claim)):
        is_empty = False
        yield grid
    if is_empty:
        raise InputError("no index lies in the range of this claim", *claim.at)


def _sizes(model: Model, claim: Claim, piece: Piece) -> list[int]:
    bounds = Bounds(model, piece.region)
    try:
        space = _space(bounds, claim, piece)
    except Outside:
        _take_one_index_first(bounds, claim, piece)
        raise
    return [max(spaces.order(space, v), 1) for v in range(len(piece.region.whole))]


def _space(analysis: Analysis, claim: Claim, piece: Piece) -> Space:
    return spaces.plus(*(analysis.finite(side, piece.bindings) for side in (claim.left, claim.right)))


def _take_one_index_first(bounds: Bounds, claim: Claim, piece: Piece) -> None:
    """If its order is at most d at all values of the others, its first d values decide the claim."""
    variables = sorted({v for form in piece.indices.values() for v, _ in form.slopes})
    orders = []
    for v in variables if len(variables) > 1 else ():
        try:
            orders.append((max(spaces.order(_space(bounds.along(v), claim, piece), v), 1), v))
        except Outside:
            continue
    if orders:
        order, v = min(orders)
        bounds.model.tower.budget.expect(PIECE * order)
        raise Reduced(piece.first_values(v, order))
