"""Products of indices. While one index moves and the others are held fixed, r*n + s is linear."""

from collections.abc import Hashable
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from ....language.printer import text
from ....language.syntax import Node
from ....model.indices.affine import Affine, Slopes
from ....model.indices.bindings import Bindings
from ....model.indices.forms import Outside
from ....model.indices.polynomials import Polynomial, polynomial_of
from ....model.values import rational_value, scalar_of
from ..analysis import NOT_AFFINE, Analysis
from ..regions import Region


class Motion(NamedTuple):
    """How a polynomial changes. Equal keys mean that two differ by something that is held fixed."""

    key: Hashable
    slopes: Slopes  # these only say which variables move it


def motion_of(analysis: Analysis, f: Polynomial) -> Motion | None:
    """None unless it is linear in the variables that move."""
    moving = {monomial: [v for v in monomial if analysis.moves(v)] for monomial in f}
    if any(len(variables) > 1 for variables in moving.values()):
        return None
    key = repr(sorted((monomial, sorted(f[monomial].items())) for monomial in f if moving[monomial]))
    return Motion(key, tuple((v, fmpq(1)) for v in sorted({v for found in moving.values() for v in found})))


def integer_motion(
    analysis: Analysis, node: Node, bindings: Bindings, inside: Node
) -> tuple[Motion, fmpq | None]:
    """For an index or an exponent. Also gives a lower bound, if one is visible."""
    f = polynomial_of(analysis, node, bindings) if analysis.moving is not None else None
    motion = None if f is None else motion_of(analysis, f)
    if f is None or motion is None or (whole := _over_integers(f, analysis.region)) is None:
        raise Outside(inside, f"{text(node)} {NOT_AFFINE}")
    return motion, _least(whole, analysis.region, analysis.region.next_variable - 1)


def _over_integers(f: Polynomial, region: Region) -> fmpq_mpoly | None:
    context = fmpq_mpoly_ctx.get(("x", region.next_variable))
    total = context.constant(0)
    for monomial, c in f.items():
        s = scalar_of(c)
        if s is None or (integer := rational_value(s)) is None or integer.q != 1:
            return None
        total += prod(map(context.gen, monomial), start=context.constant(integer))
    return total


def _least(f: fmpq_mpoly, region: Region, t: int) -> fmpq | None:
    """The variable t of a sum is counted from either limit. Then no term but the constant may be negative."""
    context = f.context()
    if t < len(region.whole):
        is_signed = any(
            is_whole and degree > 0 for is_whole, degree in zip(region.whole, f.degrees(), strict=False)
        )
        origin = f(*[0] * context.nvars())
        return None if is_signed or any(c < 0 for c in (f - origin).coeffs()) else origin
    low, high = (_lifted(limit, context) for limit in region.limits[t - len(region.whole)])
    for counted in (low + context.gen(t), high - context.gen(t)):
        moved = f.compose(*(counted if v == t else x for v, x in enumerate(context.gens())))
        if (least := _least(moved, region, t - 1)) is not None:
            return least
    return None


def _lifted(form: Affine, context: fmpq_mpoly_ctx) -> fmpq_mpoly:
    return sum((context.gen(v) * c for v, c in form.slopes), context.constant(form.constant))
