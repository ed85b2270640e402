"""The product of the algebra as SMT definitions, so that z3 does the arithmetic."""

from collections.abc import Callable
from itertools import product

from ...algebra.algebras import Algebra
from ...algebra.elements import Element
from ..fields.number_fields import ZERO, Number
from .queries import Query, Vector, rational, total

# With i^2 = alpha, j^2 = beta and k = ij = -ji. This is written out, and owes nothing to the checker's table.
_QUATERNION = (
    "(+ (* x0 y0) (* alpha x1 y1) (* beta x2 y2) (- (* alpha beta x3 y3)))",
    "(+ (* x0 y1) (* x1 y0) (* beta (- (* x3 y2) (* x2 y3))))",
    "(+ (* x0 y2) (* x2 y0) (* alpha (- (* x1 y3) (* x3 y1))))",
    "(+ (* x0 y3) (* x3 y0) (* x1 y2) (- (* x2 y1)))",
)


def define_product(query: Query, algebra: Algebra, number: Callable[[Number], str]) -> None:
    """`times_a` is coordinate a of a product. z3 is given the table only of a cyclic algebra."""
    x, y = ([f"{letter}{a}" for a in range(algebra.dimension)] for letter in "xy")
    if algebra.is_quaternion:
        query.comment("the quaternion product" + ", reversed for a right recurrence" * algebra.is_opposite)
        for name, constant in zip(("alpha", "beta"), algebra.constants, strict=True):
            query.define(name, number(constant))
        for a, term in enumerate(_QUATERNION):
            query.function(f"times_{a}", y + x if algebra.is_opposite else x + y, term)
        return
    query.comment("the product of the cyclic algebra")
    terms: list[list[str]] = [[] for _ in x]
    for a, b in product(range(algebra.dimension), repeat=2):
        for c, constant in algebra.table[a][b].items():
            terms[c].append(f"(* {rational(constant[0])} x{a} y{b})")
    for c, summands in enumerate(terms):
        query.function(f"times_{c}", x + y, total(summands))


def times(x: Vector, y: Vector) -> Vector:
    arguments = " ".join([*x, *y])
    return [f"(times_{a} {arguments})" for a in range(len(x))]


def conjugated(x: Vector) -> Vector:
    return [x[0], *(f"(- {term})" for term in x[1:])]


def exact_query(obligation: str, statement: str, algebra: Algebra) -> Query:
    """For an algebra over Q."""
    query = Query(obligation, statement)
    define_product(query, algebra, lambda constant: rational(constant[0]))
    return query


def exact_vector(x: Element, dimension: int, denominator: Number | None = None) -> Vector:
    """For rational coordinates."""
    divisor = 1 if denominator is None else denominator[0]
    return [rational(x.get(a, ZERO)[0] / divisor) for a in range(dimension)]
