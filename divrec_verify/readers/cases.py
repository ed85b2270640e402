"""A value by cases in LaTeX, as the tokens of cases(VALUE if CONDITION, ...)."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator

from ..language.syntax import error
from .scanner import Token, split

_STARTS = ("if", "for", "when")
_DEFAULTS = ("otherwise", "else")


def take_cases(token: Token, pending: deque[Token]) -> list[Token] | None:
    """The body of the cases that the token opens, taken from what follows. A lone brace may open an array."""
    if token.kind == "{":
        start = next((m for m, t in enumerate(pending) if t.kind != "newline"), 0)
        if not pending or not re.match(r"\\begin\s*\{(array|matrix|aligned)", pending[start].text):
            return None
        start += 1
    elif token.kind == "environment" and re.fullmatch(r"\\begin\s*\{d?cases\*?\}", token.text):
        start = 0
    else:
        return None
    rest, depth = list(pending), 1
    for end in range(start, len(rest)):
        if rest[end].kind == "environment":
            depth += 1 if rest[end].text.startswith(r"\begin") else -1
        if depth == 0:
            after = (t.text for t in rest[end + 1 :] if t.kind != "newline" and t.text != r"\right")
            if start and next(after, "") in ("}", r"\rbrace"):  # a matrix in braces
                return None
            for _ in range(end + 1):
                pending.popleft()
            return rest[start:end]
    raise error("this display is not closed", token.at)


def by_cases(
    opening: Token, body: list[Token], plain: Callable[[Iterable[Token]], Iterator[Token]]
) -> list[Token]:
    found = []
    for row in _outside_environments(body, r"\\"):
        cells = [
            [t for t in plain(x) if t.kind not in ("pause", "newline")]
            for x in _outside_environments(row, "&")
        ]
        if cells := list(filter(None, map(_trimmed, cells))):
            found += [opening.made(","), *_row(cells)]
    name = opening.made("atom", "cases")._replace(style="built-in")
    return [name, opening.made("("), *found[1:], opening.made(")")]


def _outside_environments(tokens: list[Token], kind: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        if token.kind == "environment":
            depth += 1 if token.text.startswith(r"\begin") else -1
        if token.kind == kind and depth == 0:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _trimmed(cell: list[Token]) -> list[Token]:
    marks = [m for m, token in enumerate(cell) if token.kind not in (",", ".", ";") and token.text != ":"]
    return cell[marks[0] : marks[-1] + 1] if marks else []


def _row(cells: list[list[Token]]) -> list[Token]:
    """The condition starts at the first word such as `if`, or else at the second cell."""
    tokens = [token for cell in cells for token in cell]
    words = (m for m, token in enumerate(tokens) if token.word in (*_STARTS, *_DEFAULTS))
    cut = len(cells[0]) if len(cells) > 1 else next(words, len(tokens))
    value, condition = _trimmed(tokens[:cut]), tokens[cut:]
    condition = condition[1:] if condition and condition[0].word in _STARTS else condition
    if not value or not condition or len(split(value, ",")) > 1 or len(cells) > 3:
        raise error("a case is a value and its condition", tokens[0].at)
    if len(condition) == 1 and condition[0].word in _DEFAULTS:
        return value
    if len(cells) == 3 and len(cells[1]) > 1:  # two conditions, and not `& if & ...`
        condition.insert(len(condition) - len(cells[2]), cells[2][0].made(","))
    parts = filter(None, split(condition, ","))
    joined = [token for part in parts for token in (part[0].made("word", "and"), *part)]
    return [*value, condition[0].made("word", "if"), *joined[1:]]
