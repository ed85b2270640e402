"""Recognises a divisor that is a polynomial in the indices, from its values rather than its spelling.

The result is a scalar polynomial that is zero exactly where the divisor has no inverse. For the divisor
n - 30 + i in the split quaternions it is the norm, (n - 30)^2 - 1.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from math import prod

from flint import fmpq

from ...algebra.elements import add, conj
from ...base.budget import OutOfBudget
from ...base.limits import LimitError
from ...language.syntax import Name
from ...model.builtins.matrices import determinant
from ...model.evaluator import Evaluator
from ...model.indices.bindings import Argument, scope_at
from ...model.model import Model
from ...model.values import Matrix, Value, entries, negative, scalar_of, total, vanishes
from ...numbers.division import formal_norm, without_duals
from ...numbers.scalars import Generator, Scalar, Tower
from ...numbers.zero_test import is_zero
from ..bounds import spaces
from ..bounds.boxes import covering
from ..bounds.dispatch import Bounds
from ..bounds.regions import Region

Exponents = tuple[int, ...]  # one for each variable of the region
Polynomial = dict[Exponents, Scalar]  # no coefficient is zero
Function = Callable[[Exponents], Value]


@dataclass
class Norm:
    """A polynomial at whose zeros the divisor has no inverse. If `is_exact`, it has one everywhere else."""

    polynomial: Polynomial
    is_exact: bool


class OpenEquation(Exception):
    """Raised when it could not be settled whether a polynomial has an integer zero."""


@contextmanager
def within_reach() -> Iterator[None]:
    """Raise OpenEquation if the work on a polynomial passes a limit, since a mere search would be weaker."""
    try:
        yield
    except (OutOfBudget, LimitError):
        raise OpenEquation from None


def polynomial_norm(model: Model, region: Region, divisor: Argument) -> Norm | None:
    """Return the norm of the divisor, or of its numerator, if that is a polynomial in the indices."""
    box = covering(Bounds(model, region), divisor.node, divisor.bindings, may_divide=True)
    space = _space(model, region, divisor)
    sizes = [box.sizes.get(v, 0) for v in range(len(region.two_sided))]
    variables = [_variable(model.tower, v) for v in range(len(sizes))]
    f = _numerator(model, region, divisor, space)
    is_polynomial_by_syntax = spaces.is_polynomial(space)
    if not is_polynomial_by_syntax and not _is_polynomial_on_axes(model, f, sizes):
        return None
    with within_reach():
        coefficients = _differences(
            model, f, [max(size if is_polynomial_by_syntax else 2 * size, 1) for size in sizes]
        )
        if not _end_within(coefficients, sizes):
            return None
        value = _newton_polynomial(model, coefficients, variables)
        norm = formal_norm(without_duals(_norm(model, value)))
    is_norm_enough = (
        scalar_of(value) is not None or model.algebra.kind != "table" or model.arithmetic.is_associative
    )
    is_exact = is_norm_enough and not spaces.denominators(space)
    return Norm(_coefficients(model.tower, norm, variables), is_exact)


def _space(model: Model, region: Region, x: Argument) -> spaces.Space:
    """Return a space that contains the expression, which may have varying divisors inside it."""
    return Bounds(model, region, divisors=[]).space(x.node, x.bindings)


def _numerator(model: Model, region: Region, x: Argument, space: spaces.Space) -> Function:
    """Return the expression times the divisors inside it, as a function of the region's variables.

    The divisors are read from `space`, which is the space of the expression.
    """
    factors = [
        (_numerator(model, region, f.divisor, _space(model, region, f.divisor)), exponent)
        for f, exponent in spaces.denominators(space).items()
    ]

    def value(place: Exponents) -> Value:
        scope = scope_at(model, x.bindings, dict(enumerate(map(fmpq, place))), x.node)
        result = model.value(x.node, scope)
        for factor, exponent in factors:
            result = model.arithmetic.times(result, model.arithmetic.power(factor(place), exponent))
        return result

    return value


def _is_polynomial_on_axes(model: Evaluator, f: Function, sizes: list[int]) -> bool:
    """Return whether f is a polynomial along each axis. This rules out most other functions cheaply."""
    axes = ([2 * size if u == v else 1 for u in range(len(sizes))] for v, size in enumerate(sizes) if size)
    return all(_end_within(_differences(model, f, lengths), sizes) for lengths in axes)


def _end_within(differences: dict[Exponents, Value], sizes: list[int]) -> bool:
    """Return whether only the first N differences in each variable are nonzero, for its order bound N.

    If f has order at most N, its N-th difference is zero once that holds at N points. So this shows that f is
    a polynomial, if 2 N differences were taken. The size 0 marks a variable that f does not contain.
    """
    return all(e < max(size, 1) for place in differences for e, size in zip(place, sizes, strict=True))


def _newton_polynomial(
    model: Evaluator, coefficients: dict[Exponents, Value], variables: list[Scalar]
) -> Value:
    """Return the polynomial that has these forward differences at the origin."""
    terms = (
        model.arithmetic.times({0: prod(map(_binomial, variables, place), start=fmpq(1))}, c)
        for place, c in coefficients.items()
    )
    return total({}, *terms)


def _differences(model: Evaluator, f: Function, lengths: list[int]) -> dict[Exponents, Value]:
    """Return those forward differences of f at the origin that are not zero, up to these orders."""
    model.tower.budget.spend(10 * prod(lengths) * sum(lengths))
    table = {place: f(place) for place in product(*map(range, lengths))}
    for v, length in enumerate(lengths):
        for order in range(1, length):
            for place in reversed([x for x in table if x[v] >= order]):
                before = (*place[:v], place[v] - 1, *place[v + 1 :])
                table[place] = total(table[place], negative(table[before]))
    return {place: c for place, c in table.items() if not vanishes(c)}


def _binomial(x: Scalar, k: int) -> Scalar:
    """Return binomial(x, k) for a scalar x."""
    return prod(((x - fmpq(m)) * fmpq(1, m + 1) for m in range(k)), start=fmpq(1))


def _variable(tower: Tower, v: int) -> Scalar:
    """Return a symbol in the tower of scalars that stands for the variable v of the region."""
    key = f"index {v}"
    if key not in tower.known:
        tower.known[key] = tower.adjoin(Generator("parameter", Name(key)))
    return tower.known[key]


def _norm(model: Evaluator, x: Value) -> Scalar:
    """Return a scalar that has an inverse wherever x has one: its norm, or else a determinant."""
    if (scalar := scalar_of(x)) is not None:
        return scalar
    if not isinstance(x, Matrix) and model.algebra.kind == "cayley-dickson":
        return _norm(model, model.arithmetic.product(x, conj(x)))
    if not isinstance(x, Matrix) or any(scalar_of(y) is None for y in entries(x)):
        images = model.arithmetic.linear_map(x)
        x = Matrix([[add({0: image.get(a, 0)}) for a in range(len(images))] for image in images])
    return _norm(model, determinant(model.arithmetic, x))


def _coefficients(tower: Tower, x: Scalar, variables: list[Scalar]) -> Polynomial:
    """Return the numerator of x as a polynomial in the variables."""
    own = [g for variable in variables for g in tower.generators_in(variable)]
    order = [g for g in tower.generators if g in own]
    return {
        tuple(exponents[order.index(g)] for g in own): c
        for exponents, c in tower.collect(x, own.__contains__).items()
        if not is_zero(c)
    }
