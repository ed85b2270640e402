"""The records of certificate version 2, over k(p, q, ...). See docs/reference/certificate-2.md."""

from typing import Annotated, Literal

from msgspec import Meta

from . import schema
from .schema import END, Integer, Kind, Name, Rational, Record

_POWER = r"[A-Za-z][A-Za-z0-9_]*'*(?:\^[0-9]{1,9})?"
_TERM = rf"(?:[0-9]+|{_POWER})(?:\*{_POWER})*"
Polynomial = Annotated[str, Meta(pattern=rf"^-?{_TERM}(?: [-+] {_TERM})*{END}")]  # as 2*p^2*q - 1
Number = Polynomial | Annotated[list[Polynomial], Meta(min_length=2, max_length=2)]  # or a quotient of two
Element = list[Number]
Value = list[Element]


class FunctionField(Record):
    characteristic: Annotated[str, Meta(pattern=f"^[0-9]{{1,100}}{END}")]
    parameters: list[Name]


class CayleyDickson(schema.CayleyDickson):
    constants: list[Number]


class Table(schema.Table):
    products: list[list[Element]]


class Left(schema.Left):
    coefficient: Element


class Right(schema.Right):
    coefficient: Element


class Linear(schema.Linear):
    images: list[Element]


class Forcing(Record):
    polynomial: list[Number]
    starts: list[Value]


class Sequence(Record):
    name: Name
    first: Integer
    starts: list[Value]
    terms: list[Left | Right | Linear]
    forcing: Forcing | None = None


class Problem(Record):
    field: FunctionField
    algebra: CayleyDickson | Table
    index: Name
    symbols: list[list[Name]]
    sequences: list[Sequence]


class Matrix(schema.Matrix):
    rows: list[list[Element]]
    denominator: Number = "1"


class RootClass(Record):
    kind: Kind
    polynomial: list[Number]
    roots: Matrix
    blocks: list[Integer]
    U: Matrix
    U_inverse: Matrix
    b: Matrix


class Diagonal(Record, tag_field="form", tag="diagonal"):
    classes: list[RootClass]
    point: list[Rational] | None = None


class Jordan(Record, tag_field="form", tag="jordan"):
    classes: list[RootClass]
    point: list[Rational] | None = None


class RootSum(Record):
    polynomial: list[Number]
    numerators: list[list[Value]]
    residue: Integer = 0


class Central(Record, tag_field="form", tag="central"):
    valid_from: Integer
    sums: list[RootSum]
    stride: Integer = 1


class Certificate(Record):
    format: Literal["divrec-certificate"]
    version: Literal[2]
    problem: Problem
    solution: Diagonal | Jordan | Central
