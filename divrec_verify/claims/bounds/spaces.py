"""Spaces of functions that are closed under shifts, described by a spanning list of products.

The dimension of such a space bounds the order of its members. docs/theory/order-bounds.md proves each rule.
"""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from math import comb, prod

from flint import fmpq

from ...base.budget import Budget, OutOfBudget
from ...language.syntax import Node
from ...model.indices.affine import Affine, Slopes
from ...model.indices.bindings import Argument


@dataclass(frozen=True)
class Factor:
    """The functions u(slopes . x + b), for u in a space of that dimension that `key` identifies."""

    key: Hashable
    dimension: int
    slopes: Slopes


@dataclass(frozen=True)
class Binomial:
    """binomial(top, bottom), which has no finite order until a sum removes it."""

    top: Affine
    bottom: Affine
    node: Node = field(compare=False)


@dataclass(frozen=True)
class Reciprocal:
    """1/d, for the central function d that `key` identifies. It has no finite order until it is cleared."""

    key: Hashable
    space: "Space" = field(compare=False)  # that holds d
    node: Node = field(compare=False)
    divisor: Argument = field(compare=False)  # whose numerator is d, or has d as its norm


Monomial = frozenset[tuple[Factor | Binomial | Reciprocal, int]]  # with exponents
Group = frozenset[tuple[Binomial | Reciprocal, int]]  # the part of one that has no finite order
Space = dict[Monomial, Counter[int]]  # each monomial times the polynomials of these degrees in the variables

CONSTANTS: Space = {frozenset(): Counter()}


def spanned(factor: Factor | Binomial | Reciprocal) -> Space:
    is_constant = isinstance(factor, Factor) and not factor.slopes
    return CONSTANTS if is_constant else {frozenset([(factor, 1)]): Counter()}


def polynomials(form: Affine, degree: int) -> Space:
    return {frozenset(): Counter({v: degree for v, _ in form.slopes})}


def opaque(dimension: int, variables: set[int]) -> Space:
    """A space that is known only by its dimension. Its slopes say no more than what it depends on."""
    return spanned(Factor(object(), dimension, tuple((v, fmpq(1)) for v in sorted(variables))))


def plus(*spaces: Space) -> Space:
    result: Space = {}
    for space in spaces:
        for monomial, degrees in space.items():
            known = result.setdefault(monomial, degrees)
            if known is not degrees:
                result[monomial] = known | degrees
    return result


def times(x: Space, y: Space, budget: Budget) -> Space:
    budget.spend(100 * len(x) * len(y))
    return plus(*({_product(a, b): s + t} for a, s in x.items() for b, t in y.items()))


def _product(a: Monomial, b: Monomial) -> Monomial:
    return frozenset((Counter(dict(a)) + Counter(dict(b))).items())


def power(x: Space, exponent: int, budget: Budget) -> Space:
    result = CONSTANTS
    for bit in bin(exponent)[2:]:
        result = times(result, result, budget)
        result = times(result, x, budget) if bit == "1" else result
    return result


def group_of(monomial: Monomial) -> Group:
    return frozenset((f, e) for f, e in monomial if not isinstance(f, Factor))


def denominators(space: Space) -> Counter[Reciprocal]:
    """Return the factors of a common denominator, with their exponents."""
    common = Counter[Reciprocal]()
    for monomial in space:
        common |= Counter({f: e for f, e in monomial if isinstance(f, Reciprocal)})
    return common


def cleared(space: Space, budget: Budget) -> tuple[Space, Space]:
    """The spaces of a numerator and of a common denominator."""
    common = denominators(space)

    def multiplied(monomial: Monomial, degrees: Counter[int]) -> Space:
        result: Space = {frozenset((f, e) for f, e in monomial if not isinstance(f, Reciprocal)): degrees}
        for f, e in common.items():
            result = times(result, power(f.space, e - dict(monomial).get(f, 0), budget), budget)
        return result

    if not common:
        return space, CONSTANTS
    return plus(*map(multiplied, space, space.values())), multiplied(frozenset(), Counter())


def is_polynomial(space: Space) -> bool:
    """Whether all members of the space are polynomials in the variables."""
    return not any(space)


def variables(space: Space) -> set[int]:
    factors = (f for monomial in space for f, _ in monomial if isinstance(f, Factor))
    return {v for f in factors for v, _ in f.slopes} | {v for degrees in space.values() for v in degrees}


def dimension(space: Space) -> int:
    """Scalars commute, so e factors from a space of dimension d span at most its symmetric power."""
    return sum(
        prod(_symmetric(f.dimension, e) for f, e in monomial if isinstance(f, Factor))
        * prod(d + 1 for d in degrees.values())
        for monomial, degrees in space.items()
    )


def _symmetric(d: int, e: int) -> int:
    if min(d - 1, e) > 40:  # too large to be worth computing
        raise OutOfBudget("the order bound is over 10^23")
    return comb(d + e - 1, e)


def order(space: Space, variable: int) -> int:
    """The dimension of the space as functions of one variable, with the others held fixed."""
    lines = []
    for monomial, degrees in space.items():
        exponents = Counter[Factor | Binomial | Reciprocal]()
        for f, e in monomial:
            if isinstance(f, Factor) and (slope := dict(f.slopes).get(variable)):
                exponents[Factor(f.key, f.dimension, ((variable, slope),))] += e
        lines.append({frozenset(exponents.items()): Counter({variable: degrees[variable]})})
    return dimension(plus(*lines))
