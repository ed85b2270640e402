"""Fields of rational functions in some parameters, over k = Q or GF(p), for version 2 certificates.

There may be no parameter, and then the field is k itself. The FLINT polynomials have one more variable after
the parameters, which serves as the variable of a polynomial over the field. A `data` argument is decoded
JSON, and `place` is its JSON path, which a rejection cites.
"""

import re
from collections.abc import Iterator, Sequence
from math import prod
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpz, fmpz_mod_mpoly_ctx

from ...algebra.elements import Element
from ...base.budget import Budget
from ...base.limits import within
from ...base.rejection import require

Polynomial = Any  # a FLINT polynomial over k, in the parameters and one extra variable


class Fraction:
    """A rational function: the polynomial `top` divided by the polynomial `bottom`.

    It is kept in lowest terms with a monic denominator, so equal functions have equal numerators and
    denominators. Arithmetic is charged to the field's work budget.
    """

    __slots__ = ("bottom", "field", "top")

    def __init__(self, field: "FunctionField", top: Polynomial, bottom: Polynomial) -> None:
        if not bottom.is_one():
            field.budget.spend(
                20 + int(top.total_degree() + bottom.total_degree()) + len(top) * len(bottom) // 8
            )
            common = top.gcd(bottom)
            common *= (bottom / common).leading_coefficient()
            top, bottom = top / common, bottom / common
        self.field, self.top, self.bottom = field, top, bottom

    def __add__(self, other: "Fraction") -> "Fraction":
        times = self.field.polynomial_product
        self.field.budget.spend(3 + (len(self.top) + len(other.top)) // 12)
        if self.bottom == other.bottom:
            return Fraction(self.field, self.top + other.top, self.bottom)
        common = self.bottom.gcd(other.bottom)
        own_cofactor, other_cofactor = self.bottom / common, other.bottom / common
        return Fraction(
            self.field,
            times(self.top, other_cofactor) + times(other.top, own_cofactor),
            times(self.bottom, other_cofactor),
        )

    def __neg__(self) -> "Fraction":
        return self * -1

    def __sub__(self, other: "Fraction") -> "Fraction":
        return self + -other

    def __mul__(self, other: "Fraction | int") -> "Fraction":
        if isinstance(other, int):
            return Fraction(self.field, self.top * other, self.bottom)
        times = self.field.polynomial_product
        return Fraction(self.field, times(self.top, other.top), times(self.bottom, other.bottom))

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int):
            other = self.field.one * other
        return isinstance(other, Fraction) and self.top == other.top and self.bottom == other.bottom

    def __hash__(self) -> int:
        return hash(repr(self))

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __repr__(self) -> str:
        return str(self.top) if self.bottom.is_one() else f"({self.top})/({self.bottom})"

    def is_one(self) -> bool:
        """Return whether this is the constant 1."""
        return bool(self.top.is_one() and self.bottom.is_one())

    def at(self, point: Sequence[fmpq]) -> fmpq:
        """Return the value at `point`, which has one rational for each parameter.

        The characteristic must be 0. Raises ZeroDivisionError if the denominator vanishes there.
        """
        value: fmpq = self.top(*point, fmpq(0)) / self.bottom(*point, fmpq(0))
        return value


class FunctionField:
    """The field of rational functions in `parameters`, which implements `protocol.Field`.

    The constructor raises a Rejection unless the characteristic is 0 or a prime and the names are distinct.
    """

    degree = 1

    def __init__(self, characteristic: str, parameters: list[str], place: str) -> None:
        p = self.characteristic = int(characteristic)
        require(not p or bool(fmpz(p).is_prime()), "fields", f"{place}.characteristic", p, "0 or a prime")
        within("generators", len(parameters), "the number of parameters")
        is_distinct = len({*parameters}) == len(parameters)
        require(is_distinct, "names", f"{place}.parameters", parameters, "distinct names")
        names, self.parameters, self.budget = (*parameters, "_"), parameters, Budget()
        self.ring: Any = fmpz_mod_mpoly_ctx.get(names, modulus=p) if p else fmpq_mpoly_ctx.get(names)
        self.zero, self.one = (self.whole(self.ring.constant(c)) for c in (0, 1))

    def whole(self, f: Polynomial) -> Fraction:
        """Return the polynomial f as the fraction f/1."""
        return Fraction(self, f, self.ring.constant(1))

    def polynomial_product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the product f g, and charge its estimated cost to the work budget."""
        if f.is_one() or g.is_one():
            return g if f.is_one() else f
        bits = 0 if self.characteristic else sum(x.leading_coefficient().height_bits() for x in (f, g))
        pairs = len(f) * len(g) * (1 + bits // 64)
        self.budget.expect(pairs)  # so that the product fits in memory
        self.budget.spend(5 + pairs // 12)
        return f * g

    def number(self, data: str | list[str], place: str) -> Fraction:
        """Read a rational function, given as the text of a polynomial or as [numerator, denominator]."""
        top, bottom = (
            self._parse_polynomial(x, place) for x in ([data, "1"] if isinstance(data, str) else data)
        )
        require(not bottom.is_zero(), "shape", place, "the denominator 0", "a nonzero denominator")
        return Fraction(self, top, bottom)

    def _parse_polynomial(self, text: str, place: str) -> Polynomial:
        """Parse text such as "2*p^2*q - 1". The decoder has already checked its syntax."""
        terms: dict[tuple[int, ...], fmpz] = {}
        for sign, term in re.findall(r"(-?) ?([^ +-]+)", text):
            exponents, coefficient = dict.fromkeys(self.parameters, 0), fmpz(-1 if sign else 1)
            for name, _, exponent in (factor.partition("^") for factor in term.split("*")):
                if name.isdigit():
                    coefficient *= fmpz(name)
                    continue
                require(name in exponents, "names", place, name, f"one of the parameters {self.parameters}")
                exponents[name] += int(exponent or 1)
                within("root-degree", exponents[name], f"the degree of {place}")
            key = (*exponents.values(), 0)
            terms[key] = terms.get(key, fmpz(0)) + coefficient
        p = self.characteristic
        return self.ring.from_dict({e: r for e, c in terms.items() if (r := c % p if p else c)})

    def reduce(self, x: Element) -> Element:
        """Return the algebra element x without its zero coordinates. Fractions are always in lowest terms."""
        return {a: s for a, s in x.items() if s}

    def product(self, x: Fraction, y: Fraction) -> Fraction:
        """Return the product x y."""
        return x * y

    def inverse(self, x: Fraction) -> Fraction:
        """Return 1/x, for x != 0."""
        return Fraction(self, x.bottom, x.top)

    def is_constant(self, x: Fraction) -> bool:
        """Return whether x does not depend on the parameters."""
        return bool(x.top.is_constant() and x.bottom.is_one())

    def spelled(self, x: Fraction) -> str:
        """Return x as text for a message."""
        return repr(x)

    def bits(self, x: Fraction) -> int:
        """Return 0 as the size of x for estimates of work, since this field counts its own work."""
        return 0

    def constants(self, data: Sequence[str | list[str]], place: str) -> list[Fraction]:
        """Read the coefficients of a polynomial from JSON, constant term first, without trailing zeros."""
        f = [self.number(c, f"{place}[{m}]") for m, c in enumerate(data)]
        return f[: max((m + 1 for m, c in enumerate(f) if c), default=0)]

    def root_polynomial(self, data: Sequence[str | list[str]], place: str) -> list[Fraction]:
        """Read a polynomial whose roots a closed form sums over, and return its coefficients made monic.

        Raises a Rejection unless it has degree 1 or more, a nonzero last coefficient, no repeated root, and
        not the root 0.
        """
        within("root-degree", len(data) - 1, f"the degree of {place}")
        f = self.constants(data, place)
        require(len(f) == len(data) > 1, "fields", place, f, "degree 1 or more, with no leading zero")
        require(bool(f[0]), "fields", place, "the root 0", "nonzero roots")
        derivative = [c * e for e, c in enumerate(f)][1:]  # in characteristic p it may be zero
        require(self.are_coprime(f, derivative), "fields", place, "a repeated root", "distinct roots")
        return [c * self.inverse(f[-1]) for c in f]

    def are_coprime(self, f: list[Fraction], g: list[Fraction]) -> bool:
        """Return whether two polynomials over this field, given by their coefficients, are coprime.

        By Gauss's lemma, it is enough to clear denominators and see whether the multivariate gcd is free of
        the polynomials' variable.
        """
        cleared = self.cleared(f), self.cleared(g)
        self.budget.spend(20 + prod(map(len, cleared)) // 8)
        return bool(cleared[0].gcd(cleared[1]).degrees()[-1] == 0)

    def cleared(self, f: list[Fraction]) -> Polynomial:
        """Return the polynomial with the coefficients f, times their common denominator.

        f has the constant term first. The result is a FLINT polynomial, in the parameters and the extra last
        variable.
        """
        x, value = self.whole(self.ring.gens()[-1]), self.zero
        for c in reversed(f):
            value = value * x + c
        return value.top

    def root_sums(self, f: list[Fraction], g: list[Fraction]) -> Iterator[Fraction]:
        """Yield, for k = 0, 1, ..., the sum of g(z) z^k/f'(z) over the roots z of the monic polynomial f.

        By Euler's formula, that is the coefficient of z^(deg f - 1) in g z^k modulo f.
        """
        while True:
            yield (top := g[-1])
            g = [lower - top * c for lower, c in zip([self.zero, *g[:-1]], f[:-1], strict=True)]
