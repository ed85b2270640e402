"""Python values as Coq data. Numerals take their type from the constructor that they are given to."""

from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpz

from ...model.indices.affine import Affine


@dataclass(frozen=True)
class Data:
    """A constructor of the library, applied."""

    constructor: str
    operands: tuple[Any, ...]


def construct(constructor: str, *operands: object) -> Data:
    return Data(constructor, operands)


def coq_text(x: object) -> str:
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
    """Each coefficient with its variable, or None for the constant. A positive one leads, if there is any."""
    found: list[tuple[int, int | None]] = [(int(c.p), variable) for variable, c in index.slopes]
    if index.constant or not found:
        found.append((int(index.constant.p), None))
    leading = next((term for term in found if term[0] > 0), found[0])
    return [leading, *(term for term in found if term is not leading)]


def _index_data(index: Affine) -> Data:
    def term(c: int, variable: int | None) -> Data:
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
    """As a statement writes it, term for term as in its data."""

    def term(c: int, variable: int | None) -> str:
        if variable is None:
            return str(c)
        return {1: "", -1: "- "}.get(c, f"{c} * ") + names[variable]

    leading, *rest = _summands(index)
    return term(*leading) + "".join(f" {'+' if c > 0 else '-'} {term(abs(c), x)}" for c, x in rest)
