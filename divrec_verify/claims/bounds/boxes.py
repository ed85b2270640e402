"""Finds finitely many values that determine an expression everywhere, and its least recurrence from them.

An expression whose order in each variable is bounded is determined by a grid of that many values, which is
called its box. A linear condition that holds on the box therefore holds at all indices.
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from flint import fmpq

from ...algebra.elements import Element
from ...language.syntax import Node
from ...model.indices.affine import coordinate
from ...model.indices.bindings import Bindings, dependence, scope_at, substituted
from ...model.indices.forms import OutsideDecidableClass
from ...model.values import Value, entries
from ...numbers.division import reciprocal
from ...numbers.linear_spans import Span
from ...numbers.scalars import Scalar
from . import spaces
from .analysis import Analysis, require_finite
from .regions import Region, SignChange

Sizes = dict[int, int]  # by variable
Place = dict[int, int]
_FIRST_BOOKKEEPING_POSITION = 10**12  # positions from here on record how columns were combined


@dataclass
class Box:
    """An expression, with the number of values in each variable that determine all its other values.

    Each variable runs from 0, or over all integers.
    """

    analysis: Analysis
    node: Node
    bindings: Bindings
    sizes: Sizes

    def value(self, place: Place) -> Value:
        """Return the value of the expression at a point, which maps each variable to an integer."""
        model, point = self.analysis.model, {v: fmpq(x) for v, x in place.items()}
        model.tower.budget.spend(100)
        with self.analysis.defined(self.node):
            return model.value(self.node, scope_at(model, self.bindings, point, self.node))

    def places(self, sizes: Sizes) -> Iterator[Place]:
        """Yield the points of the grid from the origin that has these sizes."""
        self.analysis.model.tower.budget.expect(50 * prod(sizes.values()))
        return (dict(zip(sizes, values, strict=True)) for values in product(*map(range, sizes.values())))

    def annihilator(self, v: int) -> list[Scalar]:
        """Return the least recurrence of the expression in the variable v, with numbers as coefficients.

        It is a monic polynomial in the shift, constant term first, and is found as the first linear
        dependence among the shifts. A combination of shifts has the same order bounds as the expression, so
        if it is zero on the box, it is zero everywhere.
        """
        span, positions = Span(self.analysis.model.tower), dict[Hashable, int]()
        for shift in range(self.sizes[v] + 1):
            column: Element = {_FIRST_BOOKKEEPING_POSITION + shift: fmpq(1)}
            for row, place in enumerate(self.places(self.sizes)):
                for key, c in self._numbers({**place, v: place[v] + shift}):
                    column[positions.setdefault((row, key), len(positions))] = c
            rest = span.residue(column)
            if min(rest) >= _FIRST_BOOKKEEPING_POSITION:
                scale = reciprocal(rest[_FIRST_BOOKKEEPING_POSITION + shift])
                return [rest.get(_FIRST_BOOKKEEPING_POSITION + e, fmpq(0)) * scale for e in range(shift + 1)]
            span.add(rest)
        raise OutsideDecidableClass(self.node, "it follows no recurrence with numbers as coefficients")

    def _numbers(self, place: Place) -> Iterator[tuple[Hashable, Scalar]]:
        """Yield the value at a point as a linear combination with algebraic numbers as coefficients.

        Each coefficient comes with a key for what it multiplies: an entry, a unit, and a product of symbols.
        """
        tower = self.analysis.model.tower
        for m, x in enumerate(entries(self.value(place))):
            for a, s in x.items():
                symbols = [g for g in tower.generators if g.kind != "number" or g.rotation_of_multiple]
                for exponents, c in tower.collect(s, symbols.__contains__).items():
                    monomial = frozenset((g, e) for g, e in zip(symbols, exponents, strict=True) if e)
                    yield (m, a, monomial, str(tower.as_fraction(s)[1])), c


def covering(
    analysis: Analysis, node: Node, bindings: Bindings, degree: int = 1, may_divide: bool = False
) -> Box:
    """Return a box for the expression that covers the region, including the variables of sums around it.

    Its sizes serve for conditions that have this `degree` in the coordinates. With `may_divide` the
    expression may contain a varying divisor, and the sizes are those of its numerator. They then serve only
    for homogeneous conditions, which a central denominator does not disturb.
    """
    region, two_sided = analysis.region, list(analysis.region.two_sided)
    for t in range(len(region.two_sided), region.next_variable):
        least = region.minimum(coordinate(t))
        two_sided.append(least is None)
        bindings = substituted(bindings, t, coordinate(t) + int((least or fmpq(0)).p))
    try:
        with analysis.defined(node):
            plain = replace(analysis.on(Region.of(tuple(two_sided))), divisors=[] if may_divide else None)
            space = plain.space(node, bindings)
    except SignChange as sign:
        if any(v >= len(region.two_sided) for v, _ in sign.form.slopes):
            raise OutsideDecidableClass(
                node, "it follows different rules for different terms of a sum"
            ) from None
        raise
    budget = analysis.model.tower.budget
    space = spaces.power(require_finite(spaces.cleared(space, budget)[0]), degree, budget)
    variables = sorted(dependence(analysis.model, node, bindings))
    return Box(analysis, node, bindings, {v: max(spaces.order(space, v), 1) for v in variables})
