"""What every rule for an order bound works with: a region, and the spaces of other expressions."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce

from flint import fmpq

from ...base.errors import InputError, UndecidedError
from ...base.limits import LimitError
from ...language.printer import text
from ...language.syntax import Node
from ...model.indices.affine import Affine
from ...model.indices.bindings import Argument, Bindings, Expansion, dependence
from ...model.indices.forms import Outside
from ...model.indices.periodic import PeriodicForms
from ...model.model import Model
from . import spaces
from .regions import Region
from .spaces import Space

NOT_AFFINE = "is not an integer combination of the indices"


@dataclass
class Inverted(Argument):
    """An `element` that must have an inverse. The node is what must not be zero, such as its norm."""

    element: Node


@dataclass(frozen=True)
class Analysis(PeriodicForms, ABC):
    """With `moving`, a space is one for each value of the other indices, which are held fixed."""

    model: Model
    region: Region
    moving: int | None = None
    divisors: list[Inverted] | None = None  # gathers what is assumed not to be zero; None if nothing may be

    @abstractmethod
    def space(self, node: Node, bindings: Bindings) -> Space:
        """One that holds all its coordinates. The expression then has a value on the whole region."""

    def on(self, region: Region) -> "Analysis":
        return type(self)(self.model, region)

    def along(self, v: int) -> "Analysis":
        return replace(self, region=replace(self.region, directions=({v: fmpq(1)},)), moving=v)

    def moves(self, v: int) -> bool:
        return self.moving in (None, v) or v >= len(self.region.whole)

    def is_held(self, node: Node, bindings: Bindings) -> bool:
        return self.moving is not None and not any(map(self.moves, dependence(self.model, node, bindings)))

    def finite(self, node: Node, bindings: Bindings) -> Space:
        return require_finite(self.space(node, bindings))

    def is_total(self, call: Node, inner: Expansion) -> bool:
        for argument in inner.ignored:
            self.space(argument.node, argument.bindings)
        for condition in inner.conditions:
            if not self.holds(condition, inner.bindings):
                raise Outside(call, f"it may be taken outside its range, {text(condition)}")
        return True

    def is_nonnegative(self, form: Affine, node: Node) -> bool:
        return self.region.is_nonnegative(form, node)

    def product(self, parts: list[Space]) -> Space:
        return reduce(lambda x, y: spaces.times(x, y, self.model.tower.budget), parts)

    @contextmanager
    def defined(self, node: Node) -> Iterator[None]:
        """Inside a sum, a term that does not exist may never be reached. That is no error, and no proof."""
        try:
            yield
        except InputError as fault:
            if self.region.limits and not isinstance(fault, LimitError):
                raise Outside(node, fault.message) from None
            raise
        except UndecidedError as doubt:
            if self.region.limits and type(doubt) is UndecidedError:
                raise Outside(node, str(doubt)) from None
            raise

    def linear(self, node: Node, bindings: Bindings, inside: Node | None = None) -> Affine:
        """With `inside`, the function must be integer-valued."""
        form = self.affine(node, bindings)
        if form is None or (inside and not form.is_integral):
            raise Outside(inside or node, f"{text(node)} {NOT_AFFINE}")
        return form


def require_finite(space: Space) -> Space:
    for f in (f for monomial in space for f, _ in spaces.group_of(monomial)):
        if isinstance(f, spaces.Binomial):
            raise Outside(f.node, "it varies in both arguments outside a sum over its lower one")
        raise Outside(f.node, "it divides by a sequence where that cannot be cleared")
    return space
