"""Writes Python values as Coq terms, which are the input of the checkers in the Coq library.

    coq_text(construct("Form", -1, 2, 0)) == "(Form (-1) 2 0)"

Numerals are written without a type, which Coq infers from the constructor that receives them. An index is an
`Affine`, an expression such as 2n - m + 1 whose integer variables are numbered from 0. As data it has the
type `index` of Syntax.v, the library file that defines expressions.
"""

from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpz

from ...model.indices.affine import Affine


@dataclass(frozen=True)
class Data:
    """A constructor of a Coq data type, by name, applied to operands that `coq_text` can write."""

    constructor: str
    operands: tuple[Any, ...]


def construct(constructor: str, *operands: object) -> Data:
    """Return the Coq constructor of that name applied to the operands."""
    return Data(constructor, operands)


def coq_text(x: object) -> str:
    """Return the Coq text of a Data, bool, integer, rational or index, or of a list or tuple of these."""
    match x:
        case Data(constructor, operands):
            return f"({' '.join([constructor, *map(coq_text, operands)])})" if operands else constructor
        case bool():
            return str(x).lower()
        case int() | fmpz():
            return f"({x})" if x < 0 else str(x)
        case fmpq():
            return f"(Qmake {coq_text(x.p)} {x.q})"
        case Affine():
            return coq_text(_index_data(x))
        case list():
            return f"[{'; '.join(map(coq_text, x))}]"
        case tuple():
            return f"({', '.join(map(coq_text, x))})"
    raise TypeError(x)


def _summands(index: Affine) -> list[tuple[int, int | None]]:
    """Return the terms of an index as (coefficient, variable number), with None for the constant term.

    The first positive term, if there is one, is moved to the front, so that `1 - n` is preferred to `- n +
    1`.
    """
    found: list[tuple[int, int | None]] = [(int(c.p), variable) for variable, c in index.slopes]
    if index.constant or not found:
        found.append((int(index.constant.p), None))
    leading = next((term for term in found if term[0] > 0), found[0])
    return [leading, *(term for term in found if term is not leading)]


def _index_data(index: Affine) -> Data:
    """Return an index as a value of the Coq type `index`, in which `Above` adds and `Below` subtracts."""

    def term(c: int, variable: int | None) -> Data:
        """Return the data for c times the variable, or for the constant c if `variable` is None."""
        if variable is None:
            return construct("Fixed", c)
        x = construct("Index", variable)
        return x if c == 1 else construct("Opposite", x) if c == -1 else construct("Multiple", c, x)

    leading, *rest = _summands(index)
    found = term(*leading)
    for c, variable in rest:
        found = construct("Above" if c > 0 else "Below", found, term(abs(c), variable))
    return found


def index_text(index: Affine, names: list[str]) -> str:
    """Return an index as a statement shows it, such as `2 * n - 1`.

    `names[m]` is the name of variable m.

    The terms come in the same order as in `_index_data`, since Coq must match the text with the data.
    """

    def term(c: int, variable: int | None) -> str:
        """Return the text for c times the variable, or for the constant c if `variable` is None."""
        if variable is None:
            return str(c)
        return {1: "", -1: "- "}.get(c, f"{c} * ") + names[variable]

    leading, *rest = _summands(index)
    return term(*leading) + "".join(f" {'+' if c > 0 else '-'} {term(abs(c), x)}" for c, x in rest)
