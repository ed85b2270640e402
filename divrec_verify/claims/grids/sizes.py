"""Finds, for each piece of a claim's range, the grid of terms that decides the claim there.

If LEFT - RIGHT has order at most d in a variable, it is zero once its first d terms are. With several
variables, the product of these ranges is the grid. The orders come from a space of functions that contains
the difference and is closed under shifts (`bounds/`).
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import NamedTuple

from ...base.errors import InputError
from ...language.problem import Claim
from ...model.indices.bindings import Argument
from ...model.indices.forms import OutsideDecidableClass
from ...model.model import Model
from ..bounds import spaces
from ..bounds.analysis import Analysis, Inverted, require_finite
from ..bounds.dispatch import Bounds
from ..bounds.regions import WORK_PER_PIECE
from ..bounds.rules.quotients import DividedInSum
from ..bounds.spaces import Space
from .induction import change
from .pieces import Piece, Point, ReducedToPieces, pieces


class Divisor(NamedTuple):
    """A divisor that the bounds assume to be invertible, with the piece of the range on which it occurs."""

    piece: Piece
    value: Inverted


class Grid(NamedTuple):
    """A piece of the range, with the number of terms in each variable that decides the claim there."""

    piece: Piece
    sizes: list[int]  # the number of terms that decides each variable

    def points(self) -> Iterator[Point]:
        """Yield the values of the claim's indices at which the sides must be compared."""
        return (point for values in product(*map(range, self.sizes)) for point in self.piece.checked(values))


@dataclass
class Grids:
    """The grids of one claim.

    Iterating over them also collects the divisors and the methods that they use.
    """

    model: Model
    claim: Claim
    divisors: list[Divisor] = field(default_factory=list)  # those that the bounds assume not to be zero
    methods: dict[str, None] = field(default_factory=dict)  # named in the explanation of a proof

    def __iter__(self) -> Iterator[Grid]:
        is_empty = True
        for piece, sizes in pieces(self.model, self.claim, self._sizes):
            is_empty = False
            yield Grid(piece, sizes)
        if is_empty:
            raise InputError("no index lies in the range of this claim", *self.claim.at)

    def _sizes(self, piece: Piece) -> list[int]:
        """Return the order bound in each variable of a piece.

        Raises ReducedToPieces if other pieces must replace it.
        """
        bounds = Bounds(self.model, piece.region, divisors=[])
        try:
            space = self._space(bounds, piece)
        except OutsideDecidableClass as obstacle:
            raise self._reduced(piece, obstacle) from None
        self._assume(bounds, piece)
        return [max(spaces.order(space, v), 1) for v in range(len(piece.region.two_sided))]

    def _space(self, analysis: Analysis, piece: Piece) -> Space:
        """Return a space that contains the numerator of LEFT - RIGHT, or of its change in one step.

        Where the sides have values and agree, that numerator is zero.
        """
        sides = [[Argument(side, piece.bindings)] for side in (self.claim.left, self.claim.right)]
        products = piece.change if piece.step else sides
        space = spaces.plus(
            *(analysis.product([analysis.space(x.node, x.bindings) for x in xs]) for xs in products)
        )
        return require_finite(spaces.cleared(space, self.model.tower.budget)[0])

    def _assume(self, analysis: Analysis, piece: Piece) -> None:
        """Record the divisors that an analysis of this piece has assumed to be invertible."""
        self.divisors += [Divisor(piece, x) for x in analysis.divisors or ()]
        self.methods |= {"with its divisors cleared": None} if analysis.divisors else {}

    def _reduced(
        self, piece: Piece, obstacle: OutsideDecidableClass
    ) -> ReducedToPieces | OutsideDecidableClass:
        """Return pieces to decide in the place of one that has no order bound, or else the obstacle.

        If one index has order at most d at all values of the others, its first d values decide the piece.
        Otherwise a step of induction may remove a sum of quotients.
        """
        variables = sorted({v for form in piece.indices.values() for v, _ in form.slopes})
        obstacles, orders = [obstacle], []
        for v in variables if len(variables) > 1 else ():
            held = Bounds(self.model, piece.region, divisors=[]).along(v)
            try:
                orders.append((max(spaces.order(self._space(held, piece), v), 1), v, held))
            except OutsideDecidableClass as other:
                obstacles.append(other)
        if orders:
            order, v, held = min(orders, key=lambda found: found[:2])
            self.model.tower.budget.expect(WORK_PER_PIECE * order)
            self._assume(held, piece)
            self.methods["taking one index first"] = None
            return ReducedToPieces(piece.first_values(v, order))
        sums = [x for x in obstacles if isinstance(x, DividedInSum)]
        return self._by_induction(piece, sums[0].variables[0]) if sums and not piece.step else obstacle

    def _by_induction(self, piece: Piece, v: int) -> ReducedToPieces:
        """Return the two pieces of an induction in the variable v: its first value, and its step."""
        bounds, sides = Bounds(self.model, piece.region, divisors=[]), (self.claim.left, self.claim.right)
        added = [product for side in sides for product in change(bounds, side, piece.bindings, v)]
        step = {index: int(form.slope(v).p) for index, form in piece.indices.items()}
        self._assume(bounds, piece)
        self.methods["by one step of induction"] = None
        return ReducedToPieces(
            [*piece.first_values(v, 1), replace(piece, is_in_order=False, step=step, change=added)]
        )
