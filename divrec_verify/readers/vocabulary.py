"""The names that a file declares. They decide how `ia_{k+1}` or `j(1 + i)` is read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..language.builtins import INFINITY
from ..language.functions import FUNCTIONS
from .scanner import Token, group_end, split
from .statements import Statement

INDICES = ("n", "m", "r", "s", "t")
INFINITIES = (INFINITY, "Infinity", "infinity", "inf")
# Any other function comes second to a product of the file's own names, and is never the end of such a word.
FIRST_FUNCTIONS = {
    *("sqrt", "conj", "re", "norm", "roots", "sphere", "factorial", "floor", "unit"),
    *("binomial", "root", "CRootOf", "rootsum", "sum"),
}
_ALL_SYNONYMS = {synonym: name for name, function in FUNCTIONS.items() for synonym in function.synonyms}
# These count as FIRST_FUNCTIONS do. The later ones count only where the word is no product.
SYNONYMS = {x: name for x, name in _ALL_SYNONYMS.items() if name in (*FIRST_FUNCTIONS, "Conjugate", "Re")}
LATER_SYNONYMS = {x: name for x, name in _ALL_SYNONYMS.items() if x not in SYNONYMS}
# Functions whose names a file may as well use for a sequence, or for a product.
AMBIGUOUS_FUNCTIONS = {"tr", "N", "C", *(name for name, x in FUNCTIONS.items() if x.may_be_sequence)}
CONSTRUCTORS = ("Rational", "Integer", "S", "Eq", "Quaternion", "RootSum", "Lambda", "Matrix", "matrix")
# These could be cut into units and indices, as s*i*n, but nobody means that.
NOT_PRODUCTS = ("sin", "ln", "min", "im", "Im", "tr", "pi", "int", "lim", "in", "tan", "nan", "inf")
# Nor are these products, where a space stands before them.
ENGLISH = ("is", "it", "its", "till", "still", "list", "limit", "limits", "nil", "sign", "terms", "times")


def is_name(token: Token) -> bool:
    return token.kind in ("word", "atom")


def pattern_of(tokens: list[Token]) -> str:
    """An x for each name, and for any other token the first character of its kind: a_1 is `x_n`."""
    return "".join("x" if is_name(t) else t.kind[0] for t in tokens)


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
        """Up to two ways to cut the text into known names; those of `extra` count as known.

        Only the last piece may be from `last`.
        """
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
