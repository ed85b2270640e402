"""The exception that marks a certificate as invalid, and helpers that raise it.

A certificate is a JSON file with a recurrence and its claimed solution. An obligation is one named condition
that the checker tests on it. A place is a path into the JSON, such as `$.solution.classes[0].U`.
"""

from collections.abc import Sized
from dataclasses import dataclass

from .errors import brief


@dataclass
class Rejection(Exception):
    """Raised when a certificate fails an obligation (exit code 1).

    `found` describes what the certificate has at `place`, and `expected` what the obligation requires there.
    """

    obligation: str
    place: str
    found: str
    expected: str

    def __str__(self) -> str:
        return f"{self.obligation}: at {self.place} found {self.found}, expected {self.expected}"


def rejection(obligation: str, place: str, found: object, expected: object) -> Rejection:
    """Return a Rejection, with `found` and `expected` converted to text and shortened."""
    return Rejection(obligation, place, brief(str(found)), brief(str(expected)))


def require(holds: bool, obligation: str, place: str, found: object, expected: object) -> None:
    """Raise a Rejection with the given details unless `holds` is true."""
    if not holds:
        raise rejection(obligation, place, found, expected)


def require_length(items: Sized, length: int, place: str) -> None:
    """Raise a Rejection of the obligation "shape" unless `items` has exactly `length` entries."""
    require(len(items) == length, "shape", place, f"{len(items)} entries", length)
