"""Plain records that the writers of formulas hand to the report: a closed form, and a period."""

from dataclasses import dataclass, field

from ..language.syntax import Node


@dataclass
class ClosedForm:
    """A formula for the n-th term of a sequence, true for n >= `valid_from`, as a syntax tree."""

    exact: Node  # the formula in full
    valid_from: int
    shown: Node  # the formula as it is displayed, with names in place of long polynomials
    # Each name of a polynomial in `shown`, with its polynomial or with words that describe it.
    legend: list[tuple[Node, Node | str]] = field(default_factory=list)
    early: list[tuple[int, Node]] = field(default_factory=list)  # each n < valid_from, with its term
    # Whether each choice of the constants C0, C1, ... of a general solution comes from some start values.
    has_independent_constants: bool = True


@dataclass(frozen=True)
class Period:
    """A period of a sequence over a finite field."""

    length: int
    since: int  # the first index from which the sequence is periodic
    is_least: bool  # False if a number was too large to factor; the least period then divides `length`

    def described(self, index: str) -> str:
        """Return the period in words, such as "period 20, from n = 0" for the index "n"."""
        start = "period" if self.is_least else "the period divides"
        return f"{start} {self.length}, from {index} = {self.since}"
