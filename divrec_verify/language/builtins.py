"""Declares the built-in units, constants and sequences.

`functions.py` declares the functions.

A unit is a basis element of the algebra, such as i or e5. Constants and sequences are defined by text in the
strict language. A file's own names hide the built-in ones, except after an @.
"""

import re

LETTERS = {"i": 1, "j": 2, "k": 3, "l": 4}  # the positions of these units in the basis
DIMENSIONS = {"quaternion": 4, "octonion": 8, "sedenion": 16}
INFINITY = "oo"  # only as the upper limit of a sum
ARBITRARY = "arbitrary"  # a start value that may be any element
CONSTANT_OF_SOLUTION = re.compile("C[0-9]{1,3}")  # a free constant of a general solution


def _recurrence(name: str, first: int) -> str:
    """Return text that defines `name` by the Fibonacci recurrence, with the start values `first` and 1."""
    return f"{name}(n + 2) = {name}(n + 1) + {name}(n) for all n\n{name}(0) = {first}\n{name}(1) = 1"


SEQUENCES = {
    **{name: _recurrence(name, 0) for name in ("fibonacci", "Fibonacci", "fib")},
    **{name: _recurrence(name, 2) for name in ("lucas", "Lucas", "LucasL")},
}
CONSTANTS = {"I": "I = sqrt(-1)", "GoldenRatio": "GoldenRatio = (1 + sqrt(5))/2"}
CONSTANTS |= {name: f"{name} = acos(-1)" for name in ("pi", "Pi")}


def standard_units(dimension: int) -> dict[str, int]:
    """Return the position of each standard name of a basis element (i, j, k, l, e0, e1, ...)."""
    letters = {name: position for name, position in LETTERS.items() if position < dimension}
    return letters | {f"e{position}": position for position in range(dimension)}
