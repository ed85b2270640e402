"""Tokens to statements."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ..checker.limits import within
from .scanner import CLOSING, OPENING, Token, group_end, split
from .syntax import Place, error

INEQUALITIES = (">=", ">", "<=", "<")
KEYWORDS = ("algebra", "param", "dual", "element", "claim", "misprint", "mended", "title", "note")
_OPERATORS = ("+", "-", "*", "/", "^", "=", "->", *INEQUALITIES)


@dataclass
class Statement:
    keyword: str  # empty for a definition
    at: Place
    label: str = ""
    parts: list[list[Token]] = field(default_factory=list)  # between the commas
    clause: list[Token] = field(default_factory=list)  # after `for`


def statements(tokens: Iterable[Token]) -> Iterator[Statement]:
    for line in _lines(tokens):
        if kept := _punctuated(line):
            yield _statement(kept)


def _lines(tokens: Iterable[Token]) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    brackets: list[Token] = []
    displays = 0
    for token in tokens:
        line = lines[-1]
        if token.kind in OPENING:
            brackets.append(token)
            within("nesting", len(brackets), "the depth of brackets", at=token.at)
        elif token.kind in CLOSING and (
            not brackets or OPENING[CLOSING.index(token.kind)] != brackets.pop().kind
        ):
            raise error(f"this {token.kind} has no matching bracket", token.at)
        displays += (token.kind == "enter") - (token.kind == "leave")
        if token.kind == ";" and brackets:
            break
        if token.kind == ";" or (token.kind == "newline" and not (brackets or displays or _goes_on(line))):
            lines += [[]] if line else []
        elif token.text == "for" and not line and len(lines) > 1:
            lines.pop()
            lines[-1].append(token)
        elif token.kind in ("enter", "leave", "pause"):
            line += [token.made("pause")] if line and not brackets else []
        elif token.kind != "newline":
            line.append(token)
    if brackets:
        raise error("this bracket is not closed", brackets[-1].at)
    return lines


def _goes_on(line: list[Token]) -> bool:
    if not line:
        return False
    if line[0].text in ("claim", "misprint", "mended") and all(
        t.kind in ("string", "pause") for t in line[1:]
    ):
        return True
    last = next(t for t in reversed(line) if t.kind != "pause")
    in_list = last.kind == "," and (all(t.kind != "=" for t in line) or any(t.text == "for" for t in line))
    return last.kind in _OPERATORS or in_list


def _punctuated(line: list[Token]) -> list[Token]:
    """Turn whatever separates two equations into one comma, and drop the final punctuation."""
    kept: list[Token] = []
    has_relation = False
    for position, token in enumerate(line):
        rest = (line[m] for m in range(position + 1, len(line)))
        following = next((t for t in rest if t.kind != "pause"), None)
        is_between = bool(kept) and kept[-1].kind not in (",", *_OPERATORS) and following is not None
        if token.kind == "." and following and line[position + 1].kind != "pause":
            if not (token.is_spaced and following.is_spaced):
                raise error("unexpected full stop; a product is written with *", token.at)
            kept.append(token.made("*"))  # Maxima's noncommutative product
        elif token.kind in ("pause", ".") or (token.kind == "word" and token.text == "and"):
            if is_between and following and following.kind not in (",", ".", *_OPERATORS):
                kept += [token.made(",", token.text)] if has_relation or token.kind == "word" else []
        elif token.kind != "," or (following and following.kind not in (",", ".")):
            kept.append(token)
        if kept:
            has_relation = kept[-1].kind != "," and (has_relation or kept[-1].kind in ("=", *INEQUALITIES))
    return kept


def _statement(tokens: list[Token]) -> Statement:
    first = tokens[0]
    is_keyword = first.kind == "word" and first.text in KEYWORDS and [t.kind for t in tokens[1:2]] != ["="]
    statement = Statement(first.text if is_keyword else "", first.at)
    tokens = tokens[is_keyword:]
    if is_keyword and tokens and tokens[0].kind == "string":
        statement.label, tokens = tokens[0].text, tokens[1:]
    if is_keyword and tokens and tokens[0].kind == "=":  # the colon of `claim "label": ...`
        tokens = tokens[1:]
    _refuse_decimal_commas(tokens)
    cut = next((m for m, t in enumerate(tokens) if t.text == "for" and t.kind != "string"), len(tokens))
    statement.clause = tokens[cut + 1 :]
    if cut < len(tokens) and not statement.clause:
        raise error("`for` needs a range, such as `for n >= 1`", tokens[cut].at)
    parts = [part for part in split(tokens[:cut], ",") if part]
    while (
        statement.keyword != "element" and len(parts) > 1 and (condition := _condition(parts[-1]))
    ):  # "..., n >= 1", with no `for`
        statement.clause = [*condition, *([first.made(","), *statement.clause] if statement.clause else [])]
        parts.pop()
    statement.parts = parts
    return statement


def _condition(part: list[Token]) -> list[Token]:
    if part[0].kind == "(" and group_end(part, 0) == len(part):
        part = part[1:-1]
    is_range = any(t.kind in INEQUALITIES or t.text == "in" for t in part)
    return part if is_range and all(t.kind != "=" for t in part) else []


def _refuse_decimal_commas(tokens: list[Token]) -> None:
    """Between digits, a comma is a decimal mark unless it stands in a list of arguments or entries."""
    in_list = [False]
    for m, token in enumerate(tokens):
        if token.kind in OPENING:
            in_list.append(
                token.kind != "(" or (m > 0 and tokens[m - 1].kind in ("word", "atom", ",", "(", "-"))
            )
        elif token.kind in CLOSING:
            in_list.pop()
        elif token.text == "," and not in_list[-1] and 0 < m < len(tokens) - 1:
            before, after = tokens[m - 1], tokens[m + 1]
            if before.kind == after.kind == "number" and not after.is_spaced:
                x, y = before.text, after.text
                advice = f"write {x}.{y} or {x}{y}, or put a space after a comma that separates"
                raise error(f"{x},{y} has more than one reading: {advice}", before.at)
