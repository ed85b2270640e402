"""The spaces of sequences that are defined by recurrences."""

from ..checker.algebra import subtract
from ..language.problem import Term
from ..model.affine import Affine
from ..model.bindings import Argument
from ..model.sequences import System
from .analysis import Analysis
from .lines import order_along
from .spaces import Factor, Space, spanned


def term(analysis: Analysis, node: Term, index: Affine) -> Space:
    system = analysis.model.sequences.system(node.symbol)
    least = analysis.region.minimum(index - system.first[node.symbol])
    step = None if least is None else min(int(least.p), 0)  # the earliest step that is needed
    if step != 0:
        with analysis.defined(node):
            system.require_backward(node.symbol, node)
    if not system.is_forced:
        return spanned(Factor(system, homogeneous_order(system), index.slopes))
    return spanned(
        Factor(
            (system, step),
            homogeneous_order(system) + forcing_order(analysis, system, step),
            index.slopes,
        )
    )


def homogeneous_order(system: System) -> int:
    """Of a monic central polynomial that annihilates the solutions without forcing."""
    algebra, maps = system.model.algebra, system.forward.maps.values()
    order, d = sum(map(system.order, system.members)), system.dimension
    shifted = (({m + a: s for m, s in images[0].items()}, y) for images in maps for a, y in enumerate(images))
    if all(m % d == 0 for images in maps for m in images[0]) and not any(subtract(x, y) for x, y in shifted):
        return order  # the coefficients are central
    is_single = len(system.members) == 1 and algebra.is_composition
    if is_single and set.intersection(*map(system.model.arithmetic.sides, maps)):
        return 2 * order  # conj(p) p is central
    return order * d


def forcing_order(analysis: Analysis, system: System, step: int | None) -> int:
    """The same for the forcing, from `step` on, or on all the integers."""
    source = system.equations[0].source.right

    def forcing(m: Affine) -> list[Argument]:
        rows = zip(system.equations, system.offsets, strict=True)
        return [x for equation, offset in rows for x in equation.forcing_along(m + offset + (step or 0))]

    with analysis.model.defining(system.members[0], "the order of {}", source):
        return order_along(analysis, forcing, source, is_whole=step is None)
