"""The (x) of F_n(x): an argument where the definition has one, and otherwise a factor."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from ..language.syntax import Name, error
from .draft import Draft
from .scanner import CLOSING, OPENING, Token, arguments, group_end, split
from .statements import Statement
from .vocabulary import declared_name, fixed_subscript, is_name


def without_arguments(
    statements: list[Statement], draft: Draft
) -> tuple[list[Statement], dict[str, list[str]]]:
    """Takes them from the heads of definitions. Also returns the parameters that each sequence had."""
    found: dict[str, list[str]] = {}
    general = {word for s in statements if not s.keyword for word in _with_general_subscript(s.tokens)}

    def head(tokens: list[Token]) -> list[Token]:
        if len(tokens) < 6 or not is_name(tokens[0]) or tokens[1].kind != "_":
            return tokens
        if not any(word.endswith(tokens[0].text) for word in general):  # f_1(x) is a formula named f_1
            return tokens
        start = group_end(tokens, 2)
        names = _parameters(tokens, start, draft)
        if not names or group_end(tokens, start) < len(tokens):
            return tokens
        if found.setdefault(tokens[0].text, names) != names:
            raise error(f"{tokens[0].text} has other arguments elsewhere", tokens[start].at)
        return tokens[:start]

    def definition(tokens: list[Token]) -> list[Token]:
        *heads, value = split(tokens, "=")
        kept, position = [], 0
        for side in heads:
            position += len(side) + 1
            kept += [*head(side), tokens[position - 1]]
        return kept + value

    changed = [s if s.keyword else replace(s, parts=list(map(definition, s.parts))) for s in statements]
    return changed, found


def _with_general_subscript(tokens: list[Token]) -> Iterator[str]:
    for position, (token, after) in enumerate(pairwise(tokens)):
        if is_name(token) and after.kind == "_" and not fixed_subscript(tokens, position)[0]:
            yield token.text


def _parameters(tokens: list[Token], start: int, draft: Draft) -> list[str]:
    """Those in the round bracket that opens at `start`, if it holds nothing else."""
    if start >= len(tokens) or tokens[start].kind != "(":
        return []
    names = list(map(declared_name, arguments(tokens, start)))
    return names if all(Name(name) in draft.parameters for name in names) else []


@dataclass
class Arguments:
    draft: Draft
    of_sequence: Mapping[str, list[str]]

    def dropped(self, tokens: list[Token], local: set[str]) -> list[Token]:
        """For tokens whose words have been read. `local` holds the variables of their statement."""
        unwanted: set[int] = set()
        operands = _operand_braces(tokens)
        for position, token in enumerate(tokens):
            if token.kind != "sequence":
                continue
            start, opening = _end_of_term(tokens, position), position - 1
            while _are_braces(tokens, opening, start) and opening not in operands:  # {F_n}^2(x)
                start = _after_scripts(tokens, start + 1)
                opening -= 1 + (tokens[opening - 1].kind == "function")
            if not _opens_bracket(tokens, start):
                continue
            end = group_end(tokens, start)
            if self._is_argument(token, tokens[start:end], local):
                unwanted.update(range(start, end))
        return [token for position, token in enumerate(tokens) if position not in unwanted]

    def _is_argument(self, sequence: Token, bracket: list[Token], local: set[str]) -> bool:
        while bracket[1].kind in OPENING and group_end(bracket, 1) == len(bracket) - 1:
            bracket = bracket[1:-1]
        inside = [t._replace(kind="atom") if t.kind == "name" else t for t in bracket[1:-1]]
        names = _parameters([bracket[0].made("("), *inside, bracket[-1].made(")")], 0, self.draft)
        own, at, doubts = self.of_sequence.get(sequence.text), bracket[0].at, self.draft.doubts
        shown = f"({', '.join(names)}) after {sequence.text}"
        if own is None:
            if self.draft.parameters and [t.kind for t in inside if t.kind != "-"] == ["number"]:
                note = f"the number after {sequence.text} is read as a factor, not as a value; write the *"
                doubts.mind_unread_rival("value", at, note)
            note = f"{shown} is read as a factor, since the definition has no argument; write the *"
            return bool(names) and doubts.takes_rival("argument", at, note)
        if names != own or not local.isdisjoint(names):
            family = f"{sequence.text}(n, {', '.join(own)})"
            advice = f"to take it at another value, define it as {family}; a factor needs a *"
            raise error(f"{sequence.text} is defined with the argument ({', '.join(own)}): {advice}", at)
        note = f"{shown} is read as its argument; a factor needs a *"
        return doubts.claim is None or not doubts.takes_rival("argument", at, note)


def _end_of_term(tokens: list[Token], sequence: int) -> int:
    """The position after F_n, F_n^2 or F(n)."""
    position = sequence + 1
    if position < len(tokens) and tokens[position].kind in OPENING:
        return group_end(tokens, position)
    return _after_scripts(tokens, position)


def _are_braces(tokens: list[Token], opening: int, closing: int) -> bool:
    return (
        opening >= 0 and closing < len(tokens) and (tokens[opening].kind, tokens[closing].kind) == ("{", "}")
    )


def _after_scripts(tokens: list[Token], position: int) -> int:
    while position < len(tokens) and tokens[position].kind in ("_", "^"):
        position = group_end(tokens, position + 1)
    return position


def _opens_bracket(tokens: list[Token], position: int) -> bool:
    """One that shows in print: SymPy typesets an argument as {(x)}."""
    shown = next((t for t in tokens[position : position + 3] if t.kind != "{"), None)
    return shown is not None and shown.kind in ("(", "[") and tokens[position + 1].kind not in CLOSING


def _operand_braces(tokens: list[Token]) -> set[int]:
    """Where the operands of fractions, radicals and scripts start."""
    found = set()
    for position, token in enumerate(tokens):
        if token.kind in ("frac", "binom", "radical", "^", "_"):
            found.add(position + 1)
        if token.kind in ("frac", "binom", "radical"):
            found.add(group_end(tokens, position + 1))
    return found
