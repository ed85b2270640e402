"""The solver's own arithmetic in a number field K = Q[t]/f, with linear algebra and polynomials over K.

A `Number` of K is a rational polynomial in the generator t. A `Polynomial` over K is a list of numbers, with
its constant term first. For speed, linear algebra over K is done by FLINT on larger rational matrices, in
which each number is written out in the basis 1, t, t^2, ...
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpq_poly

from ...checker.format import schema
from ..common.protocol import RootSum
from .minimal_polynomials import minimal_polynomial_by_guessing

Number = fmpq_poly
Vector = list[Number]
Polynomial = list[Number]  # over K: constant term first, no leading zero
ZERO, ONE, T = Number([]), Number([1]), Number([0, 1])
AROUND_ZERO = ("-1", "1")  # isolates the generator of Q, which is written as Q[t]/(t)


def decode(data: schema.Number) -> Number:
    """Return the number that a certificate writes as one rational, or as a list of coefficients."""
    return Number([fmpq(c) for c in ([data] if isinstance(data, str) else data)])


def encode_polynomial(f: fmpq_poly) -> schema.Polynomial:
    """Return the coefficients of a rational polynomial as texts, constant term first."""
    return [str(c) for c in f.coeffs()]


def encode(x: Number) -> schema.Number:
    """Return a number as a certificate writes it: one text if it is rational, else its coefficients."""
    return encode_polynomial(x) if x.degree() > 0 else str(x[0])


def rational_factors(f: fmpq_poly) -> list[tuple[fmpq_poly, int]]:
    """Return the monic irreducible factors of f over Q, each with its multiplicity.

    They are sorted, so that certificates do not depend on the version of FLINT.
    """
    found = [(g / g.leading_coefficient(), m) for g, m in f.factor()[1]]
    return sorted(found, key=lambda pair: (pair[0].degree(), pair[0].coeffs()))


def constant_coefficients(f: fmpq_poly) -> Polynomial:
    """Return a rational polynomial as a polynomial over a number field."""
    return [Number([c]) for c in f.coeffs()]


def rational_polynomial(f: Polynomial) -> fmpq_poly:
    """Return a polynomial over the field, whose coefficients must all be rational, as one over Q."""
    return fmpq_poly([x[0] for x in f])


def trimmed(f: Iterable[Number]) -> Polynomial:
    """Return the coefficients of a polynomial without its leading zeros."""
    kept = list(f)
    while kept and not kept[-1]:
        kept.pop()
    return kept


@dataclass(frozen=True)
class NumberField:
    """The number field K = Q[t]/modulus, which implements the solver's `Field` protocol."""

    modulus: fmpq_poly
    interval: schema.Interval = AROUND_ZERO  # around the real value of t; set only for a problem's own field

    characteristic = 0
    zero = ZERO
    one = ONE
    decode = staticmethod(decode)
    encode = staticmethod(encode)

    @cached_property
    def degree(self) -> int:
        """The degree of the field over Q."""
        return self.modulus.degree()

    def reduce(self, x: Number) -> Number:
        """Return the normal form of x, which is its remainder modulo the field's polynomial."""
        return x % self.modulus

    def mul(self, x: Number, y: Number) -> Number:
        """Return the reduced product of two numbers."""
        return x * y % self.modulus

    def substitute(self, f: fmpq_poly, x: Number) -> Number:
        """Return the value of the rational polynomial f at the number x."""
        return f if f.degree() < 1 else f(x) % self.modulus

    def multiples(self, x: Number) -> Vector:
        """Return x, x t, x t^2, ...: the columns of the rational matrix of multiplication by x."""
        found = [x]
        while len(found) < self.degree:
            found.append(found[-1].left_shift(1) % self.modulus)
        return found

    def quotients(self, xs: Sequence[Number], y: Number) -> Vector:
        """Return x/y for each x in `xs`, for a nonzero y.

        This solves one linear system, which in a large field is far faster than Euclid's algorithm.
        """

        def columns(numbers: Sequence[Number]) -> fmpq_mat:
            """Return the rational matrix whose columns are the coefficients of the numbers."""
            return fmpq_mat([[x[e] for x in numbers] for e in range(self.degree)])

        return [Number(row) for row in columns(self.multiples(y)).solve(columns(xs)).transpose().tolist()]

    def inverse(self, x: Number) -> Number:
        """Return 1/x, for a nonzero x."""
        return self.quotients([ONE], x)[0]

    def echelon(self, columns: Sequence[Vector]) -> dict[int, Vector]:
        """Row-reduce the matrix with these columns, and return its nonzero rows, keyed by pivot column.

        Each entry is replaced by the rational matrix of multiplication by it. The echelon form of that larger
        matrix consists of such blocks too, so the entries over K can be read from it.
        """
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
        """Return a basis of the linear relations among the columns, one for each column without a pivot."""
        rows, positions = self.echelon(columns), range(len(columns))
        return [
            [-rows[c][free] if c in rows else ONE if c == free else ZERO for c in positions]
            for free in positions
            if free not in rows
        ]

    def solve(self, columns: Sequence[Vector], target: Vector) -> Vector | None:
        """Return coefficients that combine the columns to `target`, or None. Free unknowns are set to 0."""
        rows = self.echelon([*columns, target])
        if len(columns) in rows:
            return None
        return [rows[c][-1] if c in rows else ZERO for c in range(len(columns))]

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the product of two polynomials over K."""
        total = [ZERO] * (len(f) + len(g))
        for m, x in enumerate(f):
            for n, y in enumerate(g):
                total[m + n] += x * y
        return trimmed(x % self.modulus for x in total)

    def divide(self, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return the quotient and the remainder of the polynomial f on division by a nonzero g."""
        rest, quotient, inverse = list(f), [], self.inverse(g[-1])
        while len(rest) >= len(g):
            quotient.append(self.mul(rest.pop(), inverse))
            for m, y in enumerate(g[:-1], len(rest) + 1 - len(g)):
                rest[m] -= self.mul(quotient[-1], y)
        return quotient[::-1], trimmed(rest)

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the monic greatest common divisor of two polynomials over K."""
        if self.degree == 1:
            return constant_coefficients(rational_polynomial(f).gcd(rational_polynomial(g)))
        while g:
            f, g = self.quotients(g, g[-1]), self.divide(f, g)[1]
        return self.quotients(f, f[-1]) if f else f

    def norm(self, f: Polynomial) -> fmpq_poly:
        """Return the product of the conjugates of f, which is a rational polynomial that f divides."""
        ring = fmpq_mpoly_ctx.get(("t", "x"))
        modulus = ring.from_dict({(e, 0): c for e, c in enumerate(self.modulus.coeffs())})
        lifted = ring.from_dict({(e, m): c for m, x in enumerate(f) for e, c in enumerate(x.coeffs())})
        norm = modulus.resultant(lifted, "t")
        return fmpq_poly([norm[0, m] for m in range(norm.degrees()[1] + 1)])

    def reset_budget(self) -> None:
        """Do nothing: the solver's work over a number field is bounded by limits on degrees, not counted."""

    def matrix(self, rows: Sequence[Vector]) -> fmpq_mat:
        """Return the rational matrix in which each number of `rows` is replaced by its coefficients."""
        return fmpq_mat([[x[e] for x in row for e in range(self.degree)] for row in rows])

    def linear_map(self, images: Sequence[Vector]) -> fmpq_mat:
        """Return the rational matrix, acting on rows, of the map that sends the unit vectors to `images`."""
        return self.matrix([list(row) for x in images for row in zip(*map(self.multiples, x), strict=True)])

    def scale(self, matrix: fmpq_mat, factor: Number) -> fmpq_mat:
        """Return the matrix multiplied by `factor`, which must be rational."""
        return matrix * factor[0]

    def minimal_polynomial(self, term: Callable[[int], fmpq_mat], order: int) -> Polynomial:
        """Return the minimal polynomial over Q of a sequence whose order over K is at most `order`."""
        f = minimal_polynomial_by_guessing(lambda k: dict(enumerate(term(k).entries())), order)
        return constant_coefficients(f)

    def factors(self, f: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return the monic irreducible factors over Q of a rational f, each with its multiplicity."""
        return [(constant_coefficients(g), m) for g, m in rational_factors(rational_polynomial(f))]

    def weight(self, j: int, k: int, first: int) -> Number:
        """Return n^j for n = first + k, which multiplies the power of a repeated root in the central form."""
        return Number([(first + k) ** j])

    def interpolate(self, sequences: Sequence[Vector], terms: Sequence[fmpq_mat]) -> list[Vector]:
        """Return the matrices X[c] for which terms[k] is the sum of the rational sequences[c][k] times X[c].

        Each X[c] is returned as one vector over K, with its rows one after another.
        """
        system = fmpq_mat([[x[0] for x in sequence] for sequence in sequences]).transpose()
        solution, d = system.solve(fmpq_mat([x.entries() for x in terms]), "dixon"), self.degree
        return [[Number(row[m : m + d]) for m in range(0, len(row), d)] for row in solution.tolist()]

    def encode_central_form(self, valid_from: int, sums: list[RootSum], stride: int) -> schema.Central:
        """Return a certificate's record of the central form. In characteristic 0, `stride` is always 1."""
        records = [schema.RootSum([str(c[0]) for c in s.polynomial], s.numerators) for s in sums]
        return schema.Central(valid_from, records)

    def encode_certificate(
        self,
        problem: schema.Problem,
        solution: schema.Diagonal | schema.Jordan | schema.Octonion | schema.Central,
    ) -> schema.Certificate:
        """Return the certificate, of version 1, that consists of the problem and its solution."""
        return schema.Certificate("divrec-certificate", 1, problem, solution)
