"""Bounds the order of a term of a sequence that a recurrence defines.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression. The forcing of a recurrence is the part that contains none of its own terms.
"""

from collections.abc import Hashable
from functools import lru_cache

from flint import fmpq

from ....algebra.elements import subtract
from ....language.printer import text
from ....language.problem import Term
from ....model.indices.affine import Affine
from ....model.indices.bindings import Argument, Bindings, fixed, varies
from ....model.indices.forms import OutsideDecidableClass
from ....model.recurrences.families import family_scope
from ....model.recurrences.sequences import System
from ..analysis import NOT_AFFINE, Analysis
from ..one_index import order_along
from ..spaces import Factor, Space, spanned
from .index_products import integer_motion


def term(analysis: Analysis, node: Term, bindings: Bindings) -> Space:
    """Return a space for a term such as a(2*n + 1).

    If the recurrence has periodic coefficients, the index must move by whole periods, and NeedsResidueClasses
    asks for that.
    """
    system = _system_of(analysis, node, bindings)
    if (index := analysis.affine(node.operands[0], bindings)) is None:
        return _at_product(analysis, node, bindings, system)
    if not index.is_integral:
        raise OutsideDecidableClass(node, f"{text(node.operands[0])} {NOT_AFFINE}")
    periods = (index * fmpq(1, system.period)).floor() if system.period > 1 else index
    key, order = _kernel(analysis, node, system, analysis.region.minimum(index))
    return spanned(Factor(key, order, periods.slopes))


def _system_of(analysis: Analysis, node: Term, bindings: Bindings) -> System:
    """Return the system of the term's sequence. In a family, the parameters must select one member."""
    model, arguments = analysis.model, node.operands[1:]
    if any(varies(model, x, bindings) for x in arguments):
        raise OutsideDecidableClass(
            node, "an argument after the index varies; for any value, declare it with `param`"
        )
    with analysis.defined(node):
        return model.sequences.system(
            node.symbol, family_scope(model, node.symbol, arguments, fixed(bindings))
        )


def _at_product(analysis: Analysis, node: Term, bindings: Bindings, system: System) -> Space:
    """Return a space for a term whose index contains a product of indices, such as a(r*n)."""
    motion, least = integer_motion(analysis, node.operands[0], bindings, node)
    if (least is None or least < system.first[node.symbol]) and not system.backwards:
        raise OutsideDecidableClass(node, "its index may lie before the first")
    key, order = _kernel(analysis, node, system, least)
    return spanned(Factor((key, motion.key), order * system.period, motion.slopes))


def _kernel(analysis: Analysis, node: Term, system: System, least: fmpq | None) -> tuple[Hashable, int]:
    """Return the key and the dimension of a space that contains the sequence from the index `least` on.

    With None for `least`, it contains the sequence at all integers. Its shift is by one period of the
    coefficients.
    """
    step = None if least is None else min(int(least.p) - system.first[node.symbol], 0)  # the earliest needed
    if step != 0:
        with analysis.defined(node):
            system.require_backward(node.symbol, node)
    if not system.is_forced:
        return system, homogeneous_order(system)
    return (system, step), homogeneous_order(system) + forcing_order(analysis, system, step)


@lru_cache(maxsize=8)
def homogeneous_order(system: System) -> int:
    """Return the degree of a monic central polynomial that annihilates all solutions without forcing.

    The polynomial is in the shift by one period of the coefficients.
    """
    algebra, maps = system.model.algebra, [x for step in system.forwards for x in step.maps.values()]
    order, d = sum(map(system.order, system.members)), system.dimension
    shifted = (({m + a: s for m, s in images[0].items()}, y) for images in maps for a, y in enumerate(images))
    if all(m % d == 0 for images in maps for m in images[0]) and not any(subtract(x, y) for x, y in shifted):
        return order  # the coefficients are central
    is_single = len(system.members) == system.period == 1 and algebra.is_composition
    if is_single and set.intersection(*map(system.model.arithmetic.sides, maps)):
        return 2 * order  # conj(p) p is central
    return order * d


def forcing_order(analysis: Analysis, system: System, step: int | None) -> int:
    """Return a bound on the order of the system's forcing, from `step` on, or at all integers for None.

    It is counted in shifts by one period of the coefficients.
    """
    source = system.sources[0].right
    with analysis.model.defining(system.members[0], "the order of {}", source):
        require_earlier_forcing(analysis, system)
        first = step or 0
        return order_along(
            analysis, lambda m: _forcing(system, m + first), source, step is None, system.period
        )


def require_earlier_forcing(analysis: Analysis, system: System) -> None:
    """Raise unless the forcing of a recurrence for all integers has a value at all negative steps."""
    if system.is_for_all_integers and system.is_forced:
        source = system.sources[0].right
        order_along(analysis, lambda m: _forcing(system, m * -1 - 1), source, stride=system.period)


def _forcing(system: System, m: Affine) -> list[Argument]:
    """Return the expressions in the forcing of all equations of the system, at the step m."""
    return [x for e, offset in system.equations_at(int(m.constant.p)) for x in e.forcing_along(m + offset)]
