"""Handles indices and exponents that contain a product of indices, such as r*n + s.

While one index moves and the others are held fixed, such a polynomial is linear, so the ordinary order bounds
apply in the index that moves.
"""

from collections.abc import Hashable
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from ....language.printer import text
from ....language.syntax import Node
from ....model.indices.affine import Affine, Slopes
from ....model.indices.bindings import Bindings
from ....model.indices.forms import OutsideDecidableClass
from ....model.indices.polynomials import Polynomial, polynomial_of
from ....model.values import rational_value, scalar_of
from ..analysis import NOT_AFFINE, Analysis
from ..regions import Region


class Motion(NamedTuple):
    """Describes how a polynomial changes when the moving variables are shifted.

    Two polynomials with equal keys differ only by something that is held fixed.
    """

    key: Hashable
    slopes: Slopes  # these only say on which moving variables it depends


def motion_of(analysis: Analysis, f: Polynomial) -> Motion | None:
    """Return how the polynomial changes with the moving variables, or None unless it is linear in them."""
    moving = {monomial: [v for v in monomial if analysis.moves(v)] for monomial in f}
    if any(len(variables) > 1 for variables in moving.values()):
        return None
    key = repr(sorted((monomial, sorted(f[monomial].items())) for monomial in f if moving[monomial]))
    return Motion(key, tuple((v, fmpq(1)) for v in sorted({v for found in moving.values() for v in found})))


def integer_motion(
    analysis: Analysis, node: Node, bindings: Bindings, inside: Node
) -> tuple[Motion, fmpq | None]:
    """Return how an index or an exponent changes, and a lower bound for it, or None if none is found.

    Raises OutsideDecidableClass at `inside` unless it is an integer polynomial that is linear in the moving
    variables.
    """
    f = polynomial_of(analysis, node, bindings) if analysis.moving is not None else None
    motion = None if f is None else motion_of(analysis, f)
    if f is None or motion is None or (over_integers := _over_integers(f, analysis.region)) is None:
        raise OutsideDecidableClass(inside, f"{text(node)} {NOT_AFFINE}")
    return motion, _least(over_integers, analysis.region, analysis.region.next_variable - 1)


def _over_integers(f: Polynomial, region: Region) -> fmpq_mpoly | None:
    """Return the polynomial as FLINT's, in the variables of the region, or None unless it is over Z."""
    context = fmpq_mpoly_ctx.get(("x", region.next_variable))
    total = context.constant(0)
    for monomial, c in f.items():
        s = scalar_of(c)
        if s is None or (integer := rational_value(s)) is None or integer.q != 1:
            return None
        total += prod(map(context.gen, monomial), start=context.constant(integer))
    return total


def _least(f: fmpq_mpoly, region: Region, t: int) -> fmpq | None:
    """Return a lower bound of the polynomial f on the region, or None if none is found.

    The variable t of each sum, from the innermost outwards, is counted from one of its limits. If then no
    term but the constant can be negative, the constant is a bound.
    """
    context = f.context()
    if t < len(region.two_sided):
        is_signed = any(
            is_two_sided and degree > 0
            for is_two_sided, degree in zip(region.two_sided, f.degrees(), strict=False)
        )
        origin = f(*[0] * context.nvars())
        return None if is_signed or any(c < 0 for c in (f - origin).coeffs()) else origin
    low, high = (_lifted(limit, context) for limit in region.limits[t - len(region.two_sided)])
    for counted in (low + context.gen(t), high - context.gen(t)):
        moved = f.compose(*(counted if v == t else x for v, x in enumerate(context.gens())))
        if (least := _least(moved, region, t - 1)) is not None:
            return least
    return None


def _lifted(form: Affine, context: fmpq_mpoly_ctx) -> fmpq_mpoly:
    """Return an affine function as FLINT's polynomial in the given variables."""
    return sum((context.gen(v) * c for v, c in form.slopes), context.constant(form.constant))
