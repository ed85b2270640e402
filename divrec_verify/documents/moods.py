"""Whether the words around an equation define, suppose or assert it."""

import re
from typing import Literal

from .phrases import PHRASE, any_of

Mood = Literal["naming", "supposing", "trying", "attaching", "asserting", "neutral"]
_MOODS: dict[Mood, str] = {
    "naming": any_of(
        "let define[sd]? defining denote[sd]? put set consider given(?!_by) start(?:ing)? iterate write"
        " introduce study"
    ),
    "supposing": any_of("suppose assume take fix choose"),
    "trying": any_of("if when setting taking putting letting case") + r"|\bfor $",
    "attaching": any_of("where with initial seeds?"),
    "asserting": any_of(
        r"then thus hence therefore so gets? have obtain\w* gives? given_by yields? satisf\w+ holds? becomes?"
        r" find see follows? shows? proves? impl\w+ note recall check computes? obeys? also moreover"
        r" furthermore similarly likewise consequently known identit\w+"
    ),
    "neutral": any_of("is are has"),
}
_HOLDING = re.compile(
    r"(?:[ ,]|and|\[[0-9]+\])*" + any_of("holds? follows (?:is|are)_(?:valid|true|satisfied)")
)


def mood_of(lead: str) -> Mood | None:
    """By the last telling word before an equation. None if the words only join it to the one before."""
    if re.fullmatch(r"[\s,;]*(?:and|or)?[\s,;]*", PHRASE.sub("", lead)):
        return None
    ends = {
        mood: max((x.end() for x in re.finditer(words, lead)), default=0) for mood, words in _MOODS.items()
    }
    mood = max(ends, key=lambda x: ends[x])
    if ends[mood] and (mood != "neutral" or ends["asserting"] <= ends["naming"]):
        return mood
    if ends["asserting"]:
        return "asserting"
    return "naming" if "recurrence" in lead else "neutral"


def said_to_hold(outline: str) -> set[int]:
    """The parts that words after them assert, as in `the recurrence [3] holds`."""
    marks = re.finditer(r"\[([0-9]+)\]", outline)
    return {int(x[1]) for x in marks if _HOLDING.match(outline, x.end(), x.end() + 200)}
