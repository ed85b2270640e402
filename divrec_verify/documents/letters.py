"""A name with its scripts, seen in tokens alone, and what an equation may define."""

import re
from collections.abc import Container
from dataclasses import dataclass

from ..readers.names import superscript
from ..readers.scanner import Token, group_end, split
from ..readers.vocabulary import is_name, pattern_of

Key = tuple[str, str]  # a name, and "" if it stands alone, GENERAL for a term, or the number in its subscript
GENERAL = "n"


@dataclass
class Occurrence:
    name: str
    index: list[Token] | None  # its subscript
    bracket: list[Token] | None  # what stands in a round bracket after it
    end: int  # the position after all that

    @property
    def number(self) -> str:
        """Of a_3, a(3) or a_{k,3}. Otherwise empty."""
        *others, last = split(self.index if self.index is not None else self.bracket or [], ",")
        spelled = "".join(t.text for t in last)
        is_plain = all(len(x) == 1 and is_name(x[0]) for x in others)
        return spelled if is_plain and re.fullmatch("-?[0-9]{1,9}", spelled) else ""


def occurrence(tokens: list[Token], position: int, name: str, known: Container[Key] | None) -> Occurrence:
    """A star counts as part of the name if that is defined, or with `known` None."""
    end, index = position + 1, None
    mark = superscript(tokens, position)
    while end < len(tokens) and tokens[end].kind in "_^":
        after = group_end(tokens, end + 1)
        inside = [t for t in tokens[end + 1 : after] if t.kind not in "{}"]
        if tokens[end].kind == "_" and index is None:
            index = tokens[end + 2 : after - 1] if after > end + 2 else inside
        elif mark and mark[0] == end and (known is None or is_known(name + mark[2], known)):
            name += mark[2]
        elif [t.kind for t in inside] == ["*"] and (known is None or is_known(name + "*", known)):
            name += "*"
        elif known is None or index is not None:
            break
        end = after
    has_bracket = end < len(tokens) and tokens[end].kind == "("
    bracket = tokens[end + 1 : group_end(tokens, end) - 1] if has_bracket else None
    return Occurrence(name, index, bracket, group_end(tokens, end) if has_bracket else end)


def key_of(name: str) -> Key:
    """Of a name that is spelled as `alpha` or `a_3`."""
    stem, _, number = name.partition("_")
    return (stem, number) if number.isdigit() else (name, "")


def is_known(name: str, known: Container[Key]) -> bool:
    """As a constant, by a general term, or by one of its first terms."""
    return any((name, slot) in known for slot in ("", GENERAL, "0", "1", "2"))


def head_of(side: list[Token], known: Container[Key]) -> Key | None:
    """What an equation with this side could define."""
    side = _without_braces(side)
    if not side or not is_name(side[0]) or side[0].style == "built-in":
        return None
    found, text = occurrence(side, 0, side[0].text, None), side[0].text
    is_product = side[0].kind == "word" and len(text.rstrip("'")) > 1 and not is_known(text, known)
    is_product &= not (re.fullmatch("[a-z][A-Z]", text) and found.index and not is_known(text[1], known))
    if found.end < len(side) or (
        is_product and (found.index is None or not text[0].isupper() or (text[0], "") in known)
    ):
        return None
    if found.bracket is not None and found.index is None and not _is_plain_index(found.bracket):
        return None
    if found.index is None and found.bracket is None:
        return found.name, ""
    return found.name, found.number or GENERAL


def _without_braces(tokens: list[Token]) -> list[Token]:
    """As in {F}_n."""
    if (
        tokens
        and tokens[0].kind == "{"
        and len(split(inside := tokens[1 : group_end(tokens, 0) - 1], "choose", "over")) == 1
    ):
        return inside + tokens[group_end(tokens, 0) :]
    return tokens


def _is_plain_index(tokens: list[Token]) -> bool:
    shape = pattern_of(tokens)
    return bool(re.fullmatch("-?n|x([-+]n)?|x(,x)+", shape))


def order_of(equation: list[Token], name: str) -> int:
    """How far apart the terms of that name lie in a recurrence. 0 for a formula."""
    shifts = []
    for position, token in enumerate(equation):
        stem = name.rstrip("*")
        if is_name(token) and (
            token.text.endswith(stem) or occurrence(equation, position, token.text, None).name.endswith(name)
        ):
            found = occurrence(equation, position, token.text, None)
            index = "".join(t.text for t in split(found.index or found.bracket or [], ",")[-1])
            if shift := re.fullmatch("[0-9]*[a-z]([-+][0-9]{1,4})?", index):
                shifts.append(int(shift[1] or 0))
    return max(shifts, default=0) - min(shifts, default=0)
