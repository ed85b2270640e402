"""Words to names: `2ij` is 2*i*j, and `ia_{k+1}` is i*a(k+1)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..language.builtins import FUNCTIONS, LETTERS, SEQUENCES
from ..language.syntax import error
from .lookalikes import mind_lookalikes
from .scanner import Token
from .vocabulary import (
    CONSTRUCTORS,
    INDICES,
    NOT_PRODUCTS,
    SYNONYMS,
    Vocabulary,
    fixed_subscript,
    is_name,
    takes_index,
)

_FUNCTIONS = {*FUNCTIONS, *SYNONYMS}


@dataclass
class Words:
    """Reads the words of one statement as tokens of kind "name", "sequence" and "function"."""

    vocabulary: Vocabulary
    notes: list[tuple[int, str]]
    letters: set[str]  # that stand alone somewhere in the statement, and so may be variables
    has_I: bool

    def read(self, tokens: list[Token]) -> list[Token]:
        found: list[Token] = []
        position = 0
        while position < len(tokens):
            token, kinds = tokens[position], [t.kind for t in tokens[position : position + 4]]
            if kinds == ["{", "word", "}", "_"] and tokens[position + 1].text in self.vocabulary.indexed:
                tokens = [*tokens[:position], tokens[position + 1], *tokens[position + 3 :]]  # {QF}_n
            elif is_name(token):
                pieces, position = self._word(tokens, position)
                found += pieces
            else:
                found.append(token)
                position += 1
        mind_lookalikes(found, self.vocabulary.plain, self.notes)
        return found

    def _word(self, tokens: list[Token], position: int) -> tuple[list[Token], int]:
        token, vocabulary = tokens[position], self.vocabulary
        following = tokens[position + 1].kind if position + 1 < len(tokens) else ""
        if token.style == "built-in":
            kind = (
                "function" if token.text in FUNCTIONS else "sequence" if token.text in SEQUENCES else "name"
            )
            return [token.made(kind, token.text)], position + 1
        for suffix, end in dict([fixed_subscript(tokens, position), ("", position + 1)]).items():
            text, is_indexed = token.text + suffix, takes_index(tokens, end - 1)
            if suffix and token.text in vocabulary.indexed and text not in vocabulary:
                continue
            last = vocabulary.indexed | self._unit_family(following, suffix) if is_indexed else set()
            if text in last or text in vocabulary.plain or text in _FUNCTIONS:
                return list(self._tokens(token, [text], last)), end
            if is_indexed and text in CONSTRUCTORS and tokens[end].kind != "_":
                return [token.made("function", text)], end
            if token.kind == "word" and len(pieces := self._cut(token, text, last, is_indexed)) > 1:
                return list(self._tokens(token, pieces, last)), end
        if following == "^" and (power := re.fullmatch("([ijklmnrst])([0-9]+)", token.text)):  # n2^n
            return [token.made("name", power[1]), Token("number", power[2], token.at)], position + 1
        suffix, end = fixed_subscript(tokens, position)
        applied = tokens[end].kind if end < len(tokens) and not tokens[end].is_spaced else ""
        if applied == "_" or (applied in ("(", "[") and len(token.text) > 2):
            raise error(
                f"{token.text} is not defined as a sequence or a function, nor as a product of names",
                token.at,
            )
        return [token.made("name", token.text + suffix)], end

    def _unit_family(self, following: str, suffix: str) -> set[str]:
        """e_s is the unit number s."""
        is_free = "e0" in self.vocabulary.plain and "e" not in self.vocabulary.plain
        return {"e"} if is_free and following in "_^" and not suffix else set()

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
                if self.has_I and piece in SYNONYMS and SYNONYMS[piece] in ("conj", "re"):
                    self.notes.append((line, f"{piece} is read as {SYNONYMS[piece]}, which leaves I alone"))
                kind, piece = "function", SYNONYMS.get(piece, piece)
            text = piece.replace("_", "") if kind == "name" and self._is_unit(piece) else piece
            is_bold_unit = token.is_bold and kind == "name" and text in self.vocabulary.units
            yield Token(
                kind, text, (line, column), token.is_spaced and m == 0, "built-in" if is_bold_unit else ""
            )
            column += len(piece)

    def _is_unit(self, piece: str) -> bool:
        return bool(re.fullmatch(r"e_[0-9]+", piece)) and piece.replace("_", "") in self.vocabulary.plain
