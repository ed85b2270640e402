"""Defines the context in which every rule for an order bound works.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. The region is the set of index values under study, and
the bindings say how each variable of an expression depends on the variables of the region. `dispatch.py` has
the implementation.
"""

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
from ...model.indices.forms import OutsideDecidableClass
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
    """Finds spaces for expressions on one region.

    If `moving` is set, only that variable and those of sums are shifted. The other indices are held fixed,
    and a space may then differ from one of their values to the next, with the same dimension. `divisors`
    collects what the bounds assume to be invertible; if it is None, nothing may be assumed.
    """

    model: Model
    region: Region
    moving: int | None = None
    divisors: list[Inverted] | None = None  # gathers what is assumed not to be zero; None if nothing may be

    @abstractmethod
    def space(self, node: Node, bindings: Bindings) -> Space:
        """Return a space that contains every coordinate of the expression, or raise OutsideDecidableClass.

        If it returns, the expression has a value on the whole region.
        """

    def on(self, region: Region) -> "Analysis":
        """Return a new analysis on another region, where all indices move and nothing may be assumed."""
        return type(self)(self.model, region)

    def along(self, v: int) -> "Analysis":
        """Return the same analysis with only the variable v moving, and the other indices held fixed."""
        return replace(self, region=replace(self.region, directions=({v: fmpq(1)},)), moving=v)

    def moves(self, v: int) -> bool:
        """Return whether the variable v is shifted in this analysis. The variable of a sum always is."""
        return self.moving in (None, v) or v >= len(self.region.two_sided)

    def is_held(self, node: Node, bindings: Bindings) -> bool:
        """Return whether some indices are held fixed, and the expression depends on no others."""
        return self.moving is not None and not any(map(self.moves, dependence(self.model, node, bindings)))

    def finite(self, node: Node, bindings: Bindings) -> Space:
        """Return a space for the expression.

        Raises OutsideDecidableClass unless it has a finite dimension.
        """
        return require_finite(self.space(node, bindings))

    def is_total(self, call: Node, inner: Expansion) -> bool:
        """Return True once a call of a formula is shown to have a value on the region, or raise."""
        for argument in inner.ignored:
            self.space(argument.node, argument.bindings)
        for condition in inner.conditions:
            if not self.holds(condition, inner.bindings):
                raise OutsideDecidableClass(call, f"it may be taken outside its range, {text(condition)}")
        return True

    def is_nonnegative(self, form: Affine, node: Node) -> bool:
        """Return True if the function is at least 0 on all of the region, and False if on none of it."""
        return self.region.is_nonnegative(form, node)

    def product(self, parts: list[Space]) -> Space:
        """Return a space that contains the products of one member from each of the given spaces."""
        return reduce(lambda x, y: spaces.times(x, y, self.model.tower.budget), parts)

    @contextmanager
    def defined(self, node: Node) -> Iterator[None]:
        """Make a missing value inside a sum leave the claim undecided, instead of being an error.

        A term of a sum that does not exist may never be reached. So it is not an error, but it prevents a
        proof.
        """
        try:
            yield
        except InputError as fault:
            if self.region.limits and not isinstance(fault, LimitError):
                raise OutsideDecidableClass(node, fault.message) from None
            raise
        except UndecidedError as undecided_error:
            if self.region.limits and type(undecided_error) is UndecidedError:
                raise OutsideDecidableClass(node, str(undecided_error)) from None
            raise

    def linear(self, node: Node, bindings: Bindings, inside: Node | None = None) -> Affine:
        """Return the expression as an affine function of the variables, or raise OutsideDecidableClass.

        If `inside` is given, the function must have integer coefficients, and a failure is reported at that
        node.
        """
        form = self.affine(node, bindings)
        if form is None or (inside and not form.is_integral):
            raise OutsideDecidableClass(inside or node, f"{text(node)} {NOT_AFFINE}")
        return form


def require_finite(space: Space) -> Space:
    """Return the space.

    Raises OutsideDecidableClass if a binomial or a reciprocal leaves it without a finite dimension.
    """
    for f in (f for monomial in space for f, _ in spaces.group_of(monomial)):
        if isinstance(f, spaces.Binomial):
            raise OutsideDecidableClass(
                f.node, "both its arguments vary, and it is not in a sum over its lower argument"
            )
        raise OutsideDecidableClass(
            f.node, "it divides by a sequence in a place where the denominator cannot be cleared"
        )
    return space
