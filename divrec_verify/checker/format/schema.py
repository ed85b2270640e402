"""Version 1 of the certificate format (docs/reference/certificate.md). No arithmetic."""

from typing import Annotated, Literal

import msgspec
from msgspec import Meta

END = r"(?![\s\S])"  # `$` would allow a final line break
Rational = Annotated[str, Meta(pattern=r"^-?[0-9]+(/0*[1-9][0-9]*)?" + END)]
Name = Annotated[str, Meta(pattern=r"^[A-Za-z][A-Za-z0-9_]*'*" + END, max_length=64)]
Integer = Annotated[int, Meta(ge=-(10**9), le=10**9)]
Polynomial = list[Rational]  # constant term first
Number = Rational | Polynomial  # a polynomial in the generator of the field
Element = list[Number]  # coordinates in the basis of the algebra
Value = list[Element]  # one element for each entry of `symbols`
Interval = tuple[Rational, Rational]


class Record(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    pass


class CayleyDickson(Record, tag_field="kind", tag="cayley-dickson"):
    constants: list[Number]


class Cyclic(Record, tag_field="kind", tag="cyclic"):
    names: tuple[Name, Name]
    polynomial: Polynomial
    sigma: Polynomial
    gamma: Rational


class Table(Record, tag_field="kind", tag="table"):
    names: list[Name]
    products: list[list[Element]]


class BaseField(Record):
    polynomial: Polynomial
    real: Interval
    imaginary: Interval | None = None


class Term(Record):
    sequence: Name
    offset: Integer


class Left(Term, tag_field="side", tag="left"):
    coefficient: Element


class Right(Term, tag_field="side", tag="right"):
    coefficient: Element


class Linear(Term, tag_field="side", tag="linear"):
    images: list[Element]


class Forcing(Record):
    polynomial: Polynomial
    starts: list[Value]


class Sequence(Record):
    name: Name
    first: Integer
    starts: list[Value]
    terms: list[Left | Right | Linear]
    forcing: Forcing | None = None


class Problem(Record):
    algebra: CayleyDickson | Cyclic | Table
    index: Name
    symbols: list[list[Name]]
    sequences: list[Sequence]
    field: BaseField | None = None


class Matrix(Record):
    rows: list[list[Element]]
    denominator: Number = "1"


class ClassField(Record):
    polynomial: Polynomial
    embeddings: list[Interval]
    base: Number = "0"


Kind = Literal["real", "isolated", "sphere", "several"]


class RootClass(Record):
    field: ClassField
    kind: Kind
    polynomial: list[Number]
    roots: Matrix
    blocks: list[Integer]
    U: Matrix
    U_inverse: Matrix
    b: Matrix


class Diagonal(Record, tag_field="form", tag="diagonal"):
    classes: list[RootClass]


class Jordan(Record, tag_field="form", tag="jordan"):
    classes: list[RootClass]


class Octonion(Record, tag_field="form", tag="octonion"):
    i: Element
    j: Element
    l: Element
    A: Diagonal | Jordan
    conj_A: Diagonal | Jordan


class RootSum(Record):
    polynomial: Polynomial
    numerators: list[list[Value]]


class Central(Record, tag_field="form", tag="central"):
    valid_from: Integer
    sums: list[RootSum]


class Certificate(Record):
    format: Literal["divrec-certificate"]
    version: Literal[1]
    problem: Problem
    solution: Diagonal | Jordan | Octonion | Central
