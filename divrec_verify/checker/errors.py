"""The three ways in which work ends without a proof."""

from collections.abc import Sized
from dataclasses import dataclass


class InputError(ValueError):
    """The input cannot be read (exit 2). `line` and `column` count from 1 and are 0 if unknown."""

    def __init__(self, message: str, line: int = 0, column: int = 0) -> None:
        super().__init__(message, line, column)
        self.message, self.line, self.column = message, line, column

    def __str__(self) -> str:
        return f"line {self.line}, column {self.column}: {self.message}" if self.line else self.message


class UndecidedError(Exception):
    """Nothing was proved and nothing was refuted (exit 3)."""


@dataclass
class Rejection(Exception):
    """A certificate fails an obligation (exit 1)."""

    obligation: str
    place: str
    found: str
    expected: str

    def __str__(self) -> str:
        return f"{self.obligation}: at {self.place} found {self.found}, expected {self.expected}"


def rejection(obligation: str, place: str, found: object, expected: object) -> Rejection:
    return Rejection(obligation, place, brief(str(found)), brief(str(expected)))


def require(holds: bool, obligation: str, place: str, found: object, expected: object) -> None:
    if not holds:
        raise rejection(obligation, place, found, expected)


def require_length(items: Sized, length: int, place: str) -> None:
    require(len(items) == length, "shape", place, f"{len(items)} entries", length)


def brief(text: str, width: int = 200) -> str:
    """Both ends of a long text."""
    if len(text) <= width:
        return text
    return f"{text[: width // 2]} ... {text[-width // 4 :]} ({len(text)} characters)"
