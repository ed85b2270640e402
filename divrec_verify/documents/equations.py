"""A piece of mathematics as statements of the language, one for each equation."""

import re
from dataclasses import dataclass, field, replace

from ..base.errors import InputError
from ..readers.doubts import Doubts
from ..readers.reader import written_statements
from ..readers.rows import clause_of
from ..readers.scanner import Token, group_end, scan, split
from ..readers.statements import Statement
from .blocks import Math

_COLUMNS = 1_000_000  # for each piece, so that no two tokens of a document share a place
_NOISE = re.compile(
    r"\\(?:ensuremath|xspace|boxed|qedhere|allowbreak|displaybreak|protect|mathop|mathrel)(?![A-Za-z])"
    r"|\\(?:[hv]?phantom|color|textcolor)\{[^{}]*\}"
    r"|\\(?:text|mbox)\{\s*\((?:[A-Z][\w'’-]+(?: identity| formula)?)\)\s*\}"  # a name, as (Cassini)
)
DEFINING = re.compile(
    r"(?:\\mathrel\s*)?\{\s*:=\s*\}|:=|\\(?:coloneqq|triangleq)(?![A-Za-z])"
    r"|\\(?:overset|stackrel)\s*\{(?:\\[a-z]+\s*)?\{?def\}?\}\s*\{=\}"
)
_SETS = {
    r"\{?Z\}?_\{\s*(\\geq?|>)\s*([0-9])\s*\}": r" \1 \2",
    r"\{?N\}?_(?:0|\{0\})": r" \\ge 0",
    r"\{?[NZ]\}?(?:[_^]\+|[_^]\{\+\})|\{?N\}?\^(?:\*|\{\*\})": r" \\ge 1",
}
_APPROXIMATION = re.compile(r"\\approx\s*-?[0-9.]+(?:\s*\\l?dots)?")
_MEMBERSHIP = re.compile(  # as in q = 1 + i \in H
    r"(=(?:(?![,;=]|\\q?quad|\\text|\\mbox|\\forall|\\[ ,;:]).){1,500}?)"
    r"\\in\s*(?:\\math(?:bb|cal)\s*\{?[CHORQ]\}?|M_\w\([^()]*\)|[A-MO-Y])(?:\^\w)?\s*[.,]?\s*$",
    re.DOTALL,
)


@dataclass(eq=False)
class Equation:
    math: Math
    statement: Statement  # with one part, and no keyword
    is_given: bool = False  # it follows a `where` within the mathematics
    is_partial: bool = False  # an approximation or a membership after it is left out
    nearby: list[list[Token]] = field(default_factory=list)  # ranges that may be meant for it too

    @property
    def sides(self) -> list[list[Token]]:
        return split(self.statement.parts[0], "=")

    def with_sides(self, first: int, last: int) -> "Equation":
        """Of a chain: its sides from `first` up to `last`."""
        start, *others = self.sides[first:last]
        kept = [*start, *(t for side in others for t in (start[0].made("="), *side))]
        return replace(self, statement=replace(self.statement, parts=[kept]))


def tokens_of(text: str, line: int, serial: int) -> list[Token]:
    return [t._replace(at=(t.at[0] + line - 1, t.at[1] + serial * _COLUMNS)) for t in scan(text)]


def as_typeset(text: str) -> str:
    """As in TeX, a script without braces takes one letter, and a # or a quotation mark has no meaning."""
    text = DEFINING.sub("=", text)
    for spelling, plain in _SETS.items():
        text = re.sub(rf"\\in\s*\\mathbb\s*(?:{spelling})", plain, text)
    text = re.sub(r"([_^])\s*([A-Za-z])(?=[A-Za-z0-9])", r"\1{\2}", _NOISE.sub(" ", text))
    text = re.sub(r"\\(?:lbrace|\{)", "(", re.sub(r"\\(?:rbrace|\})", ")", text))
    return re.sub(r'[#"]|\(\*|/\*', "?", re.sub(r"\\(?:[,;:!]|quad|qquad)\s*(?=[.,]?\s*$)", "", text))


def equations_of(math: Math, serial: int) -> list[Equation]:
    """Raises InputError if it holds anything but equations and their ranges."""
    text = as_typeset(math.text)
    text, cuts = _MEMBERSHIP.subn(r"\1", text)
    text, approximations = _APPROXIMATION.subn(" ", text)
    environment = "align" if "&" in text else "gather"
    try:
        tokens = tokens_of(
            rf"claim \begin{{{environment}}} {text} \end{{{environment}}}", math.spot.line, serial
        )
        listed = written_statements(_with_one_statement(tokens))
    except InputError as fault:
        raise InputError(fault.message) from None
    found = []
    for statement in listed:
        for position, part in enumerate(statement.parts):
            doubts = Doubts()
            clause = clause_of(statement, position, doubts)
            clauses = {1: clause} if clause and not doubts.found else {}
            found.append(
                Equation(
                    math,
                    Statement("", part[0].at, parts=[_as_printed(part)], clauses=clauses),
                    nearby=[clause] * bool(doubts.found),
                )
            )
        found += [
            Equation(math, Statement("", x[0].at, parts=[_as_printed(x)]), is_given=True)
            for x in statement.given
        ]
    if not found or any(
        len(split(x.statement.parts[0], "=", "equiv")) < 2 or not all(x.sides) for x in found
    ):
        raise InputError("this is not an equation" if len(found) < 2 else "a part of this is not an equation")
    return [replace(x, is_partial=bool(cuts or approximations)) for x in found]


def _as_printed(tokens: list[Token]) -> list[Token]:
    """Braces that belong to no command print nothing, so they do not hold a sum together."""
    silent, owed = set[int](), dict[int, int]()  # the number of arguments that are due, by position
    for position, token in enumerate(tokens):
        due = owed.get(position, 0)
        if token.kind in ("frac", "binom", "radical", "_", "^", "modulo") or token.style == "built-in":
            owed[position + 1] = 2 if token.kind in ("frac", "binom", "radical") else 1
        elif due:
            owed[group_end(tokens, position)] = due - 1
        elif token.kind == "{":
            inside = tokens[position + 1 : (end := group_end(tokens, position)) - 1]
            is_sum = len(split(inside, "+", "-")) > 1 and len(split(inside, "over", "choose")) == 1
            silent |= {position, end - 1} if is_sum else set()
    return [t for m, t in enumerate(tokens) if m not in silent]


def _with_one_statement(tokens: list[Token]) -> list[Token]:
    """A semicolon parts equations no more than a comma does."""
    return [t.made(",") if t.kind == ";" else t for t in tokens]


def range_of(math: Math, serial: int) -> list[Token] | None:
    """The clause that it is, if it is only a range, such as n > 0 or n = 1, 2, ..."""
    text = re.sub(
        r"^(?:\s|&|\\q?quad|\\forall|\\(?:text|mbox)\{\s*(?:for|where|if)( all| every| any)?\s*\})*",
        "",
        math.text,
    )
    if not re.search(r"[<>≥≤∈≠]|\\(?:[gln]eq?|[gl]eqslant|in|equiv|[lc]?dots)(?![A-Za-z])|\.\.\.", text):
        return None
    if re.search(
        r"_\s*[^0-9+\s]|_\s*[0-9]\s*[^\s]*\s*(?:=|\\equiv)", re.sub(r"\\mathbb\s*\{?[NZ]\}?_", "", text)
    ):
        return None
    try:
        (equation,) = equations_of(replace(math, text=rf"0 = 0 \text{{ for }} {text}"), serial)
    except (InputError, ValueError):
        return None
    clause = equation.statement.clauses.get(1, [])
    is_residue = len([t for t in clause if t.word]) == 1 or all(t.kind != "equiv" for t in clause)
    is_bound = (
        any(t.kind == "modulo" for t in clause)
        or all(t.kind != "=" for t in clause)
        or "mod" in (t.text for t in clause)
    )
    return clause if clause and is_residue and is_bound else None


def left_sides(math: Math, serial: int) -> list[list[Token]]:
    """What stands before each equals sign, as far as that is read. For mathematics that is not."""
    found = []
    for before in as_typeset(math.text).split("=")[:-1][:20]:
        last = re.split(
            r"\\\\|\\q?quad|\\(?:text|mbox)\{[^{}]*\}|\\begin\{[a-z*]+\}|[,;](?![^{(]*[})])", before
        )[-1]
        try:
            found += [
                x.sides[0] for x in equations_of(replace(math, text=f"{last.replace('&', '')} = 0"), serial)
            ]
        except InputError:
            continue
    return found
