"""An equation as a claim: its range, and all that stands between a failure and a refutation."""

from dataclasses import dataclass, replace
from itertools import pairwise

from ..readers.scanner import Token, written
from ..readers.statements import INEQUALITIES, Statement
from .equations import Equation
from .letters import GENERAL, operator_at, order_of
from .outlines import Outline
from .passages import Passage
from .phrases import Condition, by_letter, letters_in
from .problems import Gatherer, Problem
from .roles import INDICES

_LATER = 3  # an unstated range may be meant to start as late as this
_MOST = 6  # earlier ranges that are tried


@dataclass
class Claims:
    """For one sentence."""

    gatherer: Gatherer
    outline: Outline

    def passage(self, equation: Equation, steered: list[Token] | None) -> Passage:
        """`steered` is the range that a comment gives, which then is all the context. Raises NotRead."""
        readings = self.gatherer.readings(
            self.gatherer.of_claim(replace(equation.statement, keyword="claim"))
        )
        passage, *others = (Claims(x, self.outline)._passage(equation, steered) for x in readings)
        passage.rivals = [x.statements for x in others]
        return passage

    def _passage(self, equation: Equation, steered: list[Token] | None) -> Passage:
        scope, claim = self.gatherer.scope, replace(equation.statement, keyword="claim")
        problem = self.gatherer.of_claim(claim)
        claim = replace(claim, given=problem.given)
        own = [Condition(x, letters_in(x)) for clause in claim.clauses.values() for x in by_letter(clause)]
        firm, loose = (
            self.conditions(equation, own)
            if steered is None
            else ([Condition(steered, letters_in(steered))], [])
        )
        indices = {*problem.indices}
        stated = [x for x in firm if x.letters and x.letters <= indices]

        def statements(*more: list[Token], as_elements: frozenset[str] = frozenset()) -> list[Statement]:
            ranged = _with_range(claim, [*(x.clause for x in stated), *more], problem.indices)
            return problem.statements([ranged], {*as_elements})

        passage = Passage(equation.math, "claim", statements(), has_own_table=self._has_own_table())
        passage.lines = [side[0].at[0] for side in (equation.sides[0], *equation.sides[2:])]
        passage.names = {name for name, _ in problem.keys}
        passage.operators = {x for m in range(len(claim.tokens)) if (x := operator_at(claim.tokens, m))}
        loose_letters = [
            x for x in problem.parameters if x not in problem.coefficients and x not in scope.scalars
        ]
        free = [x for x in loose_letters if x not in _variables(claim, problem)]
        if self.gatherer.units.is_noncommutative and free:
            passage.letters, passage.as_elements = free, statements(as_elements=frozenset(free))
        passage.variables = {*problem.indices, *problem.parameters}
        if steered is None:
            dropped = [x for x in (*firm, *loose) if x.letters & indices and not x.letters <= indices]
            passage.doubt = self._doubt(claim, problem, dropped)
            distinct = {
                tuple(t.text for t in x.clause[1:]): x.clause
                for x in loose
                if x.letters and x.letters <= indices
            }
            ranges = [*_later_ranges(problem.indices, stated, claim), *list(distinct.values())[-_MOST:]]
            passage.narrower = [statements(clause) for clause in ranges]
        return passage

    def _has_own_table(self) -> bool:
        algebra = self.gatherer.scope.definitions.get(("", "algebra"))
        return self.gatherer.units.has_own_table and not (algebra and algebra.is_pinned)

    def conditions(self, equation: Equation, own: list[Condition]) -> tuple[list[Condition], list[Condition]]:
        """Those that are surely meant for it, and those that may be. For each letter the nearest count."""
        scope, conditions = self.gatherer.scope, self.outline.context.conditions
        position = self.outline.positions.get(equation.math, 0)
        marks = sorted(self.outline.positions.values())
        leading = [x for x in conditions if x.is_leading and x.position < position]
        trailing = [x for x in conditions if x.is_leading is False and x.position > position]
        # Ranges belong together if no equation stands between them.
        runs = [[x for x in trailing if _slot(marks, x) == _slot(marks, trailing[0])]] if trailing else []
        runs += [
            [x for x in leading if _slot(marks, x) == slot]
            for slot in sorted({_slot(marks, x) for x in leading}, reverse=True)
        ]
        firm = [*own]
        for run in (*runs, *([x] for x in reversed(scope.supposed.conditions))):
            taken = {(letter, _is_bound(x)) for x in firm for letter in x.letters if len(x.letters) == 1}
            firm += [
                x
                for x in run
                if len(x.letters) > 1 or not any((letter, _is_bound(x)) in taken for letter in x.letters)
            ]
        if (
            trailing
            and _slot(marks, trailing[0]) > marks.index(position) + 1
            and not equation.math.is_display
        ):
            firm = [x for x in firm if x not in trailing]  # it may be only for the last of several
        others = [
            part
            for x in self.outline.equations
            for clause in (*x.statement.clauses.values(), *x.nearby)
            for part in by_letter(clause)
        ]
        near = [*scope.supposed.conditions, *conditions, *(Condition(x, letters_in(x)) for x in others)]
        return firm, [
            x for x in (*scope.earlier.conditions, *near) if all(x.clause is not y.clause for y in firm)
        ]

    def _doubt(self, claim: Statement, problem: Problem, dropped: list[Condition]) -> str:
        scope, context = self.gatherer.scope, self.outline.context
        letters = {*problem.indices, *problem.parameters}
        is_certain = {*problem.coefficients, *_variables(claim, problem), *(scope.scalars & _angles(claim))}
        unread = letters & (context.unread | scope.unread)
        without_starts = [name for name, slot in problem.keys if slot == GENERAL and self._lacks_starts(name)]
        if scope.role == "proof":
            return "it is a step inside a proof"
        if undefined := [x for x in problem.parameters if x not in is_certain]:
            return f"{undefined[0]} is not defined, and may stand for a particular value"
        if word := context.word or scope.supposed.word:
            return f'the word "{word}" may put a condition on it'
        if unread or dropped:
            return f"something is said of {min(unread or dropped[0].letters)} that is not read"
        if without_starts:
            return f"no start values of {without_starts[0]} were found"
        if any(t.text == "roots" for s in problem.definitions for t in s.tokens):
            return "the text may mean the roots in the other order"
        if problem.is_stale:
            return "it rests on a definition that is older than one that this uses"
        return (
            "its decimals may be rounded"
            if any(t.kind == "number" and "." in t.text for t in claim.tokens)
            else ""
        )

    def _lacks_starts(self, name: str) -> bool:
        scope = self.gatherer.scope
        definition = scope.definitions[name, GENERAL]
        is_recurrence = any(order_of(s.parts[0], name) for s in definition.statements)
        has_cases = any(t.text == "cases" for s in definition.statements for t in s.tokens)
        return is_recurrence and len(scope.family(name)) == 1 and not has_cases and not definition.is_pinned


def _slot(marks: list[int], condition: Condition) -> int:
    return sum(mark <= condition.position for mark in marks)


def _is_bound(condition: Condition) -> bool:
    return any(t.kind in INEQUALITIES or t.word in ("in", "integers") for t in condition.clause)


def _variables(claim: Statement, problem: Problem) -> set[str]:
    """The letters that an infinite sum raises to a power."""
    series = [s.tokens for s in (claim, *problem.definitions) if _has_series(s.tokens)]
    powered = {t.word[-1:] for tokens in series for t, after in pairwise(tokens) if after.kind == "^"}
    return powered & {*"xyzt"}


def _has_series(tokens: list[Token]) -> bool:
    kinds = {t.kind for t in tokens}
    return any(t.text == "oo" for t in tokens) or {"sigma", ">="} <= kinds


def _angles(claim: Statement) -> set[str]:
    has_waves = any(t.text in ("cos", "sin", "cosh", "sinh") for t in claim.tokens)
    return {t.text for t in claim.tokens if has_waves}


def _with_range(claim: Statement, clauses: list[list[Token]], indices: list[str]) -> Statement:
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


def _later_ranges(indices: list[str], stated: list[Condition], claim: Statement) -> list[list[Token]]:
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
    texts += [
        ", ".join(
            [
                *(f"{y} >= {_LATER}" for y in others if y != x),
                *(f"{x} >= {_LATER}*{y}" for y in others if y != x),
            ]
        )
        for x in others
        if len(others) > 1
    ]
    return [written(f", {text}", claim.at) for text in texts]
