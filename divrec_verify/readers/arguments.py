"""The (x) of F_n(x): an argument where the definition has one, and otherwise a factor."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..language.syntax import Name, error
from .draft import Draft
from .scanner import Token, group_end, split
from .statements import Statement
from .vocabulary import declared_name, is_name


def without_arguments(
    statements: list[Statement], draft: Draft
) -> tuple[list[Statement], dict[str, list[str]]]:
    """Takes them from the heads of definitions. Also returns the parameters that each sequence had."""
    found: dict[str, list[str]] = {}

    def head(tokens: list[Token]) -> list[Token]:
        if len(tokens) < 6 or not is_name(tokens[0]) or tokens[1].kind != "_":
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


def _parameters(tokens: list[Token], start: int, draft: Draft) -> list[str]:
    """Those in the round bracket that opens at `start`, if it holds nothing else."""
    if start >= len(tokens) or tokens[start].kind != "(":
        return []
    names = list(map(declared_name, split(tokens[start + 1 : group_end(tokens, start) - 1], ",")))
    return names if all(Name(name) in draft.parameters for name in names) else []


@dataclass
class Arguments:
    draft: Draft
    of_sequence: Mapping[str, list[str]]

    def dropped(self, tokens: list[Token]) -> list[Token]:
        """For tokens whose words have been read."""
        unwanted: set[int] = set()
        for position, token in enumerate(tokens):
            start = _bracket_after_scripts(tokens, position + 1) if token.kind == "sequence" else None
            if start and self._is_argument(token, tokens, start):
                unwanted.update(range(start, group_end(tokens, start)))
        return [token for position, token in enumerate(tokens) if position not in unwanted]

    def _is_argument(self, sequence: Token, tokens: list[Token], start: int) -> bool:
        inside = tokens[start : group_end(tokens, start)]
        names = _parameters(
            [replace(t, kind="atom") if t.kind == "name" else t for t in inside], 0, self.draft
        )
        own, at, doubts = self.of_sequence.get(sequence.text), inside[0].at, self.draft.doubts
        shown = f"({', '.join(names)}) after {sequence.text}"
        if own is None:
            note = f"{shown} is read as a factor, since the definition has no argument; write the *"
            return bool(names) and doubts.takes_rival("argument", at, note)
        if names != own:
            advice = "it cannot be taken at another value, and a factor needs a *"
            raise error(f"{sequence.text} is defined with the argument ({', '.join(own)}): {advice}", at)
        note = f"{shown} is read as its argument; a factor needs a *"
        return doubts.claim is None or not doubts.takes_rival("argument", at, note)


def _bracket_after_scripts(tokens: list[Token], position: int) -> int | None:
    """The position of the round bracket in F_n(x) or F_n^2(x)."""
    has_subscript = False
    while position < len(tokens) and tokens[position].kind in ("_", "^"):
        has_subscript |= tokens[position].kind == "_"
        position = group_end(tokens, position + 1)
    return position if has_subscript and position < len(tokens) and tokens[position].kind == "(" else None
