"""What a sentence does to names in words, rather than by an equation."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..readers.scanner import written
from ..readers.statements import Statement
from .blocks import Math
from .definitions import Definer
from .equations import Equation
from .kinds import famous_in
from .letters import GENERAL, Key, head_of, key_of, occurrence, order_of
from .outlines import Outline
from .phrases import PARTS, any_of
from .scopes import ELEMENT, Scope
from .uses import uses_of

_ROOTS = re.compile(
    rf"({PARTS}) (?:are|be|denote) (?:[a-z]+ ){{0,3}}(?:roots|zeros) of (?:[a-z]+ ){{0,4}}\[([0-9]+)\]"
)
_SAME = re.compile(r"\b(?:the same|this same) (?:[a-z-]+ )?(?:recurrence|recursion|relation|rule)\b")
_INTRODUCED = re.compile(r"\b(now )?let \{([0-9]+)\} (?:now )?(?:be|denote) ([^{\[]*)")
_QUALIFIED = re.compile(
    any_of(r"squares? cubes? odd even sums? products? powers? poisson dirichlet norms? parts?")
)
_VALUED = re.compile(
    rf"\b(?:where|with|let) ({PARTS}) "
    r"(?:equals?|(?:is|are|be) (?:equal|some|suitable|an?(?! (?:\w+ )?root)))\b"
)
_OTHER = re.compile(r"(?:any|an arbitrary|another|a|some) (?:[\w-]+ ){0,2}sequence")


@dataclass
class Prose:
    definer: Definer

    @property
    def _scope(self) -> Scope:
        return self.definer.roles.scope

    @property
    def _outline(self) -> Outline:
        return self.definer.roles.outline

    def free_quantified(self) -> None:
        """A letter that takes many values here has none of its own."""
        for key in map(key_of, self._outline.context.quantified):
            old = self._scope.definitions.get(key)
            if old and not old.is_pinned and (key[0], GENERAL) not in self._scope.definitions:
                self._scope.assign(key, None, is_temporary=True)

    def declare_elements(self) -> None:
        """Letters that the prose calls quaternions, matrices and so on are no parameters."""
        scope, spot = self._scope, self._outline.spot
        scope.scalars |= self._outline.context.scalars
        for key in map(key_of, self._outline.context.scalars):
            if key in scope.definitions and scope.definitions[key].fault.startswith(ELEMENT):
                scope.assign(key, None, is_temporary=False)
        for name, kind in self._outline.elements.items():
            key, at = key_of(name), (spot.line, 1)
            if key in scope.definitions or key[0] in (*"ijkle",) or (key[0], GENERAL) in scope.definitions:
                continue
            is_known = kind in ("quaternion", "octonion")
            statements = (
                [Statement("element", at, parts=[written(f"`{name}` in {kind}", at)])] if is_known else []
            )
            definition = self.definer.definition(statements, Math(name, spot), f"{ELEMENT} {kind}")
            scope.assign(key, definition, is_temporary=key in scope.hidden)

    def cloud_reintroduced(self) -> None:
        """`Let F_n be the nth Fibonacci number` mostly recalls a definition, but may replace it."""
        for is_now, number, words in _INTRODUCED.findall(self._outline.text):
            for name in self._outline.mentions.get(int(number), ()):
                old, famous = self._scope.definitions.get((name, GENERAL)), famous_in(words)
                if not old or old.sentence == self.definer.roles.number or famous & old.famous:
                    continue
                if is_now or _OTHER.match(words) or (famous and old.famous):
                    math = Math(name, self._outline.spot)
                    unread = self.definer.definition([], math, "it gets a new meaning in words")
                    self.definer.roles.enter((name, GENERAL), unread, "naming")

    def cloud_constants(self) -> None:
        """As in `where c equals 2`, for a c that had a value before."""
        lists, known = self._outline.lists, self._scope.definitions
        numbers = (
            int(m) for parts in _VALUED.findall(self._outline.text) for m in re.findall("[0-9]+", parts)
        )
        for name in (x for m in numbers for x in lists.get(m, ())):
            old = known.get(key_of(name))
            if (
                old
                and old.statements
                and old.sentence != self.definer.roles.number
                and not old.statements[0].keyword
            ):
                unread = self.definer.definition(
                    [], Math(name, self._outline.spot), "it gets its value in words"
                )
                self._scope.assign(key_of(name), unread, is_temporary=True)

    def same_recurrence(self) -> None:
        """As in `the L_n satisfy the same recurrence, with L_0 = 2`, if there is only one to be meant."""
        known = self._scope.definitions
        new = {
            name for name, slot in self.definer.defined.values() if slot and (name, GENERAL) not in known
        } - {""}
        if len(new) != 1 or not _SAME.search(self._outline.text):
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
            self.definer.roles.enter(
                (name, GENERAL), self.definer.definition([copy], definition.math), "naming"
            )

    def roots(self) -> Iterator[tuple[str, Equation]]:
        """As in `where a and b are the roots of x^2 - x - 1 = 0`.

        Names that have values keep them, unless a recurrence has come since. Each is yielded with the
        equation that it must then satisfy.
        """
        scope, outline = self._scope, self._outline
        for parts, number in _ROOTS.findall(outline.text):
            names = [x for m in re.findall("[0-9]+", parts) for x in outline.lists.get(int(m), ())]
            equation = next((x for x in outline.equations if outline.numbers[x.math] == int(number)), None)
            if not equation or len(equation.sides) != 2 or not (unknown := self._unknown(equation)):
                continue
            self.definer.defined[equation] = key_of(names[0] if names else unknown)
            if len(names) > 1 and not any(map(self._is_current, map(key_of, names))):
                definition = self.definer.definition([_as_roots(names, unknown, equation)], equation.math)
                for key in map(key_of, names):
                    self.definer.roles.enter(key, replace(definition), "naming")
                continue
            for name in (x for x in names if key_of(x) in scope.definitions):
                given = [written(f"`{unknown}` = `{name}`", equation.statement.at)]
                yield key_of(name)[0], replace(equation, statement=replace(equation.statement, given=given))

    def _unknown(self, equation: Equation) -> str:
        letters = uses_of(equation.statement, self._scope.definitions).letters
        found = [x for x in letters if x not in self._scope.parameters] or [x for x in letters if x == "x"]
        return found[0] if len(found) == 1 else ""

    def _is_current(self, key: Key) -> bool:
        known = self._scope.definitions
        return key in known and bool(known[key].statements) and not self._scope.is_outdated(key)

    def as_series(self, equation: Equation, first: int) -> Equation | None:
        """`The generating function of a_n is G(x) = ...` is a claim about the series from `first` on."""
        known, outline, (left, *others) = self._scope.definitions, self._outline, equation.sides
        names = [x for x in outline.plain_terms if (x, GENERAL) in known and len(outline.mentions) == 1]
        key = head_of(left, known)
        if "generating function" not in outline.text or len(names) != 1 or not key or key in known:
            return None
        x = occurrence(left, 0, key[0], None).bracket or []
        words = re.search(
            r"(\w+ )?generating function(?: \w+)? (?:of|for) (?:the )?(?:[\w-]+ ){0,3}\{", outline.text
        )
        if len(x) != 1 or len(others) != 1 or not words or _QUALIFIED.search(outline.text):
            return None
        divisor = "/@factorial(n)" * (words[1] == "exponential ")
        series = written(f"sum(`{names[0]}`(n)*`{x[0].text}`^n{divisor}, n, {first}, @oo) =", left[0].at)
        return replace(equation, statement=replace(equation.statement, parts=[[*series, *others[0]]]))


def _as_roots(names: list[str], unknown: str, equation: Equation) -> Statement:
    (left, right), at = equation.sides, equation.statement.at
    start = written(f"`{names[-1]}` = @roots(`{unknown}` ->", at)
    call = [*start, *left, *written("- (", at), *right, *written("))", at)]
    return Statement("", at, parts=[*(written(f"`{x}`", at) for x in names[:-1]), call])
