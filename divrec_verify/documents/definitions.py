"""Entering what one sentence defines."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

from ..readers.relations import is_relation, units_of
from ..readers.scanner import Token
from ..readers.statements import Statement
from .blocks import Math
from .claims import Claims
from .equations import Equation
from .letters import GENERAL, Key, head_of, order_of
from .outlines import Unread
from .phrases import Condition, letters_in
from .problems import prefixes_of, variables_of
from .roles import INDICES, Roles
from .scopes import ALGEBRA, Definition
from .uses import uses_of

_SQUARE = re.compile(r"(?<![_^A-Za-z])[ij]\}*\^\{?2\}?\s*=|e\}*_\{?1\}*\^\{?2\}?\s*=")


@dataclass
class Definer:
    roles: Roles
    claims: Claims
    defined: dict[Equation, Key] = field(default_factory=dict)
    remainders: dict[Equation, Equation] = field(default_factory=dict)  # what a chain claims besides

    def definition(self, statements: list[Statement], math: Math, fault: str = "") -> Definition:
        scope, outline = self.roles.scope, self.roles.outline
        algebra = outline.algebra or scope.section.algebra
        return Definition(
            statements, math, self.roles.number, scope.depth, fault, algebra=algebra, famous=outline.famous
        )

    def relations(self, equations: list[Equation], paragraph: int) -> None:
        """Those in one paragraph give the algebra together."""
        scope = self.roles.scope
        old = scope.definitions.get(ALGEBRA)
        earlier = old.statements if old and old.sentence >= paragraph and not old.is_pinned else []
        units = units_of([s.parts[0] for s in (*earlier, *(x.statement for x in equations))])
        if units in ([], ["i"]):
            return
        found = [x for x in equations if is_relation(x.statement.parts[0], units, self._constants(x, units))]
        if found and not (old and old.is_pinned):
            statements = [*earlier, *(replace(x.statement, clauses={}) for x in found)]
            scope.assign(ALGEBRA, self.definition(statements, found[0].math), is_temporary=False)
            self.defined |= dict.fromkeys(found, ALGEBRA)

    def _constants(self, equation: Equation, units: list[str]) -> list[str]:
        return [x for x in uses_of(equation.statement, ()).letters if x not in (*units, *INDICES)]

    def cloud(self, unread: Unread) -> None:
        """What is not read may define a name, and then nothing that uses the name is read."""
        scope, roles = self.roles.scope, self.roles
        definition, mood = self.definition([], unread.math, unread.reason), roles.outline.moods[unread.math]
        if _SQUARE.search(unread.math.text) and not (ALGEBRA in scope.definitions and mood == "asserting"):
            roles.enter(ALGEBRA, definition, mood)
        for key in filter(None, (head_of(side, scope.definitions) for side in unread.heads)):
            if key[0] not in (*INDICES, *"ijk") and roles.defines(key, mood, None):
                roles.enter(key, replace(definition), mood)

    def define(self, equation: Equation, is_early: bool) -> None:
        """Early, only a new name or one after a `where` is entered."""
        roles, scope = self.roles, self.roles.scope
        if equation in self.defined or not (key := roles.head(equation)) or self._is_index(key, equation):
            return
        mood, ranged = roles.mood(equation), self._with_range(equation, key)
        is_new = not scope.family(key[0]) if key[1] else key not in scope.definitions
        if (is_early and not is_new and mood != "attaching") or not roles.defines(key, mood, ranged):
            return
        keys = [key, *self._further_heads(equation, key)]
        count = len(keys) + 1
        statement = ranged.with_sides(0, count).statement
        definition = self.definition([statement], equation.math)
        if (
            key[1] == GENERAL
            and roles.outline.context.unread & variables_of(statement, key)
            and order_of(statement.parts[0], key[0])
        ):
            definition = self.definition([], equation.math, "its sentence has a condition that is not read")
        for x in keys:
            roles.enter(x, replace(definition), mood, is_for_index=not x[1] and x[0] in self._subscripts)
        self.defined[equation] = key
        if len(equation.sides) > count:
            self.remainders[equation] = equation.with_sides(count - 1, len(equation.sides))
        self._note_parameters(statement, key)

    def is_definition(self, equation: Equation) -> bool:
        """Whether it is entered, or would be now."""
        if equation in self.defined:
            return True
        key = self.roles.head(equation)
        if not key or self._is_index(key, equation):
            return False
        return self.roles.defines(key, self.roles.mood(equation), self._with_range(equation, key))

    def _is_index(self, key: Key, equation: Equation) -> bool:
        """As in `for n = 2k`."""
        if key[1] or key[0] in self.roles.scope.parameters:
            return False
        is_value = self.roles.mood(equation) == "attaching" and [t.kind for t in equation.sides[-1]] == [
            "number"
        ]
        return key[0] in (*INDICES, "k") or (key[0] in self._subscripts and not is_value)

    @cached_property
    def _subscripts(self) -> set[str]:
        return {name for x in self.roles.outline.equations for name in uses_of(x.statement, ()).subscripts}

    def _further_heads(self, equation: Equation, key: Key) -> list[Key]:
        """Of a_0 = a_1 = 1."""
        found: list[Key] = []
        for side in equation.sides[1:-1] if key[1] != GENERAL else ():
            other = head_of(side, self.roles.scope.definitions)
            if not other or other[1] == GENERAL or bool(other[1]) != bool(key[1]) or other[0] in (*"ijk",):
                break
            if other[0] != key[0] and not self.roles.defines(other, self.roles.mood(equation), None):
                break
            found.append(other)
        return found

    def _with_range(self, equation: Equation, key: Key) -> Equation:
        """A general term takes the bounds and the parity of its own index. Nothing else has a range."""
        statement, clause = equation.statement, list[Token]()
        own = [Condition(x, letters_in(x)) for x in (*statement.clauses.values(), *equation.nearby)]
        variables = variables_of(statement, key)
        for condition in self.claims.ranges.firm(equation, own) if variables else ():
            is_supposed = any(condition is x for x in self.roles.scope.supposed.conditions)
            is_whole = any(t.word == "integers" for t in condition.clause[-2:-1])
            is_idle = is_whole and not order_of(
                statement.parts[0], key[0]
            )  # a formula holds everywhere anyway
            if condition.letters and condition.letters <= variables and not is_supposed and not is_idle:
                clause += [condition.clause[0].made(",", "with"), *condition.clause[1:]]
        return replace(equation, statement=replace(statement, clauses={1: clause} if clause else {}))

    def _note_parameters(self, statement: Statement, key: Key) -> None:
        scope = self.roles.scope
        uses = uses_of(statement, scope.definitions)
        integers = uses.integers - prefixes_of(statement, key)
        scope.parameters |= {*uses.letters} - integers - {*INDICES, *self.claims.gatherer.units.letters}
