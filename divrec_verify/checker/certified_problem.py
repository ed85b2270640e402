"""The problem that a certificate states: a system of linear recurrences in an algebra.

This is the first step of a check. `read_problem` validates the decoded JSON records and converts them to
exact numbers. A `place` argument is the JSON path that a rejection cites.

Start values may contain symbols, which are commuting unknowns. The certificate lists the products of symbols
that occur, and a `Value` has one element of the algebra for each. With the products [[], ["s"]], the value
[x, y] means x + s y. The recurrence is linear, so each product can be treated separately.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal

from flint import fmpq

from ..algebra.algebras import Algebra, cayley_dickson, cyclic, from_products
from ..algebra.elements import Coordinate, Element, add, apply, scale
from ..base.limits import within
from ..base.rejection import require, require_length
from .fields.number_fields import (
    RATIONALS,
    Embedding,
    Number,
    NumberField,
    embedding,
    irreducible,
    polynomial,
)
from .fields.protocol import Field
from .format import schema, schema2
from .matrices import K, Ring, element

ProblemRecord = schema.Problem | schema2.Problem
Value = list[Element]  # one element for each product of symbols
Side = Literal["left", "right", "linear"]
_FUNCTIONS = ("sqrt", "root", "rootsum", "binomial", "conj")


@dataclass
class Term:
    """One summand on the right of a recurrence: a linear map applied to an earlier term of a sequence.

    `side` says whether the map multiplies by a coefficient on the left, on the right, or is any linear map.
    """

    sequence: int  # the position in the system of the sequence that the map is applied to
    offset: int
    side: Side
    images: list[Element]  # the images of the basis; images[0] is the coefficient of a one-sided term


@dataclass
class Forcing:
    """The inhomogeneous part of a recurrence, given by a scalar recurrence of its own and start values."""

    lower: list[Coordinate]  # a monic polynomial that annihilates it, without the leading coefficient
    starts: list[Value]


@dataclass
class Sequence:
    """One sequence a of the system, with its recurrence.

    Its order is the number of start values, and `first` is the index of the first of them. For m >= 0,
    a(first + order + m) is forcing(m) plus the sum over `terms` of T(b(b.first + offset + m)), where T is the
    term's linear map and b is its sequence.
    """

    name: str
    first: int
    starts: list[Value]
    terms: list[Term]
    forcing: Forcing | None


@dataclass(frozen=True)
class CertifiedProblem(Generic[K]):
    """The validated problem of a certificate: an algebra over a field, and a system of sequences in it.

    `index` is the name of the index variable, and `symbols` lists the products of symbols.
    """

    ring: Ring[K]
    base: Embedding  # which complex number the generator of a number field is
    index: str
    symbols: list[list[str]]
    sequences: list[Sequence]  # the certificate solves the first

    @property
    def order(self) -> int:
        """An upper bound on the order of a recurrence with scalar coefficients that the sequences satisfy.

        By Cayley-Hamilton, the characteristic polynomial of the matrix that steps the system, times the
        polynomials of the forcing terms, annihilates every sequence.
        """
        dimension = self.ring.algebra.dimension
        return sum(
            len(s.starts) * dimension + (len(s.forcing.lower) if s.forcing else 0) for s in self.sequences
        )

    def iterate(self, symbol: int) -> Iterator[Element]:
        """Yield the terms of the first sequence, from its first index on, by running the recurrences.

        Only the coefficient of the product of symbols at position `symbol` is computed.
        """
        states = [[value[symbol] for value in s.starts] for s in self.sequences]
        forcings = [forcing_terms(s.forcing, symbol) for s in self.sequences]
        while True:
            following = [
                self.ring.reduce(
                    add(next(g), *(apply(t.images, states[t.sequence][t.offset]) for t in s.terms))
                )
                for s, g in zip(self.sequences, forcings, strict=True)
            ]
            yield [*states[0], following[0]][0]
            states = [[*state, x][1:] for state, x in zip(states, following, strict=True)]


def forcing_terms(forcing: Forcing | None, symbol: int) -> Iterator[Element]:
    """Yield forcing(0), forcing(1), ..., which are all zero if `forcing` is None.

    Only the coefficient of the product of symbols at position `symbol` is computed.
    """
    state = [value[symbol] for value in forcing.starts] if forcing else []
    lower = forcing.lower if forcing else []
    while True:
        first, *state = *state, add(*(scale(-c, x) for c, x in zip(lower, state, strict=True)))
        yield first


def read_problem(data: ProblemRecord) -> CertifiedProblem[Any]:
    """Return the problem that a decoded record states. Raise a Rejection if it is not well defined."""
    field, base = _read_field(data)
    ring = Ring(_read_algebra(data.algebra, field, "$.problem.algebra").map(field.reduce), field)
    require(bool(data.symbols), "shape", "$.problem.symbols", "none", "at least one product of symbols")
    require(bool(data.sequences), "shape", "$.problem.sequences", "none", "at least one sequence")
    within("generators", len(data.symbols), "the number of products of symbols")
    within("order", sum(max(len(s.starts), 1) for s in data.sequences), "the order")
    require_distinct_names(data)
    listed: list[schema.Sequence | schema2.Sequence] = [*data.sequences]
    sequences = [_read_sequence(s, data, ring, f"$.problem.sequences[{m}]") for m, s in enumerate(listed)]
    return CertifiedProblem(ring, base, data.index, data.symbols, sequences)


def _read_field(data: ProblemRecord) -> tuple[Field, Embedding]:
    """Return the problem's field, and the embedding that says which complex number its generator is.

    A field of rational functions has no such generator, and is returned with the embedding of Q.
    """
    place = "$.problem.field"
    if not isinstance(data, schema.Problem):
        from .fields.function_fields import FunctionField

        field = FunctionField(data.field.characteristic, data.field.parameters, place)
        is_doubled = isinstance(data.algebra, schema.CayleyDickson) and field.characteristic == 2
        require(not is_doubled, "algebra", "$.problem.algebra", "a doubling in characteristic 2", "a table")
        return field, RATIONALS
    if not data.field:
        return RATIONALS.field, RATIONALS
    numbers = NumberField(irreducible(data.field.polynomial, f"{place}.polynomial"))
    return numbers, embedding(numbers, data.field.real, data.field.imaginary, place)


def _read_algebra(
    data: schema.CayleyDickson | schema.Cyclic | schema.Table, field: Field, place: str
) -> Algebra:
    """Return the algebra over `field` that a record defines, or raise a Rejection."""
    if isinstance(data, schema.CayleyDickson):
        constants = [field.number(c, f"{place}.constants[{m}]") for m, c in enumerate(data.constants)]
        enough = len(constants) >= 2 and all(constants)
        require(enough, "algebra", f"{place}.constants", constants, "two or more nonzero numbers")
        return cayley_dickson(constants, field.one)
    if isinstance(data, schema.Cyclic):
        f, sigma = polynomial(data.polynomial), polynomial(data.sigma)
        rational = cyclic(data.names, f, sigma, fmpq(data.gamma), place)
        return rational.map(lambda x: {a: Number([s]) for a, s in x.items()})
    size, products = len(data.names), []
    require_length(data.products, size, f"{place}.products")
    for a, row in enumerate(data.products):
        require_length(row, size, f"{place}.products[{a}]")
        products.append(
            [element(x, size + 1, field, f"{place}.products[{a}][{b}]") for b, x in enumerate(row)]
        )
    return from_products(data.names, products, field.one)


def is_reserved(name: str) -> bool:
    """Return whether `name` has a fixed meaning in closed forms, such as `sqrt`, `I` or `e2`.

    The index, a symbol or a parameter may not have such a name.
    """
    return name in _FUNCTIONS or bool(re.fullmatch("e[0-9]+|I", name))


def require_distinct_names(data: ProblemRecord) -> None:
    """Raise a Rejection if a name has two meanings, or if a product of symbols is listed twice.

    A name with two meanings would make the printed closed form say something that was not checked.
    """
    scalars = [data.index, *{name for p in data.symbols for name in p}]
    scalars += [] if isinstance(data, schema.Problem) else data.field.parameters
    units = () if isinstance(data.algebra, schema.CayleyDickson) else data.algebra.names
    names = [*_FUNCTIONS, *scalars, *(s.name for s in data.sequences), *units]
    clashes = [name for name, count in Counter(names).items() if count > 1]
    clashes += [name for name in scalars if is_reserved(name) and name not in clashes] + ["I"] * (
        "I" in units
    )
    require(not clashes, "names", "$.problem", ", ".join(clashes), "names with one meaning each")
    products = [tuple(sorted(p)) for p in data.symbols]
    require(len(set(products)) == len(products), "names", "$.problem.symbols", products, "distinct products")


def _read_sequence(
    data: schema.Sequence | schema2.Sequence, problem: ProblemRecord, ring: Ring[Field], place: str
) -> Sequence:
    """Return the sequence that a record defines, or raise a Rejection if its shape is wrong."""

    def values(listed: list[schema.Value], where: str) -> list[Value]:
        """Read a list of values, each with one element for each product of symbols."""
        return [ring.elements(v, len(problem.symbols), f"{where}[{m}]") for m, v in enumerate(listed)]

    forcing = None
    if data.forcing:
        within("order", len(data.forcing.starts), "the order of the forcing term")
        f = ring.field.constants(data.forcing.polynomial, f"{place}.forcing.polynomial")
        require(f[-1:] == [1], "shape", f"{place}.forcing.polynomial", f, "a monic polynomial")
        require_length(data.forcing.starts, len(f) - 1, f"{place}.forcing.starts")
        forcing = Forcing(f[:-1], values(data.forcing.starts, f"{place}.forcing.starts"))
    within("work", len(data.terms) * ring.algebra.dimension**2, f"the work to read {place}.terms")
    terms = [_read_term(t, problem, ring, f"{place}.terms[{m}]") for m, t in enumerate(data.terms)]
    return Sequence(data.name, data.first, values(data.starts, f"{place}.starts"), terms, forcing)


def _read_term(
    data: schema.Left | schema.Right | schema.Linear, problem: ProblemRecord, ring: Ring[Field], place: str
) -> Term:
    """Return the summand that a record defines, with its map given by the images of the basis."""
    names = [s.name for s in problem.sequences]
    require(data.sequence in names, "shape", f"{place}.sequence", data.sequence, f"one of {names}")
    position = names.index(data.sequence)
    order = len(problem.sequences[position].starts)
    require(0 <= data.offset < order, "shape", f"{place}.offset", data.offset, f"0 to {order - 1}")
    if isinstance(data, schema.Linear):
        images = ring.elements(data.images, ring.algebra.dimension, f"{place}.images")
        return Term(position, data.offset, "linear", images)
    c = ring.element(data.coefficient, f"{place}.coefficient")
    if isinstance(data, schema.Left):
        return Term(position, data.offset, "left", [ring.times(c, e) for e in ring.basis])
    return Term(position, data.offset, "right", [ring.times(e, c) for e in ring.basis])


@dataclass(frozen=True)
class Recurrence(Generic[K]):
    """A single homogeneous recurrence a(m + n) + c_(n-1) a(m + n - 1) + ... + c_0 a(m) = 0.

    The coefficients `c` multiply on the left. The characteristic polynomial is p = x^n + c_(n-1) x^(n-1) +
    ... + c_0. The Jordan and octonion forms of a solution need a problem of this kind.
    """

    ring: Ring[K]
    base: Embedding
    c: list[Element]
    starts: list[Value]
    is_reversed: bool  # true for a right recurrence; `ring` is then the opposite algebra


def as_left_recurrence(problem: CertifiedProblem[K]) -> Recurrence[K]:
    """Return the problem as a single recurrence with left coefficients, or raise a Rejection.

    The problem must be one homogeneous recurrence whose coefficients are all on one side, with c_0 != 0, and
    its field must not have a complex generator. A right recurrence is returned as a left one in the opposite
    algebra.
    """
    place, (sequence, *others) = "$.problem.sequences", problem.sequences
    is_alone = not others and sequence.forcing is None
    require(is_alone, "hypotheses", place, "a coupled or forced system", "one homogeneous recurrence")
    sides = sorted({t.side for t in sequence.terms})
    require(sides in (["left"], ["right"]), "hypotheses", f"{place}[0].terms", sides, "all left or all right")
    require(
        problem.base.imaginary is None, "hypotheses", "$.problem.field", "a complex field", "a real field"
    )
    c: list[Element] = [{} for _ in sequence.starts]
    for t in sequence.terms:
        c[t.offset] = add(c[t.offset], scale(-1, t.images[0]))
    require(bool(c[0]), "hypotheses", f"{place}[0].terms", "c_0 = 0", "c_0 != 0")
    ring, is_reversed = problem.ring, sides == ["right"]
    if is_reversed:
        ring = Ring(ring.algebra.opposite(), ring.field)
    return Recurrence(ring, problem.base, c, sequence.starts, is_reversed)
