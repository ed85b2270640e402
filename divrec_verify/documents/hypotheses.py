"""What a sentence without a claim says of the claims before and after it."""

import re
from dataclasses import dataclass, field

from .outlines import Outline
from .passages import Passage
from .phrases import any_of
from .scopes import Scope

_MOST = 200  # claims that a later sentence is held against
_EXTENT = any_of(
    "throughout henceforth hereafter from_now always what_follows sequel rest_of"
    " (?:this|the)_(?:(?:sub)?section|paper|note|article)"
)


@dataclass
class Hypotheses:
    recent: list[tuple[int, Passage]] = field(
        default_factory=list
    )  # of this theorem or paragraph, by sentence

    def mind_afterthought(self, scope: Scope, outline: Outline, number: int) -> None:
        """A condition may come after its claim: anywhere in a theorem, and else in the next sentence."""
        context = outline.context
        letters = {*context.unread, *(x for condition in context.conditions for x in condition.letters)}
        if re.match(r"\W*(?:\w+\W+)?(?:let|suppose|assume)\b", outline.text):
            return
        is_theorem = scope.role == "theorem"
        for sentence, passage in self.recent[-_MOST:]:
            is_near = (is_theorem or sentence == number - 1) and passage.math.range is None
            if is_near and (letters & passage.variables or (is_theorem and context.word)):
                passage.doubt = passage.doubt or "a later sentence may put a condition on it"


def suppose(scope: Scope, outline: Outline, number: int, has_definitions: bool) -> None:
    """The range of a definition is its own. Any other may be meant for what follows."""
    context = outline.context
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
