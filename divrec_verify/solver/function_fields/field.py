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
_LARGEST = 2**31  # python-flint cannot sort the factors of a polynomial in several variables modulo more


@dataclass(eq=False, slots=True)
class Ratio:
    """In lowest terms."""

    ground: "Ground"
    top: Any
    bottom: Any

    def __add__(self, other: "Ratio") -> "Ratio":
        if not self or not other:
            return self or other
        if self.bottom == other.bottom:
            return self.ground.ratio(self.top + other.top, self.bottom)
        common, times = self.bottom.gcd(other.bottom), self.ground.times
        top = times(self.top, other.bottom / common) + times(other.top, self.bottom / common)
        return self.ground.ratio(top, times(self.bottom, other.bottom / common))

    def __neg__(self) -> "Ratio":
        return Ratio(self.ground, -self.top, self.bottom)

    def __sub__(self, other: "Ratio") -> "Ratio":
        return self + -other

    def __mul__(self, other: "Ratio") -> "Ratio":
        if not self or not other:
            return self.ground.zero
        return self.ground.ratio(self.ground.times(self.top, other.top), self.bottom * other.bottom)

    def __truediv__(self, other: "Ratio") -> "Ratio":
        return self * Ratio(self.ground, other.bottom, other.top)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def square_root(self) -> "Ratio | None":
        try:
            return self.ground.ratio((self.top * self.bottom).sqrt(), self.bottom)
        except DomainError:
            return None

    def at(self, point: Sequence[fmpq]) -> fmpq | None:
        """In characteristic 0."""
        top, bottom = (f(fmpq(0), *point) for f in (self.top, self.bottom))
        return top / bottom if bottom else None


Vector = list[Ratio]  # or a polynomial, with its constant term first


class Ground:
    """The first variable of its ring is that of a polynomial over it."""

    def __init__(self, field: schema2.FunctionField) -> None:
        self.characteristic, self.parameters = int(field.characteristic), field.parameters
        names, p = ("_", *field.parameters), self.characteristic
        self.ring: Any = fmpz_mod_mpoly_ctx.get(names, modulus=p) if p else fmpq_mpoly_ctx.get(names)
        self.budget = Budget()
        self.zero, self.one = self.integer(0), self.integer(1)

    def integer(self, n: int) -> Ratio:
        return Ratio(self, self.ring.constant(n), self.ring.constant(1))

    def times(self, f: Any, g: Any) -> Any:
        self.budget.expect(len(f) * len(g))
        self.budget.spend(3 + len(f) * len(g) // 12)
        return f * g

    def ratio(self, top: Any, bottom: Any) -> Ratio:
        if bottom.is_one():
            return Ratio(self, top, bottom)
        self.budget.spend(10 + len(top) * len(bottom) // 16)
        common = top.gcd(bottom)
        common *= (bottom / common).leading_coefficient()
        return Ratio(self, top / common, bottom / common)

    def polynomial(self, terms: dict[Exponents, Any]) -> Any:
        """From rational or integer coefficients, by the exponents of the parameters."""
        p = self.characteristic
        kept = {
            (0, *e): r
            for e, c in terms.items()
            if (r := fmpq(c).p * pow(int(fmpq(c).q), -1, p) % p if p else c)
        }
        return self.ring.from_dict(kept)

    def decode(self, data: schema2.Number) -> Ratio:
        top, bottom = map(self._decoded, [data, "1"] if isinstance(data, str) else data)
        return self.ratio(top, bottom)

    def _decoded(self, text: str) -> Any:
        """Of a text that `encode` has written."""
        terms: dict[Exponents, Any] = {}
        for term in text.replace(" - ", " + -").split(" + "):
            powers = {
                name: int(e or 1) for name, _, e in (x.partition("^") for x in term.lstrip("-").split("*"))
            }
            size = fmpz(next((x for x in powers if x.isdigit()), 1))
            terms[tuple(powers.get(x, 0) for x in self.parameters)] = -size if term[0] == "-" else size
        return self.polynomial(terms)

    def encode(self, x: Ratio) -> schema2.Number:
        common = fmpz(1)
        for c in (*x.top.coeffs(), *x.bottom.coeffs()):
            common = common.lcm(fmpq(c).q)
        top, bottom = (self._encoded(f * common) for f in (x.top, x.bottom))
        return top if bottom == "1" else [top, bottom]

    def _encoded(self, f: Any) -> str:
        terms, p = [], self.characteristic
        for (_, *exponents), c in f.terms():
            whole = fmpq(c).p - p * (0 < p < 2 * fmpq(c).p)
            powers = [x + f"^{e}" * (e > 1) for x, e in zip(self.parameters, exponents, strict=True) if e]
            size = [str(abs(whole))] * (abs(whole) != 1 or not powers)
            terms.append("-" * (whole < 0) + "*".join([*size, *powers]))
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def total(self, terms: Iterator[Ratio]) -> Ratio:
        return sum(terms, self.zero)

    def product(self, f: Vector, g: Vector) -> Vector:
        return [
            self.total(f[e] * g[m - e] for e in range(max(0, m + 1 - len(g)), min(m + 1, len(f))))
            for m in range(len(f) + len(g) - 1)
        ]

    def factors(self, f: Vector) -> list[tuple[Vector, int]]:
        """Those that are monic and irreducible, with their multiplicities, in a fixed order."""
        if self.characteristic and all(c.top.is_constant() and c.bottom.is_one() for c in f):
            whole = fmpz_mod_poly_ctx(self.characteristic)([c.top.leading_coefficient() for c in f])
            found = [([self.integer(int(c)) for c in g.coeffs()], m) for g, m in whole.factor()[1]]
        elif self.characteristic >= _LARGEST:
            raise UndecidedError("with parameters, a polynomial is factored only modulo a prime below 2^31")
        else:
            x, value = Ratio(self, self.ring.gen(0), self.one.bottom), self.zero
            for c in reversed(f):
                value = value * x + c
            found = [(self._monic(g), m) for g, m in value.top.factor()[1] if g.degrees()[0] > 0]
        return sorted(found, key=lambda factor: (len(factor[0]), str([self.encode(-c) for c in factor[0]])))

    def _monic(self, f: Any) -> Vector:
        parts: list[dict[Exponents, Any]] = [{} for _ in range(f.degrees()[0] + 1)]
        for (e, *others), c in f.terms():
            parts[e][(*others,)] = c
        return [self.ratio(self.polynomial(part), self.polynomial(parts[-1])) for part in parts]
