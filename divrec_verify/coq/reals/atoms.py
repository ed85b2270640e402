"""The real numbers of a statement that are not polynomials in others."""

from dataclasses import dataclass

from ..syntax.expressions import Expression
from .root_isolation import IsolatedRoots


@dataclass(frozen=True)
class Relation:
    """x^degree = tail, because their difference times a nonzero cofactor is known to be zero."""

    degree: int
    tail: Expression
    cofactor: Expression


@dataclass
class Atom:
    x: Expression
    relation: Relation | None = None  # beyond that of its definition
    is_assumed: bool = False  # that it is defined, as a hypothesis; otherwise an enclosure shows it

    @property
    def number(self) -> int:
        return int(self.x.operands[0])

    @property
    def name(self) -> str:
        """In a proof."""
        return f"x{self.number}"


class Parameter(Atom):
    pass


@dataclass(kw_only=True)
class Root(Atom):
    roots: IsolatedRoots
    position: int


@dataclass(kw_only=True)
class SquareRoot(Atom):
    argument: Expression  # it must not be negative


@dataclass(kw_only=True)
class Inverse(Atom):
    argument: Expression  # an element that is a real number, or a norm; it must not be zero
