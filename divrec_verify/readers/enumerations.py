"""Ranges as people write them in a line: `n = 1, 2, ...`, and `For n > 2,` in front."""

from itertools import pairwise

from ..language.syntax import error
from .scanner import INEQUALITIES, Token, written

_ENDS = (",", ".", ";", "newline", "pause", "leave", ")")
_JOINTS = ("and", "with", "where", "if", "for")


def with_plain_ranges(tokens: list[Token]) -> list[Token]:
    found: list[Token] = []
    for position, token in enumerate(tokens):
        following = tokens[position + 1 : position + 2]
        if (
            token.word in ("For", "If")
            and _starts_statement(found)
            and not _is_defined(token, tokens)
            and following
            and following[0].word
        ):
            found.append(token.made("word", token.text.lower()))
        elif token.kind == "dots" and (listed := _listed(found)):
            _close_list(found, listed, _has_last(tokens, position + 1))
        elif token.kind != "," or not found or found[-1].text != "<=":
            found.append(token)
    return found


def _starts_statement(before: list[Token]) -> bool:
    return not before or before[-1].kind in ("newline", ";", "string") or before[-1].word == "claim"


def _is_defined(word: Token, tokens: list[Token]) -> bool:
    return any(x.text == word.text and y.kind == "=" for x, y in pairwise(tokens))


def _follows_name(before: list[Token]) -> bool:
    """As the n of `for m, n` does."""
    if len(before) < 2 or before[-1].kind != "," or not before[-2].word:
        return False
    return len(before) < 3 or before[-3].kind in (*_ENDS, "(") or len(before[-3].word) > 1


def _listed(before: list[Token]) -> list[int]:
    """The numbers of `n = 1, 2,` if the tokens end so."""
    kept = [t for t in before[-14:] if t.kind != ","]
    count = next((m for m, t in enumerate(reversed(kept)) if not t.text.isdigit() or len(t.text) > 9), 0)
    is_list = (
        count > 0
        and before[-1].kind == ","
        and len(kept) > count + 1
        and kept[-count - 1].kind == "="
        and kept[-count - 2].word
    )
    return [int(t.text) for t in kept[-count:]] if is_list else []


def _has_last(tokens: list[Token], start: int) -> bool:
    """As in n = 1, 2, ..., m."""
    start += start < len(tokens) and tokens[start].kind == ","
    ends = (m for m in range(start, len(tokens)) if tokens[m].kind in _ENDS or tokens[m].word in _JOINTS)
    last = tokens[start : next(ends, len(tokens))]
    is_plain = all(t.kind in ("word", "number", "+", "-") and len(t.word) < 2 for t in last)
    if last and not is_plain and not any(t.kind in ("=", *INEQUALITIES) or len(t.word) > 1 for t in last):
        raise error("write this range with <=", last[0].at)
    return bool(last) and is_plain


def _close_list(found: list[Token], listed: list[int], has_last: bool) -> None:
    while found.pop().kind != "=":
        pass
    name, first, step = found.pop(), listed[0], listed[1] - listed[0] if len(listed) > 1 else 1
    if (has_last or step > 1) and _follows_name(found):
        raise error("these values may be meant for several names; give each its range", name.at)
    if (
        step < 1
        or not (has_last or len(listed) > 1)
        or listed != list(range(first, listed[-1] + 1, step))
        or (step > 1 and has_last)
    ):
        raise error("these values follow no plain pattern; write the range with >=", name.at)
    if has_last:
        found += [*written(f"{first} <=", name.at), name, name.made("<=")]
        return
    found += [name, *written(f">= {first}", name.at)]
    if step > 1:
        found += [name.made("word", "with"), name, *written(f"= {first % step} (mod {step})", name.at)]
