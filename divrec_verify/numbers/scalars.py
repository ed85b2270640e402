"""Represents scalars as quotients of polynomials in generators, reduced by the generators' relations.

A generator is a parameter, a dual symbol, a radical or a root. The tower is the ring built by adjoining the
generators one after another, each with at most one monic relation: sqrt(2) is a generator g with g^2 - 2 = 0.
Rational values stay plain `fmpq`, so a file without generators never needs a `Quotient`.

A scalar is formally zero if the relations reduce it to 0, and then it is zero. The converse can fail, as for
sqrt(3 + 2 sqrt(2)) - 1 - sqrt(2), and `zero_test.py` settles such cases.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from flint import acb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz

from ..base.budget import Budget
from ..base.limits import within
from ..language.syntax import Node

Polynomial = fmpq_mpoly


@dataclass(eq=False)
class Generator:
    """A symbol, a radical or a root that has been adjoined to a tower.

    A "parameter" is free, and a "dual" symbol has the square 0. A "number" has a complex value. A "formal"
    root is one whose relation contains parameters, so it has no value and stands for any root of that
    relation. A "bound" generator is the variable of a `rootsum`, and stands for all roots at once.
    """

    kind: Literal["parameter", "dual", "number", "formal", "bound"]
    label: Node
    lower: Sequence["Scalar"] = ()  # the coefficients of its monic relation, constant term first
    dependencies: frozenset["Generator"] = frozenset()  # the generators that it is built from
    ball: Callable[[int], acb] = lambda precision: acb("nan")  # encloses its value
    scale: fmpz = field(default_factory=lambda: fmpz(1))  # this times its value is an algebraic integer
    size: fmpz = field(default_factory=lambda: fmpz(1))  # bounds all its conjugates
    family: str = ""  # its polynomial, if other roots of that may be generators too
    name: str = ""
    rotation_of_multiple: "Callable[[fmpq], Rotation] | None" = None  # only for an angle or a logarithm
    exponential_of_multiple: "Callable[[fmpq], Scalar] | None" = (
        None  # only for a logarithm: exp of a multiple of it
    )

    @property
    def degree(self) -> int:
        """The degree of its relation, or 0 if it has none."""
        return len(self.lower)

    @cached_property
    def power_sums(self) -> "list[Scalar]":
        """The sums of the k-th powers of the roots of its relation for k < degree, by Newton's identities."""
        sums: list[Scalar] = [fmpq(self.degree)]
        for e in range(1, self.degree):
            sums.append(-sum((self.lower[-m] * sums[e - m] for m in range(1, e)), self.lower[-e] * e))
        return sums


class Tower:
    """The ring that the generators of one problem span, with the assumptions made and the work spent so far.

    The newest generator comes first in lexicographic order, so each relation leads with a power of its own
    generator, and dividing by the relations in turn gives a normal form.
    """

    def __init__(self, reciprocal: "Callable[[Scalar], Scalar]", characteristic: int = 0) -> None:
        self.characteristic = characteristic  # arithmetic is over Q even so; see `modular.py`
        self._reciprocal = reciprocal  # passed in, since `division.py` imports this module
        self.generators: list[Generator] = []
        self.relations: dict[Generator, Polynomial] = {}
        self.context = fmpq_mpoly_ctx.get(("g",), "lex")
        self.known: dict[str, Scalar] = {}  # by description, so that no radical is adjoined twice
        self.generator_of: dict[str, Generator] = {}  # the generators of the rootsums among them
        self.assumed: list[Polynomial] = []  # the polynomials in the parameters that must not be zero
        self.subdivisions: dict[tuple[str, Node], int] = {}  # see `parameter_angles.py`
        self.budget = Budget()

    def adjoin(self, generator: Generator, lower: "list[Scalar] | None" = None) -> "Scalar":
        """Add a generator to the tower, and return it as a scalar.

        With `lower`, it is a root of x^d + lower[d-1] x^(d-1) + ... + lower[0]. Without it, it has no
        relation.
        """
        within("generators", len(self.generators) + 1, "the number of symbols and roots")
        self.budget.spend(10 * len(self.relations) ** 2)
        used = {g for c in lower or () for g in self.generators_in(c)}
        generator.name, generator.lower = f"g{len(self.generators)}", lower or ()
        generator.dependencies = frozenset(used.union(*(g.dependencies for g in used)))
        self.generators.insert(0, generator)
        self.context = fmpq_mpoly_ctx.get(tuple(g.name for g in self.generators), "lex")
        self.relations = {g: self.lift(f) for g, f in self.relations.items()}
        x = self.context.gen(0)
        if lower:
            relation = sum((self.as_fraction(c)[0] * x**e for e, c in enumerate(lower)), x ** len(lower))
            self.relations = {generator: relation, **self.relations}
        return self.scalar(self.reduce(x))

    def lift(self, f: Polynomial) -> Polynomial:
        """Return the polynomial in the present set of generators, which may have grown since it was made."""
        return f if f.context() is self.context else f.project_to_context(self.context)

    def as_fraction(self, x: "Scalar") -> tuple[Polynomial, Polynomial | None]:
        """Return the numerator and the denominator of a scalar. The denominator is None if it is 1."""
        if not isinstance(x, Quotient):
            return self.context.constant(x), None
        if x.top.context() is not self.context:
            x.top, x.bottom = self.lift(x.top), x.bottom and self.lift(x.bottom)
        return x.top, x.bottom

    def reduce(self, f: Polynomial) -> Polynomial:
        """Return the normal form of a polynomial modulo the relations."""
        for relation in self.relations.values():
            f %= relation
        return f

    def scalar(self, top: Polynomial, bottom: Polynomial | None = None) -> "Scalar":
        """Return the scalar top/bottom in lowest terms.

        `top` must be in normal form. `bottom` is never reduced by the relations, so that its factors can
        still be recognised and cancelled.
        """
        if bottom is not None:
            degree = int(top.total_degree() + bottom.total_degree())
            self.budget.expect(30 * degree)  # a gcd works on dense polynomials
            self.budget.spend(20 + degree + len(top) * len(bottom) // 8)
            common = top.gcd(bottom)
            common *= bottom.leading_coefficient() / common.leading_coefficient()
            top, bottom = top / common, bottom / common
            if not bottom.is_one():
                return self._fraction(top, bottom)
        return top.leading_coefficient() if top.is_constant() else Quotient(self, top, None)

    def trace(self, x: "Scalar", g: Generator) -> "Scalar":
        """Return the sum of x over all the roots of the relation of g.

        Neither a denominator nor the relation of a later generator may contain g.
        """
        top, bottom = self.as_fraction(x)
        coefficients = self.collect(self.scalar(top), lambda other: other is g)
        total = sum((c * g.power_sums[e] for (e,), c in coefficients.items()), fmpq(0))
        return self.scalar(self.as_fraction(total)[0], bottom)

    def _fraction(self, top: Polynomial, bottom: Polynomial) -> "Scalar":
        """Return top/bottom. A denominator without symbols is inverted, so that a number never has one."""
        if any(g.kind != "number" for g in self.generators_in(Quotient(self, bottom, None))):
            return Quotient(self, top, bottom)
        return self.scalar(top) * self._reciprocal(self.scalar(self.reduce(bottom)))

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the product of two polynomials, unreduced, and charge its cost to the budget."""
        words = (f.leading_coefficient().height_bits() + g.leading_coefficient().height_bits()) // 64
        pairs = len(f) * len(g) * (1 + words)
        self.budget.expect(3 * pairs)  # so that the product fits in memory
        self.budget.spend(10 + len(self.relations) + pairs // 12)
        return f * g

    def generators_in(self, x: "Scalar") -> set[Generator]:
        """Return the generators that occur in the numerator or the denominator of x."""
        polynomials = filter(None, self.as_fraction(x)) if isinstance(x, Quotient) else ()
        return {g for f in polynomials for g, e in zip(self.generators, f.degrees(), strict=True) if e > 0}

    def terms(self, f: Polynomial) -> Iterator[tuple[dict[Generator, int], fmpq]]:
        """Yield each term of a polynomial as the exponents of its generators and its rational coefficient."""
        generators = list(self.generators)  # the caller may adjoin more meanwhile
        for exponents, c in self.lift(f).terms():
            yield {g: int(e) for g, e in zip(generators, exponents, strict=False) if e}, c

    def collect(self, x: "Scalar", chosen: Callable[[Generator], bool]) -> "dict[tuple[int, ...], Scalar]":
        """Return the numerator of x as a polynomial in the chosen generators.

        The result maps their exponents, in the order of the tower, to a coefficient in the other generators.
        """
        mask = [chosen(g) for g in self.generators] or [False]
        groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
        for exponents, c in self.as_fraction(x)[0].terms():
            key = tuple(int(e) for e, is_chosen in zip(exponents, mask, strict=True) if is_chosen)
            rest = tuple(0 if is_chosen else int(e) for e, is_chosen in zip(exponents, mask, strict=True))
            groups.setdefault(key, {})[rest] = c
        return {key: self.scalar(self.context.from_dict(group)) for key, group in groups.items()}


class Quotient:
    """A scalar that does not reduce to a rational number: a polynomial `top` over an optional `bottom`."""

    __slots__ = ("bottom", "top", "tower")

    def __init__(self, tower: Tower, top: Polynomial, bottom: Polynomial | None) -> None:
        self.tower, self.top, self.bottom = tower, top, bottom

    def __add__(self, other: "Scalar") -> "Scalar":
        tower = self.tower
        (a, b), (c, d) = tower.as_fraction(self), tower.as_fraction(other)
        tower.budget.spend(5 + (len(a) + len(c)) // 12)
        if b == d:
            return tower.scalar(a + c, b)
        one = tower.context.constant(1)
        b, d = b or one, d or one
        common = b.gcd(d)
        top = tower.product(a, d / common) + tower.product(c, b / common)
        return tower.scalar(tower.reduce(top), tower.product(b, d / common))

    def __mul__(self, other: "Scalar | int") -> "Scalar":
        tower = self.tower
        if not isinstance(other, Quotient):
            return (
                self if other == 1 else Quotient(tower, self.top * other, self.bottom) if other else fmpq(0)
            )
        (a, b), (c, d) = tower.as_fraction(self), tower.as_fraction(other)
        return tower.scalar(tower.reduce(tower.product(a, c)), tower.product(b, d) if b and d else b or d)

    def __neg__(self) -> "Scalar":
        return Quotient(self.tower, -self.top, self.bottom)

    def __sub__(self, other: "Scalar") -> "Scalar":
        return self + -other

    def __rsub__(self, other: "Scalar") -> "Scalar":
        return -self + other

    def __repr__(self) -> str:
        return f"({self.top})/({self.bottom})"

    __radd__ = __add__
    __rmul__ = __mul__


Scalar = fmpq | Quotient
Rotation = tuple[Scalar, Scalar]  # a cosine and a sine


def bits(x: Scalar) -> int:
    """Return a rough size of the scalar in bits, for estimates of work."""
    if isinstance(x, Quotient):
        return len(x.top) * max(
            c.height_bits() for c in (x.top.leading_coefficient(), x.top.coefficient(len(x.top) - 1))
        )
    return x.height_bits()


def power(x: Scalar, exponent: int) -> Scalar:
    """Return x to a small power that is not negative."""
    result: Scalar = fmpq(1)
    for _ in range(exponent):
        result *= x
    return result
