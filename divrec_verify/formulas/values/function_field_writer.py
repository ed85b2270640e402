"""Writes elements over a function field as syntax trees, and records the denominators that they show.

A function field is the field of rational functions in some parameters, possibly none, over Q or GF(p). A
`Fraction` is one of its numbers, and a `Polynomial` is FLINT's polynomial in the parameters. A formula is
true only for values of the parameters at which its denominators are not zero, so their factors are collected
in `Names.divisors`, and the report lists them as assumptions.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from typing import ClassVar

from flint import fmpq, fmpz

from ...algebra.elements import Element
from ...checker.certified_problem import CertifiedProblem
from ...checker.fields.function_fields import Fraction, Polynomial
from ...checker.fields.protocol import Field
from ...language.syntax import Name, Node, operands_of, operation
from ...numbers.to_syntax import ONE, element_node, multiple, negated, product, raised, total
from .index_terms import BinomialBasis, shifted
from .names import SHORT, Names

_FACTORING_LIMIT = 2**31  # the characteristic up to which python-flint factors in several variables


@dataclass
class FunctionFieldWriter:
    """The `FieldWriter` for a field of rational functions over Q or GF(p)."""

    names: Names
    central_stem: ClassVar[str] = "c"
    defines_constants_first: ClassVar[bool] = False

    def index_basis(self, problem: CertifiedProblem[Field]) -> BinomialBasis:
        """Return the basis of the binomial(n - first, j), which needs no division by j! in GF(p)."""
        return BinomialBasis(shifted(problem.index, -problem.sequences[0].first))

    def exact(self, x: Element, denominator: Fraction) -> Node:
        """Return x/denominator in full and in lowest terms."""
        return self.element({a: s * s.field.inverse(denominator) for a, s in x.items()})

    def value(self, stem: str, x: Element, denominator: Fraction) -> Node:
        """Return x/denominator in full if it is short or its stem is "c", and else a new name."""
        exact = self.exact(x, denominator)
        if len(self.names.text(exact)) <= SHORT // 2 or stem == "c":
            return exact
        name = self.names.numbered(stem)
        self.names.taken.add(name)
        return self.names.define(name, exact)

    def decimal(self, x: Element, denominator: Fraction) -> None:
        """Return None, since a rational function or a residue has no decimal approximation."""

    def element(self, x: Element, basis: list[Node] | None = None) -> Node:
        """Return x over one common denominator, which is factored and recorded as nonzero.

        `basis` contains what the coordinates multiply, by default the units of the algebra.
        """
        if not x:
            return multiple(fmpq(0))
        common = reduce(lambda f, g: f * (g / f.gcd(g)), (s.bottom for s in x.values()))
        tops = {a: s.top * (common / s.bottom) for a, s in x.items()}
        scale = reduce(fmpz.lcm, (c.q for f in (common, *tops.values()) for _, c in _terms(f)), fmpz(1))
        top = element_node(tops, basis or self.names.units, lambda f: polynomial_node(f * scale))
        self.assume_nonzero(common)
        return quotient(top, _factored(common * scale))

    def assume_nonzero(self, f: Polynomial) -> None:
        """Record that the formula assumes each irreducible factor of f to be nonzero."""
        for factor, _ in factors_of(f)[1]:
            node = polynomial_node(factor)
            node = negated(node) if self.names.text(node).startswith("-") else node
            self.names.divisors[self.names.text(node)] = node

    def scalar(self, s: Fraction) -> Node:
        """Return the rational function s as a syntax tree, and record its denominator as nonzero."""
        return self.element({0: s} if s else {})


def quotient(top: Node, bottom: Node) -> Node:
    """Return top/bottom, with a minus sign of the denominator moved to the front, and without a `/1`."""
    if operands_of(bottom, "-"):
        return negated(quotient(top, negated(bottom)))
    return top if bottom == ONE else product(top, operation("/", bottom))


def _characteristic(f: Polynomial) -> int:
    """Return p if the coefficients of f are in GF(p), and 0 if they are rational."""
    return int(f.context().modulus()) if hasattr(f.context(), "modulus") else 0


def _least_absolute(c: fmpq | fmpz, p: int) -> fmpq:
    """Return the representative of c modulo p that is nearest to zero, or c itself if p is 0."""
    return fmpq(c) - p * (0 < p < 2 * fmpq(c))


def _terms(f: Polynomial) -> Iterator[tuple[tuple[int, ...], fmpq]]:
    """Return the exponents and the coefficient of each term of f, highest total degree first.

    Modulo p, each coefficient is the representative nearest to zero.
    """
    terms = sorted(f.terms(), key=lambda term: -sum(term[0]))
    return ((exponents, _least_absolute(c, _characteristic(f))) for exponents, c in terms)


def polynomial_node(f: Polynomial) -> Node:
    """Return f as a sum of monomials. Of two terms a positive one comes first, as in 1 - p."""
    names = list(map(Name, f.context().names()))
    terms = [multiple(c, *map(raised, names, map(int, exponents))) for exponents, c in _terms(f)]
    return total(sorted(terms, key=lambda x: bool(operands_of(x, "-"))) if len(terms) == 2 else terms)


def factors_of(f: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    """Return the constant factor of f, and its irreducible factors with their multiplicities.

    If the characteristic is too large for python-flint to factor, f is returned as its only factor.
    """
    if f.is_constant():
        return _least_absolute(f.leading_coefficient(), _characteristic(f)), []
    if _characteristic(f) >= _FACTORING_LIMIT:
        return fmpq(1), [(f, 1)]
    content, factors = f.factor()
    return _least_absolute(content, _characteristic(f)), [(g, int(m)) for g, m in factors]


def _factored(f: Polynomial) -> Node:
    """Return f as a constant times powers of its irreducible factors."""
    content, factors = factors_of(f)
    return multiple(content, *(raised(polynomial_node(g), m) for g, m in factors))
