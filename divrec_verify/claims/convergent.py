"""A claim with convergent series, as one with finite sums."""

from collections.abc import Iterable
from dataclasses import replace

from flint import fmpq

from ..base.errors import UndecidedError, brief
from ..checker.algebra import add
from ..language.printer import text
from ..language.problem import Claim, is_series, symbol_of, with_values
from ..language.syntax import Node, children, operation, rebuilt
from ..model.affine import Split, coordinate
from ..model.bindings import Argument, bind
from ..model.forms import Outside
from ..model.model import Model
from ..model.monomials import ZERO
from ..model.powerseries import integer
from ..model.values import Value
from ..numbers.conjugation import complex_conjugate
from ..numbers.division import reciprocal
from ..numbers.scalars import Scalar
from ..numbers.zero import is_negative, is_zero
from .bounds import Bounds
from .boxes import Box, covering
from .domain import Point, whole_domain
from .lines import order_along
from .outcome import Decision, sides
from .regions import Region, Undetermined
from .witness import refutation


class Convergent:
    method = "with each series summed"

    def __init__(self, model: Model, claim: Claim) -> None:
        self.model, self.source = model, claim
        self.claim = replace(claim, left=self._summed(claim.left), right=self._summed(claim.right))

    def refuted(self, point: Point, later: Iterable[Point]) -> Decision:
        return refutation(self.model, self._sides, point, later)

    def _sides(self, model: Model, point: Point) -> tuple[Value, Value]:
        return sides(
            model, self.claim if model is self.model else Convergent(model, self.source).claim, point
        )

    def _summed(self, node: Node) -> Node:
        """If f annihilates the terms, the sum of f_j (S - S_j) is 0, where S_j sums the first j of them."""
        node = rebuilt(node, self._summed)
        if not is_series(node):
            return node
        f = self._annihilator(node)
        if not is_stable(f):
            fault = "does not always converge" if self.model.variables(node) else "diverges"
            raise UndecidedError(f"{brief(text(node))} {fault}, so it has no value")
        body, variable, low, _ = children(node)
        scale, terms = reciprocal(sum(f, fmpq(0))), list[Node]([ZERO])
        for m in range(len(f) - 1):
            weight = self.model.named(add({0: sum(f[m + 1 :], fmpq(0)) * scale}))
            term = with_values({symbol_of(variable): operation("+", low, integer(m))}, body)
            terms.append(operation("*", weight, term))
        return operation("+", *terms)

    def _annihilator(self, series: Node) -> list[Scalar]:
        """The least that serves at all values of the claim's indices."""
        model, (body, variable, low, _) = self.model, children(series)
        if not {*model.variables(series)} <= {*self.source.indices}:
            raise Outside(series, "it is an infinite sum within another sum")
        domain, t = whole_domain(model, self.source), symbol_of(variable)
        v, bounds = len(domain.indices), Bounds(model, Region.of((*domain.region.whole, False)))
        try:
            first = bounds.linear(low, domain.bindings, series)
            bindings = {**domain.bindings, t: first + coordinate(v)}
            if model.variables(series):
                return (
                    covering(bounds, body, bindings).annihilator(v)
                    if t in model.variables(body)
                    else [fmpq(-1), fmpq(1)]
                )
            order = order_along(bounds, lambda m: [Argument(body, {t: bind(first + m)})], series)
        except (Split, Undetermined):
            raise Outside(series, "its terms hold another index, and change their form") from None
        return Box(bounds, body, bindings, {v: order}).annihilator(v)


def is_stable(f: list[Scalar]) -> bool:
    """Whether all roots of the monic f lie in the open unit disc, by the test of Schur and Cohn."""
    while len(f) > 1:
        mirrored = [complex_conjugate(c) for c in reversed(f)]
        margin = fmpq(1) - f[0] * mirrored[-1]
        if is_zero(margin) or is_negative(margin):
            return False
        scale = reciprocal(margin)
        f = [(c - f[0] * d) * scale for c, d in zip(f[1:], mirrored[1:], strict=True)]
    return True
