"""Tokens to statements."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from ..language.syntax import Place, error
from .items import CONDITIONALS, Item, has_test, is_condition, is_range, items, without_bracketed_range
from .lines import DECLARATIONS, KEYWORDS, ROLES, lines_of, punctuated, with_ranges_joined
from .scanner import CLOSING, OPENING, Token, group_end, split

NO_CONJUGATE = "no conjugate"  # the label of an algebra in which to negate the units is no conjugation


@dataclass
class Statement:
    keyword: str  # one of KEYWORDS, "field" or "polynomial"; empty for a definition
    at: Place
    label: str = ""
    parts: list[list[Token]] = field(default_factory=list)  # between the commas
    # Ranges, by the number of parts before them.
    clauses: dict[int, list[Token]] = field(default_factory=dict)
    given: list[list[Token]] = field(default_factory=list)  # the equations after a claim's `where`
    row_ends: list[Place] = field(default_factory=list)  # of a display, or between two displays

    @property
    def is_claim(self) -> bool:
        return self.keyword in ROLES

    def with_parts(self, change: Callable[[list[Token]], list[Token]]) -> "Statement":
        """With each run of tokens changed."""
        parts, given = list(map(change, self.parts)), list(map(change, self.given))
        clauses = {count: change(clause) for count, clause in self.clauses.items()}
        return replace(self, parts=parts, given=given, clauses=clauses)

    @property
    def tokens(self) -> list[Token]:
        return [token for part in (*self.parts, *self.given, *self.clauses.values()) for token in part]


def statements(tokens: Iterable[Token]) -> Iterator[Statement]:
    for line in with_ranges_joined(lines_of(tokens)):
        if kept := punctuated(line):
            row_ends = [t.at for t in line if t.kind == "pause" and t.text in ("row", "indent", "leave")]
            yield replace(_statement(kept), row_ends=row_ends)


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
    if statement.keyword in ("algebra", *DECLARATIONS):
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
