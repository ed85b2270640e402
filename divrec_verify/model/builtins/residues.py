"""Evaluates residue(x, m): the remainder of each coordinate, and of each coefficient of a dual symbol."""

from flint import fmpq

from ...algebra.elements import Element, add
from ...base.errors import UndecidedError
from ...numbers.modular import residue
from ...numbers.scalars import Scalar, Tower
from ..values import Matrix, Value, rational_value


class ResidueOfParameter(UndecidedError):
    """A residue is no rational function of a parameter, so it exists only once the parameter has a value."""

    def __init__(self, modulus: int) -> None:
        super().__init__(
            f"a residue modulo {modulus} depends on a parameter or an arbitrary start value, "
            "which may be any number; for integers, use an index, as in `for all integers r`"
        )


def residues(tower: Tower, x: Value, modulus: int) -> Value:
    """Return the value with each coordinate reduced modulo m. Raises UndecidedError if one cannot be."""

    def element(y: Element) -> Element:
        return add({a: _scalar(tower, s, modulus) for a, s in y.items()})

    try:
        return Matrix([list(map(element, row)) for row in x.rows]) if isinstance(x, Matrix) else element(x)
    except ZeroDivisionError:
        raise UndecidedError(f"a denominator has a factor in common with the modulus {modulus}") from None


def _scalar(tower: Tower, x: Scalar, modulus: int) -> Scalar:
    """Return one coordinate modulo m. It must be rational, apart from dual symbols."""
    if (rational := rational_value(x)) is not None:
        return fmpq(residue(rational, modulus))
    top, bottom = tower.as_fraction(x)
    kinds = {g.kind for g in tower.generators_in(x)}
    if not kinds.isdisjoint(("parameter", "formal")):
        raise ResidueOfParameter(modulus)
    if bottom or kinds != {"dual"}:
        raise UndecidedError("only an element with rational coordinates has a residue")
    return tower.scalar(tower.context.from_dict({e: r for e, c in top.terms() if (r := residue(c, modulus))}))
