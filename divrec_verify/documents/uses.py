"""The names that an equation uses, seen in its tokens alone."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field

from ..language.builtins import CONSTANTS, SEQUENCES
from ..language.functions import FUNCTIONS
from ..readers.binders import local_names
from ..readers.items import PARITIES
from ..readers.ranges import RANGE_WORDS
from ..readers.scanner import Token, group_end
from ..readers.statements import Statement
from ..readers.vocabulary import LATER_SYNONYMS, SYNONYMS, Vocabulary, is_name
from .letters import GENERAL, Key, Occurrence, is_known, occurrence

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
_BUILT_IN_BEFORE = {("e", "^"), ("N", "("), ("C", "(")}  # a letter, and the sign before which it is built in


@dataclass
class Uses:
    defined: dict[Key, None] = field(default_factory=dict)
    terms: list[str] = field(default_factory=list)  # the sequences that are not defined, once for each use
    letters: dict[str, None] = field(default_factory=dict)  # other names without a meaning
    subscripts: set[str] = field(default_factory=set)  # the letters in the index of a term
    # Those, and the letters in exponents, limits and binomials.
    integers: set[str] = field(default_factory=set)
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
    text = token.text
    following = tokens[position + 1].kind if position + 1 < len(tokens) else ""
    is_built_in = text in _WORDS or (text, following) in _BUILT_IN_BEFORE
    is_transpose = text == "T" and position > 0 and tokens[position - 1].kind in "^{"
    if (is_built_in or is_transpose) and not is_known(text, known):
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
    return is_known(name, known) or any(is_known(name + mark, known) for mark in "*23k")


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
