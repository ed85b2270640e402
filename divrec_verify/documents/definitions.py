"""Entering what one sentence defines."""

import re
from dataclasses import dataclass, field, replace

from ..readers.relations import is_relation, units_of
from ..readers.scanner import Token, split, written
from ..readers.statements import Statement
from .blocks import Math
from .claims import Claims
from .equations import Equation
from .letters import GENERAL, Key, head_of, order_of, uses_of
from .outlines import Unread
from .phrases import PARTS, Condition, letters_in
from .problems import variables_of
from .roles import INDICES, Roles
from .scopes import ALGEBRA, ELEMENT, Definition

_SQUARE = re.compile(r"(?<![_^A-Za-z])[ij]\}*\^\{?2\}?\s*=|e\}*_\{?1\}*\^\{?2\}?\s*=")
_ROOTS = re.compile(
    rf"({PARTS}) (?:are|be|denote) (?:[a-z]+ ){{0,3}}(?:roots|zeros) of (?:[a-z]+ ){{0,4}}\[([0-9]+)\]"
)
_SAME = re.compile(r"\b(?:the same|this same) (?:[a-z-]+ )?(?:recurrence|recursion|relation|rule)\b")


@dataclass
class Definer:
    roles: Roles
    claims: Claims
    defined: dict[Equation, Key] = field(default_factory=dict)
    remainders: dict[Equation, Equation] = field(
        default_factory=dict
    )  # what a chain claims after its definition

    def _definition(self, statements: list[Statement], math: Math, fault: str = "") -> Definition:
        return Definition(statements, math, self.roles.number, self.roles.scope.depth, fault)

    def declare_elements(self) -> None:
        """Letters that the prose calls quaternions, matrices and so on are no parameters."""
        scope, spot = self.roles.scope, self.roles.outline.spot
        scope.scalars |= self.roles.outline.context.scalars
        for key in ((name, "") for name in self.roles.outline.context.scalars):
            if key in scope.definitions and scope.definitions[key].fault.startswith(ELEMENT):
                scope.assign(key, None, is_temporary=False)
        for name, kind in self.roles.outline.elements.items():
            stem, _, number = name.partition("_")
            if (
                (stem, number) in scope.definitions
                or stem in (*"ijkl", "e")
                or (stem, GENERAL) in scope.definitions
            ):
                continue
            tokens = (
                written(f"`{name}` in {kind}", (spot.line, 1)) if kind in ("quaternion", "octonion") else []
            )
            statements = [Statement("element", (spot.line, 1), parts=[tokens])] * bool(tokens)
            fault = f"{ELEMENT} {kind}"
            scope.assign(
                (stem, number), self._definition(statements, Math(name, spot), fault), is_temporary=False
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
            scope.assign(ALGEBRA, self._definition(statements, found[0].math), is_temporary=False)
            self.defined |= dict.fromkeys(found, ALGEBRA)

    def _constants(self, equation: Equation, units: list[str]) -> list[str]:
        return [x for x in uses_of(equation.statement, ()).letters if x not in (*units, *INDICES)]

    def cloud(self, unread: Unread) -> None:
        """What is not read may define a name, and then nothing that uses the name is read."""
        scope, roles = self.roles.scope, self.roles
        definition, mood = self._definition([], unread.math, unread.reason), roles.outline.moods[unread.math]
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
        definition = self._definition([statement], equation.math)
        if (
            key[1] == GENERAL
            and roles.outline.context.unread & variables_of(statement, key)
            and order_of(statement.parts[0], key[0])
        ):
            definition = self._definition([], equation.math, "its sentence has a condition that is not read")
        for x in keys:
            roles.enter(x, replace(definition), mood)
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
        others = (x.statement for x in self.roles.outline.equations if x is not equation)
        return key[0] in (*INDICES, "k") or any(key[0] in uses_of(x, ()).subscripts for x in others)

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
        for condition in self.claims.conditions(equation, own)[0] if variables else ():
            is_supposed = any(condition is x for x in self.roles.scope.supposed.conditions)
            is_whole = any(t.word == "integers" for t in condition.clause[-2:-1])
            if condition.letters and condition.letters <= variables and not is_supposed and not is_whole:
                clause += [condition.clause[0].made(",", "with"), *condition.clause[1:]]
        return replace(equation, statement=replace(statement, clauses={1: clause} if clause else {}))

    def _note_parameters(self, statement: Statement, key: Key) -> None:
        scope = self.roles.scope
        uses = uses_of(statement, scope.definitions)
        integers = uses.integers - _prefixes(statement, key)
        scope.parameters |= {*uses.letters} - integers - {*INDICES, *self.claims.gatherer.units.letters}

    def same_recurrence(self) -> None:
        """As in `the L_n satisfy the same recurrence, with L_0 = 2`, if there is only one to be meant."""
        known = self.roles.scope.definitions
        new = {name for name, slot in self.defined.values() if slot and (name, GENERAL) not in known} - {""}
        if len(new) != 1 or not _SAME.search(self.roles.outline.text):
            return
        recurrences = [
            (name, x)
            for (name, slot), x in known.items()
            if slot == GENERAL and (not x.statements or order_of(x.statements[0].parts[0], name))
        ]
        if len(recurrences) != 1 or len(recurrences[0][1].statements) != 1:
            return
        (name,), ((old, definition),) = new, recurrences
        (statement,) = definition.statements
        tokens = [
            t._replace(text=t.text[:-1] + name) if t.word[-1:] == old else t for t in statement.parts[0]
        ]
        copy = replace(statement, parts=[tokens])
        if len(old) == len(name) == 1 and (old, GENERAL) not in uses_of(copy, known).defined:
            self.roles.enter((name, GENERAL), self._definition([copy], definition.math), "naming")

    def roots(self) -> None:
        """As in `where alpha and beta are the roots of x^2 - x - 1 = 0`."""
        scope, outline = self.roles.scope, self.roles.outline
        for found in _ROOTS.finditer(outline.text):
            names = [x for m in re.findall("[0-9]+", found[1]) for x in outline.lists.get(int(m), ())]
            equation = next((x for x in outline.equations if outline.numbers[x.math] == int(found[2])), None)
            keys = [(stem, number) for stem, _, number in (name.partition("_") for name in names)]
            if (
                not equation
                or len(equation.sides) != 2
                or len(names) < 2
                or any(key in scope.definitions for key in keys)
            ):
                continue
            letters, at = uses_of(equation.statement, scope.definitions).letters, equation.statement.at
            unknown = [x for x in letters if x not in scope.parameters] or [x for x in letters if x == "x"]
            if len(unknown) == 1:
                left, right = equation.sides
                call = [
                    *written(f"`{names[-1]}` = @roots(`{unknown[0]}` ->", at),
                    *left,
                    *written("- (", at),
                    *right,
                    *written("))", at),
                ]
                statement = Statement("", at, parts=[*(written(f"`{x}`", at) for x in names[:-1]), call])
                for key in keys:
                    scope.assign(key, self._definition([statement], equation.math), is_temporary=False)
                self.defined[equation] = keys[0]


def _prefixes(statement: Statement, key: Key) -> set[str]:
    """The k of F_{k,n}."""
    head = Statement("", statement.at, parts=[split(statement.parts[0], "=")[0]])
    return uses_of(head, ()).subscripts - variables_of(statement, key) if key[1] else set()
