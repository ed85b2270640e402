"""Tokens to lines, each of which is one statement, and the punctuation within a line."""

from collections.abc import Iterable
from itertools import islice, takewhile

from ..base.limits import within
from ..language.syntax import error
from .items import CONDITIONALS, is_range, items
from .scanner import CLOSING, INEQUALITIES, OPENING, Token, split

ROLES = ("claim", "misprint", "mended")  # the keywords of a claim
DECLARATIONS = ("param", "dual", "element")
KEYWORDS = ("algebra", *DECLARATIONS, *ROLES, "title", "note")
_CONJUNCTIONS = ("and", *CONDITIONALS)
_OPERATORS = ("+", "-", "*", "/", "^", "=", "equiv", "->", *INEQUALITIES)


def lines_of(tokens: Iterable[Token]) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    brackets: list[Token] = []
    displays = 0  # that are open
    previous = None  # the last token that is no pause, if no pause has come since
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
        elif token.kind in ("enter", "leave", "pause"):
            line += [token.made("pause", token.text)] if line and not brackets else []
            previous = None
        elif token.kind != "newline":
            if token.kind == "-" and _ends_in_broken_minus(line, previous, token.at[0]):
                raise error("a minus stands on both sides of a line break; write it once", token.at)
            line.append(token)
            previous = token
    if brackets:
        raise error("this bracket is not closed", brackets[-1].at)
    return lines


def _ends_in_broken_minus(line: list[Token], previous: Token | None, number: int) -> bool:
    """Whether a minus is last, and a pause follows it or it stands before the line of that number."""
    last = next((t for t in reversed(line) if t.kind != "pause"), None)
    return last is not None and last.kind == "-" and (last is not previous or last.at[0] < number)


def with_ranges_joined(lines: list[list[Token]]) -> list[list[Token]]:
    """A line that is a range, or starts with `for` and has no equation, belongs to the line before."""
    joined: list[list[Token]] = []
    for line in filter(None, lines):
        if joined and line[0].word == "for" and not _has_own_equation(line, joined[-1][0].word in ROLES):
            joined[-1] += line
        elif joined and line[0].word not in KEYWORDS and is_range(punctuated(line) or line):
            joined[-1] += [line[0].made("word", "for"), *line]
        else:
            joined.append(line)
    return joined


def _has_own_equation(line: list[Token], follows_claim: bool) -> bool:
    """One that follows an `and` or a `where` does not count, nor does a start value after a recurrence."""
    marked = [t.made(",", t.word) if t.word in _CONJUNCTIONS else t for t in line if t.kind != "pause"]
    for item in items(marked):
        head, *values = split(item.tokens, "=")
        if values:
            is_general = any(t.kind in ("word", "atom") for t in head[1:])
            return item.joint == "," and (follows_claim or is_general)
    return False


def _goes_on(line: list[Token]) -> bool:
    if not line:
        return False
    if line[0].word in ROLES and all(t.kind in ("string", "pause") for t in line[1:]):
        return True
    last = next(t for t in reversed(line) if t.kind != "pause")
    in_list = last.kind == "," and (all(t.kind != "=" for t in line) or any(t.word == "for" for t in line))
    return last.kind in _OPERATORS or in_list


def punctuated(line: list[Token]) -> list[Token]:
    """Turn whatever separates two equations into one comma, and drop the final punctuation."""
    kept: list[Token] = []
    has_relation = False
    for position, token in enumerate(line):
        following = _next_after_pauses(line, position) if token.kind in (".", ",") else None
        if token.kind == "." and following and line[position + 1].kind != "pause":
            if not (token.is_spaced and following.is_spaced):
                raise error("unexpected full stop; a product is written with *", token.at)
            kept.append(token.made("*", "."))  # Maxima's noncommutative product
        elif token.word in ("when", "whenever") and _stands_between_operands(kept, line[position + 1 :]):
            kept.append(token.made(",", "if"))
        elif token.kind == "&&" or token.word in _CONJUNCTIONS:
            kept.append(token.made(",", token.word or "and"))
        elif token.kind in ("pause", "."):
            if has_relation and kept[-1].kind not in _OPERATORS and _starts_anew(line, position):
                kept.append(token.made(",", "and"))
        elif token.kind != "," or (following and following.kind not in (",", ".")):
            kept.append(token)
        if kept:
            has_relation = kept[-1].kind != "," and (
                has_relation or kept[-1].kind in ("=", "equiv", *INEQUALITIES)
            )
    return kept


def _stands_between_operands(before: list[Token], after: list[Token]) -> bool:
    ends = (
        bool(before)
        and before[-1].kind not in (*_OPERATORS, *OPENING, "_")
        and before[-1].word not in KEYWORDS
    )
    return (
        ends
        and len(after) > 1
        and after[0].kind in ("word", "atom", "pause")
        and after[0].word not in (*_CONJUNCTIONS, "for", "in")
    )


def _next_after_pauses(line: list[Token], position: int) -> Token | None:
    return next((line[m] for m in range(position + 1, len(line)) if line[m].kind != "pause"), None)


def _starts_anew(line: list[Token], pause: int) -> bool:
    """After a pause an operator carries the equation on, unless it is the sign of another equation."""
    spaces = list(takewhile(lambda t: t.kind in ("pause", "."), islice(line, pause, None)))
    piece = list(takewhile(lambda t: t.kind != "pause", islice(line, pause + len(spaces), None)))
    if not piece or piece[0].kind not in (",", *_OPERATORS):
        return bool(piece)
    is_indented = any(t.text == "indent" for t in (*spaces, line[pause - 1]))
    is_anew = piece[0].kind in ("+", "-") and not is_indented and len(split(split(piece, ",")[0], "=")) > 1
    if not is_anew and piece[0].kind != "," and any(t.kind == "." for t in spaces):
        raise error("a full stop has ended the equation that this would carry on", piece[0].at)
    return is_anew
