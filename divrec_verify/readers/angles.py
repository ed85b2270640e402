"""Cosines as they are typeset: cos n theta without brackets, and cos^2 theta."""

from collections.abc import Callable
from dataclasses import dataclass

from ..language.functions import names_of
from .scanner import Token, group_end

_FUNCTIONS = names_of("trigonometric", "hyperbolic")
_ENDS = ("+", "-", "=", ",", ")", "]", "}")


@dataclass
class Angles:
    """For tokens whose words have been read. What has another reading is left as it is, to be refused."""

    is_multiplier: Callable[[Token], bool]
    is_unit: Callable[[Token], bool]

    def bracketed(self, tokens: list[Token]) -> list[Token]:
        for position in reversed(range(len(tokens))):
            if not _is_wave(tokens[position]):
                continue
            power = _power(tokens, position + 1)
            start = position + 1 + len(power)
            if end := self._end_of_angle(tokens, start):
                angle = [tokens[start].made("("), *tokens[start:end], tokens[end - 1].made(")")]
            elif (
                power
                and _kind(tokens, start) == "("
                and _kind(tokens, end := group_end(tokens, start)) != "^"
            ):
                angle = tokens[start:end]
            else:
                continue
            tokens = [*tokens[: position + 1], *angle, *power, *tokens[end:]]
        return tokens

    def _end_of_angle(self, tokens: list[Token], start: int) -> int | None:
        """An angle is one name or fraction, among numbers and indices."""
        middle = self._after_multipliers(tokens, start)
        if _kind(tokens, middle) == "frac":
            end = group_end(tokens, group_end(tokens, middle + 1))
        elif [_kind(tokens, middle + m) for m in range(3)] == ["{", "name", "}"] and middle == start:
            end = middle + 3
        elif _kind(tokens, middle) == "name" and not self.is_unit(tokens[middle]):
            end = middle + 1
            while _kind(tokens, end) == "name" and self.is_multiplier(tokens[end]):
                end += 1
        else:
            return None
        return end if self._ends_angle(tokens, end) else None

    def _after_multipliers(self, tokens: list[Token], position: int) -> int:
        """The (n + 1) of a typeset sin (n + 1)x is one."""
        is_typeset = tokens[position - 1].style == "built-in"
        while position < len(tokens):
            end = group_end(tokens, position)
            kinds = {t.kind for t in tokens[position:end]}
            is_sum = is_typeset and tokens[position].kind == "(" and "name" in kinds and kinds & {*"+-"}
            inside = tokens[position + 1 : end - 1] if is_sum else tokens[position:end]
            if not all(self.is_multiplier(t) or (t.kind in "+-" and end > position + 1) for t in inside):
                break
            position = end
        return position

    def _ends_angle(self, tokens: list[Token], end: int) -> bool:
        """A unit does only if it stands apart, and not after pi, as in 2 pi i."""
        if end >= len(tokens) or tokens[end].kind in _ENDS:
            return True
        after = end + (tokens[end].kind == "*")
        is_apart = tokens[end].is_spaced or tokens[end].style == "built-in"
        is_unit = self.is_unit(tokens[end]) and is_apart and tokens[end - 1].text.lower() != "pi"
        return is_unit or (after < len(tokens) and _is_wave(tokens[after]))


def _is_wave(token: Token) -> bool:
    return token.kind == "function" and token.text in _FUNCTIONS


def _kind(tokens: list[Token], position: int) -> str:
    return tokens[position].kind if position < len(tokens) else ""


def _power(tokens: list[Token], start: int) -> list[Token]:
    """^2 or ^{2}. cos^{-1} is no power."""
    found = tokens[start : group_end(tokens, start + 1)]
    is_power = [t.kind for t in found if t.kind not in "{}"] == ["^", "number"]
    return found if is_power and (len(found) > 2 or len(found[1].text) == 1) else []
