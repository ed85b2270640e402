"""The solver's own arithmetic in a field of rational functions k(p, q, ...), for k = Q or GF(p).

The variables p, q, ... are the problem's *parameters*; with none, the field is k itself. Expressions can grow
very fast, so each operation is charged to a work budget, and raises OutOfBudget when that is spent.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import comb
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpz, fmpz_mod_mpoly_ctx, fmpz_mod_poly_ctx
from flint.utils.flint_exceptions import DomainError

from ...base.budget import Budget
from ...base.errors import UndecidedError
from ...checker.format import schema2
from ..common.protocol import RootSum
from .linear_algebra import Matrix, minimal_polynomial_by_coordinates, solve_rows

Exponents = tuple[int, ...]
# Modulo a larger prime, python-flint cannot sort the factors of a polynomial in several variables.
_MAX_CHARACTERISTIC = 2**31


@dataclass(eq=False, slots=True)
class RationalFunction:
    """A quotient of two FLINT polynomials in the parameters, in lowest terms."""

    field: "FunctionField"
    numerator: Any
    denominator: Any

    def __add__(self, other: "RationalFunction") -> "RationalFunction":
        if not self or not other:
            return self or other
        if self.denominator == other.denominator:
            return self.field.fraction(self.numerator + other.numerator, self.denominator)
        common, times = self.denominator.gcd(other.denominator), self.field.times
        own_factor, other_factor = other.denominator / common, self.denominator / common
        numerator = times(self.numerator, own_factor) + times(other.numerator, other_factor)
        return self.field.fraction(numerator, times(self.denominator, own_factor))

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(self.field, -self.numerator, self.denominator)

    def __sub__(self, other: "RationalFunction") -> "RationalFunction":
        return self + -other

    def __mul__(self, other: "RationalFunction") -> "RationalFunction":
        if not self or not other:
            return self.field.zero
        return self.field.fraction(
            self.field.times(self.numerator, other.numerator), self.denominator * other.denominator
        )

    def __truediv__(self, other: "RationalFunction") -> "RationalFunction":
        return self * RationalFunction(self.field, other.denominator, other.numerator)

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def square_root(self) -> "RationalFunction | None":
        """Return a square root in the same field, or None if there is none."""
        try:
            return self.field.fraction((self.numerator * self.denominator).sqrt(), self.denominator)
        except DomainError:
            return None

    def at(self, point: Sequence[fmpq]) -> fmpq | None:
        """Return the value at rational values of the parameters, or None at a pole. Characteristic 0 only."""
        numerator, denominator = (f(fmpq(0), *point) for f in (self.numerator, self.denominator))
        return numerator / denominator if denominator else None


Vector = list[RationalFunction]  # or a polynomial, with its constant term first


class FunctionField:
    """A field of rational functions, which implements the solver's `Field` protocol.

    Numerators and denominators lie in `ring`. Its variables are the parameters, preceded by one more that
    serves only to factor polynomials over the field.
    """

    def __init__(self, data: schema2.FunctionField) -> None:
        self.characteristic, self.parameters = int(data.characteristic), data.parameters
        names, p = ("_", *data.parameters), self.characteristic
        self.ring: Any = fmpz_mod_mpoly_ctx.get(names, modulus=p) if p else fmpq_mpoly_ctx.get(names)
        self.budget = Budget()
        self.zero, self.one = self.integer(0), self.integer(1)

    def integer(self, n: int) -> RationalFunction:
        """Return the integer n as a number of the field."""
        return RationalFunction(self, self.ring.constant(n), self.ring.constant(1))

    def times(self, f: Any, g: Any) -> Any:
        """Return the product of two polynomials of `ring`, and charge its cost to the budget."""
        self.budget.expect(len(f) * len(g))
        self.budget.spend(3 + len(f) * len(g) // 12)
        return f * g

    def fraction(self, numerator: Any, denominator: Any) -> RationalFunction:
        """Return the quotient of two polynomials of `ring`, in lowest terms with a monic denominator."""
        if denominator.is_one():
            return RationalFunction(self, numerator, denominator)
        self.budget.spend(10 + len(numerator) * len(denominator) // 16)
        common = numerator.gcd(denominator)
        common *= (denominator / common).leading_coefficient()
        return RationalFunction(self, numerator / common, denominator / common)

    def polynomial(self, terms: dict[Exponents, Any]) -> Any:
        """Return the polynomial of `ring` that has the given terms.

        `terms` maps the exponents of the parameters to a rational or integer coefficient. In characteristic p
        the coefficient is reduced modulo p.
        """
        p = self.characteristic
        kept = {
            (0, *e): r
            for e, c in terms.items()
            if (r := fmpq(c).p * pow(int(fmpq(c).q), -1, p) % p if p else c)
        }
        return self.ring.from_dict(kept)

    def decode(self, data: schema2.Number) -> RationalFunction:
        """Return the number that a certificate writes as one polynomial, or as [numerator, denominator]."""
        numerator, denominator = map(self._parse_polynomial, [data, "1"] if isinstance(data, str) else data)
        return self.fraction(numerator, denominator)

    def _parse_polynomial(self, text: str) -> Any:
        """Return the polynomial of a text such as `2*p^2*q - 1`, which `encode` must have written."""
        terms: dict[Exponents, Any] = {}
        for term in text.replace(" - ", " + -").split(" + "):
            powers = {
                name: int(e or 1) for name, _, e in (x.partition("^") for x in term.lstrip("-").split("*"))
            }
            size = fmpz(next((x for x in powers if x.isdigit()), 1))
            terms[tuple(powers.get(x, 0) for x in self.parameters)] = -size if term[0] == "-" else size
        return self.polynomial(terms)

    def encode(self, x: RationalFunction) -> schema2.Number:
        """Return x as a certificate writes it: a polynomial with integer coefficients, or a pair of them."""
        common = fmpz(1)
        for c in (*x.numerator.coeffs(), *x.denominator.coeffs()):
            common = common.lcm(fmpq(c).q)
        numerator, denominator = (self._polynomial_text(f * common) for f in (x.numerator, x.denominator))
        return numerator if denominator == "1" else [numerator, denominator]

    def _polynomial_text(self, f: Any) -> str:
        """Return a polynomial with integer coefficients as a text such as `2*p^2*q - 1`.

        In characteristic p, each coefficient is written as its residue of least absolute value.
        """
        terms, p = [], self.characteristic
        for (_, *exponents), c in f.terms():
            integral = fmpq(c).p - p * (0 < p < 2 * fmpq(c).p)
            powers = [x + f"^{e}" * (e > 1) for x, e in zip(self.parameters, exponents, strict=True) if e]
            size = [str(abs(integral))] * (abs(integral) != 1 or not powers)
            terms.append("-" * (integral < 0) + "*".join([*size, *powers]))
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def reduce(self, x: RationalFunction) -> RationalFunction:
        """Return x itself, since a rational function is always kept in lowest terms."""
        return x

    def inverse(self, x: RationalFunction) -> RationalFunction:
        """Return 1/x, for a nonzero x."""
        return self.one / x

    def solve(self, columns: Sequence[Vector], target: Vector) -> Vector | None:
        """Return coefficients that combine the columns to `target`, or None. Free unknowns are set to 0."""
        solution = solve_rows(self, list(map(list, zip(*columns, target, strict=True))), len(columns))
        return None if solution is None else [x for (x,) in solution]

    def reset_budget(self) -> None:
        """Forget the work counted so far, so that the next attempt may use the full limit."""
        self.budget = Budget()

    def matrix(self, rows: Sequence[Vector]) -> Matrix:
        """Return the matrix with the given rows."""
        return Matrix(self, list(rows))

    def linear_map(self, images: Sequence[Vector]) -> Matrix:
        """Return the matrix, acting on rows, of the map that sends the unit vectors to `images`."""
        return self.matrix(images)

    def scale(self, matrix: Matrix, factor: RationalFunction) -> Matrix:
        """Return the matrix with each entry multiplied by `factor`."""
        return self.matrix([[factor * s for s in row] for row in matrix.rows])

    def minimal_polynomial(self, term: Callable[[int], Matrix], order: int) -> Vector:
        """Return the minimal polynomial of a sequence of matrices whose order is at most `order`."""
        return minimal_polynomial_by_coordinates(self, cache(lambda k: term(k).entries()), order)

    def weight(self, j: int, k: int, first: int) -> RationalFunction:
        """Return binomial(k, j), which multiplies the k-th power of a repeated root in the central form.

        Powers of the index would not be enough in characteristic p, where n^p = n. `first` is not needed.
        """
        return self.integer(comb(k, j))

    def interpolate(self, sequences: Sequence[Vector], terms: Sequence[Matrix]) -> list[Vector]:
        """Return the entries of the matrices X[c] for which terms[k] is the sum of sequences[c][k] X[c]."""
        rows = [[*row, *x.entries()] for row, x in zip(zip(*sequences, strict=True), terms, strict=True)]
        return solve_rows(self, rows, len(sequences)) or []

    def encode_central_form(self, valid_from: int, sums: list[RootSum], stride: int) -> schema2.Central:
        """Return a certificate's record of the central form, which holds from the index `valid_from` on."""
        records = [
            schema2.RootSum(list(map(self.encode, s.polynomial)), s.numerators, s.residue) for s in sums
        ]
        return schema2.Central(valid_from, records, stride)

    def encode_certificate(
        self, problem: schema2.Problem, solution: schema2.Diagonal | schema2.Jordan | schema2.Central
    ) -> schema2.Certificate:
        """Return the certificate, of version 2, that consists of the problem and its solution."""
        return schema2.Certificate("divrec-certificate", 2, problem, solution)

    def factors(self, f: Vector) -> list[tuple[Vector, int]]:
        """Return the monic irreducible factors of f, each with its multiplicity, in a fixed order.

        Raise UndecidedError if f contains parameters and the characteristic is too large for FLINT.
        """
        if self.characteristic and all(c.numerator.is_constant() and c.denominator.is_one() for c in f):
            integral = fmpz_mod_poly_ctx(self.characteristic)([c.numerator.leading_coefficient() for c in f])
            found = [([self.integer(int(c)) for c in g.coeffs()], m) for g, m in integral.factor()[1]]
        elif self.characteristic >= _MAX_CHARACTERISTIC:
            raise UndecidedError("the characteristic is too large: with parameters, it must be below 2^31")
        else:
            x, value = RationalFunction(self, self.ring.gen(0), self.one.denominator), self.zero
            for c in reversed(f):
                value = value * x + c
            found = [(self._monic(g), m) for g, m in value.numerator.factor()[1] if g.degrees()[0] > 0]
        return sorted(found, key=lambda factor: (len(factor[0]), str([self.encode(-c) for c in factor[0]])))

    def _monic(self, f: Any) -> Vector:
        """Return a polynomial of `ring` as a monic polynomial over the field in the first variable."""
        coefficients: list[dict[Exponents, Any]] = [{} for _ in range(f.degrees()[0] + 1)]
        for (e, *others), c in f.terms():
            coefficients[e][(*others,)] = c
        return [
            self.fraction(self.polynomial(part), self.polynomial(coefficients[-1])) for part in coefficients
        ]
