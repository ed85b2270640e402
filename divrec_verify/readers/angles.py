"""Cosines as they are typeset: cos n theta without brackets, and cos^2 theta."""

from collections.abc import Callable

from ..language.builtins import WAVES
from .scanner import Token, group_end

_FUNCTIONS = (*WAVES, "cosh", "sinh")
_ENDS = ("+", "-", "=", ",", ")", "]", "}", "function")


def with_angles_bracketed(
    tokens: list[Token], is_multiplier: Callable[[Token], bool], is_unit: Callable[[Token], bool]
) -> list[Token]:
    """For tokens whose words have been read. What has another reading is left to be refused."""
    for position in reversed(range(len(tokens))):
        if tokens[position].kind != "function" or tokens[position].text not in _FUNCTIONS:
            continue
        power = _power(tokens, position + 1)
        start = end = position + 1 + len(power)
        while end < len(tokens) and is_multiplier(tokens[end]):
            end += 1
        following = tokens[end + 1 : end + 2]
        is_angle = end < len(tokens) and tokens[end].kind == "name" and not is_unit(tokens[end])
        if is_angle and all(t.kind in _ENDS or is_unit(t) for t in following):
            angle, end = [tokens[start].made("("), *tokens[start : end + 1], tokens[end].made(")")], end + 1
        elif power and start < len(tokens) and tokens[start].kind == "(":
            end = group_end(tokens, start)
            angle = tokens[start:end]
        else:
            continue
        tokens = [*tokens[: position + 1], *angle, *power, *tokens[end:]]
    return tokens


def _power(tokens: list[Token], start: int) -> list[Token]:
    """^2 or ^{2}. cos^{-1} is no power."""
    found = tokens[start : group_end(tokens, start + 1)]
    return found if [t.kind for t in found if t.kind not in "{}"] == ["^", "number"] else []
