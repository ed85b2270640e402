"""The product of the algebra as SMT definitions, so that z3 does the arithmetic and not the checker.

A `Vector` is an element of the algebra inside a query: the text of an SMT term for each coordinate.
"""

from collections.abc import Callable
from itertools import product

from ...algebra.algebras import Algebra
from ...algebra.elements import Element
from ..fields.number_fields import ZERO, Number
from .queries import Query, Vector, rational, total

# With i^2 = alpha, j^2 = beta and k = ij = -ji. This is written out independently of the checker's table.
_QUATERNION = (
    "(+ (* x0 y0) (* alpha x1 y1) (* beta x2 y2) (- (* alpha beta x3 y3)))",
    "(+ (* x0 y1) (* x1 y0) (* beta (- (* x3 y2) (* x2 y3))))",
    "(+ (* x0 y2) (* x2 y0) (* alpha (- (* x1 y3) (* x3 y1))))",
    "(+ (* x0 y3) (* x3 y0) (* x1 y2) (- (* x2 y1)))",
)


def define_product(query: Query, algebra: Algebra, number: Callable[[Number], str]) -> None:
    """Define in the query the functions `times_0`, `times_1`, ..., which give the coordinates of a product.

    The quaternion product is written out independently of the checker's table, and `number` converts its two
    constants to SMT terms. For a cyclic algebra z3 is given the table.
    """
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
    """Return the SMT terms of the product x y. The query must contain `define_product`."""
    arguments = " ".join([*x, *y])
    return [f"(times_{a} {arguments})" for a in range(len(x))]


def conjugated(x: Vector) -> Vector:
    """Return the SMT terms of the conjugate of x."""
    return [x[0], *(f"(- {term})" for term in x[1:])]


def exact_query(obligation: str, statement: str, algebra: Algebra) -> Query:
    """Return a new query about `statement`, with the product of an algebra over Q defined exactly."""
    query = Query(obligation, statement)
    define_product(query, algebra, lambda constant: rational(constant[0]))
    return query


def exact_vector(x: Element, dimension: int, denominator: Number | None = None) -> Vector:
    """Return the SMT numerals of x/denominator. All the numbers must be rational."""
    divisor = 1 if denominator is None else denominator[0]
    return [rational(x.get(a, ZERO)[0] / divisor) for a in range(dimension)]
