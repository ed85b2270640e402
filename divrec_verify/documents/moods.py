"""Whether the words around an equation define, suppose or assert it."""

import re
from typing import Literal

from .phrases import PHRASE, any_of

Mood = Literal["naming", "supposing", "trying", "attaching", "asserting", "neutral"]
_MOODS: dict[Mood, str] = {
    "naming": any_of(
        "let define[sd]?(?!_(?:in|above|earlier|before|previously)) defining denote[sd]? put set consider"
        " given(?!_by) start(?:ing)? iterate introduce study redefine from_now_on"
    ),
    "supposing": any_of("suppose assume take fix choose (?<!can_)(?<!may_)write"),
    "trying": any_of("if when setting taking putting letting case") + r"|\bfor $",
    "attaching": any_of("where with initial seeds?"),
    "asserting": any_of(
        r"then thus hence therefore so gets? have obtain\w* gives? given_by yields? satisf\w+ holds? becomes?"
        r" find see follows? shows? proves? impl\w+ note recall check computes? obeys? admits? verif\w+"
        r" deduce derive conclude confirm (?:can|may)_write identit\w+"
    ),
    "neutral": any_of("is are has"),
}
_ADDING = any_of("also moreover furthermore similarly likewise consequently known")
_HOLDING = re.compile(
    r"(?:[ ,]|and|\[[0-9]+\])*" + any_of("holds? follows (?:is|are)_(?:valid|true|satisfied)")
)


def mood_of(lead: str) -> Mood | None:
    """By the last telling word before an equation. None if the words only join it to the one before."""
    lead = PHRASE.sub(lambda x: "" if x["before"] or x["after"] or x["start"] == "for" else x[0], lead)
    if lead.endswith(" sequence ") and not re.search(r"\b(?:then|for|of)\b", lead):
        return "naming"
    if re.fullmatch(r"[\s,;]*(?:and|or)?[\s,;]*", PHRASE.sub("", lead)):
        return None
    ends = {mood: _last_end(words, lead) for mood, words in _MOODS.items()}
    mood = max(ends, key=lambda x: ends[x])
    if _last_end(_ADDING, lead) > ends[mood] and mood != "naming":
        return "asserting"
    if mood == "neutral" and ends["asserting"] > ends["naming"]:
        return "asserting"
    return mood if ends[mood] else "neutral"


def is_insisting(lead: str, is_display: bool) -> bool:
    """`Consider` may introduce a claim as well, and `let` may be about something else."""
    ends = r"(?:let|put|set|(?:re)?define|from now on)(?: now)?[ ,:]*$"
    is_direct = re.search(rf"\b{ends}", lead) or (not is_display and lead.endswith(" sequence "))
    return bool(
        is_direct or re.search(r"(?<!can be )\b(?:re)?defined?\b(?! in | above)[^;]*\b(?:by|as)\b", lead)
    )


def _last_end(words: str, text: str) -> int:
    return max((x.end() for x in re.finditer(words, text)), default=0)


def said_to_hold(outline: str) -> set[int]:
    """The parts that words after them assert, as in `the recurrence [3] holds`."""
    marks = re.finditer(r"\[([0-9]+)\]", outline)
    return {int(x[1]) for x in marks if _HOLDING.match(outline, x.end(), x.end() + 200)}
