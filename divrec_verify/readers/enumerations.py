"""Ranges as people write them in a line: `n = 1, 2, ...`, and `For n > 2,` in front."""

from ..language.syntax import error
from .scanner import Token, written
from .statements import INEQUALITIES

_ENDS = (",", ".", ";", "newline", "pause", "leave", ")")


def with_plain_ranges(tokens: list[Token]) -> list[Token]:
    found: list[Token] = []
    for position, token in enumerate(tokens):
        following = tokens[position + 1 : position + 2]
        if token.word in ("For", "If") and _starts_statement(found) and following and following[0].word:
            found.append(token.made("word", token.text.lower()))
        elif token.kind == "dots" and (listed := _listed(found)):
            _close_list(found, listed, _has_last(tokens, position + 1))
        elif token.kind != "," or not found or found[-1].text != "<=":
            found.append(token)
    return found


def _starts_statement(before: list[Token]) -> bool:
    return not before or before[-1].kind in ("newline", ";", "string") or before[-1].word == "claim"


def _listed(before: list[Token]) -> list[int]:
    """The numbers of `n = 1, 2,` if the tokens end so."""
    kept = [t for t in before[-14:] if t.kind != ","]
    count = next((m for m, t in enumerate(reversed(kept)) if not t.text.isdigit() or len(t.text) > 9), 0)
    is_list = count > 1 and len(kept) > count + 1 and kept[-count - 1].kind == "=" and kept[-count - 2].word
    return [int(t.text) for t in kept[-count:]] if is_list else []


def _has_last(tokens: list[Token], start: int) -> bool:
    """As in n = 1, 2, ..., m."""
    if start >= len(tokens) or tokens[start].kind != ",":
        return False
    end = next((m for m in range(start + 1, len(tokens)) if tokens[m].kind in _ENDS), len(tokens))
    last = tokens[start + 1 : end]
    is_plain = all(t.kind in ("word", "number", "+", "-") and len(t.word) < 2 for t in last)
    if last and not is_plain and not any(t.kind in ("=", *INEQUALITIES) or len(t.word) > 1 for t in last):
        raise error("write this range with <=", last[0].at)
    return bool(last) and is_plain


def _close_list(found: list[Token], listed: list[int], has_last: bool) -> None:
    while found.pop().kind != "=":
        pass
    name, first, step = found.pop(), listed[0], listed[1] - listed[0]
    if step < 1 or listed != list(range(first, listed[-1] + 1, step)) or (step > 1 and has_last):
        raise error("these values follow no plain pattern; write the range with >=", name.at)
    if has_last:
        found += [*written(f"{first} <=", name.at), name, name.made("<=")]
        return
    found += [name, *written(f">= {first}", name.at)]
    if step > 1:
        found += [name.made("word", "with"), name, *written(f"= {first % step} (mod {step})", name.at)]
