"""What a sentence without a claim says of the claims before and after it."""

import re
from dataclasses import dataclass, field

from .outlines import Outline
from .passages import Passage
from .phrases import any_of
from .scopes import Scope, Section

_UNIVERSAL = any_of("all any every arbitrary general")
_DENYING = any_of("wrong false incorrect fails?")
_SPECIAL = re.compile(any_of(r"cases? odd even special\w* restrict\w* modulo congruences? primes?"))
_NARROWING = re.compile(any_of(r"speciali[sz]\w+ restrict\w* modulo"))
_MOST = 200  # claims that a later sentence is held against
_EXTENT = any_of(
    "throughout henceforth hereafter from_now always what_follows sequel rest_of"
    " (?:this|the)_(?:(?:sub)?section|paper|note|article)"
)


@dataclass
class Hypotheses:
    # The claims of this theorem or paragraph, each with the number of its sentence.
    recent: list[tuple[int, Passage]] = field(default_factory=list)

    def mind_turn(self, scope: Scope, outline: Outline) -> None:
        """A letter may have lost its range if it gets another after a claim, or is called arbitrary."""
        context, is_universal = outline.context, re.search(_UNIVERSAL, outline.text)
        if re.search(r"\bin general\b", outline.text):
            scope.doubt(None)
        elif self.recent or is_universal:
            scope.doubt(
                {*context.quantified, *(x for condition in context.conditions for x in condition.letters)}
            )

    def mind_afterthought(self, scope: Scope, outline: Outline, number: int) -> None:
        """A condition may come after its claim: anywhere in a theorem, and else in the next sentence."""
        context = outline.context
        letters = {*context.unread, *(x for condition in context.conditions for x in condition.letters)}
        if re.match(r"\W*(?:\w+\W+)?(?:let|suppose|assume)\b", outline.text):
            return
        is_theorem = scope.role == "theorem"
        for sentence, passage in self.recent[-_MOST:]:
            is_near = (is_theorem or sentence == number - 1) and passage.math.range is None
            if is_near and (
                letters & passage.variables
                or (context.word and (is_theorem or re.search(_DENYING, outline.text)))
            ):
                passage.doubt = passage.doubt or "a later sentence may put a condition on it"


def mind_section(scope: Scope, outline: Outline, number: int, is_heading: bool) -> None:
    """A heading, or a sentence without an equation, may narrow all that follows it."""
    found = (_SPECIAL if is_heading else _NARROWING).search(outline.text)
    word = found[0] if found else "field" if outline.has_finite_field else ""
    is_lasting_algebra = is_heading or re.search(rf"{_EXTENT}|\b(?:now|instead)\b", outline.text)
    algebra = outline.algebra if is_lasting_algebra else ""
    old = scope.section
    scope.section = Section(word or old.word, algebra or old.algebra, number if is_heading else old.start)


def suppose(scope: Scope, outline: Outline, number: int, has_definitions: bool) -> None:
    """The range of a definition is its own. Any other may be meant for what follows."""
    context = outline.context
    scope.negative |= context.negative if scope.role or is_lasting(outline.text) else set()
    if is_lasting(outline.text):
        scope.supposed.unread |= context.unread
    else:
        scope.remarks |= dict.fromkeys(context.unread, number)
    if not is_hypothesis(outline.text):
        scope.earlier.conditions += [] if has_definitions else context.conditions
        return
    is_clear = not has_definitions and not context.word
    (scope.supposed if is_clear else scope.earlier).conditions += context.conditions
    scope.supposed.word = scope.supposed.word or context.word


def is_hypothesis(outline: str) -> bool:
    """Whether a sentence without a claim is for those after it."""
    return bool(
        re.search(
            r"^\W*(?:\w+\W+){0,3}?(?:let|suppose|assume|fix|throughout|for|if|given|consider)\b|: ?$", outline
        )
    )


def is_lasting(outline: str) -> bool:
    """Whether what a sentence says of its letters may hold far beyond it."""
    start = r"^\W*(?:\w+\W+){0,3}?(?:let|suppose|assume|fix)\b"
    return bool(re.search(rf"{start}|{_EXTENT}|> (?:will|shall|denotes?|stands?)\b", outline))
