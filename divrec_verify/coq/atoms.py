"""The real numbers of a statement that are not polynomials in others."""

from dataclasses import dataclass

from .expressions import Expression
from .roots import Isolated


@dataclass(frozen=True)
class Relation:
    """x^degree = tail, because their difference times a nonzero cofactor is known to be zero."""

    degree: int
    tail: Expression
    cofactor: Expression


@dataclass
class Atom:
    """By itself, a parameter."""

    x: Expression
    relation: Relation | None = None  # beyond that of its definition

    @property
    def number(self) -> int:
        return int(self.x.parts[0])

    @property
    def name(self) -> str:
        """In a proof."""
        return f"x{self.number}"


@dataclass(kw_only=True)
class Root(Atom):
    roots: Isolated
    position: int


@dataclass(kw_only=True)
class SquareRoot(Atom):
    argument: Expression
    is_assumed: bool  # that the argument is not negative; otherwise an enclosure shows it


@dataclass(kw_only=True)
class Inverse(Atom):
    argument: Expression  # an element that is a real number, or a norm
    is_assumed: bool  # that the argument is not zero
