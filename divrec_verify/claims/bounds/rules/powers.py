"""Bounds the order of a power, of a quotient, and of an inverse.

A space is a set of functions of the indices that is closed under shifts, and its dimension bounds the order
of the linear recurrence that each member satisfies. A rule returns a space that contains every coordinate of
its expression.
"""

from typing import NamedTuple

from ....language.functions import ROUNDINGS
from ....language.syntax import Call, Node, Number, children, matrix_node, operands_of, operation
from ....model.evaluator import explained
from ....model.indices.bindings import Bindings, dependence, fixed, varies
from ....model.indices.forms import OutsideDecidableClass
from ....model.values import Matrix, Value, entries
from .. import spaces
from ..analysis import NOT_AFFINE, Analysis
from ..boxes import covering
from ..degrees import annihilator_degree, degree_of
from ..spaces import CONSTANTS, Factor, Space, spanned
from ..structural_keys import structural_key
from .index_products import integer_motion
from .quotients import DividedInSum, reciprocal


class Inverting(NamedTuple):
    """Says that the inverse of an expression is wanted, and for which purpose.

    `source` is the node that takes the inverse, for messages. `is_divisor` says that it stands after a
    division sign, where it must also be central.
    """

    source: Node
    is_divisor: bool  # then it must be central too


def power(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting | None = None) -> Space:
    """Return a space for base^exponent, or with `inverting` for the inverse of that power."""
    model, (base, exponent) = analysis.model, children(node)
    form = analysis.affine(exponent, bindings)
    if form is None and analysis.is_known_constant_power(base, exponent, bindings):
        _require_inverse(analysis, model.value(base, fixed(bindings)), inverting)
        return CONSTANTS
    if form is None or (form.slopes and varies(model, base, bindings)):
        return _of_held_base(analysis, node, bindings, inverting)
    form = form * -1 if inverting else form
    if varies(model, base, bindings):
        if not form.is_integral:
            raise OutsideDecidableClass(node, "its base varies, and its exponent is not an integer")
        if inverting or form.constant < 0:  # the base must have an inverse, whatever the sign
            inverted = _of_base(analysis, node, bindings, inverting)
        space = inverted if form.constant < 0 else analysis.space(base, bindings)
        return spaces.power(space, abs(int(form.constant.p)), model.tower.budget)
    degree, scope = form.denominator, fixed(bindings)
    with analysis.defined(node), explained(node, {}):
        x = model.value(base, scope) if degree == 1 else model.radical(base, scope, degree)
        if inverting or not analysis.region.is_at_least(form, 0):
            _require_inverse(analysis, x, inverting)
    return spanned(Factor(("power", repr(x)), annihilator_degree(model, x), (form * degree).slopes))


def _of_held_base(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting | None) -> Space:
    """Return a space for a power such as F(r)^n or 2^(r*n), whose base contains no index that moves.

    With r held fixed, it is a geometric sequence in n.
    """
    base, exponent = children(node)
    if not analysis.is_held(base, bindings):
        is_constant = not varies(analysis.model, base, bindings)
        raise OutsideDecidableClass(
            node, f"its exponent {NOT_AFFINE}" if is_constant else "its base and its exponent both vary"
        )
    motion, least = integer_motion(analysis, exponent, bindings, node)
    analysis.space(base, bindings)  # it must have a value
    if inverting or least is None or least < 0:
        _of_base(analysis, node, bindings, inverting)
    key = "power", structural_key(analysis, base, bindings), motion.key, bool(inverting)
    degree, _ = degree_of(analysis, base, bindings)
    return spanned(Factor(key, degree, motion.slopes))


def _of_base(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting | None) -> Space:
    """Return a space for the inverse of the base of a power.

    If the power is itself being inverted as part of a product, its base must be inverted factor by factor
    too.
    """
    base = children(node)[0]
    if inverting:
        return _by_factors(analysis, base, bindings, inverting)
    return inverse(analysis, base, bindings, Inverting(node, is_divisor=False))


def factor(analysis: Analysis, factors: tuple[Node, ...], position: int, bindings: Bindings) -> Space:
    """Return a space for the factor of a product at this position.

    A divisor that is not central must commute with the factors before it. That condition has degree 2, so
    finitely many values (a box) settle it.
    """
    node = factors[position]
    divisor = operands_of(node, "/")
    if not divisor or _is_scalar(analysis, divisor[0], bindings):
        return analysis.space(node, bindings)
    pair = matrix_node([[operation("*", Number("1"), *factors[:position]), divisor[0]]])
    box = covering(analysis, pair, bindings, degree=2, may_divide=True)
    if not all(analysis.model.arithmetic.commute(*entries(box.value(x))) for x in box.places(box.sizes)):
        raise OutsideDecidableClass(node, "its divisor does not commute with its dividend")
    return inverse(analysis, divisor[0], bindings, Inverting(node, is_divisor=False))


def _is_scalar(analysis: Analysis, node: Node, bindings: Bindings) -> bool:
    """Return whether a divisor is to be treated as a scalar.

    One that depends on the variable of a sum counts as one, so that the rule for quotients reports the
    obstacle.
    """
    is_in_sum = max(dependence(analysis.model, node, bindings), default=-1) >= len(analysis.region.two_sided)
    if isinstance(node, Number) or is_in_sum:
        return True
    return degree_of(analysis, node, bindings)[1] == "scalar"


def inverse(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting) -> Space:
    """Return a space for the inverse of an expression.

    The inverse of a product of constants and their powers has a finite order. Any other needs a denominator,
    which is assumed not to be zero.
    """
    try:
        return _by_factors(analysis, node, bindings, inverting)
    except DividedInSum:
        raise
    except OutsideDecidableClass:
        if analysis.divisors is None or not varies(analysis.model, node, bindings):
            raise
    return reciprocal(analysis, node, bindings, inverting.source, inverting.is_divisor)


def _by_factors(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting) -> Space:
    """Return a space for the inverse of a product as the product of the inverses of its factors."""
    if not varies(analysis.model, node, bindings):
        with analysis.defined(inverting.source), explained(inverting.source, {}):
            _require_inverse(analysis, analysis.model.value(node, fixed(bindings)), inverting)
        return CONSTANTS
    is_rounded = isinstance(node, Call) and node.name in ROUNDINGS  # it is listed as it is written
    if not is_rounded and (inner := analysis.expansion(node, bindings)):
        return _by_factors(analysis, inner.node, inner.bindings, inverting)
    if operands_of(node, "^"):
        return power(analysis, node, bindings, inverting)
    if divisor := operands_of(node, "/"):
        inverse(analysis, divisor[0], bindings, Inverting(inverting.source, is_divisor=True))
        return analysis.space(divisor[0], bindings)
    if factors := operands_of(node, "*") or operands_of(node, "-"):
        return analysis.product([_by_factors(analysis, x, bindings, inverting) for x in factors])
    return reciprocal(analysis, node, bindings, inverting.source, must_be_central=True)


def _require_inverse(analysis: Analysis, x: Value, inverting: Inverting | None) -> None:
    """Raise unless the constant x has an inverse, and record what that assumes about the parameters.

    Within a product, x must be a scalar unless the algebra is alternative, since (xy)^-1 = y^-1 x^-1 needs
    that.
    """
    arithmetic = analysis.model.arithmetic
    if inverting and (isinstance(x, Matrix) or set(x) - {0}):
        must_be_central = inverting.is_divisor or isinstance(x, Matrix) or not arithmetic.is_alternative
        if must_be_central:
            raise OutsideDecidableClass(inverting.source, "it inverts a product that may not be central")
    arithmetic.power(x, -1)
