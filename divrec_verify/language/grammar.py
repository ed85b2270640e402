"""The strict language: one statement on each line, every operator written, every index named."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache

import lark

from .syntax import Apply, Name, Node, Number, Operation, Place, error, operation, require_shallow

_GRAMMAR = r"""
?statement: TEXT STRING                             -> text
          | DECLARE listed{name}                    -> declaration
          | ALGEBRA NAME ["(" [listed{entry}] ")"]  -> algebra
          | listed{sum} "=" sum [range]             -> definition
          | ROLE [STRING] sum "=" right [range]     -> claim
?entry: argument | row | sum "=" sum                -> equality
?right: sum | LBRACE [listed{sum}] "}"              -> set
range: "for" "all" name                             -> everywhere
     | "for" "all" "integers" listed{name} ["and" listed{condition}]
     | "for" listed{condition}                      -> bounded
condition: sum GREATER sum

?sum: first | first summand+                        -> add
?first: product | negated
?summand: "+" product | negated
negated: MINUS product
?product: power | power factor+                     -> multiply
?factor: "*" power | "/" power                      -> divisor
?power: atom | atom "^" exponent
?exponent: atom | MINUS atom                        -> negated
?atom: name | "(" sum ")"
     | NUMBER                                       -> number
     | NAME "(" listed{argument} ")"                -> apply
     | LSQB listed{row} "]"                         -> matrix
?argument: sum | name "->" sum                      -> polynomial
row: LSQB listed{sum} "]"
name: NAME
listed{item}: item ("," item)*

TEXT.2: /(title|note)(?![\w'])/
DECLARE.2: /(param|dual)(?![\w'])/
ALGEBRA.2: /algebra(?![\w'])/
ROLE.2: /(claim|misprint|mended)(?![\w'])/
NAME: /@?[A-Za-z][A-Za-z0-9_']*|`[^`@]+`/
NUMBER: /[0-9]+(\.[0-9]+)?|\.[0-9]+/
STRING: /"[^"]*"/
GREATER: ">=" | ">"
MINUS: "-"
LSQB: "["
LBRACE: "{"
%ignore " "
"""
Locate = Callable[[int, int], Place]  # from a line and a column of the strict text to the user's


@dataclass
class Range:
    named: tuple[Name, ...] = ()  # after `all`
    conditions: tuple[Operation, ...] = ()  # each >= or >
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


def _at(token: lark.Token) -> Place:
    return token.line or 0, token.column or 0


@lark.v_args(inline=True)
class _Builder(lark.Transformer[lark.Token, Statement]):
    def text(self, keyword: lark.Token, string: lark.Token) -> Statement:
        return Statement(str(keyword), _at(keyword), string[1:-1])

    def declaration(self, keyword: lark.Token, names: tuple[Node, ...]) -> Statement:
        return Statement(str(keyword), _at(keyword), left=names)

    def algebra(self, keyword: lark.Token, kind: lark.Token, entries: tuple[Node, ...] | None) -> Statement:
        return Statement(str(keyword), _at(keyword), str(kind), entries or ())

    def definition(self, heads: tuple[Node, ...], value: Node, where: Range | None) -> Statement:
        return Statement("", heads[0].at, "", heads, value, where)

    def claim(
        self, role: lark.Token, label: lark.Token | None, left: Node, right: Node, where: Range | None
    ) -> Statement:
        return Statement(str(role), _at(role), label[1:-1] if label else "", (left,), right, where)

    def everywhere(self, index: Name) -> Range:
        return Range((index,), is_of_integers=False)

    def range(self, names: tuple[Name, ...], conditions: tuple[Operation, ...] | None) -> Range:
        return Range(names, conditions or ())

    def bounded(self, conditions: tuple[Operation, ...]) -> Range:
        return Range((), conditions)

    def condition(self, greater: Node, sign: lark.Token, lesser: Node) -> Node:
        return operation(str(sign), greater, lesser)

    def equality(self, left: Node, right: Node) -> Node:
        return operation("=", left, right)

    def set(self, brace: lark.Token, items: tuple[Node, ...] | None) -> Node:
        return Operation("set", items or (), at=_at(brace))

    def add(self, *summands: Node) -> Node:
        return operation("+", *summands)

    def negated(self, minus: lark.Token, x: Node) -> Node:
        return Operation("-", (x,), at=_at(minus))

    def multiply(self, *factors: Node) -> Node:
        return operation("*", *factors)

    def divisor(self, x: Node) -> Node:
        return operation("/", x)

    def power(self, base: Node, exponent: Node) -> Node:
        return operation("^", base, exponent)

    def number(self, digits: lark.Token) -> Node:
        return Number(str(digits), at=_at(digits))

    def name(self, token: lark.Token) -> Name:
        return Name(token.strip("@`"), is_built_in=token.startswith("@"), at=_at(token))

    def apply(self, token: lark.Token, arguments: tuple[Node, ...]) -> Node:
        head = self.name(token)
        return Apply(head.name, arguments, is_built_in=head.is_built_in, at=head.at)

    def polynomial(self, variable: Node, body: Node) -> Node:
        return operation("->", variable, body)

    def matrix(self, bracket: lark.Token, rows: tuple[Operation, ...]) -> Node:
        if len({len(row.operands) for row in rows}) > 1:
            raise error("the rows of this matrix differ in length", _at(bracket))
        return Operation("matrix", rows, at=_at(bracket))

    def row(self, bracket: lark.Token, entries: tuple[Node, ...]) -> Node:
        return Operation("list", entries, at=_at(bracket))

    def listed(self, *items: Node) -> tuple[Node, ...]:
        return items


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="statement", parser="lalr", lexer="basic", transformer=_Builder())


def parse(text: str, locate: Locate) -> Iterator[Statement]:
    for number, line in enumerate(text.split("\n"), 1):
        if line:
            yield _statement(line, number, locate)


def _statement(line: str, number: int, locate: Locate) -> Statement:
    parser = _parser().parse_interactive(line)
    start = 0  # of the text after the keyword and the label
    try:
        for token in parser.iter_parse():  # each is read by the parser only after this step
            token.line, token.column = locate(number, token.column or 0)
            if token.type in ("ROLE", "STRING"):
                start = token.end_pos or 0
        statement: Statement = parser.feed_eof()  # type: ignore[no-untyped-call]
    except lark.UnexpectedInput:
        raise error("this is no statement of the strict language", locate(number, 1)) from None
    statement.text = line[start:].strip()
    for node in (*statement.left, statement.right, *(statement.range or Range()).conditions):
        require_shallow(node)
    return statement
