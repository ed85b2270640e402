"""What the prose of a sentence says of its equations: their ranges, and whether they define or assert."""

import re
from dataclasses import dataclass, field
from typing import Literal

from ..readers.scanner import Token, split, written
from ..readers.statements import INEQUALITIES

Mood = Literal["naming", "supposing", "trying", "attaching", "asserting", "neutral"]


def _any_of(words: str) -> str:
    """A pattern for words that are parted by spaces. An underscore is a space within one."""
    return rf"\b(?:{'|'.join(words.split()).replace('_', ' ')})\b"


# In the outline of a sentence, <3> stands for its part 3 if that is a range or a list of letters,
# [3] if it holds equations, and {3} for any other mathematics.
PARTS = r"<[0-9]+>(?:(?:[ ],|[ ],[ ]and|[ ]and)[ ]<[0-9]+>)*"
_KINDS = _any_of(
    "positive non-?negative natural odd even integers? numbers? real complex rational non-?zero constants?"
    " parameters? scalars? variables? indeterminates?"
)
_QUANTIFIERS = _any_of("all every each any an? both two fixed arbitrary")
_STARTS = _any_of("for where with if when whenever let given provided suppose assume throughout")
_PHRASE = re.compile(
    rf"""(?:(?P<start>{_STARTS})(?:\ that|(?<=throughout)\ ,)?\ )?
    (?P<before>(?:(?:{_QUANTIFIERS}|{_KINDS})\ ){{0,6}})
    (?P<parts>{PARTS})
    (?P<after>(?:\ (?:is|are|be|being))?(?:\ {_QUANTIFIERS})*(?:\ {_KINDS})+)?""",
    re.VERBOSE,
)
_CARRYING_ON = _any_of("and then we the it one with let by as holds? where define put set ref")
_HARMLESS = re.compile(rf" ?(?:$|[,;:.)(\[{{]|{_CARRYING_ON})")
_ORDINAL = re.compile(r" ?(?:-|th\b|st\b|nd\b|\{)")
_REVERSING = re.compile(
    _any_of("not no never except unless fails? false otherwise or but only iff respectively resp")
)
_RESTRICTING = re.compile(
    _any_of(
        r"not never cannot except unless fails? false wrong incorrect otherwise only iff if when whenever"
        r" whether suppos\w+ assum\w+ provided such_that satisfying exists? some certain primes? coprime"
        r" divi[sd]\w+ multiples? odd even large sufficiently greater less least cases? modulo mod"
        r" characteristic(?=_[0-9p{<]) approximat\w+ asymptotic\w* solv\w+ diophantine solutions would"
        r" (?:the|an|this)_equations?(?!_(?:holds?|is_true|below_holds)) contradict\w* special tempt\w+"
    )
)
_MOODS: dict[Mood, str] = {
    "naming": _any_of(
        "let define[sd]? defining denote[sd]? put set consider given(?!_by) start(?:ing)? iterate write"
        " introduce study"
    ),
    "supposing": _any_of("suppose assume take fix choose"),
    "trying": _any_of("if when setting taking putting letting case") + r"|\bfor $",
    "attaching": _any_of("where with initial seeds?"),
    "asserting": _any_of(
        r"then thus hence therefore so gets? have obtain\w* gives? given_by yields? satisf\w+ holds? becomes?"
        r" find see follows? shows? proves? impl\w+ note recall check computes? obeys? also moreover"
        r" furthermore similarly likewise consequently known identit\w+"
    ),
    "neutral": _any_of("is are has"),
}
_HOLDING = re.compile(
    r"(?:[ ,]|and|\[[0-9]+\])*" + _any_of("holds? follows (?:is|are)_(?:valid|true|satisfied)")
)
_EXTENT = _any_of(
    "throughout henceforth hereafter from_now always what_follows sequel rest_of"
    " (?:this|the)_(?:(?:sub)?section|paper|note|article)"
)


@dataclass
class Condition:
    clause: list[Token]
    letters: set[str]
    position: int = 0  # in the outline
    is_leading: bool | None = None  # whether it is for the equations after it; None if that is not clear


@dataclass
class Context:
    """Of one sentence."""

    conditions: list[Condition] = field(default_factory=list)
    scalars: set[str] = field(default_factory=set)  # letters that are said to be numbers
    unread: set[str] = field(default_factory=set)  # letters of which something else is said
    word: str = ""  # one that may restrict the equations


def letters_in(clause: list[Token]) -> set[str]:
    names = (t for t in clause if (t.word or t.style == "quoted") and not t.is_bold)
    return {t.text for t in names if t.kind == "atom" or len(t.text) == 1} - {"in", "for"}


def by_letter(clause: list[Token]) -> list[list[Token]]:
    """m, n >= 0 is two conditions, of which an equation may need only one."""
    start, (*others, last) = clause[0], split(clause[1:], ",")
    is_shared = len(last) > 2 and (last[1].kind in INEQUALITIES or last[1].word == "in")
    is_plain = len(last) <= 3 or (last[1].word == "in" and len(letters_in(last)) <= 2)
    if not (is_shared and is_plain and all(len(x) == 1 and letters_in(x) for x in others)):
        return [clause]
    return [[start, name[0], *last[1:]] for name in (*others, last)]


def context_of(outline: str, ranges: dict[int, list[Token]], lists: dict[int, list[str]]) -> Context:
    """`ranges` and `lists` hold what the parts in angle brackets are."""
    context, rest, end = Context(), outline, -1
    for found in _PHRASE.finditer(outline):
        parts = list(map(int, re.findall("[0-9]+", found["parts"])))
        clauses, names = (
            [x for m in parts if m in ranges for x in by_letter(ranges[m])],
            [x for m in parts for x in lists.get(m, ())],
        )
        words, following = f"{found['before']} {found['after'] or ''}", outline[found.end() :]
        is_count = outline.endswith(("first ", "last "), 0, found.start())
        if not clauses and not found["after"] and (is_count or _ORDINAL.match(following)):
            continue
        is_joined = end >= 0 and outline[end : found.start()].strip() in (",", "and", ", and", "(")
        is_enclosed = bool(clauses) and outline[: found.start()].endswith(("( ", "] ", "] , "))
        is_introduced = found["start"] or is_joined or is_enclosed
        if not is_introduced or not _HARMLESS.match(following):
            context.unread |= {*names, *(x for clause in clauses for x in letters_in(clause))}
        if is_introduced:
            _enter(context, clauses, names, words, found.start(), _is_leading(outline, found))
            rest, end = rest[: found.start()] + " " * len(found[0]) + rest[found.end() :], found.end()
    if restricting := _RESTRICTING.search(re.sub(r"\bsums? of (?:the )?(?:odd|even)", "", rest)):
        context.word = restricting[0].rstrip(" {<")
    for condition in context.conditions if _REVERSING.search(rest) else ():
        condition.is_leading = None
    return context


def _enter(
    context: Context,
    clauses: list[list[Token]],
    names: list[str],
    words: str,
    position: int,
    is_leading: bool | None,
) -> None:
    subjects = [
        *names,
        *(x for clause in clauses for x in sorted(letters_in(split(clause, *INEQUALITIES)[0]))),
    ]
    texts = [f"`{x}` {kind}" for kind in re.findall("odd|even", words) for x in subjects]
    unbounded = [x for x in names if not any(x in letters_in(clause) for clause in clauses)]
    kinds = {
        "positive": "`{}` >= 1",
        "negative": "`{}` >= 0",
        "natural": "`{}` in N",
        "integer": "all integers `{}`",
    }
    if kind := next((x for x in kinds if x in words), None):
        texts += [kinds[kind].format(x) for x in (unbounded if kind == "integer" else subjects)]
    if re.search("integer|number|real|complex|rational|scalar|indeterminate", words):
        context.scalars.update(subjects)
    at = clauses[0][0].at if clauses else (0, 0)
    for clause in (*clauses, *([*written(",", at), *written(text, at)] for text in texts)):
        context.conditions.append(Condition(clause, letters_in(clause), position, is_leading))


def _is_leading(outline: str, phrase: re.Match[str]) -> bool | None:
    """In `A for n odd, and for n even B`, the words between say whose each range is."""
    before, after = outline[: phrase.start()], outline[phrase.end() :]
    if "[" not in before or "[" not in after:
        return "[" not in before
    gap = _PHRASE.sub("", before[before.rindex("]") + 1 :]).strip(" (")
    if not gap:
        return False
    if re.search(r";|\b(?:and|while|whereas|then|moreover)\b", gap) and not before.rstrip().endswith(
        ("> and", "> ,")
    ):
        return True
    return False if re.match(r" ?[,;)]* ?(?:and|while|whereas|where|with)\b", after) else None


def mood_of(lead: str) -> Mood | None:
    """By the last telling word before an equation. None if the words only join it to the one before."""
    if re.fullmatch(r"[\s,;]*(?:and|or)?[\s,;]*", _PHRASE.sub("", lead)):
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


def said_to_hold(outline: str) -> set[int]:
    """The parts that words after them assert, as in `the recurrence [3] holds`."""
    marks = re.finditer(r"\[([0-9]+)\]", outline)
    return {int(x[1]) for x in marks if _HOLDING.match(outline, x.end(), x.end() + 200)}


def elements_in(outline: str, lists: dict[int, list[str]]) -> dict[str, str]:
    """The letters that are said to be no numbers, each with what it is."""
    kinds = "quaternion|octonion|sedenion|matri[xc]e?|element|vector|operator"
    patterns = (
        rf"(?P<parts>{PARTS}) (?:be|is|are|denotes?) (?P<kind>(?:[\w-]+ ){{0,4}}?(?:{kinds}))",
        rf"(?P<kind>(?:\w+ )?(?:{kinds}))s? (?P<parts>{PARTS})(?! ?-)",
    )
    found: dict[str, str] = {}
    for phrase in (x for pattern in patterns for x in re.finditer(pattern, outline)):
        kind = re.sub(rf"\b(?:{_QUANTIFIERS}|real|for|of|the) ", "", phrase["kind"])
        found |= {x: kind for m in re.findall("[0-9]+", phrase["parts"]) for x in lists.get(int(m), ())}
    return found
