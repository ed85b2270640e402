"""One sentence after another: first what it defines, then what it claims, last what it supposes."""

from dataclasses import dataclass

from .blocks import Comment
from .claims import Claims
from .definitions import Definer
from .equations import Equation
from .hypotheses import Hypotheses, suppose
from .letters import GENERAL, Key, head_of, operator_of, order_of, uses_of
from .outlines import Outline, Unread
from .passages import Passage
from .problems import Gatherer, NotRead
from .roles import Roles
from .scopes import Scope
from .steering import Steering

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

    def read(self, outline: Outline) -> None:
        """A statement in a comment holds from its place on, so the sentence is cut there."""
        self._number += 1
        self._scope.forget(before=min(self._paragraph, self._number - _NEAR))
        start = len(self.passages)
        definer = Definer(Roles(self._scope, outline, self._number), Claims(self.gatherer, outline))
        run: list[list[Equation] | Unread] = []
        for piece in outline.pieces:
            if not isinstance(piece, Comment):
                self._steering.mark(piece.math if isinstance(piece, Unread) else piece[0].math)
                run.append(piece)
            elif not self._steering.note(piece):
                self._take(run, definer)
                run = []
                self.passages += self._steering.follow(piece, definer.roles, definer.claims)
        self._take(run, definer)
        definer.same_recurrence()
        self._scope.mentions |= outline.mentions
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
        definer.roots()
        definer.declare_elements()
        for equation in (x for x in equations if not definer.is_definition(x)):
            self._mind_condition(equation, definer.roles)
        for piece in run:
            if isinstance(piece, list):
                self._report(piece, definer)
            elif piece.math.is_display:
                self._add(Passage(piece.math, "not read", reason=piece.reason))

    def _mind_condition(self, equation: Equation, roles: Roles) -> None:
        """An equation between letters alone, or one that is supposed, says something of its letters."""
        uses = uses_of(equation.statement, self._scope.definitions)
        is_plain = not uses.defined and not equation.math.is_display
        if is_plain or roles.mood(equation) not in ("asserting", "neutral"):
            roles.outline.context.unread.update(uses.letters)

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

    def _claim(self, equation: Equation, definer: Definer) -> None:
        math, mood = equation.math, definer.roles.mood(equation)
        is_stated = math.is_display or (self._scope.role == "theorem" and mood in ("asserting", "neutral"))
        try:
            passage = definer.claims.passage(equation, math.range)
        except NotRead as fault:
            passage = Passage(math, "not read", reason=fault.reason, advice=fault.advice)
        passage.is_reported = math.is_display or (is_stated and bool(passage.names))
        redefined = self._redefined(equation, definer.roles) if passage.names else ""
        if redefined or (mood not in ("asserting", "neutral") and math.range is None):
            passage.doubt = passage.doubt or "it may be a definition or a hypothesis"
        if math.is_display or passage.names:
            passage.premises = self._premises(passage)
            passage.redefines = redefined
            self.passages.append(passage)
        if redefined:
            premises = self._scope.premises
            self._scope.premises = {
                **premises,
                redefined: [*premises.get(redefined, ()), len(self.passages) - 1],
            }

    def _redefined(self, equation: Equation, roles: Roles) -> str:
        """The name to which an equation that was taken for a claim may in truth give a new meaning."""
        key, mood = head_of(equation.sides[0], self._scope.definitions), roles.mood(equation)
        if mood == "asserting" or self._scope.role == "proof" or equation.math.range is not None:
            return ""
        if any(t.kind == "number" and "." in t.text for t in equation.statement.tokens):
            return ""
        if not key:
            is_stated = mood == "neutral" and self._scope.role == "theorem"
            return "" if is_stated else operator_of(equation.sides[0])
        name, slot = key
        if slot != GENERAL:
            is_start = bool(slot) and (name, GENERAL) in self._scope.definitions and abs(int(slot)) <= 2
            return name if key in self._scope.definitions or (is_start and mood != "neutral") else ""
        is_recurrence = order_of(equation.statement.parts[0], name) > 0
        return name if mood != "neutral" or (is_recurrence and self._scope.role != "theorem") else ""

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
