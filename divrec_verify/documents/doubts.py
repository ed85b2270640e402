"""What stands between an equation's verdict as it is read, and a verdict on the document."""

import re
from dataclasses import dataclass
from itertools import pairwise

from ..language.functions import names_of
from ..readers.scanner import Token
from ..readers.statements import Statement
from .equations import Equation
from .letters import GENERAL
from .outlines import Outline
from .phrases import Condition
from .problems import Problem
from .ranges import spelling
from .scopes import Scope
from .uses import uses_of


@dataclass
class Doubts:
    """Each is a reason, or empty."""

    scope: Scope
    outline: Outline
    equation: Equation
    problem: Problem

    def of_proof(self, stated: list[Condition]) -> str:
        if self.equation.is_partial:
            return "it goes on with a part that is not read"
        negative = (self.outline.context.negative | self.scope.negative) & {*self.problem.indices}
        if negative or any(re.fullmatch(r"\w+ <=? (0|- .*)", " ".join(spelling(x.clause))) for x in stated):
            return "it may be meant for negative indices"
        return ""

    def of_failure(self, dropped: list[Condition]) -> str:
        """`dropped` holds the conditions on its indices that could not be put into its range."""
        scope, context, problem = self.scope, self.outline.context, self.problem
        certain = {*problem.coefficients, *self.series_variables(), *self._variables()}
        unread = {*problem.indices, *problem.parameters} & (context.unread | scope.unread)
        without_starts = [name for name, slot in problem.keys if slot == GENERAL and self._lacks_starts(name)]
        if scope.role == "proof":
            return "it is a step inside a proof"
        if undefined := [x for x in problem.parameters if x not in certain]:
            return f"{undefined[0]} is not defined, and may stand for a particular value"
        if word := context.word or scope.supposed.word or scope.section.word:
            return f'the word "{word}" may put a condition on it'
        if unread or dropped:
            return f"something is said of {min(unread or dropped[0].letters)} that is not read"
        if without_starts:
            return f"no start values of {without_starts[0]} were found"
        if any(t.text == "roots" for s in problem.definitions for t in s.tokens):
            return "the text may mean the roots in the other order"
        if _sums_over_unit(self.equation.statement):
            return "it sums over a letter that may also be a unit in it"
        if problem.is_stale:
            return "it rests on a definition that is older than one that this uses"
        return "its decimals may be rounded" if has_decimals(self.equation.statement) else ""

    def series_variables(self) -> set[str]:
        """The letters that an infinite sum raises to a power."""
        statements = (self.equation.statement, *self.problem.definitions)
        series = [s.tokens for s in statements if _has_series(s.tokens)]
        powered = {t.text[-1:] for tokens in series for t, after in pairwise(tokens) if after.kind == "^"}
        return powered & {*"xyzt"}

    def _variables(self) -> set[str]:
        """The letters that surely take all values. Any other may be an unknown, or a constant such as phi."""
        scope, problem, tokens = self.scope, self.problem, self.equation.statement.tokens
        if not problem.indices:
            is_quantified = any(x in problem.parameters for x in self.outline.context.quantified)
            return scope.scalars if is_quantified or _has_waves(tokens) else set()
        unmentioned = {*"abcpqxyzt"} - scope.mentions if not problem.keys else set()
        return scope.scalars | unmentioned

    def _lacks_starts(self, name: str) -> bool:
        definition = self.scope.definitions[name, GENERAL]
        is_alone = len(self.scope.family(name)) == 1
        return (
            definition.is_recurrence_of(name)
            and is_alone
            and not (definition.has_cases or definition.is_pinned)
        )


def has_decimals(statement: Statement) -> bool:
    return any(t.kind == "number" and "." in t.text for t in statement.tokens)


def _sums_over_unit(statement: Statement) -> bool:
    """Whether it holds i, j and k, and binds one of them."""
    letters = {x for t in statement.tokens if not t.is_bold and len(t.word) < 3 for x in t.word} & {*"ijk"}
    return len(letters) == 3 and 0 < len(letters - {*uses_of(statement, ()).letters}) < 3


def _has_series(tokens: list[Token]) -> bool:
    return any(t.text == "oo" for t in tokens) or {"sigma", ">="} <= {t.kind for t in tokens}


def _has_waves(tokens: list[Token]) -> bool:
    return any(t.text in names_of("trigonometric", "hyperbolic") for t in tokens)
