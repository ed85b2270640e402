"""A display, cut into its equations."""

import re
from collections.abc import Iterator

from .blocks import STEERING, Comment, Math, Spot

_MARKS = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\\\\*?(?:\[[-0-9. ]+[a-z]{2}\])?|\\.|[{}]", re.DOTALL)
_LABEL = re.compile(r"\\(label|tag)\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_SILENT = (
    r"(?:\s|[&~]|\{\}|\\[,;:! ]|\\(?:q?quad|nonumber|notag|displaystyle)(?![A-Za-z])"
    r"|\\(?:label|tag|hspace)\*?\s*\{[^{}]*\})"
)
_ROWS = "aligned|split|gathered|align|gather|eqnarray|flalign|equation|multline"
_WHOLE = re.compile(
    rf"{_SILENT}*\\begin\{{({_ROWS})\*?\}}(?:\[[tbc]\])?(.*)\\end\{{\1\*?\}}(?:{_SILENT}|[.,;])*", re.DOTALL
)
_SIGN = r"(?:[-+=<>]|\\(?:cdot|times|equiv|[lg]eq?|approx)(?![A-Za-z]))"


def display(text: str, spot: Spot, environment: str = "") -> Iterator[Math | Comment]:
    """Rows that carry an equation on stay with it. A label around the rows is that of each."""
    for comment in re.finditer(r"(?<!\\)%(.*)", text):
        if steering := STEERING.match(comment[1]):
            yield Comment(steering[1].strip(), _moved(spot, text, comment.start()))
    text = re.sub(r"(?<!\\)%.*", "", text)
    start, end, outer = 0, len(text), list[tuple[int, str]]()
    while (whole := _WHOLE.fullmatch(text, start, end)) and _is_balanced(whole[2]):
        outer += _labels(text, spot, start, whole.start(2)) + _labels(text, spot, whole.end(2), end)
        environment, (start, end) = whole[1], whole.span(2)
    groups = _groups(text, start, end) if not environment.startswith("multline") else [(start, end)]
    for position, (first, last) in enumerate(groups):
        first += len(text[first:last]) - len(text[first:last].lstrip())
        labels = _labels(text, spot, first, last) or outer
        yield Math(text[first:last].rstrip(), _moved(spot, text, first), True, labels, position > 0)


def _moved(spot: Spot, text: str, offset: int) -> Spot:
    return spot._replace(line=spot.line + text.count("\n", 0, offset))


def _labels(text: str, spot: Spot, start: int, end: int) -> list[tuple[int, str]]:
    """For each row, its label or else its tag."""
    found = []
    for first, last in _rows(text, start, end):
        marks = sorted(_LABEL.finditer(text, first, last), key=lambda mark: mark[1])
        found += [(_moved(spot, text, len(text[:last].rstrip())).line, mark[2].strip()) for mark in marks[:1]]
    return found


def _depths(text: str, start: int, end: int) -> Iterator[tuple[re.Match[str], int]]:
    depth = 0
    for mark in _MARKS.finditer(text, start, end):
        depth += (mark[0] == "{" or mark[0].startswith(r"\begin")) - (
            mark[0] == "}" or mark[0].startswith(r"\end")
        )
        yield mark, depth


def _is_balanced(text: str) -> bool:
    return all(depth >= 0 for _, depth in _depths(text, 0, len(text)))


def _rows(text: str, start: int, end: int) -> Iterator[tuple[int, int]]:
    for mark, depth in _depths(text, start, end):
        if depth == 0 and mark[0].startswith("\\\\"):
            yield start, mark.start()
            start = mark.end()
    yield start, end


def _groups(text: str, start: int, end: int) -> list[tuple[int, int]]:
    groups: list[tuple[int, int]] = []
    before = ""
    for first, last in _rows(text, start, end):
        row = re.sub(_SILENT, " ", text[first:last]).strip()
        if not row:
            continue
        stands_alone = re.search(r"[=<>]|\\(?:equiv|[lg]eq?|text|mbox|forall|in)(?![A-Za-z])", row)
        if groups and (re.match(_SIGN, row) or re.search(rf"{_SIGN}$", before) or not stands_alone):
            groups[-1] = groups[-1][0], last
        else:
            groups.append((first, last))
        before = row
    return groups
