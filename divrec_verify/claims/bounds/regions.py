"""Describes the sets of integer points over which indices range, and the signs of affine functions there.

A rule for an order bound often needs a fixed sign, for example of the length of a sum. If the sign is not
fixed, an exception asks the caller to cut the region and to try again on each part.
"""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import count, product

from flint import fmpq

from ...language.syntax import Node
from ...model.indices.affine import Affine, Direction, constant, coordinate

WORK_PER_PIECE = 2_000  # the work that each piece of a region counts for


class SignChange(Exception):
    """Raised when an affine function changes sign on the region, which must then be cut."""

    def __init__(self, form: Affine) -> None:
        self.form = form


class SignChangeInSum(Exception):
    """An affine function changes sign between the limits of a sum, which must be cut in two."""

    def __init__(self, form: Affine, node: Node) -> None:
        self.form, self.node = form, node

    @property
    def variable(self) -> int:
        """The variable of the innermost sum that the function depends on."""
        return self.form.slopes[-1][0]


@dataclass(frozen=True)
class Region:
    """A set of integer points, whose variables are numbered from 0.

    The first variables each run from 0, or over all integers if their entry in `two_sided` is true. Each sum
    around the expression adds one more variable, which runs between a pair of `limits`. The region is closed
    under a step in each of `directions`.
    """

    two_sided: tuple[bool, ...]
    limits: tuple[tuple[Affine, Affine], ...] = ()
    directions: tuple[Direction, ...] = field(default=())

    @staticmethod
    def of(two_sided: tuple[bool, ...]) -> "Region":
        """Return the region without sums whose variables run over all integers or from 0, as listed."""
        return Region(two_sided, (), tuple({v: fmpq(1)} for v in range(len(two_sided))))

    @property
    def next_variable(self) -> int:
        """The number that the variable of one more sum would get."""
        return len(self.two_sided) + len(self.limits)

    def summed(self, low: Affine, high: Affine) -> "Region":
        """Return the region with one more variable, which runs from `low` to `high`.

        In each direction the new variable may move as either limit does, or by anything in between.
        """
        directions = [
            {**e, self.next_variable: low.along(e) + step}
            for e in self.directions
            for step in range(int((high - low).along(e).p) + 1)
        ]
        return Region(self.two_sided, (*self.limits, (low, high)), tuple(directions))

    def shells(self, variables: Container[int]) -> Iterator[tuple[int, ...]]:
        """Yield the points of the region in shells of growing distance from the origin.

        Only the given variables move, and the others stay at 0. So a single variable comes in its natural
        order.
        """
        moving = [v for v in range(len(self.two_sided)) if v in variables]
        for radius in count() if moving else [0]:
            yield from _shell(radius, self.two_sided, moving)

    def minimum(self, form: Affine) -> fmpq | None:
        """Return a lower bound of the function on the region, or None if it has none.

        The bound is attained if the region has no variable of a sum.
        """
        for v, (low, high) in reversed(list(enumerate(self.limits, len(self.two_sided)))):
            form = form.substitute(v, low if form.slope(v) > 0 else high)
        return None if any(c < 0 or self.two_sided[v] for v, c in form.slopes) else form.constant

    def is_at_least(self, form: Affine, bound: int) -> bool:
        """Return whether the function is known to be at least `bound` on the whole region."""
        return (least := self.minimum(form)) is not None and least >= bound

    def is_nonnegative(self, form: Affine, node: Node) -> bool:
        """Return True if an integer-valued function is at least 0 everywhere, and False if it is so nowhere.

        Otherwise raise SignChange, or SignChangeInSum if it depends on the variable of a sum.
        """
        if self.is_at_least(form, 0):
            return True
        if self.is_at_least(form * -1, 1):
            return False
        if any(v >= len(self.two_sided) for v, _ in form.slopes):
            raise SignChangeInSum(form, node)
        raise SignChange(form)

    def cuts(self, form: Affine) -> Iterator[tuple["Region", int, Affine]]:
        """Yield two parts of the region, so that repeated cuts settle the sign of `form` on each part.

        A part is a region, a variable, and the affine function to put in the place of that variable.
        """
        slopes = dict(form.slopes)
        u = max(slopes, key=lambda v: (self.two_sided[v], slopes[v]))
        v = min(slopes, key=lambda v: slopes[v])
        if self.two_sided[u]:
            half = Region.of(tuple(is_two_sided and m != u for m, is_two_sided in enumerate(self.two_sided)))
            yield from ((half, u, coordinate(u)), (half, u, coordinate(u) * -1 - 1))
        elif slopes[u] > 0 > slopes[v]:  # a step of Euclid's algorithm: u >= v, or v > u
            yield from (
                (self, u, coordinate(u) + coordinate(v)),
                (self, v, coordinate(u) + coordinate(v) + 1),
            )
        else:
            yield from ((self, u, constant(0)), (self, u, coordinate(u) + 1))


def _shell(radius: int, two_sided: tuple[bool, ...], moving: list[int]) -> Iterator[tuple[int, ...]]:
    """Yield the points whose largest absolute value is `radius`. Only the `moving` variables leave 0."""
    sizes = [radius] if len(moving) == 1 else range(radius + 1)
    signed = [m for size in sizes for m in sorted({-size, size})]
    ranges = [
        [0] if v not in moving else signed if is_two_sided else sizes
        for v, is_two_sided in enumerate(two_sided)
    ]
    return (x for x in product(*ranges) if max(map(abs, x), default=0) == radius)
