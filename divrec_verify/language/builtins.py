"""The names that the language has built in."""

LETTERS = {"i": 1, "j": 2, "k": 3, "l": 4}
DIMENSIONS = {"quaternion": 4, "octonion": 8, "sedenion": 16}
