"""Which of the conditions around an equation are meant for it."""

import re
from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

from ..readers.scanner import INEQUALITIES, Token, written
from ..readers.statements import Statement
from .equations import Equation
from .outlines import Outline
from .phrases import Condition, any_of, by_letter, letters_in
from .roles import INDICES
from .scopes import Scope

_LATER = 3  # an unstated range may be meant to start as late as this
_MOST = 40  # conditions of one origin that may be meant
_TURNING = re.compile(any_of("all any every each general arbitrary always while whereas but for if when"))


@dataclass
class Ranges:
    """For one sentence."""

    scope: Scope
    outline: Outline

    @cached_property
    def _marks(self) -> list[int]:
        return sorted(self.outline.positions.values())

    @cached_property
    def _of_equations(self) -> list[Condition]:
        """Each different one once."""
        clauses = (c for x in self.outline.equations for c in (*x.statement.clauses.values(), *x.nearby))
        parts = {spelling(part): part for clause in clauses for part in by_letter(clause)}
        return [Condition(x, letters_in(x)) for x in parts.values()][-_MOST:]

    def firm(self, equation: Equation, own: list[Condition]) -> list[Condition]:
        """Those that are surely meant for it: for each letter, the nearest bound and the nearest parity."""
        found = [*own]
        supposed = ([x] for x in reversed(self.scope.supposed.conditions))
        for run in (self._trailing(equation), self._leading(equation), *supposed):
            taken = {(letter, _is_bound(x)) for x in found for letter in x.letters if len(x.letters) == 1}
            found += [x for x in run if len(x.letters) != 1 or (*x.letters, _is_bound(x)) not in taken]
        return found

    def loose(self, firm: list[Condition]) -> list[Condition]:
        """Those that may be meant for it."""
        scope, known = self.scope, {spelling(x.clause) for x in firm}
        near = (*scope.supposed.conditions, *self.outline.context.conditions[-_MOST:], *self._of_equations)
        return [x for x in (*scope.earlier.conditions[-_MOST:], *near) if spelling(x.clause) not in known]

    def _slot(self, position: int) -> int:
        """The number of equations up to there. Conditions in one slot belong together."""
        return bisect_right(self._marks, position)

    def _trailing(self, equation: Equation) -> list[Condition]:
        position = self.outline.positions.get(equation.math, 0)
        later = [
            x for x in self.outline.context.conditions if x.is_leading is False and x.position > position
        ]
        slot = self._slot(later[0].position) if later else 0
        if slot > self._slot(position) and (
            not equation.math.is_display
            or _TURNING.search(self.outline.text, position, self._marks[slot - 1])
        ):
            return []  # they may be only for the last of several
        return [x for x in later if self._slot(x.position) == slot]

    def _leading(self, equation: Equation) -> list[Condition]:
        """They reach past their first equation unless the sentence takes a turn."""
        position = self.outline.positions.get(equation.math, 0)
        earlier = [x for x in self.outline.context.conditions if x.is_leading and x.position < position]
        slot = self._slot(earlier[-1].position) if earlier else 0
        if not earlier or _TURNING.search(self.outline.text, self._marks[slot], position):
            return []
        return [x for x in earlier if self._slot(x.position) == slot]


def spelling(clause: list[Token]) -> tuple[str, ...]:
    return tuple(t.text for t in clause[1:])


def _is_bound(condition: Condition) -> bool:
    return any(t.kind in INEQUALITIES or t.word in ("in", "integers") for t in condition.clause)


def with_range(claim: Statement, clauses: list[list[Token]], indices: list[str]) -> Statement:
    """An unusual letter must be named as an index. Each condition is joined so that it shares nothing."""
    named = {x for clause in clauses for x in letters_in(clause)}
    unusual = [written(f", `{x}` >= 0", claim.at) for x in indices if x not in named and x not in INDICES]
    is_bounded = any(t.kind in INEQUALITIES for clause in clauses for t in clause)
    kept = [x for x in clauses if not (is_bounded and _says_integer(x, clauses))]
    joined = [t for clause in (*unusual, *kept) for t in (clause[0].made(",", "with"), *clause[1:])]
    return replace(claim, clauses={1: joined} if joined else {})


def _says_integer(clause: list[Token], clauses: list[list[Token]]) -> bool:
    """Whether it is `all integers n`, and another gives n a lower bound."""
    is_plain = len(clause) == 4 and clause[2].word == "integers"
    return is_plain and any(
        [t.text for t in x[1:3]] in ([clause[3].text, ">="], [clause[3].text, ">"]) for x in clauses
    )


def later_ranges(indices: list[str], stated: list[Condition], claim: Statement) -> list[list[Token]]:
    """Who states no range may leave out the first values, or take one index to be the largest."""
    bounded = {
        x
        for condition in stated
        if any(t.kind in INEQUALITIES for t in condition.clause)
        for x in condition.letters
    }
    free = [f"`{x}`" for x in indices if x not in bounded]
    if not free:
        return []
    texts = [", ".join(f"{x} >= {_LATER}" for x in free)]
    others = [f"`{x}`" for x in indices]
    for largest in others if len(others) > 1 else ():
        rest = [x for x in others if x != largest]
        texts.append(", ".join(f"{x} >= {_LATER}, {largest} >= {_LATER}*{x}" for x in rest))
    return [written(f", {text}", claim.at) for text in texts]
