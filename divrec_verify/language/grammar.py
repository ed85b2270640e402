"""The strict language: one statement on each line, every operator written, every index named."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache

from ..base.lalr_parser import END, Parser, Unexpected, Word, word
from .syntax import NOWHERE, Apply, Name, Node, Number, Operation, Place, error, operation, require_shallow

_TOKENS = re.compile(
    r"""[ ]*(?:
      (?P<TEXT>    (?:title|note)(?![\w']) )
    | (?P<DECLARE> (?:param|dual)(?![\w']) )
    | (?P<FIELD>   ^field[ ]GF(?![\w']) )
    | (?P<ALGEBRA> algebra(?![\w']) )
    | (?P<ROLE>    (?:claim|misprint|mended)(?![\w']) )
    | (?P<literal> (?:for|all|integers|and|if)(?![A-Za-z0-9_']) | -> | [-+*/^=,()\[\]{}] )
    | (?P<NAME>    @?[A-Za-z][A-Za-z0-9_']* | `[^`@]+` )
    | (?P<NUMBER>  [0-9]+(?:\.[0-9]+)? | \.[0-9]+ )
    | (?P<STRING>  "[^"]*" )
    | (?P<GREATER> >=? )
    | (?P<UNEQUAL> != )
    | (?P<stray>   [^ ] )
    )""",
    re.VERBOSE,
)
Conditions = tuple[Operation, ...]
Locate = Callable[[int, int], Place]  # from a line and a column of the strict text to the user's


@dataclass
class Range:
    named: tuple[Name, ...] = ()  # after `all`
    conditions: tuple[Operation, ...] = ()  # each >= or >
    tests: tuple[Operation, ...] = ()  # after `if`; each may also be = or !=
    is_of_integers: bool = True  # False for a recurrence's `for all n`


@dataclass
class Statement:
    keyword: str  # empty for a definition
    at: Place
    label: str = ""  # or the text of a title or a note, or the kind of an algebra
    left: tuple[Node, ...] = ()  # or the names declared, or the arguments of an algebra
    right: Node = field(default_factory=Node)
    range: Range | None = None
    text: str = ""  # of a claim, after its keyword and label


class _Builder:
    """A method for each rule of strict.lark."""

    def text(self, keyword: Word, string: Word) -> Statement:
        return Statement(str(keyword), keyword.at, string[1:-1])

    def declaration(self, keyword: Word, names: tuple[Node, ...]) -> Statement:
        return Statement(str(keyword), keyword.at, left=names)

    def field(self, keyword: Word, digits: Word) -> Statement:
        return Statement("field", keyword.at, str(digits))

    def algebra(self, keyword: Word, kind: Word, entries: tuple[Node, ...] | None) -> Statement:
        return Statement(str(keyword), keyword.at, str(kind), entries or ())

    def definition(self, heads: tuple[Node, ...], value: Node, where: Range | None) -> Statement:
        return Statement("", heads[0].at, "", heads, value, where)

    def claim(
        self, role: Word, label: Word | None, left: Node, right: Node, where: Range | None
    ) -> Statement:
        return Statement(str(role), role.at, label[1:-1] if label else "", (left,), right, where)

    def everywhere(self, index: Name) -> Range:
        return Range((index,), is_of_integers=False)

    def range(
        self, names: tuple[Name, ...], conditions: Conditions | None, tests: Conditions | None
    ) -> Range:
        return Range(names, conditions or (), tests or ())

    def bounded(self, conditions: Conditions, tests: Conditions | None) -> Range:
        return Range((), conditions, tests or ())

    def tested(self, tests: Conditions) -> Range:
        return Range((), (), tests)

    def case(self, value: Node, tests: Conditions) -> Node:
        return operation("if", value, *tests)

    def condition(self, greater: Node, sign: Word, lesser: Node) -> Node:
        return operation(str(sign), greater, lesser)

    def equality(self, left: Node, right: Node) -> Node:
        return operation("=", left, right)

    def set(self, brace: Word, items: tuple[Node, ...] | None) -> Node:
        return Operation("set", items or (), at=brace.at)

    def add(self, *summands: Node) -> Node:
        return operation("+", *summands)

    def negated(self, minus: Word, x: Node) -> Node:
        return Operation("-", (x,), at=minus.at)

    def multiply(self, *factors: Node) -> Node:
        return operation("*", *factors)

    def divisor(self, x: Node) -> Node:
        return operation("/", x)

    def power(self, base: Node, exponent: Node) -> Node:
        return operation("^", base, exponent)

    def number(self, digits: Word) -> Node:
        return Number(str(digits), at=digits.at)

    def name(self, token: Word) -> Name:
        return Name(token.strip("@`"), is_built_in=token.startswith("@"), at=token.at)

    def apply(self, token: Word, arguments: tuple[Node, ...]) -> Node:
        head = self.name(token)
        return Apply(head.name, arguments, is_built_in=head.is_built_in, at=head.at)

    def polynomial(self, variable: Node, body: Node) -> Node:
        return operation("->", variable, body)

    def matrix(self, bracket: Word, rows: tuple[Operation, ...]) -> Node:
        if len({len(row.operands) for row in rows}) > 1:
            raise error("the rows of this matrix differ in length", bracket.at)
        return Operation("matrix", rows, at=bracket.at)

    def row(self, bracket: Word, entries: tuple[Node, ...]) -> Node:
        return Operation("list", entries, at=bracket.at)

    def listed(self, *items: Node) -> tuple[Node, ...]:
        return items


@cache
def _parser() -> Parser:
    return Parser(__file__, "strict", _Builder())


def parse(text: str, locate: Locate) -> Iterator[Statement]:
    for number, line in enumerate(text.split("\n"), 1):
        if line:
            yield _statement(line, number, locate)


def _statement(line: str, number: int, locate: Locate) -> Statement:
    words, start = [], 0  # of the text after the keyword and the label
    for match in _TOKENS.finditer(line.rstrip(" ")):
        kind = match.lastgroup or ""
        at = locate(number, match.start(kind) + 1)
        words.append(word(match[kind] if kind == "literal" else kind, match[kind], at))
        if kind in ("ROLE", "STRING"):
            start = match.end()
    try:
        statement: Statement = _parser().parse([*words, word(END, "", NOWHERE)])
    except Unexpected:
        raise error("this is no statement of the strict language", locate(number, 1)) from None
    statement.text = line[start:].strip()
    where = statement.range or Range()
    for node in (*statement.left, statement.right, *where.conditions, *where.tests):
        require_shallow(node)
    return statement
