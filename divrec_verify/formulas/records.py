"""A closed form as syntax, with what is shown beside it."""

from dataclasses import dataclass, field

from ..language.syntax import Node


@dataclass
class ClosedForm:
    exact: Node
    valid_from: int
    shown: Node  # the same, with long polynomials named
    # Each of those names, with its polynomial or with words that describe it.
    legend: list[tuple[Node, Node | str]] = field(default_factory=list)
    early: list[tuple[int, Node]] = field(default_factory=list)  # the terms before `valid_from`
    has_independent_constants: bool = True  # whether they take all values, as the start values do


@dataclass(frozen=True)
class Period:
    length: int
    since: int  # the first index from which it holds
    is_least: bool  # False if a number was too large to factor; the least one then divides it

    def described(self, index: str) -> str:
        start = "period" if self.is_least else "the period divides"
        return f"{start} {self.length}, from {index} = {self.since}"
