"""The assumptions of a SymPy symbol restrict a claim."""

from collections.abc import Mapping
from typing import Any

import sympy

from ..base.errors import InputError

Symbol = Any  # SymPy has no type information


def index_range(symbol: Symbol, name: str, half: str) -> list[str]:
    """Conditions on the index, which runs from 0 unless they say otherwise. `half` is an unused name."""
    if symbol.is_negative or symbol.is_nonpositive:
        sign = "negative" if symbol.is_negative else "nonpositive"
        conditions = [f"all integers {name} with {name} <= {-1 if symbol.is_negative else 0}"]
    else:
        sign = "positive" if symbol.is_zero is False and not symbol.is_odd else "nonnegative"
        sign = "positive" if symbol.is_positive else sign
        conditions = [f"{name} >= {1 if sign == 'positive' else 0}"]
    parity = "odd" if symbol.is_odd else "even" if symbol.is_even else "integer"
    if parity != "integer":
        twice = f"2*{half} + 1" if parity == "odd" else f"2*{half}"
        conditions += [f"all integers {half} with {name} - ({twice}) >= 0", f"{twice} >= {name}"]
    _require_implied(symbol, {sign: True, parity: True}, "an index of a claim")
    return conditions


def require_plain_index(symbol: Symbol) -> None:
    """A recurrence holds from its first start value, as for rsolve, whatever the sign of its index."""
    sign = "positive" if symbol.is_zero is False else "nonnegative"
    _require_implied(symbol, {sign: True, "integer": True}, "the index of a definition")


def _require_implied(symbol: Symbol, understood: Mapping[str, bool], role: str) -> None:
    implied = sympy.Symbol("x", **understood).assumptions0
    others = sorted(key for key, value in symbol.assumptions0.items() if implied.get(key) != value)
    if others:
        stated = [key for key in others if symbol.assumptions0[key]] or [f"not {others[0]}"]
        raise InputError(f"{symbol.name} is assumed to be {stated[0]}, which is not supported for {role}")


def allows(symbol: Symbol, value: str) -> bool:
    """Whether the rational value meets all the symbol's assumptions."""
    number = sympy.Rational(value)
    return all(getattr(number, f"is_{key}", None) == holds for key, holds in symbol.assumptions0.items())
