"""Algebras given by their multiplication tables, over any commutative ring of coordinates.

An element is a dictionary from basis position to coordinate (see `elements.py`), and basis element e_0 is 1.
There are three constructions: Cayley-Dickson doubling (quaternions, octonions and so on), cyclic algebras,
and an arbitrary table.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Literal

from flint import fmpq, fmpq_poly

from ..base.limits import within
from ..base.rejection import require
from .elements import Coordinate, Element, scale


@dataclass(frozen=True)
class Algebra:
    """An algebra with a 1, given by the products of its basis elements.

    It need not be associative.

    `is_opposite` is true if all products have been reversed, as `opposite` does.
    """

    kind: Literal["cayley-dickson", "cyclic", "table"]
    names: tuple[str, ...]  # the names of the basis elements
    table: list[list[Element]]  # table[a][b] = e_a e_b
    # The SMT queries define the quaternion product from the next two fields, independently of the table.
    constants: tuple[Coordinate, ...] = ()  # the constant of each doubling
    is_opposite: bool = False

    @property
    def dimension(self) -> int:
        """The number of basis elements."""
        return len(self.table)

    @property
    def is_quaternion(self) -> bool:
        """Whether this is a quaternion algebra that was constructed by two doublings."""
        return self.kind == "cayley-dickson" and self.dimension == 4

    @property
    def is_composition(self) -> bool:
        """Whether this is a doubled algebra of dimension at most 8, so that its norm is multiplicative."""
        return self.kind == "cayley-dickson" and self.dimension <= 8

    @property
    def is_associative(self) -> bool:
        """Whether the construction guarantees associativity. An arbitrary table is not tested."""
        return self.is_quaternion or self.kind == "cyclic" or self.dimension == 1

    @cached_property
    def _signed_products(self) -> list[list[tuple[int, bool] | None]]:
        """A table whose entry [a][b] is (c, is_negated) if e_a e_b is e_c or -e_c, and otherwise None."""

        def signed(x: Element) -> tuple[int, bool] | None:
            """Return (c, is_negated) if x is e_c or -e_c, and otherwise None."""
            (c, constant), *others = x.items() or [(0, 0)]
            return (c, constant != 1) if not others and constant in (1, -1) else None

        return [list(map(signed, row)) for row in self.table]

    def times(self, x: Element, y: Element) -> Element:
        """Return the product x y."""
        total: Element = {}
        for a, s in x.items():
            row, signs = self.table[a], self._signed_products[a]
            for b, t in y.items():
                st = s * t
                if sign := signs[b]:  # the usual case, and it needs no further product
                    c, is_negated = sign
                    if c in total:
                        total[c] = total[c] - st if is_negated else total[c] + st
                    else:
                        total[c] = -st if is_negated else st
                    continue
                for c, constant in row[b].items():
                    total[c] = total[c] + st * constant if c in total else st * constant
        return {c: s for c, s in total.items() if s}

    def opposite(self) -> "Algebra":
        """Return the algebra with every product reversed, in which a right recurrence becomes a left one."""
        table = [list(column) for column in zip(*self.table, strict=True)]
        return replace(self, table=table, is_opposite=not self.is_opposite)

    def map(self, f: Callable[[Element], Element]) -> "Algebra":
        """Return the algebra with `f` applied to each table entry and each doubling constant.

        This changes the ring of coordinates: `f` converts an element to the new ring, or reduces it.
        """
        constants = tuple(f({0: c})[0] for c in self.constants)
        return replace(self, table=[[f(x) for x in row] for row in self.table], constants=constants)


def cayley_dickson(constants: Sequence[Coordinate], one: Coordinate) -> Algebra:
    """Return the algebra that results from doubling the coordinate ring once for each constant.

    A doubling with the constant c adds a unit l, with (q + r l)(s + t l) = qs + c conj(t) r + (t q + r
    conj(s)) l. The constants (-1, -1) give Hamilton's quaternions. `one` is the 1 of the coordinate ring.
    """
    within("dimension", 2 ** len(constants), "the dimension of the algebra")
    table: list[list[Element]] = [[{0: one}]]
    for c in constants:
        half = len(table)
        doubled: list[list[Element]] = [[{} for _ in range(2 * half)] for _ in range(2 * half)]
        for a, b in product(range(half), repeat=2):
            conjugation_sign = -one if b else one
            doubled[a][b] = table[a][b]
            doubled[a][b + half] = {m + half: s for m, s in table[b][a].items()}
            doubled[a + half][b] = {m + half: conjugation_sign * s for m, s in table[a][b].items()}
            doubled[a + half][b + half] = scale(c * conjugation_sign, table[b][a])
        table = doubled
    letters = "ijk" if len(table) == 4 else ""
    names = ["1", *letters, *(f"e{a}" for a in range(1 + len(letters), len(table)))]
    return Algebra("cayley-dickson", tuple(names), table, tuple(constants))


def cyclic(names: tuple[str, str], f: fmpq_poly, sigma: fmpq_poly, gamma: fmpq, place: str) -> Algebra:
    """Return the cyclic algebra over Q in which f(w) = 0, u w = sigma(w) u and u^d = gamma, for d = deg f.

    `names` are the names of w and u. The basis element w^a u^b has the position a + d b.

    Raises a Rejection, which cites the JSON path `place`, unless gamma is nonzero and Q(w) is a cyclic field
    extension whose Galois group sigma generates. That makes the algebra associative with centre Q.
    """
    d, w = f.degree(), fmpq_poly([0, 1])
    within("dimension", d * d, "the dimension of the algebra")
    is_field = d > 1 and f.factor()[1][0][0].degree() == d
    require(is_field, "algebra", f"{place}.polynomial", f, "an irreducible polynomial of degree 2 or more")
    require(sigma.degree() < d, "algebra", f"{place}.sigma", sigma, f"degree below {d}")
    require(not f(sigma) % f, "algebra", f"{place}.sigma", f"f(sigma(w)) = {f(sigma) % f}", "0")
    orbit = [w]
    while (image := orbit[-1](sigma) % f) != w:  # this ends, since an automorphism has finite order
        orbit.append(image)
    require(len(orbit) == d, "algebra", f"{place}.sigma", f"an automorphism of order {len(orbit)}", d)
    require(gamma != 0, "algebra", f"{place}.gamma", gamma, "a nonzero number")

    def entry(b: int, a: int, e: int, c: int) -> Element:
        """Return the product (w^a u^b)(w^c u^e)."""
        value = w**a * orbit[b] ** c % f * (gamma if b + e >= d else 1)
        return {m + d * ((b + e) % d): s for m, s in enumerate(value.coeffs()) if s}

    basis = list(product(range(d), repeat=2))
    basis_names = (_monomial(zip(names, (a, b), strict=True)) for b, a in basis)
    return Algebra("cyclic", tuple(basis_names), [[entry(*x, *y) for y in basis] for x in basis])


def from_products(names: Sequence[str], products: list[list[Element]], one: Coordinate) -> Algebra:
    """Return the algebra whose basis is 1 and `names`.

    Nothing is assumed of its product but bilinearity.

    `products[a][b]` is the product of `names[a]` and `names[b]`, and `one` is the 1 of the coordinate ring.
    """
    within("dimension", len(names) + 1, "the dimension of the algebra")
    first: list[Element] = [{a: one} for a in range(len(names) + 1)]
    rows = [[first[a], *row] for a, row in enumerate(products, 1)]
    return Algebra("table", ("1", *names), [first, *rows])


def _monomial(powers: Iterable[tuple[str, int]]) -> str:
    """Return text such as "w^2*u" for pairs of a name and an exponent."""
    return "*".join(name if e == 1 else f"{name}^{e}" for name, e in powers if e) or "1"
