"""Checks that the assumptions about an `element` can be met over GF(p).

A parameter is an indeterminate there, so u^p - u is not zero. But the coordinates of an element take
values in GF(p), and for those the same polynomial is always zero.
"""

from ..base.errors import UndecidedError, brief
from ..language.printer import text
from ..language.problem import Problem, Symbol, use
from ..numbers.modular import reduced
from ..numbers.scalars import Generator, Polynomial, Tower
from ..numbers.to_syntax import scalar_node
from .evaluator import Evaluator


def coordinates_of_elements(problem: Problem) -> list[Symbol]:
    """Return the x_0, x_1, ... that `element x` declares, and the coordinates of arbitrary start values."""
    own = [x for x in problem.parameters if x.name.rpartition("_")[0] in problem.scalars]
    return own + [x for element in problem.arbitrary.values() for x in element.coordinates]


def require_possible_assumptions(model: Evaluator) -> None:
    """Raise UndecidedError if no elements over GF(p) keep all the assumed polynomials from being zero."""
    tower = model.tower
    if not tower.characteristic:
        return
    labels = [use(x) for x in coordinates_of_elements(model.problem)]
    factors = {str(g): g for f in tower.assumed for g, _ in tower.lift(f).factor()[1]}.values()
    used = {g for f in factors for g in tower.generators_in(tower.scalar(f))}
    coordinates = [g for g in tower.generators if g in used and g.label in labels]
    if coordinates and not _can_be_nonzero(tower, list(factors), coordinates):
        shown = brief(", ".join(text(scalar_node(reduced(tower, tower.scalar(f)))) for f in factors))
        raise UndecidedError(
            f"it would have to be assumed that none of these is zero: {shown}. "
            f"No elements over GF({tower.characteristic}) meet that assumption"
        )


def _can_be_nonzero(tower: Tower, polynomials: list[Polynomial], coordinates: list[Generator]) -> bool:
    """Return whether some values of the coordinates in GF(p) leave none of the polynomials zero."""
    if not all(reduced(tower, tower.scalar(f)) for f in polynomials):
        return False
    if not coordinates:
        return True
    first, *rest = coordinates
    for value in range(tower.characteristic):
        tower.budget.spend(100 * len(polynomials))
        if _can_be_nonzero(tower, [f.subs({first.name: value}) for f in polynomials], rest):
            return True
    return False
