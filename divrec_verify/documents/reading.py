"""One sentence after another: first what it defines, then what it claims, last what it supposes."""

import re
from contextlib import suppress
from dataclasses import dataclass

from .blocks import Comment
from .claims import Claims
from .definitions import Definer
from .equations import Equation
from .hypotheses import Hypotheses, mind_section, suppose
from .letters import Key
from .outlines import Outline, Unread
from .passages import Passage
from .premises import redefined
from .problems import Gatherer, NotRead
from .prose import Prose
from .ranges import Ranges
from .roles import Roles
from .scopes import Scope
from .steering import Steering
from .uses import uses_of

_COMPLETING = 2  # so many sentences after a definition may still give its start values and its constants
_NEAR = 2  # so many sentences back, a passing remark may reach into the next paragraph


@dataclass
class _Open:
    """A displayed definition that later sentences may complete."""

    passage: Passage
    keys: list[Key]
    sentence: int


class SentenceReader:
    def __init__(self, gatherer: Gatherer) -> None:
        self.gatherer, self.passages, self._steering = gatherer, list[Passage](), Steering()
        self._number = self._paragraph = 0  # of this sentence, and of the first in its paragraph
        self._open: list[_Open] = []
        self._hypotheses = Hypotheses()

    @property
    def _scope(self) -> Scope:
        return self.gatherer.scope

    def start_paragraph(self, is_in_same_scope: bool) -> None:
        self._paragraph = self._number + 1
        if not (is_in_same_scope and self._scope.role == "theorem"):
            self._hypotheses.recent = []

    def read(self, outline: Outline, is_heading: bool) -> None:
        """A statement in a comment holds from its place on, so the sentence is cut there."""
        self._number += 1
        self._scope.forget(before=min(self._paragraph, self._number - _NEAR))
        start = len(self.passages)
        claims = Claims(self.gatherer, Ranges(self._scope, outline))
        definer = Definer(Roles(self._scope, outline, self._number), claims)
        outline.context.unread |= outline.context.unequal - self._scope.parameters
        self._hypotheses.mind_turn(self._scope, outline)
        if not outline.equations:
            mind_section(self._scope, outline, self._number, is_heading)
        Prose(definer).free_quantified()
        run: list[list[Equation] | Unread] = []
        for piece in outline.pieces:
            if not isinstance(piece, Comment):
                self._steering.mark(piece.math if isinstance(piece, Unread) else piece[0].math)
                run.append(piece)
            elif not self._steering.note(piece):
                self._take(run, definer)
                run = []
                passages, keys = self._steering.follow(piece, definer.roles, definer.claims)
                self.passages += passages
                self._open += [_Open(x, keys, self._number) for x in passages if x.kind == "definition"]
        self._take(run, definer)
        Prose(definer).same_recurrence()
        self._scope.mentions |= outline.mentioned.union(*outline.lists.values())
        self._link_premises(start)
        self._complete_definitions()
        has_claims = any(x.kind == "claim" and x.is_reported for x in self.passages[start:])
        self._hypotheses.recent += [
            (self._number, x) for x in self.passages[start:] if x.kind == "claim" and has_claims
        ]
        if not has_claims:
            self._hypotheses.mind_afterthought(self._scope, outline, self._number)
            suppose(self._scope, outline, self._number, has_definitions=bool(definer.defined))

    def _take(self, run: list[list[Equation] | Unread], definer: Definer) -> None:
        """A `where` and a new name reach back over the sentence. A replacement holds from its place on."""
        equations = [x for piece in run if isinstance(piece, list) for x in piece]
        definer.relations(equations, self._paragraph)
        for equation in equations:
            definer.define(equation, is_early=True)
        for unread in (x for x in run if isinstance(x, Unread)):
            definer.cloud(unread)
        prose = Prose(definer)
        for name, equation in prose.roots() if run else ():
            self._root(name, equation, definer)
        prose.declare_elements()
        prose.cloud_reintroduced()
        prose.cloud_constants()
        for equation in (x for x in equations if not definer.is_definition(x)):
            self._mind_condition(equation, definer.roles)
        claimed = {x.math for x in equations if not definer.is_definition(x)}
        numbers = definer.roles.outline.numbers
        definer.roles.outline.context.mind_definitions(
            {numbers[x.math] for x in equations if x.math not in claimed}
        )
        for piece in run:
            if isinstance(piece, list):
                self._report(piece, definer)
            elif piece.math.is_display:
                self._add(Passage(piece.math, "not read", reason=piece.reason))

    def _mind_condition(self, equation: Equation, roles: Roles) -> None:
        """An equation between letters alone, or one that is supposed, says something of its letters."""
        uses = uses_of(equation.statement, self._scope.definitions)
        is_plain = not uses.defined and not equation.math.is_display
        letters = {*uses.letters}
        if re.search("characteristic|roots", roles.outline.text) and letters - self._scope.parameters:
            letters -= self._scope.parameters  # it is an equation for the unknown
        if is_plain or roles.mood(equation) not in ("asserting", "neutral"):
            roles.outline.context.unread |= letters

    def _add(self, passage: Passage) -> None:
        self.passages.append(Passage(passage.math, "skipped") if passage.math.is_skipped else passage)

    def _report(self, equations: list[Equation], definer: Definer) -> None:
        math, has_claims = equations[0].math, False
        for equation in equations:
            definer.define(equation, is_early=False)
            claimed = definer.remainders.get(equation, None if equation in definer.defined else equation)
            if claimed and not math.is_skipped:
                self._claim(claimed, definer)
                has_claims = True
        if math.is_display and not has_claims:
            self._add(Passage(math, "definition"))
            keys = [definer.defined[x] for x in equations if x in definer.defined]
            self._open += [] if math.is_skipped else [_Open(self.passages[-1], keys, self._number)]

    def _root(self, name: str, equation: Equation, definer: Definer) -> None:
        """A name that is said to be a root has got a new meaning, unless it is one."""
        with suppress(NotRead):
            passage = definer.claims.passage(equation, [])
            passage.kind, passage.redefines = "premise", name
            self._add_claim(passage)

    def _claim(self, equation: Equation, definer: Definer) -> None:
        math, mood = equation.math, definer.roles.mood(equation)
        is_asserted = mood in ("asserting", "neutral")
        try:
            passage = self._passage(equation, definer)
        except NotRead as fault:
            passage = Passage(math, "not read", reason=fault.reason, advice=fault.advice)
        is_stated = self._scope.role == "theorem" and is_asserted and bool(passage.names)
        passage.is_reported = math.is_display or is_stated
        passage.redefines = redefined(equation, definer.roles) if math.range is None else ""
        if passage.redefines or not (is_asserted or math.range is not None):
            passage.doubt = passage.doubt or "it may be a definition or a hypothesis"
        if math.is_display or passage.names or passage.redefines:
            self._add_claim(passage)

    def _passage(self, equation: Equation, definer: Definer) -> Passage:
        """A generating function may be meant to start at the index 1."""
        whole, shorter = (Prose(definer).as_series(equation, first) for first in (0, 1))
        passage = definer.claims.passage(whole or equation, equation.math.range)
        passage.narrower += (
            [definer.claims.passage(shorter, equation.math.range).statements] if shorter else []
        )
        return passage

    def _add_claim(self, passage: Passage) -> None:
        passage.premises, premises = self._premises(passage), self._scope.premises
        if name := passage.redefines:
            self._scope.premises = {**premises, name: [*premises.get(name, ()), len(self.passages)]}
        self.passages.append(passage)

    def _premises(self, passage: Passage) -> list[int]:
        return sorted(
            {x for name in passage.names | passage.operators for x in self._scope.premises.get(name, ())}
        )

    def _link_premises(self, start: int) -> None:
        """Like a definition, what may be one reaches back over its sentence."""
        for passage in (x for x in self.passages[start:] if not x.redefines):
            passage.premises = sorted({*passage.premises, *self._premises(passage)})

    def _complete_definitions(self) -> None:
        known = self._scope.definitions
        self._open = [x for x in self._open if self._number - x.sentence <= _COMPLETING]
        for entry in self._open:
            passage = entry.passage
            if entry.sentence != self._number and not all(
                key in known and known[key].math is passage.math for key in entry.keys
            ):
                continue
            try:
                passage.statements = self.gatherer.of_definitions(entry.keys)
                passage.kind = "definition"
            except NotRead as fault:
                passage.kind, passage.reason, passage.advice = "not read", fault.reason, fault.advice
