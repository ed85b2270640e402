"""A file's vocabulary, learnt from the tokens of its definitions before any of them is parsed."""

import re
from collections import Counter
from collections.abc import Iterator

from ..language.builtins import ARBITRARY, CONSTANT_OF_SOLUTION, CONSTANTS, SEQUENCES
from ..language.functions import FUNCTIONS
from .draft import Draft
from .scanner import CLOSING, OPENING, Token, group_end, split
from .statements import Statement
from .vocabulary import (
    AMBIGUOUS_FUNCTIONS,
    CONSTRUCTORS,
    FIRST_FUNCTIONS,
    INDICES,
    INFINITIES,
    LATER_SYNONYMS,
    SYNONYMS,
    Vocabulary,
    declared_name,
    fixed_subscript,
    heads,
    is_name,
    takes_index,
)


def learn(statements: list[Statement], draft: Draft) -> Vocabulary:
    """The draft has its units and its symbols. Another built-in name is known only if the text holds it."""
    definitions = [s for s in statements if not s.keyword]
    vocabulary = Vocabulary({*draft.units}, draft.scalars())
    found = [head for s in definitions for head in heads(s)]
    series = [head for head in found if _is_series(head, vocabulary)]
    numbered, general = _learn_heads([head for head in found if head not in series], vocabulary)
    general += [name for head in series for name in _coefficients(head, vocabulary)]
    if not any(re.fullmatch("e_[0-9]+", name) for name in numbered | vocabulary.own):
        vocabulary.subscripted = {f"e_{x[1:]}" for x in draft.units if re.fullmatch("e[0-9]+", x)}
    stems = {name.rpartition("_")[0] for name in numbered}

    def behind_coefficient(word: str, candidates: set[str]) -> set[str]:
        return {way[-1] for way in vocabulary.cuts(word, candidates, set(INDICES)) if way[-1] in candidates}

    for name in general:  # in `ia(n+1) = a(n)`, the i is a coefficient if a has no other recurrence
        if name in stems or not behind_coefficient(name, (vocabulary.indexed | stems) - {*general}):
            vocabulary.indexed.add(name)
    for part in (part for s in definitions for part in s.parts):
        for m, token in enumerate(part):
            is_general = takes_index(part, m) and not fixed_subscript(part, m)[0][1:].isdigit()
            is_unknown = token.text not in vocabulary and token.text not in FIRST_FUNCTIONS
            if is_name(token) and is_general and is_unknown:
                vocabulary.indexed |= behind_coefficient(token.text, stems)
    vocabulary.indexed |= _unknown_sequences([part for s in definitions for part in s.parts], vocabulary)
    vocabulary.own |= {name for name in numbered if name.rpartition("_")[0] not in vocabulary.indexed}
    vocabulary.letters = {x for s in statements for x in _letters(s.tokens)}
    borrowed = {word for word in draft.words if word not in vocabulary}
    vocabulary.built_in |= borrowed & {*CONSTANTS, ARBITRARY}
    vocabulary.built_in |= {*filter(CONSTANT_OF_SOLUTION.fullmatch, borrowed)}
    vocabulary.indexed |= borrowed & {*SEQUENCES}
    return vocabulary


def _letters(tokens: list[Token]) -> Iterator[str]:
    for m, token in enumerate(tokens):
        if token.text in ("e", "E", "T") and token.style != "built-in":
            before = [t.kind for t in tokens[max(m - 2, 0) : m] if t.kind != "{"]
            after = [t.kind for t in tokens[m + 1 : m + 2]]
            if before[-1:] != ["^"] if token.text == "T" else after not in (["^"], ["_"]):
                yield token.text


def _is_series(head: list[Token], vocabulary: Vocabulary) -> bool:
    if not head or not (head[0].kind == "sigma" or head[0].word in ("sum", "Sum", "signedsum")):
        return False
    return any(t.kind == ">=" or (t.word in INFINITIES and t.word not in vocabulary) for t in head)


def _coefficients(series: list[Token], vocabulary: Vocabulary) -> list[str]:
    """The a of sum(a(n)*x^n, n, 0, oo)."""
    names = (
        t
        for m, t in enumerate(series)
        if m and is_name(t) and takes_index(series, m) and t.style != "built-in"
    )
    return [t.text for t in names if t.text not in (*FUNCTIONS, *SYNONYMS) and t.text not in vocabulary]


def _unknown_sequences(parts: list[list[Token]], vocabulary: Vocabulary) -> set[str]:
    """As the y of `y(n + 1) - 2y(n) = 0`, which has no start value and is never alone on a side."""
    indexed, bare = Counter[str](), set[str]()
    for part in parts:
        for m, token in enumerate(part):
            if not is_name(token) or token.style == "built-in":
                continue
            if not takes_index(part, m):
                bare.add(token.text)
            elif not fixed_subscript(part, m)[0]:
                indexed[token.text] += 1
    found: set[str] = set()
    meaningful = {
        *INDICES[:2],
        *bare,
        *FUNCTIONS,
        *SEQUENCES,
        *SYNONYMS,
        *LATER_SYNONYMS,
        *CONSTRUCTORS,
        *AMBIGUOUS_FUNCTIONS,
        "e",
    }
    meaningful -= {part[0].text for part in parts} & AMBIGUOUS_FUNCTIONS
    for name in sorted(indexed, key=len):
        is_product = vocabulary.cuts(
            name, {*vocabulary.indexed, *found, *({*FUNCTIONS} - {name})}, set(INDICES[:2])
        )
        uses = sum(count for word, count in indexed.items() if word.endswith(name))
        if name not in vocabulary and name not in meaningful and not is_product and uses > 1:
            found.add(name)
    return found


def _learn_heads(found: list[list[Token]], vocabulary: Vocabulary) -> tuple[set[str], list[str]]:
    """Enters the certain names. Returns those like a_0, and those with a general index, as in a(n + 1).

    a_0 is a start value if a is a sequence, and otherwise a constant.
    """
    numbered, general = set[str](), list[str]()
    for head in (head for head in found if head and is_name(head[0]) and head[0].style != "built-in"):
        suffix, end = fixed_subscript(head, 0)
        name, rest = head[0].text + suffix, head[end:]
        if not rest:
            (numbered if suffix[1:].isdigit() else vocabulary.own).add(name)
        elif rest[0].kind in ("(", "[", "_") and group_end(rest, rest[0].kind == "_") == len(rest):
            if all(t.kind in ("number", "-", "_", *OPENING, *CLOSING) for t in rest):
                vocabulary.indexed.add(name)
            elif name not in FIRST_FUNCTIONS or _lists_names(rest):  # else it is such as conj(a(n + 1))
                general.append(name)
    return numbered, general


def _lists_names(bracket: list[Token]) -> bool:
    inside = bracket[1:] if bracket[0].kind == "_" else bracket
    return all(map(declared_name, split(inside[1:-1] if inside[0].kind in OPENING else inside, ",")))
