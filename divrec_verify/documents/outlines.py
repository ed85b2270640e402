"""A sentence, with its mathematics sorted into equations, ranges, lists of letters, and what is not read."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from ..base.errors import InputError
from ..readers.scanner import Token
from ..readers.vocabulary import declared_name
from .blocks import Comment, Math, Spot
from .equations import DEFINING, Equation, equations_of, left_sides, range_of
from .kinds import algebra_in, elements_in, famous_in, quantified_in
from .moods import Mood, is_insisting, mood_of, said_to_hold
from .phrases import Context, context_of
from .sentences import Sentence

_RELATION = re.compile(
    r"[=<>|≡≠≤≥∈]|\\(?:[gln]eq?|[gl]eqslant|n?mid|equiv|(?:not)?in|gcd|approx|sim)(?![A-Za-z])"
)
_NUMBERS = re.compile(r"(?:\\math(?:bb|bf|rm)\s*\{?\s*)?[RCQZNFK]\b")
_TERM = re.compile(r"(?:\\\{|\(|\s)*([A-Za-z]+)_(?:n|\{n\})(?:\\\}|\)|\s)*(?:\^\{?\\infty\}?)?")
_FINITE = re.compile(r"\\mathbb\s*\{?\s*[ZF]\}?\s*(?:/|_\s*\{?[0-9pqm](?<!0))|GF\}?\s*\(")
# As W_n = W_n(a, b; p, q), which only shows what W depends on:
_NOTATION = re.compile(r"\s*(\\\{)?(\w+_(?:\w|\{\w\}))(\\\})?\s*=\s*(\\\{)?\2\([\w\s,;]+\)(\\\})?\s*")
_ALGEBRAS = {"H": "quaternion", "O": "octonion"}
serials = count(1)  # for each piece of mathematics that is scanned


@dataclass
class Unread:
    math: Math
    reason: str
    heads: list[list[Token]]  # of the equations that it may hold


@dataclass
class Outline:
    spot: Spot  # of its first mathematics
    text: str = ""  # in lower case, with a mark for each piece of mathematics
    pieces: list[list[Equation] | Unread | Comment] = field(default_factory=list)
    positions: dict[Math, int] = field(default_factory=dict)  # in the text
    numbers: dict[Math, int] = field(default_factory=dict)  # in their marks
    lists: dict[int, list[str]] = field(default_factory=dict)  # of letters, by the number in their mark
    moods: dict[Math, Mood] = field(default_factory=dict)
    insisting: set[Math] = field(default_factory=set)  # after words that can only start a definition
    mentions: dict[int, set[str]] = field(default_factory=dict)  # of sequences outside equations, by mark
    plain_terms: set[str] = field(default_factory=set)  # those that are mentioned just as a_n or (a_n)
    has_finite_field: bool = False
    context: Context = field(default_factory=Context)
    elements: dict[str, str] = field(default_factory=dict)  # letters that are no numbers, with what they are

    @cached_property
    def mentioned(self) -> set[str]:
        return {name for names in self.mentions.values() for name in names}

    @cached_property
    def famous(self) -> frozenset[str]:
        return famous_in(self.text)

    @cached_property
    def algebra(self) -> str:
        return algebra_in(self.text)

    @cached_property
    def equations(self) -> list[Equation]:
        return [x for piece in self.pieces if isinstance(piece, list) for x in piece]


def outline_of(sentence: Sentence) -> Outline:
    spot = next((x.spot for x in sentence.parts if isinstance(x, Math)), Spot("", 1))
    outline, ranges, lists = Outline(spot), dict[int, list[Token]](), dict[int, list[str]]()
    marks, unread, scalars = list[str](), set[str](), set[str]()
    for number, part in enumerate(sentence.parts):
        if isinstance(part, str):
            marks += re.findall(r"[^\W\d_][\w'-]*|[0-9]+|[-,;:()]", part.lower())
        elif isinstance(part, Comment):
            outline.pieces.append(part)
        elif membership := _membership(part):
            lists[number], kind = membership
            outline.elements |= dict.fromkeys(lists[number] if kind else (), kind)
            scalars.update(() if kind else lists[number])
            marks.append(f"<{number}>")
        elif (part.is_continued or not part.is_display) and (clause := range_of(part, next(serials))):
            ranges[number] = clause
            marks += ["for"] * part.is_continued + [f"<{number}>"]
        elif not part.is_display and (names := _names(part.text)):
            lists[number] = names
            marks.append(f"<{number}>")
        else:
            unread |= _add(outline, part, marks, number)
    outline.has_finite_field = any(_FINITE.search(x.text) for x in sentence.parts if isinstance(x, Math))
    outline.text, outline.lists = " ".join(marks), lists
    holding = said_to_hold(outline.text)
    outline.moods |= {
        x: "asserting"
        for x, m in outline.numbers.items()
        if m in holding and outline.moods[x] in ("naming", "neutral")
    }
    outline.context = context_of(outline.text, ranges, lists)
    outline.context.unread |= unread
    outline.context.scalars |= scalars
    outline.context.quantified |= quantified_in(outline.text, lists) | scalars
    outline.elements |= elements_in(outline.text, lists)
    return outline


def _add(outline: Outline, math: Math, marks: list[str], number: int) -> set[str]:
    """Returns its letters, if it may be a condition that is not read."""
    bare = re.sub(r"(?<=[})])_\{(?:[^{}]|\{[^{}]*\})*\}", _without_relation, math.text)  # as in (F_n)_{n > 0}
    bare = "" if not math.is_display and _NOTATION.fullmatch(bare) else bare
    has_equation = math.is_display or "=" in bare or r"\equiv" in bare or bool(DEFINING.search(bare))
    if has_equation:
        start = next((m + 1 for m in reversed(range(len(marks))) if marks[m].endswith("]")), 0)
        lead = " ".join(["", *marks[start:], ""])
        own: Mood | None = "naming" if DEFINING.search(bare) else mood_of(lead)
        before: Mood = next(reversed(outline.moods.values()), "neutral")
        outline.moods[math] = own or before
        outline.insisting |= {math} if DEFINING.search(bare) or is_insisting(lead, math.is_display) else set()
        outline.positions[math], outline.numbers[math] = sum(map(len, marks)) + len(marks), number
    else:
        outline.mentions[number] = {*re.findall(r"(?<![\\A-Za-z])([A-Za-z]+)\}?_", math.text)}
        outline.plain_terms |= {found[1]} if (found := _TERM.fullmatch(bare)) else set()
    marks.append(f"[{number}]" if has_equation else f"{{{number}}}")
    try:
        if has_equation and math.spot.is_conditional:
            raise InputError(r"it stands under an \if whose outcome is not known")
        if has_equation:
            outline.pieces.append(equations_of(math, next(serials)))
            return set()
    except InputError as fault:
        outline.pieces.append(Unread(math, fault.message, left_sides(math, next(serials))))
    is_condition = _RELATION.search(bare) and (not math.is_display or math.is_continued)
    return (
        {*re.findall("[A-Za-z]", re.sub(r"\\[A-Za-z]+", "", bare)), *re.findall(r"\\([A-Za-z]+)", bare)}
        if is_condition
        else set()
    )


def _without_relation(subscript: re.Match[str]) -> str:
    return "" if _RELATION.search(subscript[0]) else subscript[0]


def _names(text: str) -> list[str]:
    """Those of a list such as `m, n`."""
    if len(text) > 200 or _RELATION.search(text):
        return []
    try:
        found = [
            x.sides[0]
            for x in equations_of(Math(text.rstrip(",. ").replace(",", "= 0,") + "= 0", Spot("", 1)), 0)
        ]
    except InputError:
        return []
    names = list(map(declared_name, found))
    return names if all(names) and all(len(x[0].text) == 1 or x[0].kind == "atom" for x in found) else []


def _membership(math: Math) -> tuple[list[str], str] | None:
    """The letters of `x, y in SET`, unless that is one of integers. With "" for a set of numbers."""
    listed, _, whole = math.text.replace("∈", r"\in ").partition(r"\in")
    if math.is_display or not whole or whole[0].isalpha() or not (names := _names(listed)):
        return None
    whole = whole.strip(" .,")
    if re.fullmatch(r"(?:\\mathbb\s*\{?\s*)?[NZℕℤ]\}?(?:[_^].*)?", whole):
        return None
    if algebra := re.fullmatch(r"\\mathbb\s*\{?\s*([HO])\}?", whole):
        return names, _ALGEBRAS[algebra[1]]
    are_numbers = _NUMBERS.match(whole) and not re.match(r"Q|.*\^\{?[0-9a-z]", whole)
    return names, "" if are_numbers else "element of a set"
