"""Splits a rational function of the variable x of a series into a numerator and a central denominator.

The expression is evaluated with x as a symbol, so its coefficients may be any elements or matrices.
"""

from flint import fmpq

from ...algebra.elements import Element, add
from ...language.problem import Symbol, use
from ...language.syntax import Node
from ...numbers.scalars import Generator, Polynomial, Scalar, Tower
from ...numbers.zero_test import is_zero
from ..evaluator import Evaluator
from ..values import Matrix, Value, entries
from .monomials import NoSeries

Terms = list[tuple[int, Node]]  # powers with their coefficients


def polynomials_in(model: Evaluator, node: Node, x: Symbol) -> tuple[Terms, Terms]:
    """Return the numerator and the denominator of the expression, each as powers of x with coefficients."""
    tower, known = model.tower, len(model.tower.assumed)
    (generator,) = tower.generators_in(model.scalar(use(x), {}))
    value = model.value(node, {})
    if any(generator in g.dependencies for g in tower.generators):
        raise NoSeries(node, x)
    # A series is not zero if its first coefficient is not.
    tower.assumed[known:] = [_first_coefficient(tower, f, generator) for f in tower.assumed[known:]]
    common = tower.context.constant(1)
    for bottom in filter(None, (tower.as_fraction(s)[1] for y in entries(value) for s in y.values())):
        common *= bottom / common.gcd(bottom)

    def cleared(s: Scalar) -> Scalar:
        top, bottom = tower.as_fraction(s)
        return tower.scalar(tower.reduce(top * (common / bottom if bottom else common)))

    by_entry = [{a: _by_powers(tower, cleared(s), generator) for a, s in y.items()} for y in entries(value)]
    powers = sorted({e for entry in by_entry for parts in entry.values() for e in parts}) or [0]
    top = [
        (e, _shaped(value, [add({a: parts.get(e, fmpq(0)) for a, parts in y.items()}) for y in by_entry]))
        for e in powers
    ]
    denominator = _by_powers(tower, tower.scalar(tower.reduce(common)), generator)
    return [(e, model.named(c)) for e, c in top], [(e, model.named({0: c})) for e, c in denominator.items()]


def _by_powers(tower: Tower, s: Scalar, x: Generator) -> dict[int, Scalar]:
    """Return the nonzero coefficient of each power of x in the numerator of a scalar."""
    return {e: c for (e,), c in tower.collect(s, lambda g: g is x).items() if not is_zero(c)}


def _first_coefficient(tower: Tower, f: Polynomial, x: Generator) -> Polynomial:
    """Return the coefficient of the lowest power of x in a polynomial."""
    parts = _by_powers(tower, tower.scalar(tower.reduce(tower.lift(f))), x)
    return tower.as_fraction(parts[min(parts)])[0]


def _shaped(like: Value, listed: list[Element]) -> Value:
    """Return the listed entries as a matrix of the same shape as `like`, or as an element if that is one."""
    if not isinstance(like, Matrix):
        return listed[0]
    height, width = like.shape
    return Matrix([listed[r * width : (r + 1) * width] for r in range(height)])
