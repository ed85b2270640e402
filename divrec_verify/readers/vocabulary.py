"""The names that a file declares. They decide how `ia_{k+1}` or `j(1 + i)` is read."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..language.builtins import CONSTANTS, FUNCTIONS, SEQUENCES
from ..language.syntax import error
from .draft import Draft
from .scanner import OPENING, Token, group_end, split
from .statements import Statement

INDICES = ("n", "m", "r", "s", "t")
SYNONYMS = {
    **{"Sqrt": "sqrt", "Conjugate": "conj", "conjugate": "conj", "Re": "re", "realpart": "re", "Sum": "sum"},
    **{"Binomial": "binomial", "Factorial": "factorial", "Floor": "floor"},
}
CONSTRUCTORS = ("Rational", "Integer", "S", "Eq", "Quaternion", "RootSum", "Lambda", "Matrix", "matrix")
_RESPELLED = {"epsilon": "eps", "varphi": "phi"}
# These could be cut into units and indices, as s*i*n, but nobody means that.
NOT_PRODUCTS = {
    "sin",
    "ln",
    "min",
    "im",
    "Im",
    "tr",
    "pi",
    "int",
    "lim",
    "in",
    "tan",
    "nan",
    "inf",
}


def respelled(statement: Statement) -> Statement:
    """One spelling for each name."""
    return replace(statement, parts=list(map(_cleaned, statement.parts)), clause=_cleaned(statement.clause))


def _cleaned(tokens: list[Token]) -> list[Token]:
    kept: list[Token] = []
    for token in tokens:
        kept.append(
            token.made("atom", _RESPELLED[token.text])
            if token.kind == "word" and token.text in _RESPELLED
            else token
        )
        tail = "".join("x" if is_name(t) else t.kind[0] for t in kept[-5:])
        if tail.endswith(("_]", "_,")):  # Mathematica's a[n_]
            del kept[-2]
        elif tail.endswith("{x}_") and (kept[-3].kind == "atom" or len(kept[-3].text) == 1):  # {F}_n
            kept[-4:] = [kept[-3], kept[-1]]
        elif tail.endswith(("^*", "^{*}")):  # alpha^* is a name
            size = 3 if tail.endswith("*") else 5
            if tail[-size:][0] != "x" or (len(kept) > size and kept[-size - 1].kind in "_^"):
                raise error("a star can only be part of a name; the conjugate is conj(...)", token.at)
            kept[-size:] = [kept[-size].made("atom", kept[-size].text + "_star")]
    braced = (
        kept
        and kept[0].kind == "{"
        and group_end(kept, 0) < len(kept)
        and kept[group_end(kept, 0)].kind == "="
    )
    return kept[1 : group_end(kept, 0) - 1] + kept[group_end(kept, 0) :] if braced else kept


def is_name(token: Token) -> bool:
    return token.kind in ("word", "atom")


def fixed_subscript(tokens: list[Token], position: int) -> tuple[str, int]:
    """For a name followed by _3, _{12} or _rate: that suffix, and the position after it."""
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
    plain: set[str] = field(default_factory=set)  # units, constants and symbols
    indexed: set[str] = field(default_factory=set)  # sequences and formulas

    def __contains__(self, name: str) -> bool:
        return name in self.plain or name in self.indexed

    def cuts(self, text: str, last: set[str], extra: set[str]) -> list[list[str]]:
        """Up to two ways to cut the text into known names; only the last piece may be from `last`."""
        ways: list[list[list[str]]] = [[[]]]
        for end in range(1, len(text) + 1):
            pieces = ((start, text[start:end]) for start in range(max(0, end - 40), end))
            known = [
                [*way, piece]
                for start, piece in pieces
                if piece in self.plain or piece in extra or (end == len(text) and piece in last)
                for way in ways[start]
            ]
            ways.append(known[:2])
        return ways[-1]


def _heads(statement: Statement) -> Iterator[list[Token]]:
    """What stands alone to the left of an equals sign."""
    for part in statement.parts:
        if part[0].word == "Eq" and len(part) > 3:
            yield split(part[2:-1], ",")[0]
        else:
            sides = split(part, "=")
            yield from sides[:-1] or sides


def learn(statements: list[Statement], draft: Draft) -> Vocabulary:
    """The draft has its units and its symbols. Another built-in name is known only if the text holds it."""
    subscripted = (f"e_{x[1:]}" for x in draft.units if x[1:].isdigit())
    vocabulary = Vocabulary({*draft.units}, {"I", *draft.units, *subscripted, *draft.scalars()})
    numbered: set[str] = set()  # a_0 is a start value if a is a sequence, and otherwise a constant
    general: list[str] = []
    for head in (
        head for s in statements if not s.keyword for head in _heads(s) if head and is_name(head[0])
    ):
        stem, (suffix, end) = head[0].text, fixed_subscript(head, 0)
        if end == len(head):
            (numbered if suffix[1:].isdigit() else vocabulary.plain).add(stem + suffix)
        elif head[end].kind in ("(", "[", "_") and group_end(head, end + (head[end].kind == "_")) == len(
            head
        ):
            if all(t.kind in ("number", "-", "_", ")", "]", "}", *OPENING) for t in head[end:]):
                vocabulary.indexed.add(stem + suffix)
            else:
                general.append(stem + suffix)
    stems = {name.rpartition("_")[0] for name in numbered}

    def behind_coefficient(word: str, candidates: set[str]) -> set[str]:
        return {way[-1] for way in vocabulary.cuts(word, candidates, set(INDICES)) if way[-1] in candidates}

    for name in general:  # in `ia(n+1) = a(n)`, the i is a coefficient if a has no other recurrence
        if name in stems or not behind_coefficient(name, (vocabulary.indexed | stems) - {*general}):
            vocabulary.indexed.add(name)
    for part in (part for s in statements if not s.keyword for part in s.parts):
        for m, token in enumerate(part):
            is_general = takes_index(part, m) and not fixed_subscript(part, m)[0][1:].isdigit()
            if (
                is_name(token)
                and is_general
                and token.text not in vocabulary.indexed | vocabulary.plain | {*FUNCTIONS}
            ):
                vocabulary.indexed |= behind_coefficient(token.text, stems)
    vocabulary.plain |= {name for name in numbered if name.rpartition("_")[0] not in vocabulary.indexed}
    for s in statements:
        for head in _heads(s) if not s.keyword else ():
            if head and head[0].text in FUNCTIONS and head[0].text in vocabulary.plain | vocabulary.indexed:
                raise error(f"{head[0].text} is a built-in function; choose another name", head[0].at)
    borrowed = draft.words - vocabulary.plain - vocabulary.indexed
    vocabulary.plain |= borrowed & {*CONSTANTS}
    vocabulary.indexed |= borrowed & {*SEQUENCES}
    return vocabulary
