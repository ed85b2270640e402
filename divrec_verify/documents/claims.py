"""An equation as a claim: the problem that is decided, and those that must agree with it."""

from dataclasses import dataclass, replace

from ..readers.scanner import Token, written
from ..readers.statements import Statement
from .doubts import Doubts
from .equations import Equation
from .operators import operator_at
from .passages import Passage
from .phrases import Condition, by_letter, letters_in
from .problems import Gatherer, Problem
from .ranges import Ranges, later_ranges, spelling, with_range
from .scopes import ALGEBRA

_MOST = 6  # earlier ranges that are tried


@dataclass
class Claims:
    """For one sentence."""

    gatherer: Gatherer
    ranges: Ranges

    def passage(self, equation: Equation, steered: list[Token] | None) -> Passage:
        """`steered` is the range that a comment gives, which then is all the context. Raises NotRead."""
        readings = self.gatherer.readings(self.gatherer.of_claim(equation.statement))
        passage, *others = (Claims(x, self.ranges)._passage(equation, steered) for x in readings)
        passage.rivals = [x.statements for x in others]
        return passage

    def _passage(self, equation: Equation, steered: list[Token] | None) -> Passage:
        problem = self.gatherer.of_claim(equation.statement)
        claim = replace(
            equation.statement, keyword="claim", given=[*equation.statement.given, *problem.given]
        )
        indices = {*problem.indices}
        own = [Condition(x, letters_in(x)) for clause in claim.clauses.values() for x in by_letter(clause)]
        firm = (
            self.ranges.firm(equation, own) if steered is None else [Condition(steered, letters_in(steered))]
        )
        stated = [x for x in firm if x.letters and x.letters <= indices]

        def ranged(*more: list[Token]) -> list[Statement]:
            return [with_range(claim, [*(x.clause for x in stated), *more], problem.indices)]

        passage = self._described(equation, problem, problem.statements(ranged(), set()))
        doubts = Doubts(self.gatherer.scope, self.ranges.outline, equation, problem)
        passage.letters = self._maybe_elements(problem, doubts.series_variables())
        if passage.letters:
            passage.as_elements = self._largest_algebra() + problem.statements(ranged(), {*passage.letters})
        if steered is None:
            loose = self.ranges.loose(firm)
            dropped = [x for x in (*firm, *loose) if x.letters & indices and not x.letters <= indices]
            passage.doubt, passage.doubt_of_proof = doubts.of_failure(dropped), doubts.of_proof(stated)
            usable = {spelling(x.clause): x.clause for x in loose if x.letters and x.letters <= indices}
            clauses = [*later_ranges(problem.indices, stated, claim), *list(usable.values())[-_MOST:]]
            passage.narrower = [problem.statements(ranged(clause), set()) for clause in clauses]
        return passage

    def _described(self, equation: Equation, problem: Problem, statements: list[Statement]) -> Passage:
        scope, tokens = self.gatherer.scope, equation.statement.tokens
        passage = Passage(equation.math, "claim", statements)
        passage.lines = [side[0].at[0] for side in (equation.sides[0], *equation.sides[2:])]
        passage.names = {name for name, _ in problem.keys}
        passage.operators = {x for m in range(len(tokens)) if (x := operator_at(tokens, m))}
        passage.variables = {*problem.indices, *problem.parameters}
        if not (ALGEBRA in scope.definitions and scope.definitions[ALGEBRA].is_pinned):
            passage.has_own_table = self.gatherer.units.has_own_table
            named = (scope.definitions[key].algebra for key in problem.keys)
            passage.algebras = {*named, self.ranges.outline.algebra or scope.section.algebra} - {""}
        return passage

    def _maybe_elements(self, problem: Problem, numbers: set[str]) -> list[str]:
        """A capital letter may be a matrix in any text."""
        numbers = {*numbers, *problem.coefficients, *self.gatherer.scope.scalars}
        is_noncommutative = self.gatherer.units.is_noncommutative
        return [x for x in problem.parameters if x not in numbers and (is_noncommutative or x[0].isupper())]

    def _largest_algebra(self) -> list[Statement]:
        name = self.gatherer.units.largest
        if ALGEBRA in self.gatherer.scope.definitions or name == "quaternion":
            return []
        return [Statement("algebra", (0, 0), parts=[written(name, (0, 0))])]
