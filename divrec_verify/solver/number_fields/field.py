"""The solver's number fields: linear algebra and polynomials over K = Q[t]/f."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

from ...checker.format import schema

Number = fmpq_poly
Vector = list[Number]
Polynomial = list[Number]  # over K: constant term first, no leading zero
ZERO, ONE, T = Number([]), Number([1]), Number([0, 1])


def decode(data: schema.Number) -> Number:
    return Number([fmpq(c) for c in ([data] if isinstance(data, str) else data)])


def encode_polynomial(f: fmpq_poly) -> schema.Polynomial:
    return [str(c) for c in f.coeffs()]


def encode(x: Number) -> schema.Number:
    return encode_polynomial(x) if x.degree() > 0 else str(x[0])


def factors(f: fmpq_poly) -> list[tuple[fmpq_poly, int]]:
    """Monic irreducible factors, in an order that does not depend on FLINT's version."""
    found = [(g / g.leading_coefficient(), m) for g, m in f.factor()[1]]
    return sorted(found, key=lambda pair: (pair[0].degree(), pair[0].coeffs()))


def constant_coefficients(f: fmpq_poly) -> Polynomial:
    return [Number([c]) for c in f.coeffs()]


def trimmed(f: Iterable[Number]) -> Polynomial:
    kept = list(f)
    while kept and not kept[-1]:
        kept.pop()
    return kept


@dataclass(frozen=True)
class NumberField:
    modulus: fmpq_poly

    @cached_property
    def degree(self) -> int:
        return self.modulus.degree()

    def mul(self, x: Number, y: Number) -> Number:
        return x * y % self.modulus

    def substitute(self, f: fmpq_poly, x: Number) -> Number:
        return f if f.degree() < 1 else f(x) % self.modulus

    def multiples(self, x: Number) -> Vector:
        """x, x t, x t^2, ...: the columns of multiplication by x."""
        found = [x]
        while len(found) < self.degree:
            found.append(found[-1].left_shift(1) % self.modulus)
        return found

    def quotients(self, xs: Sequence[Number], y: Number) -> Vector:
        """Each x/y. A linear solve is far faster than Euclid's algorithm in a large field."""

        def columns(numbers: Sequence[Number]) -> fmpq_mat:
            return fmpq_mat([[x[e] for x in numbers] for e in range(self.degree)])

        return [Number(row) for row in columns(self.multiples(y)).solve(columns(xs)).transpose().tolist()]

    def inverse(self, x: Number) -> Number:
        return self.quotients([ONE], x)[0]

    def echelon(self, columns: Sequence[Vector]) -> dict[int, Vector]:
        """The reduced rows by pivot. Over Q, each entry is a block, and so is each reduced entry."""
        d = self.degree
        expanded = []
        for column in columns:
            for copies in zip(*(self.multiples(x) for x in column), strict=True):
                expanded.append([x[e] for x in copies for e in range(d)])
        reduced, rank = fmpq_mat(expanded).transpose().rref()
        rows = [
            [Number([reduced[r + e, c * d] for e in range(d)]) for c in range(len(columns))]
            for r in range(0, rank, d)
        ]
        return {next(c for c, x in enumerate(row) if x): row for row in rows}

    def kernel(self, columns: Sequence[Vector]) -> list[Vector]:
        rows, positions = self.echelon(columns), range(len(columns))
        return [
            [-rows[c][free] if c in rows else ONE if c == free else ZERO for c in positions]
            for free in positions
            if free not in rows
        ]

    def solve(self, columns: Sequence[Vector], target: Vector) -> Vector | None:
        rows = self.echelon([*columns, target])
        if len(columns) in rows:
            return None
        return [rows[c][-1] if c in rows else ZERO for c in range(len(columns))]

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        total = [ZERO] * (len(f) + len(g))
        for m, x in enumerate(f):
            for n, y in enumerate(g):
                total[m + n] += x * y
        return trimmed(x % self.modulus for x in total)

    def divide(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        rest, quotient, inverse = list(f), [], self.inverse(g[-1])
        while len(rest) >= len(g):
            quotient.append(self.mul(rest.pop(), inverse))
            for m, y in enumerate(g[:-1], len(rest) + 1 - len(g)):
                rest[m] -= self.mul(quotient[-1], y)
        return quotient[::-1], trimmed(rest)

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        if self.degree == 1:
            return constant_coefficients(fmpq_poly([x[0] for x in f]).gcd(fmpq_poly([x[0] for x in g])))
        while g:
            f, g = self.quotients(g, g[-1]), self.divide(f, g)[1]
        return self.quotients(f, f[-1]) if f else f

    def norm(self, f: Polynomial) -> fmpq_poly:
        """The product of the conjugates of f: a rational polynomial that f divides."""
        ring = fmpq_mpoly_ctx.get(("t", "x"))
        modulus = ring.from_dict({(e, 0): c for e, c in enumerate(self.modulus.coeffs())})
        lifted = ring.from_dict({(e, m): c for m, x in enumerate(f) for e, c in enumerate(x.coeffs())})
        norm = modulus.resultant(lifted, "t")
        return fmpq_poly([norm[0, m] for m in range(norm.degrees()[1] + 1)])
