"""Parses the strict language into statements, whose names are not yet resolved.

The strict language is the unambiguous notation into which all input is translated. It has one statement on
each line, with every operator written and every index named:

    a(n + 1) = 2*j*a(n) for all n
    claim a(n) = (2*j)^n for n >= 0

The grammar is `strict.lark`, and the tokens are defined here. `resolution/` makes a problem of the
statements.
"""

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
    """The clause at the end of a statement that says where it holds, such as `for n >= 1 if r != 0`."""

    named: tuple[Name, ...] = ()  # the indices after `all`
    conditions: tuple[Operation, ...] = ()  # the inequalities, each with >= or >
    tests: tuple[Operation, ...] = ()  # the conditions after `if`, which may also use = or !=
    is_of_integers: bool = True  # False for a recurrence's `for all n`


@dataclass
class Statement:
    """One parsed line: a definition, a claim, a declaration, or a title, note, field or algebra line.

    An equation has its sides in `left` and `right`. `left` is a tuple, since `alpha, beta = roots(...)`
    defines several names.
    """

    keyword: str  # empty for a definition
    at: Place
    label: str = ""  # a claim's label, the text of a title or a note, the kind of an algebra, or p of GF(p)
    left: tuple[Node, ...] = ()  # the left side, the names declared, or the arguments of an algebra
    right: Node = field(default_factory=Node)
    range: Range | None = None
    text: str = ""  # the source text of a claim, after its keyword and label


class _Builder:
    """Builds statements and syntax trees.

    The parser calls the method named after each rule of strict.lark.

    The arguments are the rule's children, with None for an optional part that is absent.
    """

    def text(self, keyword: Word, string: Word) -> Statement:
        """Build the statement `title "..."` or `note "..."`."""
        return Statement(str(keyword), keyword.at, string[1:-1])

    def declaration(self, keyword: Word, names: tuple[Node, ...]) -> Statement:
        """Build the statement `param p, q` or `dual eps`."""
        return Statement(str(keyword), keyword.at, left=names)

    def field(self, keyword: Word, digits: Word) -> Statement:
        """Build the statement `field GF(p)`."""
        return Statement("field", keyword.at, str(digits))

    def algebra(self, keyword: Word, kind: Word, entries: tuple[Node, ...] | None) -> Statement:
        """Build a statement such as `algebra quaternion(-1, -3)`."""
        return Statement(str(keyword), keyword.at, str(kind), entries or ())

    def definition(self, heads: tuple[Node, ...], value: Node, where: Range | None) -> Statement:
        """Build an equation without a keyword, which defines a constant, a formula or part of a sequence."""
        return Statement("", heads[0].at, "", heads, value, where)

    def claim(
        self, role: Word, label: Word | None, left: Node, right: Node, where: Range | None
    ) -> Statement:
        """Build an equation to be decided. `role` is its keyword: `claim`, `misprint` or `mended`."""
        return Statement(str(role), role.at, label[1:-1] if label else "", (left,), right, where)

    def everywhere(self, index: Name) -> Range:
        """Build the range `for all n`, which stands for a recurrence's default range."""
        return Range((index,), is_of_integers=False)

    def range(
        self, names: tuple[Name, ...], conditions: Conditions | None, tests: Conditions | None
    ) -> Range:
        """Build the range `for all integers n, r`, with any further inequalities and `if` tests."""
        return Range(names, conditions or (), tests or ())

    def bounded(self, conditions: Conditions, tests: Conditions | None) -> Range:
        """Build a range of inequalities such as `for n >= 1`, with any `if` tests."""
        return Range((), conditions, tests or ())

    def tested(self, tests: Conditions) -> Range:
        """Build a range that has only `if` tests."""
        return Range((), (), tests)

    def case(self, value: Node, tests: Conditions) -> Node:
        """Build `VALUE if TESTS`, an argument of `cases`."""
        return operation("if", value, *tests)

    def condition(self, greater: Node, sign: Word, lesser: Node) -> Node:
        """Build a comparison with >=, > or !=."""
        return operation(str(sign), greater, lesser)

    def equality(self, left: Node, right: Node) -> Node:
        """Build an equation that is a test, or an argument of the algebra line."""
        return operation("=", left, right)

    def set(self, brace: Word, items: tuple[Node, ...] | None) -> Node:
        """Build a list of roots in braces."""
        return Operation("set", items or (), at=brace.at)

    def add(self, *summands: Node) -> Node:
        """Build a sum."""
        return operation("+", *summands)

    def negated(self, minus: Word, x: Node) -> Node:
        """Build -x."""
        return Operation("-", (x,), at=minus.at)

    def multiply(self, *factors: Node) -> Node:
        """Build a product."""
        return operation("*", *factors)

    def divisor(self, x: Node) -> Node:
        """Build the factor "divided by x" of a product."""
        return operation("/", x)

    def power(self, base: Node, exponent: Node) -> Node:
        """Build a power."""
        return operation("^", base, exponent)

    def number(self, digits: Word) -> Node:
        """Build a number."""
        return Number(str(digits), at=digits.at)

    def name(self, token: Word) -> Name:
        """Build a name. Backquotes are dropped, and a leading @ marks it as built in."""
        return Name(token.strip("@`"), is_built_in=token.startswith("@"), at=token.at)

    def apply(self, token: Word, arguments: tuple[Node, ...]) -> Node:
        """Build a name with arguments, such as a(n) or sqrt(2)."""
        head = self.name(token)
        return Apply(head.name, arguments, is_built_in=head.is_built_in, at=head.at)

    def polynomial(self, variable: Node, body: Node) -> Node:
        """Build `x -> BODY`, a polynomial with a named variable."""
        return operation("->", variable, body)

    def matrix(self, bracket: Word, rows: tuple[Operation, ...]) -> Node:
        """Build a matrix, and raise InputError if its rows differ in length."""
        if len({len(row.operands) for row in rows}) > 1:
            raise error("the rows of this matrix differ in length", bracket.at)
        return Operation("matrix", rows, at=bracket.at)

    def row(self, bracket: Word, entries: tuple[Node, ...]) -> Node:
        """Build a list in square brackets."""
        return Operation("list", entries, at=bracket.at)

    def listed(self, *items: Node) -> tuple[Node, ...]:
        """Return the items of a list as a tuple."""
        return items


@cache
def _parser() -> Parser:
    """Return the parser of the strict grammar, whose table is loaded once."""
    return Parser(__file__, "strict", _Builder())


def parse(text: str, locate: Locate) -> Iterator[Statement]:
    """Yield the statement on each nonempty line of the text, or raise InputError.

    `locate` converts a line and a column of this text to the position in the user's original input.
    """
    for number, line in enumerate(text.split("\n"), 1):
        if line:
            yield _statement(line, number, locate)


def _statement(line: str, number: int, locate: Locate) -> Statement:
    """Split the line with this `number` into tokens, parse it, and check that it is not nested too deeply."""
    words, start = [], 0  # `start` is where the text after the keyword and the label begins
    for match in _TOKENS.finditer(line.rstrip(" ")):
        kind = match.lastgroup or ""
        at = locate(number, match.start(kind) + 1)
        words.append(word(match[kind] if kind == "literal" else kind, match[kind], at))
        if kind in ("ROLE", "STRING"):
            start = match.end()
    try:
        statement: Statement = _parser().parse([*words, word(END, "", NOWHERE)])
    except Unexpected:
        raise error("this line is not a valid statement of the strict language", locate(number, 1)) from None
    statement.text = line[start:].strip()
    where = statement.range or Range()
    for node in (*statement.left, statement.right, *where.conditions, *where.tests):
        require_shallow(node)
    return statement
