"""The records of version 2 of the certificate format, which is for fields of rational functions.

docs/reference/certificate-2.md specifies the format. The records describe only the shape of the JSON. Their
names and docstrings are published in docs/certificate-2.schema.json, which must be regenerated after a
change.
"""

from typing import Annotated, Literal

from msgspec import Meta

from . import schema
from .schema import END, Integer, Kind, Name, Rational, Record

_POWER = r"[A-Za-z][A-Za-z0-9_]*'*(?:\^[0-9]{1,9})?"
_TERM = rf"(?:[0-9]+|{_POWER})(?:\*{_POWER})*"
Polynomial = Annotated[str, Meta(pattern=rf"^-?{_TERM}(?: [-+] {_TERM})*{END}")]  # e.g. 2*p^2*q - 1
Number = Polynomial | Annotated[list[Polynomial], Meta(min_length=2, max_length=2)]  # or a quotient
Element = list[Number]
Value = list[Element]


class FunctionField(Record):
    """The field of rational functions in `parameters`, over Q (characteristic 0) or GF(p)."""

    characteristic: Annotated[str, Meta(pattern=f"^[0-9]{{1,100}}{END}")]
    parameters: list[Name]


class CayleyDickson(schema.CayleyDickson):
    """An algebra that results from doubling the field once for each of the nonzero `constants`."""

    constants: list[Number]


class Table(schema.Table):
    """An algebra with the basis 1 and `names`, where `products[a][b]` is the product of names a and b."""

    products: list[list[Element]]


class Left(schema.Left):
    """A summand of a recurrence that multiplies a term by `coefficient` on the left."""

    coefficient: Element


class Right(schema.Right):
    """A summand of a recurrence that multiplies a term by `coefficient` on the right."""

    coefficient: Element


class Linear(schema.Linear):
    """A summand of a recurrence that applies a linear map to a term, given by the `images` of the basis."""

    images: list[Element]


class Forcing(Record):
    """The inhomogeneous part of a recurrence: a monic polynomial that annihilates it, and first values."""

    polynomial: list[Number]
    starts: list[Value]


class Sequence(Record):
    """A sequence, with its start values from the index `first` on, and its recurrence.

    Its order is the number of start values. Its next term is the sum of `terms` and `forcing`.
    """

    name: Name
    first: Integer
    starts: list[Value]
    terms: list[Left | Right | Linear]
    forcing: Forcing | None = None


class Problem(Record):
    """A system of linear recurrences in an algebra.

    The solution is that of the first sequence.

    `index` is the name of the index. `symbols` lists the products of commuting unknowns that occur in values,
    and each value has one element of the algebra for each product.
    """

    field: FunctionField
    algebra: CayleyDickson | Table
    index: Name
    symbols: list[list[Name]]
    sequences: list[Sequence]


class Matrix(schema.Matrix):
    """A matrix over the algebra, whose entries are those of `rows` divided by `denominator`."""

    rows: list[list[Element]]
    denominator: Number = "1"


class RootClass(Record):
    """A conjugacy class of roots of the characteristic polynomial, with its part of A = U J U^-1.

    `polynomial` is the minimal polynomial of the class, up to a factor. `kind` says which of its elements are
    roots. `roots` has one row, with the root of each Jordan block, and `blocks` are the sizes of the blocks.
    `U` and `U_inverse` are the class's columns of U and rows of U^-1, and `b` is `U_inverse` times the start
    values.
    """

    kind: Kind
    polynomial: list[Number]
    roots: Matrix
    blocks: list[Integer]
    U: Matrix
    U_inverse: Matrix
    b: Matrix


class Diagonal(Record, tag_field="form", tag="diagonal"):
    """A solution that decomposes the companion matrix as A = U J U^-1, where J is diagonal.

    `point` gives a rational value for each parameter, at which the SMT solver is consulted.
    """

    classes: list[RootClass]
    point: list[Rational] | None = None


class Jordan(Record, tag_field="form", tag="jordan"):
    """A solution that decomposes the companion matrix as A = U J U^-1, where J has a block larger than 1.

    `point` gives a rational value for each parameter, at which the SMT solver is consulted.
    """

    classes: list[RootClass]
    point: list[Rational] | None = None


class RootSum(Record):
    """The sum of P(z, k) z^k/f'(z) over the roots z of f, which is `polynomial` made monic.

    It contributes to the terms with the index first + stride k + `residue`. `numerators[j][e]` is the
    coefficient of binomial(k, j) z^e in P.
    """

    polynomial: list[Number]
    numerators: list[list[Value]]
    residue: Integer = 0


class Central(Record, tag_field="form", tag="central"):
    """A solution that adds up `sums` over scalar roots, and holds from the index `valid_from` on.

    Each sum contributes only to one residue class of indices modulo `stride`.
    """

    valid_from: Integer
    sums: list[RootSum]
    stride: Integer = 1


class Certificate(Record):
    """A problem and its claimed solution, which can be checked without search."""

    format: Literal["divrec-certificate"]
    version: Literal[2]
    problem: Problem
    solution: Diagonal | Jordan | Central
