"""Represents spaces of functions of the indices that are closed under shifts, and counts their dimensions.

The dimension of such a space bounds the order of the linear recurrence that each member satisfies. A space is
stored as a spanning list of products, called monomials. Each is a product of factors, such as the solutions
of one recurrence, times the polynomials up to some degrees. For example, n*F(n)^2 lies in the span of F^2
times the polynomials of degree 1, which has dimension 3*2. docs/theory/order-bounds.md proves each rule.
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
    """The functions u(slopes . x + b), where x lists the variables and u lies in one space of sequences.

    That space has the given dimension, and `key` identifies it, so that equal factors are counted once.
    """

    key: Hashable
    dimension: int
    slopes: Slopes


@dataclass(frozen=True)
class Binomial:
    """The factor binomial(top, bottom), which has no finite order until a sum over it is taken."""

    top: Affine
    bottom: Affine
    node: Node = field(compare=False)


@dataclass(frozen=True)
class Reciprocal:
    """The factor 1/d, for the central function d that `key` identifies.

    It has no finite order until the denominators are cleared.
    """

    key: Hashable
    space: "Space" = field(compare=False)  # contains d
    node: Node = field(compare=False)
    divisor: Argument = field(compare=False)  # whose numerator is d, or has d as its norm


Monomial = frozenset[tuple[Factor | Binomial | Reciprocal, int]]  # with exponents
Group = frozenset[tuple[Binomial | Reciprocal, int]]  # the part of one that has no finite order
Space = dict[Monomial, Counter[int]]  # each monomial times the polynomials of these degrees in the variables

CONSTANTS: Space = {frozenset(): Counter()}


def spanned(factor: Factor | Binomial | Reciprocal) -> Space:
    """Return the space that one factor spans."""
    is_constant = isinstance(factor, Factor) and not factor.slopes
    return CONSTANTS if is_constant else {frozenset([(factor, 1)]): Counter()}


def polynomials(form: Affine, degree: int) -> Space:
    """Return the space of the polynomials of at most this degree in each variable of an affine function."""
    return {frozenset(): Counter({v: degree for v, _ in form.slopes})}


def opaque(dimension: int, variables: set[int]) -> Space:
    """Return a space of which only the dimension is known, and the variables on which its members depend.

    It has a new key, so it is never identified with another space.
    """
    return spanned(Factor(object(), dimension, tuple((v, fmpq(1)) for v in sorted(variables))))


def plus(*spaces: Space) -> Space:
    """Return a space that contains the sums of members of the given spaces."""
    result: Space = {}
    for space in spaces:
        for monomial, degrees in space.items():
            known = result.setdefault(monomial, degrees)
            if known is not degrees:
                result[monomial] = known | degrees
    return result


def times(x: Space, y: Space, budget: Budget) -> Space:
    """Return a space that contains the products of a member of x and a member of y."""
    budget.spend(100 * len(x) * len(y))
    return plus(*({_product(a, b): s + t} for a, s in x.items() for b, t in y.items()))


def _product(a: Monomial, b: Monomial) -> Monomial:
    """Return the product of two monomials, by adding the exponents of their factors."""
    return frozenset((Counter(dict(a)) + Counter(dict(b))).items())


def power(x: Space, exponent: int, budget: Budget) -> Space:
    """Return a space that contains the products of so many members of x."""
    result = CONSTANTS
    for bit in bin(exponent)[2:]:
        result = times(result, result, budget)
        result = times(result, x, budget) if bit == "1" else result
    return result


def group_of(monomial: Monomial) -> Group:
    """Return the part of a monomial that has no finite order: its binomials and reciprocals."""
    return frozenset((f, e) for f, e in monomial if not isinstance(f, Factor))


def denominators(space: Space) -> Counter[Reciprocal]:
    """Return the factors of a common denominator, with their exponents."""
    common = Counter[Reciprocal]()
    for monomial in space:
        common |= Counter({f: e for f, e in monomial if isinstance(f, Reciprocal)})
    return common


def cleared(space: Space, budget: Budget) -> tuple[Space, Space]:
    """Return the spaces of the numerator and of the denominator, of a member put over one denominator."""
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
    """Return whether all members of the space are polynomials in the variables."""
    return not any(space)


def variables(space: Space) -> set[int]:
    """Return the variables on which the factors and the polynomials of a space depend."""
    factors = (f for monomial in space for f, _ in monomial if isinstance(f, Factor))
    return {v for f in factors for v, _ in f.slopes} | {v for degrees in space.values() for v in degrees}


def dimension(space: Space) -> int:
    """Return a bound on the dimension of the space.

    Coordinates commute, so e factors from a space of dimension d span at most its e-th symmetric power.
    """
    return sum(
        prod(_symmetric(f.dimension, e) for f, e in monomial if isinstance(f, Factor))
        * prod(d + 1 for d in degrees.values())
        for monomial, degrees in space.items()
    )


def _symmetric(d: int, e: int) -> int:
    """Return the dimension of the e-th symmetric power of a space of dimension d."""
    if min(d - 1, e) > 40:  # too large to be worth computing
        raise OutOfBudget("the order bound is over 10^23")
    return comb(d + e - 1, e)


def order(space: Space, variable: int) -> int:
    """Return the dimension of the space as functions of one variable, with the others held fixed."""
    lines = []
    for monomial, degrees in space.items():
        exponents = Counter[Factor | Binomial | Reciprocal]()
        for f, e in monomial:
            if isinstance(f, Factor) and (slope := dict(f.slopes).get(variable)):
                exponents[Factor(f.key, f.dimension, ((variable, slope),))] += e
        lines.append({frozenset(exponents.items()): Counter({variable: degrees[variable]})})
    return dimension(plus(*lines))
