"""The names that a file declares. They decide how `ia_{k+1}` or `j(1 + i)` is read."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..language.builtins import ARBITRARY, CONSTANT_OF_SOLUTION, CONSTANTS, FUNCTIONS, INFINITY, SEQUENCES
from .draft import Draft
from .scanner import CLOSING, OPENING, Token, group_end, split
from .statements import Statement

INDICES = ("n", "m", "r", "s", "t")
INFINITIES = (INFINITY, "Infinity", "infinity", "inf")
SYNONYMS = {
    **{"Sqrt": "sqrt", "conjugate": "Conjugate", "realpart": "Re", "Sum": "sum"},
    **{"Factorial": "factorial", "Floor": "floor"},
}
LATER_SYNONYMS = {"im": "Im", "imagpart": "Im", "Cos": "cos", "Sin": "sin"}
LATER_SYNONYMS |= {"Ceiling": "ceil", "ceiling": "ceil", "Round": "round", "Mod": "mod"}
LATER_SYNONYMS |= {"Det": "det", "determinant": "det", "Tr": "trace", "tr": "trace", "Transpose": "transpose"}
LATER_SYNONYMS |= {"Exp": "exp", "Cosh": "cosh", "Sinh": "sinh"}
LATER_SYNONYMS |= {"ArcTan": "atan", "arctan": "atan", "ArcCos": "acos", "arccos": "acos"}
# Any other function comes second to a product of the file's own names, and is never the end of such a word.
FIRST_FUNCTIONS = {
    *("sqrt", "conj", "re", "norm", "roots", "sphere", "factorial", "floor", "unit"),
    *("binomial", "root", "CRootOf", "rootsum", "sum"),
}
# Functions that a file from before them may use as a sequence, or as a product.
RECENT = {
    "ceil",
    "round",
    "mod",
    "residue",
    "cases",
    "det",
    "trace",
    "tr",
    "transpose",
    "exp",
    "cosh",
    "sinh",
    "N",
    "C",
}
CONSTRUCTORS = ("Rational", "Integer", "S", "Eq", "Quaternion", "RootSum", "Lambda", "Matrix", "matrix")
# These could be cut into units and indices, as s*i*n, but nobody means that.
NOT_PRODUCTS = ("sin", "ln", "min", "im", "Im", "tr", "pi", "int", "lim", "in", "tan", "nan", "inf")
ENGLISH = ("is", "it", "its", "till", "still", "list", "limit", "limits", "nil", "sign", "terms", "times")


def is_name(token: Token) -> bool:
    return token.kind in ("word", "atom")


def fixed_subscript(tokens: list[Token], position: int) -> tuple[str, int]:
    """For a name followed by _3, _{12} or _rate: that suffix, and the position after it."""
    if position + 1 >= len(tokens) or tokens[position + 1].kind != "_":
        return "", position + 1
    kinds = [t.kind for t in tokens[position + 1 : position + 5]]
    if kinds == ["_", "{", "number", "}"] or kinds[:2] == ["_", "number"]:
        number = tokens[position + 2 + (kinds[1] == "{")]
        return f"_{number.text}", position + 3 + 2 * (kinds[1] == "{")
    if kinds[:2] == ["_", "word"] and len(tokens[position + 2].text) > 1:
        rest, end = fixed_subscript(tokens, position + 2)
        return f"_{tokens[position + 2].text}{rest}", end
    return "", position + 1


def declared_name(tokens: list[Token]) -> str:
    """The name that the tokens spell, or nothing."""
    suffix, end = fixed_subscript(tokens, 0)
    return tokens[0].text + suffix if tokens and is_name(tokens[0]) and end == len(tokens) else ""


def takes_index(tokens: list[Token], position: int) -> bool:
    """Whether the name at `position` has a bracket or a subscript, perhaps after a power: F^2_n."""
    after = position + 1
    if after < len(tokens) and tokens[after].kind == "^":
        after = group_end(tokens, after + 1)
        return after < len(tokens) and tokens[after].kind == "_"
    return after < len(tokens) and tokens[after].kind in ("(", "[", "_")


@dataclass
class Vocabulary:
    units: set[str]
    own: set[str]  # the file's constants and symbols
    indexed: set[str] = field(default_factory=set)  # sequences and formulas
    subscripted: set[str] = field(default_factory=set)  # e_1 and so on, where they are units
    built_in: set[str] = field(default_factory=lambda: {"I"})  # constants
    letters: set[str] = field(default_factory=set)  # those of e, E and T that are not only in e^x or M^T

    def __contains__(self, name: str) -> bool:
        return self.is_plain(name) or name in self.indexed

    def is_plain(self, name: str) -> bool:
        """Whether it has a meaning without an argument."""
        return name in self.own or name in self.units or name in self.subscripted or name in self.built_in

    def is_made_of_own_names(self, text: str) -> bool:
        return any({*way} <= self.own for way in self.cuts(text, set(), set()))

    def cuts(self, text: str, last: set[str], extra: set[str]) -> list[list[str]]:
        """Up to two ways to cut the text into known names; only the last piece may be from `last`."""
        ways: list[list[list[str]]] = [[[]]]
        for end in range(1, len(text) + 1):
            pieces = ((start, text[start:end]) for start in range(max(0, end - 40), end))
            known = [
                [*way, piece]
                for start, piece in pieces
                if self.is_plain(piece) or piece in extra or (end == len(text) and piece in last)
                for way in ways[start]
            ]
            ways.append(known[:2])
        return ways[-1]


def heads(statement: Statement) -> Iterator[list[Token]]:
    """What stands alone to the left of an equals sign."""
    for part in statement.parts:
        if part[0].word == "Eq" and len(part) > 3 and group_end(part, 1) == len(part):
            yield split(part[2:-1], ",")[0]
        else:
            sides = split(part, "=")
            yield from sides[:-1] or sides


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
        *RECENT,
        "e",
    }
    meaningful -= {part[0].text for part in parts} & RECENT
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
