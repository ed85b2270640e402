"""Words to names: `2ij` is 2*i*j, and `ia_{k+1}` is i*a(k+1)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from .scanner import Token
from .syntax import error
from .vocabulary import (
    ARITIES,
    CONSTRUCTORS,
    INDICES,
    LETTERS,
    NOT_PRODUCTS,
    SYNONYMS,
    Vocabulary,
    fixed_subscript,
    is_name,
    takes_index,
)

_FUNCTIONS = {*ARITIES, *SYNONYMS}


@dataclass
class Words:
    """Reads the words of one statement as tokens of kind "name", "sequence" and "function"."""

    vocabulary: Vocabulary
    notes: list[tuple[int, str]]
    letters: set[str]  # that stand alone somewhere in the statement, and so may be variables
    taken: set[str]  # letters of units that may have another meaning here

    def read(self, tokens: list[Token]) -> list[Token]:
        found: list[Token] = []
        position = 0
        while position < len(tokens):
            token = tokens[position]
            if is_name(token):
                pieces, position = self._word(tokens, position)
                found += pieces
            else:
                found.append(token)
                position += 1
        self._mind_numbers(found)
        return found

    def _word(self, tokens: list[Token], position: int) -> tuple[list[Token], int]:
        token = tokens[position]
        if token.is_bold and token.text in self.taken:
            return [token.made("name", f"e{LETTERS[token.text]}")], position + 1
        for suffix, end in dict([fixed_subscript(tokens, position), ("", position + 1)]).items():
            text, is_indexed = token.text + suffix, takes_index(tokens, end - 1)
            if suffix and token.text in self.vocabulary.indexed and text not in self.vocabulary.plain:
                continue
            last = self.vocabulary.indexed if is_indexed else set()
            if text in last or text in self.vocabulary.plain or text in _FUNCTIONS:
                return list(self._tokens(token, [text], last)), end
            if is_indexed and text in CONSTRUCTORS and tokens[end].kind != "_":
                return [token.made("function", text)], end
            if token.kind == "word" and (pieces := self._cut(token, text, last, is_indexed)):
                return list(self._tokens(token, pieces, last)), end
        suffix, end = fixed_subscript(tokens, position)
        if end < len(tokens) and tokens[end].kind == "_":
            raise undefined(token.text, token.at)
        return [token.made("name", token.text + suffix)], end

    def _cut(self, token: Token, text: str, last: set[str], is_indexed: bool) -> list[str]:
        ways = (
            []
            if text in NOT_PRODUCTS
            else self.vocabulary.cuts(text, last | _FUNCTIONS, {*INDICES, *self.letters})
        )
        if is_indexed and len(text) > 2:  # an unknown function, rather than a product times a bracket
            ways = [way for way in ways if way[-1] in last | _FUNCTIONS or {*way[1:]} <= {*LETTERS}]
        if len(ways) > 1:
            raise error(f"{text} may be {'*'.join(ways[0])} or {'*'.join(ways[1])}; write the *", token.at)
        if ways and len(ways[0]) > 1 and sum(piece not in LETTERS for piece in ways[0]) > 1:
            self.notes.append((token.at[0], f"{text} is read as {'*'.join(ways[0])}"))
        return ways[0] if ways else []

    def _tokens(self, token: Token, pieces: list[str], indexed: set[str]) -> Iterator[Token]:
        line, column = token.at
        for m, piece in enumerate(pieces):
            kind = "sequence" if m == len(pieces) - 1 and piece in indexed else "name"
            if kind == "name" and piece in _FUNCTIONS and piece not in self.vocabulary.plain:
                kind, piece = "function", SYNONYMS.get(piece, piece)
            text = piece.replace("_", "") if kind == "name" and self._is_unit(piece) else piece
            yield Token(kind, text, (line, column), token.is_spaced and m == 0)
            column += len(piece)

    def _is_unit(self, piece: str) -> bool:
        return bool(re.fullmatch(r"e_[0-9]+", piece)) and piece.replace("_", "") in self.vocabulary.plain

    def _mind_numbers(self, tokens: list[Token]) -> None:
        """Refuse, or say how it is read, a number that may belong with what follows it."""
        for m, (number, after) in enumerate(pairwise(tokens)):
            if number.kind != "number":
                continue
            is_script = m > 0 and tokens[m - 1].kind in ("^", "_")
            x, y = number.text, after.text
            kinds = [t.kind for t in tokens[m + 1 : m + 8]]
            if after.kind == "number" and not is_script:
                raise error(f"two numbers stand side by side; write {x}*{y} or {x}{y}", after.at)
            if kinds == ["frac", "{", "number", "}", "{", "number", "}"] and not is_script:
                raise error(
                    f"{x} before a fraction may be a sum or a product; write the + or the *", after.at
                )
            if after.kind != "name" or after.is_spaced:
                continue
            if is_script and y in INDICES:
                sign = tokens[m - 1].kind
                self.notes.append(
                    (number.at[0], f"in {sign}{x}{y} only {x} is under the {sign}; else use brackets")
                )
            elif (
                re.fullmatch("[eE][0-9]*", y)
                and not is_script
                and tokens[m + 1].at[1] == number.at[1] + len(x)
            ):
                if x == "1" or "." in x or y not in self.vocabulary.plain:
                    advice = f"write {x}*{y} for a product, or use a power of 10"
                    raise error(
                        f"{x}{y} looks like exponent notation, which is not read: {advice}", number.at
                    )
                self.notes.append((number.at[0], f"{x}{y} is read as {x}*{y}, a multiple of a unit"))


def undefined(name: str, at: tuple[int, int]) -> Exception:
    advice = f"define it ({name} = ...), declare it (param {name}), or give a sequence its start values"
    return error(f"{name} is not defined: {advice}", at)
