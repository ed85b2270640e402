"""The problem that one equation of a document is about: it, and the definitions that it rests on."""

import re
from dataclasses import dataclass, field, replace

from ..language.builtins import DIMENSIONS
from ..readers.relations import units_of
from ..readers.scanner import Token, split, written
from ..readers.statements import Statement
from .letters import GENERAL, Key, occurrence, order_of
from .roles import INDICES
from .scopes import ALGEBRA, ELEMENT, FIELD, Definition, Scope, spelled
from .units import Units
from .uses import Uses, uses_of


class NotRead(Exception):
    def __init__(self, reason: str, advice: str) -> None:
        self.reason, self.advice = reason, advice  # the second is the text of a comment that would settle it


@dataclass
class Problem:
    definitions: list[Statement] = field(default_factory=list)
    given: list[list[Token]] = field(default_factory=list)  # abbreviations that hold the claim's indices
    keys: list[Key] = field(default_factory=list)
    parameters: dict[str, None] = field(default_factory=dict)
    coefficients: set[str] = field(default_factory=set)  # the parameters of recurrences and start values
    indices: list[str] = field(default_factory=list)
    letters: list[set[str]] = field(default_factory=list)  # without a meaning, in each statement
    is_stale: bool = False  # a definition is older than one that it uses

    def statements(self, last: list[Statement], as_elements: set[str]) -> list[Statement]:
        declared = [
            Statement("element" if x in as_elements else "param", (0, 0), parts=[written(f"`{x}`", (0, 0))])
            for x in self.parameters
        ]
        return [*declared, *self.definitions, *last]


@dataclass
class Gatherer:
    scope: Scope
    units: Units

    def readings(self, problem: Problem) -> list["Gatherer"]:
        """One for each way in which the plain j and k of that problem may be meant. Raises NotRead."""
        if ALGEBRA in self.scope.definitions:
            return [self]
        if not (found := self.units.readings(problem.letters, self.scope.scalars)):
            raise NotRead("k is both a number and a unit here", "claim ...")
        return [Gatherer(self.scope, units) for units in found]

    def of_claim(self, claim: Statement) -> Problem:
        """Raises NotRead."""
        problem, uses = Problem(), uses_of(claim, self.scope.definitions)
        for unknown, _, *value in claim.given:  # as for a root: x = alpha
            uses.letters.pop(unknown.text, None)
            uses.defined |= uses_of(replace(claim, parts=[value], given=[]), self.scope.definitions).defined
        every = [uses, *self._definitions(problem, uses)]
        local = [
            uses,
            *(
                uses_of(Statement("", claim.at, parts=split(x, "=")[1:]), self.scope.definitions)
                for x in problem.given
            ),
        ]
        letters = [x for found in local for x in found.letters if x not in problem.parameters]
        problem.indices = list(
            dict.fromkeys(x for x in letters if any(self._is_index(x, found) for found in local))
        )
        may_be_elements = self.units.is_noncommutative and all(t.kind != "dots" for t in claim.tokens)
        if problem.indices or problem.given or not may_be_elements:
            problem.indices += [x for x in INDICES if x in letters and x not in problem.indices]
        free = [x for x in letters if x not in problem.indices and x not in self._unit_letters()]
        for name in (x for x in free if x in uses.called and x not in self.scope.scalars):
            raise NotRead(f"{name} may be a function, and is not defined", f"{name}(x) = ...")
        problem.parameters |= dict.fromkeys(free)
        self._add_algebra(problem, every)
        return problem

    def of_definitions(self, keys: list[Key]) -> list[Statement]:
        return self.readings(self._defining(keys))[0]._defining(keys).statements([], set())

    def _defining(self, keys: list[Key]) -> Problem:
        problem = Problem()
        known = [key for key in keys if key[0] and key in self.scope.definitions]
        known += [
            (name, GENERAL) for name, slot in known if slot and (name, GENERAL) in self.scope.definitions
        ]
        every = [Uses(has_units=ALGEBRA in keys), *self._definitions(problem, Uses(dict.fromkeys(known)))]
        self._add_algebra(problem, every, must_be_known=False)
        return problem

    def _is_index(self, letter: str, uses: Uses) -> bool:
        if letter in (*"ijl",) and letter in self._unit_letters():
            return letter in uses.subscripts
        return letter in uses.integers

    def _unit_letters(self) -> set[str]:
        algebra = self.scope.definitions.get(ALGEBRA)
        if not algebra or not algebra.statements:
            return {*self.units.letters}
        words = {t.text for s in algebra.statements for t in s.tokens}
        if algebra.statements[0].keyword:
            named = {"h", "eps"} if "hybrid" in words else {"eps"} if "dual" in words else set()
            own = (
                {x for x in words if len(x) == 1}
                if words & {"table", "cyclic"}
                else {"i", "j"} | self.units.letters
            )
            return named | own
        own = {*units_of([s.parts[0] for s in algebra.statements])}
        return own - ({"k"} - self.units.letters)

    def _definitions(self, problem: Problem, uses: Uses) -> list[Uses]:
        known, found = self.scope.definitions, []
        pending: list[tuple[Uses, Definition | None]] = [(uses, None)]
        for used, user in pending:
            for name in used.terms:
                raise NotRead(f"{name} is not defined", f"{name}_n = ...")
            for key in (
                x
                for name, slot in used.defined
                for x in (self.scope.family(name) if slot == GENERAL else [(name, slot)])
            ):
                definition = known[key]
                problem.is_stale |= bool(
                    user
                    and definition.replaces
                    and user.sentence < definition.sentence
                    and known.get((key[0], GENERAL)) is not user
                )
                if key in problem.keys:
                    continue
                problem.keys.append(key)
                if not definition.statements:
                    raise NotRead(_unread(key, definition), _advice(key, definition))
                for statement in definition.statements:
                    if statement not in problem.definitions:
                        found.append(self._take(problem, key, statement))
                        pending.append((found[-1], definition))
        return found

    def _take(self, problem: Problem, key: Key, statement: Statement) -> Uses:
        if statement.keyword:
            problem.definitions.append(statement)
            return Uses(has_units=statement.keyword == "element")
        uses = uses_of(statement, self.scope.definitions)
        if not key[1] and any(
            (x in INDICES or self._is_index(x, uses)) and x not in self.scope.parameters for x in uses.letters
        ):
            problem.given.append(statement.parts[0])
            return uses
        variables = variables_of(statement, key)
        for name in variables:
            uses.defined.pop((name, ""), None)
            uses.letters.pop(name, None)
        parameters = [x for x in uses.letters if x not in self._unit_letters()]
        problem.parameters |= dict.fromkeys(parameters)
        is_start = key[1] not in ("", GENERAL) and (key[0], GENERAL) in self.scope.definitions
        if is_start or (key[1] == GENERAL and order_of(statement.parts[0], key[0])):
            problem.coefficients.update(parameters)
        problem.coefficients |= prefixes_of(statement, key)
        problem.definitions.append(statement)
        return uses

    def _add_algebra(self, problem: Problem, every: list[Uses], must_be_known: bool = True) -> None:
        if FIELD in self.scope.definitions:
            problem.definitions += self.scope.definitions[FIELD].statements
        problem.letters = [{*uses.letters} - {*problem.indices} for uses in every]
        letters = {x for own in problem.letters for x in own}
        if not (any(uses.has_units for uses in every) or letters & self._unit_letters()):
            return
        algebra = self.scope.definitions.get(ALGEBRA)
        if algebra and not algebra.statements:
            raise NotRead(_unread(ALGEBRA, algebra), "algebra ...")
        if algebra:
            problem.definitions += algebra.statements
            self._add_constants(problem, algebra)
            used = (x for s in algebra.statements if not s.keyword for x in uses_of(s, ()).letters)
            constants = [
                x
                for x in used
                if x not in self._unit_letters()
                and x not in ("k", *units_of([s.parts[0] for s in algebra.statements]))
            ]
            for name in (
                x
                for x in constants
                if (x, "") in self.scope.definitions and not self.scope.definitions[x, ""].is_pinned
            ):
                raise NotRead(
                    f"{name} is a constant of the algebra, and is also given a value", "algebra ..."
                )
            problem.parameters |= dict.fromkeys(x for x in constants if (x, "") not in problem.keys)
            problem.coefficients.update(constants)
        elif must_be_known and self.units.other:
            reason = f'the document speaks of "{self.units.other}", and gives no relations for its units here'
            raise NotRead(reason, "algebra quaternion")

    def _add_constants(self, problem: Problem, algebra: Definition) -> None:
        """Those of `algebra quaternion(a, b)`."""
        for statement in (s for s in algebra.statements if s.keyword and s.tokens[0].text in DIMENSIONS):
            uses = uses_of(Statement("", statement.at, parts=[statement.tokens[1:]]), self.scope.definitions)
            self._definitions(problem, uses)
            problem.parameters |= uses.letters
            problem.coefficients.update(uses.letters)


def variables_of(statement: Statement, key: Key) -> set[str]:
    """Of a general term. In F_{k,n} and in F_n(x), only n is one."""
    if key[1] != GENERAL:
        return set()
    head = split(statement.parts[0], "=")[0]
    start = next(
        m for m, t in enumerate(head) if t.word.endswith(re.sub("[*0-9]+$", "", key[0])) or m == len(head) - 1
    )
    found = occurrence(head, start, key[0], None)
    listed = found.index if found.index is not None else found.bracket or []
    letters = [t.text for t in listed if t.word]
    if found.index is not None and len(split(listed, ",")) > 1:
        return {x for x in letters if x in INDICES} or {*letters[-1:]}
    return {*letters}


def prefixes_of(statement: Statement, key: Key) -> set[str]:
    """The k of F_{k,n}."""
    head = Statement("", statement.at, parts=[split(statement.parts[0], "=")[0]])
    return uses_of(head, ()).subscripts - variables_of(statement, key) if key[1] else set()


def _unread(key: Key, definition: Definition) -> str:
    return f"what line {definition.math.spot.line} says of {spelled(key)} is not read: {definition.fault}"


def _advice(key: Key, definition: Definition) -> str:
    if definition.fault.startswith(ELEMENT):
        return f"element {spelled(key)}"
    return f"{key[0]}_n = ..." if key[1] == GENERAL else f"{spelled(key)} = ..."
