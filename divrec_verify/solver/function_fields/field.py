"""The solver's own rational functions, and polynomials over them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpz, fmpz_mod_mpoly_ctx, fmpz_mod_poly_ctx
from flint.utils.flint_exceptions import DomainError

from ...base.budget import Budget
from ...base.errors import UndecidedError
from ...checker.format import schema2

Exponents = tuple[int, ...]
_MAX_CHARACTERISTIC = (
    2**31
)  # python-flint cannot sort the factors of a polynomial in several variables modulo more


@dataclass(eq=False, slots=True)
class RationalFunction:
    """In lowest terms."""

    field: "FunctionField"
    numerator: Any
    denominator: Any

    def __add__(self, other: "RationalFunction") -> "RationalFunction":
        if not self or not other:
            return self or other
        if self.denominator == other.denominator:
            return self.field.fraction(self.numerator + other.numerator, self.denominator)
        common, times = self.denominator.gcd(other.denominator), self.field.times
        numerator = times(self.numerator, other.denominator / common) + times(
            other.numerator, self.denominator / common
        )
        return self.field.fraction(numerator, times(self.denominator, other.denominator / common))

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
        try:
            return self.field.fraction((self.numerator * self.denominator).sqrt(), self.denominator)
        except DomainError:
            return None

    def at(self, point: Sequence[fmpq]) -> fmpq | None:
        """In characteristic 0."""
        numerator, denominator = (f(fmpq(0), *point) for f in (self.numerator, self.denominator))
        return numerator / denominator if denominator else None


Vector = list[RationalFunction]  # or a polynomial, with its constant term first


class FunctionField:
    """The first variable of its ring is that of a polynomial over it."""

    def __init__(self, data: schema2.FunctionField) -> None:
        self.characteristic, self.parameters = int(data.characteristic), data.parameters
        names, p = ("_", *data.parameters), self.characteristic
        self.ring: Any = fmpz_mod_mpoly_ctx.get(names, modulus=p) if p else fmpq_mpoly_ctx.get(names)
        self.budget = Budget()
        self.zero, self.one = self.integer(0), self.integer(1)

    def integer(self, n: int) -> RationalFunction:
        return RationalFunction(self, self.ring.constant(n), self.ring.constant(1))

    def times(self, f: Any, g: Any) -> Any:
        self.budget.expect(len(f) * len(g))
        self.budget.spend(3 + len(f) * len(g) // 12)
        return f * g

    def fraction(self, numerator: Any, denominator: Any) -> RationalFunction:
        if denominator.is_one():
            return RationalFunction(self, numerator, denominator)
        self.budget.spend(10 + len(numerator) * len(denominator) // 16)
        common = numerator.gcd(denominator)
        common *= (denominator / common).leading_coefficient()
        return RationalFunction(self, numerator / common, denominator / common)

    def polynomial(self, terms: dict[Exponents, Any]) -> Any:
        """From rational or integer coefficients, by the exponents of the parameters."""
        p = self.characteristic
        kept = {
            (0, *e): r
            for e, c in terms.items()
            if (r := fmpq(c).p * pow(int(fmpq(c).q), -1, p) % p if p else c)
        }
        return self.ring.from_dict(kept)

    def decode(self, data: schema2.Number) -> RationalFunction:
        numerator, denominator = map(self._parse_polynomial, [data, "1"] if isinstance(data, str) else data)
        return self.fraction(numerator, denominator)

    def _parse_polynomial(self, text: str) -> Any:
        """Of a text that `encode` has written."""
        terms: dict[Exponents, Any] = {}
        for term in text.replace(" - ", " + -").split(" + "):
            powers = {
                name: int(e or 1) for name, _, e in (x.partition("^") for x in term.lstrip("-").split("*"))
            }
            size = fmpz(next((x for x in powers if x.isdigit()), 1))
            terms[tuple(powers.get(x, 0) for x in self.parameters)] = -size if term[0] == "-" else size
        return self.polynomial(terms)

    def encode(self, x: RationalFunction) -> schema2.Number:
        common = fmpz(1)
        for c in (*x.numerator.coeffs(), *x.denominator.coeffs()):
            common = common.lcm(fmpq(c).q)
        numerator, denominator = (self._polynomial_text(f * common) for f in (x.numerator, x.denominator))
        return numerator if denominator == "1" else [numerator, denominator]

    def _polynomial_text(self, f: Any) -> str:
        terms, p = [], self.characteristic
        for (_, *exponents), c in f.terms():
            integral = fmpq(c).p - p * (0 < p < 2 * fmpq(c).p)
            powers = [x + f"^{e}" * (e > 1) for x, e in zip(self.parameters, exponents, strict=True) if e]
            size = [str(abs(integral))] * (abs(integral) != 1 or not powers)
            terms.append("-" * (integral < 0) + "*".join([*size, *powers]))
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def total(self, terms: Iterator[RationalFunction]) -> RationalFunction:
        return sum(terms, self.zero)

    def product(self, f: Vector, g: Vector) -> Vector:
        return [
            self.total(f[e] * g[m - e] for e in range(max(0, m + 1 - len(g)), min(m + 1, len(f))))
            for m in range(len(f) + len(g) - 1)
        ]

    def factors(self, f: Vector) -> list[tuple[Vector, int]]:
        """Those that are monic and irreducible, with their multiplicities, in a fixed order."""
        if self.characteristic and all(c.numerator.is_constant() and c.denominator.is_one() for c in f):
            integral = fmpz_mod_poly_ctx(self.characteristic)([c.numerator.leading_coefficient() for c in f])
            found = [([self.integer(int(c)) for c in g.coeffs()], m) for g, m in integral.factor()[1]]
        elif self.characteristic >= _MAX_CHARACTERISTIC:
            raise UndecidedError("with parameters, a polynomial is factored only modulo a prime below 2^31")
        else:
            x, value = RationalFunction(self, self.ring.gen(0), self.one.denominator), self.zero
            for c in reversed(f):
                value = value * x + c
            found = [(self._monic(g), m) for g, m in value.numerator.factor()[1] if g.degrees()[0] > 0]
        return sorted(found, key=lambda factor: (len(factor[0]), str([self.encode(-c) for c in factor[0]])))

    def _monic(self, f: Any) -> Vector:
        coefficients: list[dict[Exponents, Any]] = [{} for _ in range(f.degrees()[0] + 1)]
        for (e, *others), c in f.terms():
            coefficients[e][(*others,)] = c
        return [
            self.fraction(self.polynomial(part), self.polynomial(coefficients[-1])) for part in coefficients
        ]
