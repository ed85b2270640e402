"""The spaces of powers, and of their inverses."""

from typing import NamedTuple

from ....language.functions import ROUNDINGS
from ....language.syntax import Call, Node, Number, children, matrix_node, operands_of, operation
from ....model.evaluator import explained
from ....model.indices.bindings import Bindings, dependence, fixed, varies
from ....model.indices.forms import Outside
from ....model.values import Matrix, Value, entries
from .. import spaces
from ..analysis import NOT_AFFINE, Analysis
from ..boxes import covering
from ..degrees import annihilator_degree, degree_of
from ..spaces import CONSTANTS, Factor, Space, spanned
from ..structural_keys import identity
from .index_products import integer_motion
from .quotients import DividedInSum, reciprocal


class Inverting(NamedTuple):
    whole: Node
    is_divisor: bool  # then it must be central too


def power(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting | None = None) -> Space:
    """With `inverting`, the space of the power's inverse."""
    model, (base, exponent) = analysis.model, children(node)
    form = analysis.affine(exponent, bindings)
    if form is None and analysis.is_steady_power(base, exponent, bindings):
        _require_inverse(analysis, model.value(base, fixed(bindings)), inverting)
        return CONSTANTS
    if form is None or (form.slopes and varies(model, base, bindings)):
        return _of_held_base(analysis, node, bindings, inverting)
    form = form * -1 if inverting else form
    if varies(model, base, bindings):
        if not form.is_integral:
            raise Outside(node, "its base varies, and its exponent is no integer")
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
    """F(r)^n and 2^(r*n) are geometric in n."""
    base, exponent = children(node)
    if not analysis.is_held(base, bindings):
        is_constant = not varies(analysis.model, base, bindings)
        raise Outside(
            node, f"its exponent {NOT_AFFINE}" if is_constant else "its base and its exponent both vary"
        )
    motion, least = integer_motion(analysis, exponent, bindings, node)
    analysis.space(base, bindings)  # it must have a value
    if inverting or least is None or least < 0:
        _of_base(analysis, node, bindings, inverting)
    key = "power", identity(analysis, base, bindings), motion.key, bool(inverting)
    degree, _ = degree_of(analysis, base, bindings)
    return spanned(Factor(key, degree, motion.slopes))


def _of_base(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting | None) -> Space:
    """The inverse of a power's base. Within a larger product it must go factor by factor too."""
    base = children(node)[0]
    if inverting:
        return _by_factors(analysis, base, bindings, inverting)
    return inverse(analysis, base, bindings, Inverting(node, is_divisor=False))


def factor(analysis: Analysis, factors: tuple[Node, ...], position: int, bindings: Bindings) -> Space:
    """A divisor that is not central must commute with what stands before it. A box settles that."""
    node = factors[position]
    divisor = operands_of(node, "/")
    if not divisor or _is_scalar(analysis, divisor[0], bindings):
        return analysis.space(node, bindings)
    pair = matrix_node([[operation("*", Number("1"), *factors[:position]), divisor[0]]])
    box = covering(analysis, pair, bindings, degree=2, may_divide=True)
    if not all(analysis.model.arithmetic.commute(*entries(box.value(x))) for x in box.places(box.sizes)):
        raise Outside(node, "its divisor does not commute with its dividend")
    return inverse(analysis, divisor[0], bindings, Inverting(node, is_divisor=False))


def _is_scalar(analysis: Analysis, node: Node, bindings: Bindings) -> bool:
    """If a divisor changes inside a sum, its own rule says what stands in the way."""
    is_in_sum = max(dependence(analysis.model, node, bindings), default=-1) >= len(analysis.region.whole)
    if isinstance(node, Number) or is_in_sum:
        return True
    return degree_of(analysis, node, bindings)[1] == "scalar"


def inverse(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting) -> Space:
    """That of a product of constants and their powers has finite order. Any other needs a denominator."""
    try:
        return _by_factors(analysis, node, bindings, inverting)
    except DividedInSum:
        raise
    except Outside:
        if analysis.divisors is None or not varies(analysis.model, node, bindings):
            raise
    return reciprocal(analysis, node, bindings, inverting.whole, inverting.is_divisor)


def _by_factors(analysis: Analysis, node: Node, bindings: Bindings, inverting: Inverting) -> Space:
    if not varies(analysis.model, node, bindings):
        with analysis.defined(inverting.whole), explained(inverting.whole, {}):
            _require_inverse(analysis, analysis.model.value(node, fixed(bindings)), inverting)
        return CONSTANTS
    is_rounded = isinstance(node, Call) and node.name in ROUNDINGS  # it is listed as it is written
    if not is_rounded and (inner := analysis.expansion(node, bindings)):
        return _by_factors(analysis, inner.node, inner.bindings, inverting)
    if operands_of(node, "^"):
        return power(analysis, node, bindings, inverting)
    if divisor := operands_of(node, "/"):
        inverse(analysis, divisor[0], bindings, Inverting(inverting.whole, is_divisor=True))
        return analysis.space(divisor[0], bindings)
    if factors := operands_of(node, "*") or operands_of(node, "-"):
        return analysis.product([_by_factors(analysis, x, bindings, inverting) for x in factors])
    return reciprocal(analysis, node, bindings, inverting.whole, must_be_central=True)


def _require_inverse(analysis: Analysis, x: Value, inverting: Inverting | None) -> None:
    """It must exist, and what it assumes is recorded. (xy)^-1 = y^-1 x^-1 needs alternativity."""
    arithmetic = analysis.model.arithmetic
    if inverting and (isinstance(x, Matrix) or set(x) - {0}):
        must_be_central = inverting.is_divisor or isinstance(x, Matrix) or not arithmetic.is_alternative
        if must_be_central:
            raise Outside(inverting.whole, "it inverts a product that may not be central")
    arithmetic.power(x, -1)
