"""Words to names: `2ij` is 2*i*j, and `ia_{k+1}` is i*a(k+1)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ..base.errors import InputError
from ..language.builtins import LETTERS, SEQUENCES
from ..language.functions import FUNCTIONS, TRIGONOMETRIC
from ..language.syntax import error
from .angles import Angles
from .draft import Draft
from .lookalikes import mind_lookalikes
from .scanner import Token, group_end
from .scripts import Scripts
from .vocabulary import (
    AMBIGUOUS_FUNCTIONS,
    CONSTRUCTORS,
    ENGLISH,
    FIRST_FUNCTIONS,
    INDICES,
    LATER_SYNONYMS,
    NOT_PRODUCTS,
    SYNONYMS,
    Vocabulary,
    fixed_subscript,
    is_name,
    takes_index,
)

_FUNCTIONS = {*FIRST_FUNCTIONS, *SYNONYMS, "Binomial", "Conjugate", "Re"}


@dataclass
class Words:
    """Reads the words of one statement as tokens of kind "name", "sequence" and "function"."""

    draft: Draft
    vocabulary: Vocabulary
    letters: set[str]  # that stand alone somewhere in the statement, and so may be variables
    local: set[str]  # the variables that it binds

    def read(self, tokens: list[Token]) -> list[Token]:
        found: list[Token] = []
        position = 0
        while position < len(tokens):
            token = tokens[position]
            kinds = [t.kind for t in tokens[position : position + 4]] if token.kind == "{" else []
            if kinds == ["{", "word", "}", "_"] and tokens[position + 1].text in self.vocabulary.indexed:
                tokens = [*tokens[:position], tokens[position + 1], *tokens[position + 3 :]]  # {QF}_n
            elif is_name(token):
                pieces, position = self._word(tokens, position)
                found += pieces
            else:
                found.append(token)
                position += 1
        for position, (name, after) in enumerate(pairwise(found)):
            if name.kind == "name" and after.kind in ("(", "["):
                self.draft.before_brackets.add(name.at)
            elif name.kind == "name" and name.style != "built-in" and name.text in self.vocabulary.indexed:
                _refuse_hidden_call(found, position)
        _refuse_summed_calls(found)
        found = Angles(self._is_multiplier, self._is_unit).bracketed(found)
        found = mind_lookalikes(found, self._is_plain, self.draft.doubts)
        return Scripts(found, self._may_be_index, self.draft.doubts).chosen()

    def _may_be_index(self, name: str) -> bool:
        """Alone, the unit k may be one."""
        is_lone_k = name == "k" and name not in self.vocabulary.own and self.letters.isdisjoint("ij")
        return name in self.local or is_lone_k or not self.vocabulary.is_plain(name)

    def _is_multiplier(self, token: Token) -> bool:
        is_index = token.kind == "name" and token.style != "built-in" and self._may_be_index(token.text)
        return token.kind == "number" or is_index

    def _is_unit(self, token: Token) -> bool:
        is_hidden = token.style != "built-in" and token.text in (*self.vocabulary.own, *self.local)
        return token.kind == "name" and token.text in self.vocabulary.units and not is_hidden

    def _is_plain(self, name: str) -> bool:
        return name in self.local or self.vocabulary.is_plain(name)

    def _word(self, tokens: list[Token], position: int) -> tuple[list[Token], int]:
        """The names that the word stands for, and the position after it."""
        token = tokens[position]
        if token.style == "built-in":
            kind = (
                "function" if token.text in FUNCTIONS else "sequence" if token.text in SEQUENCES else "name"
            )
            return [token.made(kind, token.text)], position + 1
        following = tokens[position + 1].kind if position + 1 < len(tokens) else ""
        # The usual case.
        if len(token.text) == 1 and not token.is_bold and following not in ("_", "^", "(", "["):
            return [Token("name", token.text, token.at, token.is_spaced)], position + 1
        suffix, end = fixed_subscript(tokens, position)
        whole = token.text + suffix
        is_term = (
            token.text in self.vocabulary.indexed and whole not in self.vocabulary and whole not in self.local
        )
        if suffix and not is_term and (found := self._known(token, whole, tokens, end)):
            return found, end
        if found := self._known(token, token.text, tokens, position + 1):
            return found, position + 1
        if following == "^" and (power := re.fullmatch("([ijklmnrst])([0-9]+)", token.word)):  # n2^n
            return [token.made("name", power[1]), Token("number", power[2], token.at)], position + 1
        applied = tokens[end].kind if end < len(tokens) and not tokens[end].is_spaced else ""
        if applied == "_" or (applied in ("(", "[") and len(token.text) > 2):
            raise _not_callable(token)
        return [token.made("name", whole)], end

    def _known(self, token: Token, text: str, tokens: list[Token], end: int) -> list[Token]:
        """Empty unless the text, which stops before `end`, is a known name or a product of such."""
        is_indexed = takes_index(tokens, end - 1)
        last = self.vocabulary.indexed if is_indexed else set()
        if is_indexed and text == token.text and tokens[end].kind in "_^" and self._has_unit_family:
            last = last | {"e"}
        if is_indexed and text in FIRST_FUNCTIONS and text not in last and self._is_plain(text):
            advice = f"write @{text}(...) for the function, or a * for a product"
            raise error(f"{text} is also a name of this file: {advice}", token.at)
        if text in ("pi", "Pi") and text not in (*self.vocabulary.own, *self.local, *last):
            return self._pi(token, tokens, end - 1)
        if text in last or self._is_plain(text) or text in _FUNCTIONS:
            return list(self._tokens(token, [text], last))
        if is_indexed and text in ("N", "C") and tokens[end].kind == "(":
            return [token.made("function", text)]
        if is_indexed and text in CONSTRUCTORS and _is_constructed(text, tokens, end):
            return [token.made("function", text)]
        is_script = any(
            t.kind in "^_" and after is token for t, after in pairwise(tokens[max(end - 8, 0) : end])
        )
        if token.kind == "word" and len(pieces := self._cut(token, text, last, is_indexed, is_script)) > 1:
            if is_indexed and text in AMBIGUOUS_FUNCTIONS and not {*pieces[:-1]} <= self.vocabulary.own:
                raise error(f"{text} may be {'*'.join(pieces)}: write @{text}, or the *", token.at)
            return list(self._tokens(token, pieces, last))
        function = LATER_SYNONYMS.get(text, text)
        return [token.made("function", function)] if is_indexed and function in FUNCTIONS else []

    def _pi(self, token: Token, tokens: list[Token], position: int) -> list[Token]:
        """Beside a name P, Pi is P*i. Beside a name p, pi may be either. In a cosine both are the angle."""
        letter = token.text[0]
        names = {*self.vocabulary.own, *self.vocabulary.indexed, *self.local, *self.letters}
        is_product = token.kind == "word" and letter in names
        waves = (
            m
            for m in range(position)
            if tokens[m].text.lower() in TRIGONOMETRIC and tokens[m].text not in self.vocabulary
        )
        if not is_product or any(position < group_end(tokens, m + 1) for m in waves):
            return [token.made("name", token.text)._replace(style="built-in")]
        if letter == "p" or letter in self.vocabulary.indexed:
            advice = f"write @{token.text} for the angle, or {letter}*i, or {letter}(i)"
            raise error(f"{token.text} may be a product here: {advice}", token.at)
        return list(self._tokens(token, [letter, "i"], set()))

    @property
    def _has_unit_family(self) -> bool:
        """Whether e_s is the unit number s."""
        return "e_0" in self.vocabulary.subscripted and not self._is_plain("e")

    def _cut(self, token: Token, text: str, last: set[str], is_indexed: bool, is_script: bool) -> list[str]:
        """A script takes only the first piece, so there the word is no product."""
        if text in NOT_PRODUCTS or token.style == "prose" or (text in ENGLISH and token.is_spaced):
            return []
        endings = last | _FUNCTIONS
        ways = self.vocabulary.cuts(text, endings, {*INDICES, *self.letters})
        if is_indexed and len(text) > 2:  # an unknown function, rather than a product times a bracket
            ways = [way for way in ways if way[-1] in endings or {*way[1:]} <= {*LETTERS}]
        if len(ways) > 1:
            raise error(f"{text} may be {'*'.join(ways[0])} or {'*'.join(ways[1])}; write the *", token.at)
        if ways and not is_script and len(ways[0]) > 1 and sum(piece not in LETTERS for piece in ways[0]) > 1:
            self.draft.notes.append((token.at[0], f"{text} is read as {'*'.join(ways[0])}"))
        return ways[0] if ways else []

    def _tokens(self, token: Token, pieces: list[str], indexed: set[str]) -> Iterator[Token]:
        line, column = token.at
        for m, piece in enumerate(pieces):
            made = Token("name", piece, (line, column), token.is_spaced and m == 0)
            is_called = m == len(pieces) - 1 and piece in indexed
            is_unit = piece in self.vocabulary.units or piece in self.vocabulary.subscripted
            if token.is_bold and (piece == "e" and self._has_unit_family if is_called else is_unit):
                self.draft.has_bold_units = True
            if is_called:
                yield made.made("sequence", piece)
            elif piece in _FUNCTIONS and not self._is_plain(piece):
                yield made.made("function", SYNONYMS.get(piece, piece))
            elif piece in self.vocabulary.subscripted and piece not in self.local:
                yield made._replace(text=piece.replace("_", ""), style="built-in")
            elif token.is_bold and piece in self.vocabulary.units:
                yield made._replace(style="built-in")
            else:
                yield made
            column += len(piece)


def _is_constructed(name: str, tokens: list[Token], start: int) -> bool:
    """S is also a common name for a sequence, so it is SymPy's only as in S(1)/2, 1/S(2) and S(2)**n."""
    if name != "S":
        return tokens[start].kind != "_"
    end = group_end(tokens, start)
    is_literal = [t.kind for t in tokens[start:end] if t.kind != "-"] == ["(", "number", ")"]
    is_divisor = start > 1 and tokens[start - 2].kind == "/"
    return is_literal and (is_divisor or (end < len(tokens) and tokens[end].text in ("/", "**")))


def _refuse_hidden_call(tokens: list[Token], position: int) -> None:
    """As l^2(n) or l{(n)}, where l is a sequence of the file as well as a unit or an index."""
    name = tokens[position]
    end = group_end(tokens, position + 2) if tokens[position + 1].kind == "^" else position + 1
    kinds = [token.kind for token in tokens[end : end + 2]]
    if kinds[:1] in (["("], ["["]) or kinds == ["{", "("]:
        advice = f"write {name.text}(n)^2 for a power of a term, or a * for a product"
        raise error(f"{name.text} is also a sequence of this file: {advice}", name.at)


def _refuse_summed_calls(tokens: list[Token]) -> None:
    """As the j(j + 1) of a typeset sum over j, in a file with a sequence j."""
    summed = set()
    for position, (token, after) in enumerate(pairwise(tokens)):
        if token.kind == "name" and after.kind == "=" and position > 1 and tokens[position - 2].kind == "_":
            summed.add(token.text)
        elif token.kind == "sequence" and after.kind in ("(", "[") and token.text in summed:
            advice = "write a subscript for the term, or a * for the product"
            raise error(
                f"{token.text} is summed over, and is also a sequence of this file: {advice}", token.at
            )


def _not_callable(token: Token) -> InputError:
    return error(
        f"{token.text} is not defined as a sequence or a function, nor as a product of names", token.at
    )
