"""How a certificate fails an obligation."""

from collections.abc import Sized
from dataclasses import dataclass

from .errors import brief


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
