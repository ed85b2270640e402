"""Tokens to statements."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile

from ..base.limits import within
from ..language.syntax import Place, error
from .items import CONDITIONALS, Item, has_test, is_condition, is_range, items, without_bracketed_range
from .scanner import CLOSING, INEQUALITIES, OPENING, Token, group_end, split

NO_CONJUGATE = "no conjugate"  # the label of an algebra in which to negate the units is no conjugation
_ROLES = ("claim", "misprint", "mended")
KEYWORDS = ("algebra", "param", "dual", "element", *_ROLES, "title", "note")
_CONJUNCTIONS = ("and", *CONDITIONALS)
_OPERATORS = ("+", "-", "*", "/", "^", "=", "equiv", "->", *INEQUALITIES)


@dataclass
class Statement:
    keyword: str  # empty for a definition
    at: Place
    label: str = ""
    parts: list[list[Token]] = field(default_factory=list)  # between the commas
    # Ranges, by the number of parts before them.
    clauses: dict[int, list[Token]] = field(default_factory=dict)
    given: list[list[Token]] = field(default_factory=list)  # the equations after a claim's `where`
    row_ends: list[Place] = field(default_factory=list)  # of a display, or between two displays

    @property
    def is_claim(self) -> bool:
        return self.keyword in _ROLES

    def with_parts(self, change: Callable[[list[Token]], list[Token]]) -> "Statement":
        """With each run of tokens changed."""
        parts, given = list(map(change, self.parts)), list(map(change, self.given))
        clauses = {count: change(clause) for count, clause in self.clauses.items()}
        return replace(self, parts=parts, given=given, clauses=clauses)

    @property
    def tokens(self) -> list[Token]:
        return [token for part in (*self.parts, *self.given, *self.clauses.values()) for token in part]


def statements(tokens: Iterable[Token]) -> Iterator[Statement]:
    for line in _with_ranges_joined(_lines(tokens)):
        if kept := _punctuated(line):
            row_ends = [t.at for t in line if t.kind == "pause" and t.text in ("row", "indent", "leave")]
            yield replace(_statement(kept), row_ends=row_ends)


def _lines(tokens: Iterable[Token]) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    brackets: list[Token] = []
    displays, previous = 0, None  # the last token that is no pause, if no pause has come since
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


def _with_ranges_joined(lines: list[list[Token]]) -> list[list[Token]]:
    """A line that is a range, or starts with `for` and has no equation, belongs to the line before."""
    joined: list[list[Token]] = []
    for line in filter(None, lines):
        if joined and line[0].word == "for" and not _has_own_equation(line, joined[-1][0].word in _ROLES):
            joined[-1] += line
        elif joined and line[0].word not in KEYWORDS and is_range(_punctuated(line) or line):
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
    if line[0].word in _ROLES and all(t.kind in ("string", "pause") for t in line[1:]):
        return True
    last = next(t for t in reversed(line) if t.kind != "pause")
    in_list = last.kind == "," and (all(t.kind != "=" for t in line) or any(t.word == "for" for t in line))
    return last.kind in _OPERATORS or in_list


def _punctuated(line: list[Token]) -> list[Token]:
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


def _statement(tokens: list[Token]) -> Statement:
    first = tokens[0]
    if first.word == "field" and len(tokens) > 1 and all(t.kind != "=" for t in tokens):
        return Statement("field", first.at, parts=[tokens[1:]])
    is_keyword = first.kind == "word" and first.text in KEYWORDS and [t.text for t in tokens[1:2]] != ["="]
    statement = Statement(first.text if is_keyword else "", first.at)
    tokens = tokens[is_keyword:]
    if is_keyword and tokens and tokens[0].kind == "string":
        statement.label, tokens = tokens[0].text, tokens[1:]
    tokens = tokens[1:] if is_keyword and tokens and tokens[0].text == ":" else tokens
    if is_keyword and (colons := [t for t in tokens if (t.kind, t.text) == ("=", ":")]):
        raise error("unexpected colon; a quotient is written with /", colons[0].at)
    if tokens and tokens[0].kind in "{[" and group_end(tokens, 0) == len(tokens):  # a list of equations
        tokens = tokens[1:-1] if len(split(tokens[1:-1], "=")) > 1 else tokens
    _refuse_decimal_commas(tokens)
    if statement.keyword in ("algebra", "param", "dual", "element"):
        statement.parts = [part for part in split(tokens, ",") if part]
    else:
        _sort_parts(tokens, statement)
    return statement


def _sort_parts(tokens: list[Token], statement: Statement) -> None:
    """Equations go to `parts`. Ranges go to `clauses`, wherever they stand, with or without `for`."""
    marked = [t.made(",", "for") if t.word == "for" else t for t in tokens]
    in_range, names = False, list[Item]()  # bare names belong with what follows them
    listed = [piece for x in items(marked) for piece in without_bracketed_range(x)]
    for item in listed:
        part = item.tokens
        if [t.kind for t in part] == ["(", "number", ")"] and statement.parts:  # an equation's number
            continue
        is_equation = len(split(part, "=", "equiv")) > 1 or part[0].word == "Eq"
        goes_on = in_range or (bool(statement.parts) and is_range(part))
        so_far = statement.clauses[len(statement.parts)] if in_range else []
        is_a_condition = bool(statement.parts) and is_condition(item, statement.is_claim, so_far)
        is_a_condition |= item.joint == "if" and not statement.parts and not in_range
        if (
            is_equation
            and not is_a_condition
            and item.joint == "and"
            and item is listed[-1]
            and has_test(so_far)
        ):
            advice = "write a condition as mod(a, m) = r, and give a claim a statement of its own"
            raise error(f"this may be a condition or a claim; {advice}", part[0].at)
        in_range = item.joint == "for" or is_a_condition or (goes_on and not is_equation)
        if in_range:
            clause = statement.clauses.setdefault(len(statement.parts), [])
            for x in (*names, item):
                clause += [x.tokens[0].made(",", x.joint), *x.tokens]
        elif len(part) == 1 and statement.parts:
            names.append(item)
            continue
        elif statement.is_claim and (statement.given or (*names, item)[0].joint in CONDITIONALS):
            statement.given += [x.tokens for x in (*names, item)]
        else:
            statement.parts += [x.tokens for x in (*names, item)]
        names = []
    statement.parts += [x.tokens for x in names]
    if marked and marked[-1].kind == "," and marked[-1].text in ("for", *CONDITIONALS):
        raise error(f"nothing follows this `{marked[-1].text}`", marked[-1].at)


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
