"""Whether an equation defines a name or claims something, and what a definition does to the scope."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

from ..readers.scanner import Token, split
from ..readers.statements import Statement
from .equations import Equation
from .letters import GENERAL, Key, head_of, order_of
from .moods import Mood
from .outlines import Outline
from .scopes import ELEMENT, Definition, Scope, is_parameter
from .uses import uses_of

INDICES = ("n", "m")  # never anything else, unless a definition uses them as parameters
_DEFINING = ("naming", "supposing", "trying", "attaching")


@dataclass
class Roles:
    """For one sentence."""

    scope: Scope
    outline: Outline
    number: int

    def mood(self, equation: Equation) -> Mood:
        return "attaching" if equation.is_given else self.outline.moods.get(equation.math, "naming")

    def head(self, equation: Equation) -> Key | None:
        """Also of a recurrence or a series in which the new sequence does not stand alone."""
        known, statement = self.scope.definitions, equation.statement
        if key := head_of(equation.sides[0], known):
            return key
        left = uses_of(Statement("", statement.at, parts=equation.sides[:1]), known)
        terms, is_series = uses_of(statement, known).terms, any(t.text == "oo" for t in equation.sides[0])
        is_implicit = (
            len({*terms}) == 1 and left.terms and (is_series or order_of(statement.parts[0], terms[0]))
        )
        return (terms[0], GENERAL) if is_implicit and len(equation.sides) == 2 else None

    def defines(self, key: Key, mood: Mood, equation: Equation | None) -> bool:
        """`equation` is None if it was not read."""
        old, (name, slot) = self.scope.definitions.get(key), key
        if not slot and equation and _holds_itself(equation, name):
            return False
        if slot == GENERAL:
            if old is None:
                return not (equation and self._is_theorem_about(name, mood, equation))
            return self._replaces_term(old, name, mood, equation)
        if slot and (name, GENERAL) in self.scope.definitions:
            return self._gives_start(key, mood)
        if old is None:
            is_claim = is_parameter(key, self.scope.parameters) or self._is_stated_value(name, equation)
            return mood in _DEFINING or not is_claim
        if not old.statements and equation and not old.fault.startswith(ELEMENT):
            return True
        if self._is_from_outside(old):
            is_generic = (
                not old.statements
                or {*uses_of(old.statements[0], self.scope.definitions).letters} & self.scope.parameters
            )
            if is_generic or self._holds_unread(old):
                return True
            is_derived = bool(
                uses_of(
                    replace(old.statements[0], parts=split(old.statements[0].parts[0], "=")[1:]),
                    self.scope.definitions,
                ).defined
            )
            return mood in _DEFINING or (mood == "neutral" and not is_derived)
        return mood in _DEFINING and old.sentence != self.number

    def _is_theorem_about(self, name: str, mood: Mood, equation: Equation) -> bool:
        """Whether it claims something of a sequence that the prose alone has introduced, or nothing has."""
        tokens = equation.statement.parts[0]
        if mood in _DEFINING:
            return False
        if order_of(tokens, name):
            return self.scope.role == "theorem" and not self._starts[name]
        if "generating function" in self.outline.text:
            return all(t.kind != "sigma" for t in tokens)
        if mood == "asserting" and re.search(r"\b(?:satisf\w+|obeys?) \[", self.outline.text):
            return True
        if mood == "asserting" and name in self.scope.mentions and "given by" not in self.outline.text:
            return True
        is_known = name in self.scope.mentions | self.outline.mentioned
        return bool(self.scope.family(name)) or (is_known and self.scope.role == "theorem")

    def _is_stated_value(self, name: str, equation: Equation | None) -> bool:
        """As in a theorem `the sum S is S = ...`."""
        is_introduced = any(name in names for names in self.outline.lists.values())
        return self.scope.role == "theorem" and is_introduced and bool(equation and equation.math.is_display)

    @cached_property
    def _heads(self) -> list[tuple[Key, Equation]]:
        heads = ((head_of(x.sides[0], self.scope.definitions), x) for x in self.outline.equations)
        return [(key, x) for key, x in heads if key]

    @cached_property
    def _starts(self) -> Counter[str]:
        """How many terms of each sequence this sentence gives."""
        terms = [(name, int(slot), x) for (name, slot), x in self._heads if slot not in ("", GENERAL)]
        begun = {name for name, index, _ in terms if index <= 1}
        return Counter(name for name, index, x in terms if name in begun and index < 9 for _ in x.sides[1:])

    def has_starts(self, name: str, equation: Equation) -> bool:
        """Whether it is a recurrence, and the sentence gives enough start values for it."""
        return 0 < order_of(equation.statement.parts[0], name) <= self._starts[name]

    def _holds_unread(self, old: Definition) -> bool:
        known = self.scope.definitions
        return any(
            not known[key].statements or known[key].statements[0].keyword
            for key in uses_of(old.statements[0], known).defined
        )

    def _is_from_outside(self, old: Definition) -> bool:
        return self.scope.role in ("example", "definition") and old.depth < self.scope.depth

    def _replaces_term(self, old: Definition, name: str, mood: Mood, equation: Equation | None) -> bool:
        if equation is None:
            return mood == "naming" or (mood in _DEFINING and old.is_incidental)
        is_recurrence = order_of(equation.statement.parts[0], name) > 0
        if old.sentence == self.number:  # then it must be another piece of one definition
            return is_recurrence and mood != "asserting" and _is_piece(equation.statement)
        is_in_theorem = self.scope.role == "theorem" and equation.math.is_display and not self._starts[name]
        if mood == "naming" and equation.math in self.outline.insisting:
            return not is_in_theorem or old.is_incidental
        if not is_recurrence and mood in _DEFINING and (name, GENERAL) not in self._right_of(equation):
            is_formula = not old.is_recurrence_of(name)
            return (
                old.is_incidental
                or (is_formula and self._is_from_outside(old))
                or self.scope.role == "definition"
            )
        if is_in_theorem:
            return False
        if self.scope.role == "definition" and self._is_from_outside(old) and mood != "asserting":
            return True
        if not is_recurrence or mood == "asserting" or self.scope.role == "proof":
            return False
        if mood == "naming" or not old.statements:
            return True
        is_whole = self.has_starts(name, equation)
        return is_whole and self.scope.role != "theorem" and bool(order_of(old.statements[0].parts[0], name))

    def _right_of(self, equation: Equation) -> dict[Key, None]:
        """The defined names on its right side."""
        return uses_of(
            Statement("", equation.statement.at, parts=equation.sides[1:]), self.scope.definitions
        ).defined

    def _gives_start(self, key: Key, mood: Mood) -> bool:
        scope = self.scope
        general = scope.definitions[key[0], GENERAL]
        starts = [scope.definitions[x] for x in scope.family(key[0]) if x[1] != GENERAL]
        if not general.statements:
            return mood != "asserting"
        order = max(order_of(s.parts[0], key[0]) for s in general.statements)
        if not order:  # a formula has none
            return key[0] in self._recurrences and self._is_replaced(key[0])
        if key not in scope.definitions and len(starts) < order:
            may_be_claim = mood == "asserting" or (mood == "neutral" and general.sentence != self.number)
            return not (may_be_claim and (general.has_cases or any(x.replaces for x in starts)))
        is_beside = any(x.sentence == self.number and not x.is_pinned for x in (general, *starts))
        if key not in scope.definitions:
            indices = [int(x[1]) for x in scope.family(key[0]) if x[1] != GENERAL]
            return is_beside and mood != "asserting" and int(key[1]) in (min(indices) - 1, max(indices) + 1)
        is_own = scope.definitions[key].sentence == self.number
        if is_own or mood == "asserting":
            return False
        return self._is_replaced(key[0]) if key[0] in self._recurrences else mood in _DEFINING

    def _is_replaced(self, name: str) -> bool:
        """Whether this sentence gives the sequence a new recurrence."""
        old = self.scope.definitions[name, GENERAL]
        recurrences = self._recurrences.get(name, ())
        return old.sentence == self.number or any(
            self._replaces_term(old, name, self.mood(x), x) for x in recurrences
        )

    @cached_property
    def _recurrences(self) -> dict[str, list[Equation]]:
        found: dict[str, list[Equation]] = {}
        for (name, slot), equation in self._heads:
            if slot == GENERAL and order_of(equation.statement.parts[0], name):
                found.setdefault(name, []).append(equation)
        return found

    def enter(self, key: Key, definition: Definition, mood: Mood, is_for_index: bool = False) -> None:
        """New start values replace all the old ones, and so does a new general term."""
        scope, (name, slot) = self.scope, key
        old = scope.definitions.get(key)
        if old and ((old.is_pinned and not definition.statements) or _is_restated(old, definition)):
            old.sentence = self.number if slot != GENERAL else old.sentence
            return
        gives_value = old is None and (is_parameter(key, scope.parameters) or is_for_index)
        is_trial = mood == "trying" or (
            scope.role is None and bool(re.search("for (example|instance)", self.outline.text))
        )
        is_temporary = (gives_value and not definition.is_pinned) or (is_trial and old is not None)
        if old and old.sentence == self.number and slot == GENERAL:
            definition.statements = old.statements + definition.statements
        elif old and slot and (name, GENERAL) in scope.definitions:
            since = scope.definitions[name, GENERAL].sentence if slot == GENERAL else self.number
            for start in (x for x in scope.family(name) if x[1] != GENERAL):
                own = scope.definitions[start]
                if own.sentence != self.number and not (own.replaces and own.sentence > since):
                    scope.assign(start, None, is_temporary)
        if gives_value and is_temporary and mood != "trying":  # it may be meant to keep that value
            scope.earlier.unread.add(name)
        definition.is_incidental = mood == "attaching" or scope.role == "theorem"
        definition.replaces = old is not None and old.sentence != self.number
        scope.assign(key, definition, is_temporary)
        scope.premises = {x: found for x, found in scope.premises.items() if x != name}


def _holds_itself(equation: Equation, name: str) -> bool:
    rest = Statement("", equation.statement.at, parts=equation.sides[1:2])
    return name in uses_of(rest, ()).letters


def _is_piece(statement: Statement) -> bool:
    head = [t.kind for t in statement.parts[0][:5]]
    has_stride = ["number", "word"] in (head[2:4], head[3:5])
    return has_stride or any(
        t.word in ("odd", "even") or t.kind == "modulo" for x in statement.clauses.values() for t in x
    )


def _is_restated(old: Definition, new: Definition) -> bool:
    def texts(tokens: list[Token]) -> list[str]:
        return [t.text for t in tokens]

    return bool(new.statements) and [texts(s.tokens) for s in old.statements] == [
        texts(s.tokens) for s in new.statements
    ]
