"""Rewrites a claim about convergent series as a claim about finite sums.

If the terms of a series satisfy a linear recurrence whose roots lie in the open unit disc, the series
converges, and its sum is a fixed combination of its first terms. For example, the sum of 1/2^n is twice its
first term.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial, reduce
from itertools import product

from flint import fmpq

from ...algebra.elements import add
from ...base.errors import UndecidedError, brief
from ...language.printer import text
from ...language.problem import Claim, Symbol, is_series, symbol_of, use, with_values
from ...language.syntax import Call, Node, children, operation, printed_as, rebuilt
from ...model.indices.affine import NeedsResidueClasses, coordinate
from ...model.indices.forms import OutsideDecidableClass
from ...model.model import Model
from ...model.series.laurent_series import integer
from ...model.series.monomials import ONE, ZERO
from ...model.values import Value
from ...numbers.conjugation import complex_conjugate
from ...numbers.division import reciprocal
from ...numbers.scalars import Scalar
from ...numbers.zero_test import is_negative, is_zero
from ..bounds.boxes import covering
from ..bounds.dispatch import Bounds
from ..bounds.regions import WORK_PER_PIECE, Region, SignChange
from ..counterexamples import refutation
from ..grids.pieces import Piece, Point, full_range
from ..outcome import Decision, sides


class Convergent:
    """The reduction that replaces each infinite sum in the claim `source` by its value, giving `claim`."""

    method = "with each series summed"

    def __init__(self, model: Model, claim: Claim) -> None:
        self.model, self.source = model, claim
        self.claim = replace(claim, left=self._summed(claim.left), right=self._summed(claim.right))

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        """Return the verdict on the original claim, given a point at which the rewritten one fails."""
        return refutation(self.model, self._sides, point, later)

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        """Return the values of both sides at a point. In another model, the series are summed again."""
        return sides(
            model, self.claim if model is self.model else Convergent(model, self.source).claim, point
        )

    def _summed(self, node: Node) -> Node:
        """Return the expression with each infinite sum replaced by a combination of its first terms.

        If the polynomial f annihilates the terms, the sum of f_j (S - S_j) is 0, where S is the sum of the
        series and S_j that of its first j terms. This is solved for S.
        """
        node = rebuilt(node, self._summed)
        if not is_series(node):
            return node
        f = self._annihilator(node)
        if not is_stable(f):
            place = " at some values of its indices" if self.model.variables(node) else ""
            raise UndecidedError(f"{brief(text(node))} has no value{place}, since it diverges")
        body, variable, low, _ = children(node)
        self.model.tower.budget.spend(len(f) ** 2)
        scale, terms = reciprocal(sum(f, fmpq(0))), list[Node]()
        for m in range(len(f) - 1):
            weight = self.model.named(add({0: sum(f[m + 1 :], fmpq(0)) * scale}))
            term = with_values({symbol_of(variable): operation("+", low, integer(m)) if m else low}, body)
            terms.append(operation("*", weight, term))
        empty = Call("sum", (body, variable, ONE, ZERO), at=node.at)  # it is zero, in the shape of the terms
        return operation("+", *terms) if terms else empty

    def _annihilator(self, series: Node) -> list[Scalar]:
        """Return a monic polynomial that annihilates the terms at all values of the claim's indices.

        It is a product of least recurrences, one for each part of the range on which the terms keep their
        form. So its roots lie in the unit disc exactly if the terms always tend to zero.
        """
        model, (body, variable, low, _) = self.model, children(series)
        if not {*model.variables(series)} <= {*self.source.indices}:
            raise OutsideDecidableClass(series, "it is an infinite sum within another sum")
        domain = full_range(model, self.source)
        v, region = len(domain.indices), Region.of((*domain.region.two_sided, False))
        counted = Symbol("t", "variable", is_built_in=True)  # the number of terms before this one
        term = with_values(
            {symbol_of(variable): printed_as(variable, operation("+", low, use(counted)))}, body
        )
        pending = [Piece(region, {**domain.indices, counted: coordinate(v)}, [], [])]
        factors: dict[str, list[Scalar]] = {}
        skipped = 0  # the first terms, which have a form of their own
        while pending:
            piece = pending.pop()
            model.tower.budget.spend(WORK_PER_PIECE)
            position = piece.indices[counted]
            stride = int(position.slope(v).p)
            skipped = max(skipped, int(position.constant.p) - stride + 1)
            try:
                Bounds(model, piece.region).linear(low, piece.bindings, series)
                if stride:
                    f = _with_stride(_least_recurrence(model, piece, term, v), stride)
                    factors[repr(f)] = f
            except NeedsResidueClasses as split:
                model.tower.budget.expect(WORK_PER_PIECE * (split.skipped + split.modulus))
                pending += piece.classes(split)
            except SignChange as sign:
                if sign.form.slope(v) and len(sign.form.slopes) > 1:
                    raise OutsideDecidableClass(
                        series, "a condition in its terms changes at a place that depends on an index"
                    ) from None
                pending += piece.cuts(sign.form)
        first: list[Scalar] = [*[fmpq(0)] * skipped, fmpq(1)]
        return reduce(partial(_times, model), factors.values(), first)


def _least_recurrence(model: Model, piece: Piece, term: Node, v: int) -> list[Scalar]:
    """Return the least recurrence of a term in the variable v that holds on the whole piece of the range."""
    box = covering(Bounds(model, piece.region), term, piece.bindings)
    return replace(box, sizes={v: 1} | box.sizes).annihilator(v)


def _with_stride(f: list[Scalar], stride: int) -> list[Scalar]:
    """Return the polynomial f(x^stride)."""
    return [fmpq(0) if e % stride else f[e // stride] for e in range((len(f) - 1) * stride + 1)]


def _times(model: Model, f: list[Scalar], g: list[Scalar]) -> list[Scalar]:
    """Return the product of two polynomials, each listed from its constant term."""
    model.tower.budget.spend(len(f) * len(g))
    result: list[Scalar] = [fmpq(0)] * (len(f) + len(g) - 1)
    for (a, x), (b, y) in product(enumerate(f), enumerate(g)):
        result[a + b] += x * y
    return result


def is_stable(f: list[Scalar]) -> bool:
    """Return whether all roots of the monic f lie in the open unit disc, by the test of Schur and Cohn."""
    while len(f) > 1:
        mirrored = [complex_conjugate(c) for c in reversed(f)]
        margin = fmpq(1) - f[0] * mirrored[-1]
        if is_zero(margin) or is_negative(margin):
            return False
        scale = reciprocal(margin)
        f = [(c - f[0] * d) * scale for c, d in zip(f[1:], mirrored[1:], strict=True)]
    return True
