"""The value of residue(x, m): the remainder of each coordinate, and of each coefficient in the symbols."""

from flint import fmpq

from ..base.errors import UndecidedError
from ..checker.algebra import Element, add
from ..numbers.modular import residue
from ..numbers.scalars import Scalar, Tower
from ..numbers.symbolic import is_parameter
from .values import Matrix, Value, rational_value


def residues(tower: Tower, x: Value, modulus: int) -> Value:
    def element(y: Element) -> Element:
        return add({a: _scalar(tower, s, modulus) for a, s in y.items()})

    try:
        return Matrix([list(map(element, row)) for row in x.rows]) if isinstance(x, Matrix) else element(x)
    except ZeroDivisionError:
        raise UndecidedError(f"a denominator has a factor in common with the modulus {modulus}") from None


def _scalar(tower: Tower, x: Scalar, modulus: int) -> Scalar:
    if (rational := rational_value(x)) is not None:
        return fmpq(residue(rational, modulus))
    top, bottom = tower.parts(x)
    if bottom or not all(is_parameter(g) or g.kind == "dual" for g in tower.generators_in(x)):
        raise UndecidedError("only rationals, and polynomials with such coefficients, have residues")
    return tower.scalar(tower.context.from_dict({e: r for e, c in top.terms() if (r := residue(c, modulus))}))
