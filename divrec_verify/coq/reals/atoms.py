"""Atoms: the real numbers of a theorem that are treated as variables of polynomials.

An atom is a parameter, a real root of a rational polynomial, a square root or an inverse. Every other real
number in the theorem is a polynomial in the atoms. Atoms are numbered in order of creation, and each is
defined in terms of earlier atoms only.

The class names `SquareRoot` and `Inverse` are written into proofs, as constructors of the Coq type `fact`.
"""

from dataclasses import dataclass

from ..syntax.expressions import Expression
from .root_isolation import IsolatedRoots


@dataclass(frozen=True)
class Relation:
    """An equation x^degree = tail for an atom x, which is used to reduce polynomials.

    Coq confirms it by showing that (x^degree - tail) * cofactor is zero and that the cofactor is not.
    """

    degree: int
    tail: Expression
    cofactor: Expression


@dataclass
class Atom:
    """A real number that is treated as a variable. `x` is the expression that refers to it."""

    x: Expression
    relation: Relation | None = None  # an equation in addition to the atom's definition
    # Whether the theorem assumes that the atom is defined; if not, interval arithmetic must show it.
    is_assumed: bool = False

    @property
    def number(self) -> int:
        """The position of this atom in the theorem's list of atoms."""
        return int(self.x.operands[0])

    @property
    def name(self) -> str:
        """The name of this atom in the Coq proof, which differs from its text in the statement."""
        return f"x{self.number}"


class Parameter(Atom):
    """An arbitrary real number, over which the theorem is quantified."""


@dataclass(kw_only=True)
class Root(Atom):
    """A real root of an irreducible rational polynomial: the root at `position` among its `roots`."""

    roots: IsolatedRoots
    position: int


@dataclass(kw_only=True)
class SquareRoot(Atom):
    """The nonnegative square root of `argument`."""

    argument: Expression  # a real expression, which must not be negative


@dataclass(kw_only=True)
class Inverse(Atom):
    """The number 1/argument."""

    argument: Expression  # a real number or a norm, as an element, which must not be zero
