"""Evaluates expressions exactly, to polynomials with rational coefficients.

A real expression becomes a `Polynomial` in the atoms, which are the theorem's parameters, roots, square roots
and inverses. An element of the algebra becomes a `Vector`, with one polynomial for each coordinate. These may
also contain the coordinates of unknowns, which are elements about which nothing is assumed. Polynomials are
reduced by the atoms' relations, such as x^2 = 5 for x = sqrt(5).

This mirrors Elements.v, the library file that evaluates expressions in Coq. Change the two together.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpz

from ...algebra.algebras import cayley_dickson
from ...base.budget import Budget
from ..syntax.expressions import Expression, fraction, integer, linear_combination, polynomial, power_factors
from .atoms import Atom, Inverse, Root, SquareRoot

Polynomial = Any  # a FLINT `fmpq_mpoly`
Vector = list[Polynomial]


@cache
def _table(dimension: int) -> list[list[dict[int, int]]]:
    """Return the multiplication table of the quaternions or octonions.

    Entry [a][b] is {c: sign}, where e_a e_b = sign * e_c.
    """
    return cayley_dickson([-1] * (dimension.bit_length() - 1), 1).table


class Values:
    """Polynomial arithmetic for a fixed list of atoms and a fixed number of unknown elements.

    `dimension` is that of the algebra, and work is charged to `budget`. A later atom is a greater variable in
    the monomial order, so taking the remainder by an atom's relation lowers the degree in that atom.
    """

    def __init__(self, atoms: list[Atom], dimension: int, budget: Budget, unknowns: int) -> None:
        self.atoms, self.dimension, self.budget, self.unknowns = list(atoms), dimension, budget, unknowns
        self.ring = fmpq_mpoly_ctx.get(("x", len(atoms) + unknowns * dimension + 1))
        self.zero, self._variables = self.ring.constant(0), self.ring.gens()
        self._relations: list[Polynomial] = []
        self._inverses: list[tuple[int, Polynomial]] = []  # for each atom 1/y, its variable index and y
        # The cache of `real`, by the id of the expression.
        self._constants: dict[int, tuple[Expression, Polynomial]] = {}
        for atom in atoms:
            self._add_relations(atom)

    def variable_index(self, atom: Atom) -> int:
        """Return the index of the atom's variable in the polynomial ring. The latest atom has the index 0."""
        return len(self.atoms) - 1 - atom.number

    def _add_relations(self, atom: Atom) -> None:
        """Record the equations that the atom satisfies, for use by `reduced` and `vanishes`."""
        x = self._variables[self.variable_index(atom)]
        if isinstance(atom, Root):
            self._relations.append(self.real(polynomial(atom.roots.f, atom.x)))
        elif isinstance(atom, SquareRoot):
            self._relations.append(x**2 - self.real(atom.argument))
        elif isinstance(atom, Inverse):
            self._inverses.append((self.variable_index(atom), self.constant(atom.argument)[0]))
        if atom.relation:
            self._relations.append(x**atom.relation.degree - self.real(atom.relation.tail))
        self._constants.clear()

    def reduced(self, f: Polynomial) -> Polynomial:
        """Return the remainder of f by the relations of the atoms, the latest first."""
        for relation in reversed(self._relations):
            f %= relation
        return f

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return f * g without reducing it, and charge its estimated cost to the budget."""
        if f.is_zero() or g.is_zero():
            return self.zero
        words = 1 + (f.leading_coefficient().height_bits() + g.leading_coefficient().height_bits()) // 64
        self.budget.spend(2 + len(f) * len(g) * words)
        return f * g

    def vanishes(self, f: Polynomial) -> bool:
        """Return whether f is zero by the atoms' relations, once inverses are cleared as denominators.

        False does not show that f is nonzero, since the atoms may satisfy further relations.
        """
        f = self.reduced(f)
        for variable, y in reversed(self._inverses):
            f = self.clear_inverses(f, variable, y, f.degrees()[variable])
        return bool(f.is_zero())

    def clear_inverses(self, f: Polynomial, variable: int, y: Polynomial, degree: int) -> Polynomial:
        """Return f * y^degree with 1/y substituted for the variable at the index `variable`.

        `degree` must be at least the degree of f in that variable. The method is Horner's rule.
        """
        found = self.zero
        for _ in range(degree + 1):
            f, lowest = divmod(f, self._variables[variable])
            found = self.reduced(self.product(found, y)) + lowest
        return found

    def real(self, x: Expression) -> Polynomial:
        """Return a real expression as a reduced polynomial in the atoms. The result is cached."""
        if id(x) not in self._constants:
            self._constants[id(x)] = x, self.reduced(self._evaluate_real(x))
        return self._constants[id(x)][1]

    def _evaluate_real(self, x: Expression) -> Polynomial:
        """Return a real expression as a polynomial in the atoms, which may still need reducing."""
        match x.constructor, x.operands:
            case "Integer", (z,):
                return self.ring.constant(z)
            case "Reciprocal", (d,):
                return self.ring.constant(fmpq(1, d))
            case "Atom", (number,):
                return self._variables[self.variable_index(self.atoms[number])]
            case "Plus", (a, b):
                return self.real(a) + self.real(b)
            case "Minus", (a, b):
                return self.real(a) - self.real(b)
            case "Times", (a, b):
                return self.product(self.real(a), self.real(b))
            case "Negative", (a,):
                return -self.real(a)
        base, exponent = x.operands
        power = self.ring.constant(1)
        for _ in range(exponent):
            power = self.reduced(self.product(power, self.real(base)))
        return power

    def unit_multiple(self, f: Polynomial, position: int = 0) -> Vector:
        """Return the coordinates of f times the basis element at `position`, which is 1 by default."""
        return [f if a == position else self.zero for a in range(self.dimension)]

    def unknown(self, number: int) -> Vector:
        """Return the coordinates of the unknown element with this number. Each is a variable of its own."""
        first = len(self.atoms) + number * self.dimension
        return list(self._variables[first : first + self.dimension])

    def times(self, v: Vector, w: Vector) -> Vector:
        """Return the product of two elements in the algebra, with reduced coordinates."""
        found = self.unit_multiple(self.zero)
        for f, row in zip(v, _table(self.dimension), strict=True):
            for g, product in zip(w, row, strict=True):
                ((position, sign),) = product.items()
                found[position] += sign * self.product(f, g)
        return list(map(self.reduced, found))

    def constant(self, x: Expression) -> Vector:
        """Return the coordinates of an element that does not vary.

        Any term of a sequence in it counts as 0.
        """
        return self.element(x, lambda _: self.unit_multiple(self.zero))

    def element(self, x: Expression, of_term: Callable[[Expression], Vector]) -> Vector:
        """Return the coordinates of the element x.

        `of_term` gives the value of each term of a sequence in x.
        """
        self.budget.spend(4)
        operands = [
            self.element(y, of_term) for y in x.operands if isinstance(y, Expression) and not y.is_real
        ]
        match x.constructor, operands:
            case "Scalar", _:
                return self.unit_multiple(self.real(x.operands[0]))
            case "Unit", _:
                return self.unit_multiple(self.ring.constant(1), x.operands[0])
            case "Add", [v, w]:
                return [f + g for f, g in zip(v, w, strict=True)]
            case "Opp", [v]:
                return [-f for f in v]
            case "Mul", [v, w]:
                return self.times(v, w)
            case "Conj", [v]:
                return _conjugate(v)
            case "Re", [v]:
                return self.unit_multiple(v[0])
            case "Norm", [v]:
                return self.unit_multiple(self.times(v, _conjugate(v))[0])
            case "Power", [v]:
                power = self.unit_multiple(self.ring.constant(1))
                for _ in range(x.operands[1]):
                    power = self.times(power, v)
                return power
        return of_term(x)

    def atoms_in(self, f: Polynomial) -> list[Atom]:
        """Return the atoms that occur in f, the earliest first."""
        degrees = f.degrees()
        return [atom for atom in self.atoms if degrees[self.variable_index(atom)] > 0]

    def has_unknowns(self, f: Polynomial) -> bool:
        """Return whether a coordinate of an unknown element occurs in f."""
        return any(degree > 0 for degree in f.degrees()[len(self.atoms) :])

    def expression(self, f: Polynomial) -> Expression:
        """Convert a polynomial in the atoms back to a real expression, over a common denominator."""
        d = fmpz(1)
        for c in f.coeffs():
            d = d.lcm(c.q)
        terms = [
            (
                (c * d).p,
                [
                    x
                    for atom in self.atoms
                    for x in power_factors(atom.x, int(exponents[self.variable_index(atom)]))
                ],
            )
            for exponents, c in f.terms()
        ]
        return fraction(linear_combination(terms, integer(0)), d)


def _conjugate(v: Vector) -> Vector:
    return [v[0], *(-f for f in v[1:])]
