"""What the prose of a sentence says of its equations: their ranges, and whatever else may restrict them."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ..readers.scanner import INEQUALITIES, Token, split, written


def any_of(words: str) -> str:
    """A pattern for words that are parted by spaces. An underscore is a space within one."""
    return rf"\b(?:{'|'.join(words.split()).replace('_', ' ')})\b"


# In the outline of a sentence, <3> stands for its part 3 if that is a range or a list of letters,
# [3] if it holds equations, and {3} for any other mathematics.
PARTS = r"<[0-9]+>(?:(?:[ ],|[ ],[ ]and|[ ]and)[ ]<[0-9]+>)*"
_KINDS = any_of(
    "positive non-?negative natural odd even integers? numbers? real complex rational non-?zero constants?"
    " parameters? scalars? variables? indeterminates?"
)
QUANTIFIERS = any_of("all every each any an? both two fixed arbitrary")
_STARTS = any_of("for where with if when whenever let given provided suppose assume fix throughout")
PHRASE = re.compile(
    rf"""(?:(?P<start>{_STARTS})(?:\ that|(?<=throughout)\ ,)?\ )?
    (?P<before>(?:(?:{QUANTIFIERS}|{_KINDS})\ ){{0,6}})
    (?P<parts>{PARTS})
    (?P<after>(?:\ (?:is|are|be|being))?(?:\ {QUANTIFIERS})*(?:\ {_KINDS})+)?""",
    re.VERBOSE,
)
_CARRYING_ON = any_of("and then we the it one with let by as holds? where define put set ref there this")
_HARMLESS = re.compile(rf" ?(?:$|[,;:.)(\[{{]|{_CARRYING_ON})")
_NEGATIVE = re.compile(r"(?<![\w-])(?<!non )(?:negative|non-?positive)\b")
_SUPPOSING = re.compile(
    any_of("if when suppose assume satisfying such_that")
    + r"(?: that)?(?: \[[0-9]+\](?: ,)?(?: and| with)?)+(?= *(?:$|then|we |[\[.]))"
)
_ORDINAL = re.compile(r" ?(?:-|th\b|st\b|nd\b|\{)")
_REVERSING = re.compile(
    any_of("not no never except unless fails? false otherwise or but only iff respectively resp")
)
_RESTRICTING = re.compile(
    any_of(
        r"not never cannot except unless fails? false wrong incorrect otherwise only iff if when whenever"
        r" whether suppos\w+ assum\w+ provided such_that satisfying exists? some certain primes? coprime"
        r" divi[sd]\w+ multiples? odd even large sufficiently greater less least cases? modulo mod"
        r" characteristic(?=_[0-9p{<]) approximat\w+ asymptotic\w* diophantine solutions would"
        r" solv\w+(?!_(?:the|this)_(?:\w+_)?recurrence) up_to consecutive(?=_ind) parity erroneous\w* claimed"
        r" either or equivalent infinitely exactly limit expect\w* might hypothesis has(?=_\w+_roots)"
        r" guess\w* disprove speciali[sz]\w+ restrict\w* (?:over|work_in)(?=_[{<])"
        r" (?:the|an|this)_equations?(?!_(?:holds?|is_true|below_holds)) contradict\w* special tempt\w+"
    )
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
    unequal: set[str] = field(default_factory=set)  # the same for inequalities, which leave a parameter free
    quantified: set[str] = field(default_factory=set)  # letters that are said to take many values
    negative: set[str] = field(default_factory=set)  # letters that it may call negative
    word: str = ""  # one that may restrict the equations
    rest: str = ""  # the outline without its ranges

    def mind_definitions(self, numbers: set[int]) -> None:
        """An `if` is understood if the equations after it have been taken as definitions."""

        def unless_defined(phrase: re.Match[str]) -> str:
            return "" if {*map(int, re.findall("[0-9]+", phrase[0]))} <= numbers else phrase[0]

        self.word = _restricting(_SUPPOSING.sub(unless_defined, self.rest))


def _restricting(text: str) -> str:
    found = _RESTRICTING.search(text)
    return found[0].rstrip(" {<") if found else ""


def letters_in(clause: list[Token]) -> set[str]:
    sets = {m + 1 for m, t in enumerate(clause) if t.word == "in"}
    names = (
        t for m, t in enumerate(clause) if m not in sets and (t.word or t.style == "quoted") and not t.is_bold
    )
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
    is_negative = bool(_NEGATIVE.search(outline))
    for found in PHRASE.finditer(outline):
        parts = list(map(int, re.findall("[0-9]+", found["parts"])))
        clauses = [x for m in parts if m in ranges for x in by_letter(ranges[m])]
        names = [x for m in parts for x in lists.get(m, ())]
        words, following = f"{found['before']} {found['after'] or ''}", outline[found.end() :]
        is_count = outline.endswith(("first ", "last "), 0, found.start())
        if not clauses and not found["after"] and (is_count or _ORDINAL.match(following)):
            continue
        is_joined = end >= 0 and outline[end : found.start()].strip() in (",", "and", ", and", "(")
        is_enclosed = bool(clauses) and outline[: found.start()].endswith(("( ", "] ", "] , "))
        is_introduced = found["start"] or is_joined or is_enclosed
        letters = {*names, *(x for clause in clauses for x in letters_in(clause))}
        is_clear = is_introduced and _HARMLESS.match(following)
        is_open = not names and all(t.kind not in ("=", "equiv") for clause in clauses for t in clause)
        (context.unequal if is_open else context.unread).update(() if is_clear else letters)
        context.negative |= letters if is_negative else set()
        if is_introduced:
            _enter(
                context,
                clauses,
                names,
                words,
                found.start(),
                _is_leading(outline, found) if is_clear else None,
            )
            rest, end = rest[: found.start()] + " " * len(found[0]) + rest[found.end() :], found.end()
    context.rest = re.sub(r"\bsums? of (?:the )?(?:odd|even)", "", rest)
    context.word = _restricting(context.rest)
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
    context.quantified.update(names if re.search(_KINDS, words) else ())
    context.quantified.update(x for clause in clauses for x in _bounded_by_numbers(clause))
    at = clauses[0][0].at if clauses else (0, 0)
    for clause in (*clauses, *([*written(",", at), *written(text, at)] for text in texts)):
        context.conditions.append(Condition(clause, letters_in(clause), position, is_leading))


def _bounded_by_numbers(clause: list[Token]) -> set[str]:
    """Nobody gives a constant a range."""
    sides = split(clause[1:], *INEQUALITIES)
    pairs = (x for pair in pairwise(sides) for x in (pair, pair[::-1]))
    return {x for name, bound in pairs if len(name) == 1 and not letters_in(bound) for x in letters_in(name)}


def _is_leading(outline: str, phrase: re.Match[str]) -> bool | None:
    """In `A for n odd, and for n even B`, the words between say whose each range is."""
    before, after = outline[: phrase.start()], outline[phrase.end() :]
    if "[" not in before or "[" not in after:
        return "[" not in before
    gap = PHRASE.sub("", before[before.rindex("]") + 1 :]).strip(" (")
    if not gap:
        return False
    if re.search(r";|\b(?:and|while|whereas|then|moreover)\b", gap) and not before.rstrip().endswith(
        ("> and", "> ,")
    ):
        return True
    return False if re.match(r" ?[,;)]* ?(?:and|while|whereas|where|with)\b", after) else None
