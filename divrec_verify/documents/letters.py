"""The names in an equation, seen in its tokens alone: what it may define, and what it uses."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from ..language.builtins import CONSTANTS, FUNCTIONS, SEQUENCES
from ..readers.binders import local_names
from ..readers.items import PARITIES
from ..readers.names import superscript
from ..readers.ranges import RANGE_WORDS
from ..readers.scanner import Token, group_end, split
from ..readers.statements import Statement
from ..readers.vocabulary import LATER_SYNONYMS, SYNONYMS, Vocabulary, is_name

Key = tuple[str, str]  # a name, and "" if it stands alone, GENERAL for a term, or the number in its subscript
GENERAL = "n"
_WORDS = {
    *FUNCTIONS,
    *SYNONYMS,
    *LATER_SYNONYMS,
    *SEQUENCES,
    *CONSTANTS,
    *RANGE_WORDS,
    *PARITIES,
    "in",
    "is",
    "oo",
}
_SCRIPTED = {"e": ("^", "_"), "N": ("(",), "C": ("(",)}  # letters with a built-in meaning before these


@dataclass
class Occurrence:
    name: str
    index: list[Token] | None  # its subscript
    bracket: list[Token] | None  # what stands in a round bracket after it
    end: int  # the position after all that

    @property
    def number(self) -> str:
        """Of a_3, a(3) or a_{k,3}. Otherwise empty."""
        *others, last = split(self.index if self.index is not None else self.bracket or [], ",")
        spelled = "".join(t.text for t in last)
        is_plain = all(len(x) == 1 and is_name(x[0]) for x in others)
        return spelled if is_plain and re.fullmatch("-?[0-9]{1,9}", spelled) else ""


def occurrence(tokens: list[Token], position: int, name: str, known: Container[Key] | None) -> Occurrence:
    """A star counts as part of the name if that is defined, or with `known` None."""
    end, index = position + 1, None
    mark = superscript(tokens, position)
    while end < len(tokens) and tokens[end].kind in "_^":
        after = group_end(tokens, end + 1)
        inside = [t for t in tokens[end + 1 : after] if t.kind not in "{}"]
        if tokens[end].kind == "_" and index is None:
            index = tokens[end + 2 : after - 1] if after > end + 2 else inside
        elif mark and mark[0] == end and (known is None or _is_known(name + mark[2], known)):
            name += mark[2]
        elif [t.kind for t in inside] == ["*"] and (known is None or _is_known(name + "*", known)):
            name += "*"
        elif known is None or index is not None:
            break
        end = after
    has_bracket = end < len(tokens) and tokens[end].kind == "("
    bracket = tokens[end + 1 : group_end(tokens, end) - 1] if has_bracket else None
    return Occurrence(name, index, bracket, group_end(tokens, end) if has_bracket else end)


def _is_known(name: str, known: Container[Key]) -> bool:
    return any((name, slot) in known for slot in ("", GENERAL, "0", "1", "2"))


def head_of(side: list[Token], known: Container[Key]) -> Key | None:
    """What an equation with this side could define."""
    side = _without_braces(side)
    if not side or not is_name(side[0]) or side[0].style == "built-in":
        return None
    found, text = occurrence(side, 0, side[0].text, None), side[0].text
    is_product = side[0].kind == "word" and len(text.rstrip("'")) > 1 and not _is_known(text, known)
    is_product &= not (re.fullmatch("[a-z][A-Z]", text) and found.index and not _is_known(text[1], known))
    if found.end < len(side) or (
        is_product
        and (
            found.index is None
            or not text[0].isupper()
            or (_is_known(text[0], known) and (text[0], "") in known)
        )
    ):
        return None
    if found.bracket is not None and found.index is None and not _is_plain_index(found.bracket):
        return None
    if found.index is None and found.bracket is None:
        return found.name, ""
    return found.name, found.number or GENERAL


def _without_braces(tokens: list[Token]) -> list[Token]:
    """As in {F}_n."""
    if (
        tokens
        and tokens[0].kind == "{"
        and len(split(inside := tokens[1 : group_end(tokens, 0) - 1], "choose", "over")) == 1
    ):
        return inside + tokens[group_end(tokens, 0) :]
    return tokens


def _is_plain_index(tokens: list[Token]) -> bool:
    shape = "".join("x" if is_name(t) else t.kind[0] for t in tokens)
    return bool(re.fullmatch("-?n|x([-+]n)?|x(,x)+", shape))


@dataclass
class Uses:
    defined: dict[Key, None] = field(default_factory=dict)
    terms: list[str] = field(default_factory=list)  # the sequences that are not defined, once for each use
    letters: dict[str, None] = field(default_factory=dict)  # other names without a meaning
    subscripts: set[str] = field(default_factory=set)  # the letters in the index of a term
    integers: set[str] = field(
        default_factory=set
    )  # those, and the letters in exponents, limits and binomials
    called: set[str] = field(default_factory=set)  # the letters that stand only before a round bracket
    has_units: bool = False  # in bold, or numbered


def uses_of(statement: Statement, known: Container[Key]) -> Uses:
    """The letters i, j and k are among `letters`, unless they are bold or bound."""
    uses, bare = Uses(), set[str]()
    bound = local_names(Statement("claim", statement.at, parts=statement.parts), Vocabulary(set(), set()))
    for part in (*statement.parts, *statement.clauses.values()):
        tokens = _ungrouped(part)
        subscripts, integers = _integer_places(tokens, known)
        for position, token in enumerate(tokens):
            for name, found in _names(tokens, position, known):
                if name in bound and (found is None or found.index is None):
                    continue
                letter = _enter(uses, token, name, found, known)
                uses.subscripts |= {letter} if letter and position in subscripts else set()
                uses.integers |= {letter} if letter and position in integers else set()
                (uses.called if found and found.bracket is not None else bare).add(letter)
    uses.called -= bare | {""}
    return uses


def _enter(uses: Uses, token: Token, name: str, found: Occurrence | None, known: Container[Key]) -> str:
    """Returns the name if it is a letter without a meaning."""
    name = found.name if found else name
    is_indexed = found is not None and found.index is not None
    if found and (is_indexed or found.bracket is not None) and (name, GENERAL) in known:
        uses.defined[name, GENERAL] = None
    elif found and found.number and (name, found.number) in known:
        uses.defined[name, found.number] = None
    elif not is_indexed and (name, "") in known:
        uses.defined[name, ""] = None
    elif (token.is_bold and not is_indexed and name in (*"ijkl",)) or (name == "e" and is_indexed):
        uses.has_units = True
    elif found and is_indexed and not found.number:
        uses.terms.append(name)
    else:
        letter = f"{name}_{found.number}" if found and is_indexed else name
        uses.letters[letter] = None
        return letter
    return ""


def _ungrouped(tokens: list[Token]) -> list[Token]:
    """{F}_n and a bar over the F of F_n leave the term whole."""
    kinds = [t.kind if not is_name(t) else "x" for t in tokens]
    starts = {
        m
        for m in range(len(tokens))
        if kinds[m : m + 4] == ["{", "x", "}", "_"] and kinds[m - 1 : m] not in (["^"], ["_"])
    }
    return [t for m, t in enumerate(tokens) if m not in starts and m - 2 not in starts]


def _names(
    tokens: list[Token], position: int, known: Container[Key]
) -> Iterator[tuple[str, Occurrence | None]]:
    """A word is cut into known names and single letters. Only the last has the scripts."""
    token = tokens[position]
    if not is_name(token) or token.style in ("built-in", "prose"):
        return
    text, following = token.text, [t.kind for t in tokens[position + 1 : position + 2]]
    is_built_in = text in _WORDS or (
        following and following[0] in _SCRIPTED.get(text, ()) and following != ["_"]
    )
    if not _is_known(text, known) and (
        is_built_in or (text == "T" and position and tokens[position - 1].kind in "^{")
    ):
        return
    pieces = [text] if token.kind == "atom" else _cut(text, known)
    yield from ((name, None) for name in pieces[:-1])
    yield pieces[-1], occurrence(tokens, position, pieces[-1], known)


def _cut(text: str, known: Container[Key]) -> list[str]:
    pieces: list[str] = []
    while text:
        endings = (text[m:] for m in range(max(len(text) - 8, 0), len(text)))
        last = re.search("[A-Za-z][0-9']*$", text)
        pieces.insert(0, next((x for x in endings if _has_stem(x, known)), last[0] if last else text))
        text = text[: -len(pieces[0])]
    return pieces


def _has_stem(name: str, known: Container[Key]) -> bool:
    return _is_known(name, known) or any(_is_known(name + mark, known) for mark in "*23k")


def _integer_places(tokens: list[Token], known: Container[Key]) -> tuple[set[int], set[int]]:
    subscripts, integers = set[int](), set[int]()
    for position, token in enumerate(tokens[:-1]):
        inside = range(position + 1, group_end(tokens, position + 1))
        before = tokens[position - 1] if position else token
        is_call = is_name(token) and tokens[position + 1].kind == "(" and _is_sequence(token.text, known)
        if token.kind == "_" or is_call:
            subscripts.update(inside)
        elif token.kind == "^" and (before.text != "e" or ("e", "") in known):
            integers.update(inside)
        elif token.kind == "binom":
            integers.update(range(position + 1, group_end(tokens, inside.stop)))
    return subscripts, subscripts | integers


def _is_sequence(name: str, known: Container[Key]) -> bool:
    return name in SEQUENCES or (name, "0") in known or (name, "1") in known


def order_of(equation: list[Token], name: str) -> int:
    """How far apart the terms of that name lie in a recurrence. 0 for a formula."""
    shifts = []
    for position, token in enumerate(equation):
        stem = name.rstrip("*")
        if is_name(token) and (
            token.text.endswith(stem) or occurrence(equation, position, token.text, None).name.endswith(name)
        ):
            found = occurrence(equation, position, token.text, None)
            index = "".join(t.text for t in split(found.index or found.bracket or [], ",")[-1])
            if shift := re.fullmatch("[0-9]*[a-z]([-+][0-9]{1,4})?", index):
                shifts.append(int(shift[1] or 0))
    return max(shifts, default=0) - min(shifts, default=0)


def operator_at(tokens: list[Token], position: int) -> str:
    """The norm or conjugate that is written there, if any."""
    token, following = tokens[position], [t.kind for t in tokens[position + 1 : position + 3]]
    if token.text == "N" and following[:1] in (["("], ["_"]):
        return "N"
    if token.kind == "^" and (following[:1] == ["*"] or following == ["{", "*"]):
        return "the star"
    return {"modulus": "the bars", "conj": "the bar"}.get(token.text, "")


def operator_of(side: list[Token]) -> str:
    """The one that an equation with this side could define: the side applies it to one name."""
    found = {x for m in range(len(side)) if (x := operator_at(side, m))}
    outside, position = [], 0
    while position < len(side):
        outside.append(side[position])
        position = group_end(side, position + 1) if side[position].kind in "_^" else position + 1
    names = [t for t in outside if is_name(t) and t.text not in ("N", "modulus", "conj")]
    return (
        found.pop()
        if len(found) == 1 and len(names) == 1 and all(t.kind not in "+-" for t in outside)
        else ""
    )
