"""The grammar, over tokens that every spelling has been reduced to."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, cast

import lark
from lark.lexer import Lexer

from ..base.limits import within
from ..language.syntax import Apply, Call, Name, Node, Number, Operation, children, error
from .draft import Relation
from .products import Noncommutative
from .scanner import Token

_GRAMMAR = """
?item: sum | sum (RELATION sum)+ -> relation | sum INFIX sum -> infix
?sum: first | first (SIGN first)+ -> add
?first: term | SIGN term -> signed
?term: power | power factor+ -> multiply
factor: TIMES operand | power
?operand: power | SIGN operand -> signed
?power: atom | atom CARET operand -> raised | atom _BANG -> factorial
      | SIGMA _SUB group CARET atom term -> sigma | SIGMA CARET atom _SUB group term -> upturned_sigma
?atom: NUMBER -> number | NAME -> name | group
     | FUNCTION atom -> call | SEQUENCE group -> call | SEQUENCE _SUB atom -> call
     | SEQUENCE CARET atom _SUB atom -> powered_call
     | PAIR group group -> pair | RADICAL group atom -> radical
group: OPEN item (_COMMA item)* _CLOSE
%declare RELATION INFIX SIGN TIMES CARET _BANG SIGMA _SUB NUMBER NAME FUNCTION SEQUENCE PAIR RADICAL
%declare OPEN _COMMA _CLOSE
"""
_TERMINALS = {
    **dict.fromkeys(("=", ">=", ">", "<=", "<", "->"), "RELATION"),
    **dict.fromkeys(("choose", "over"), "INFIX"),
    **dict.fromkeys(("frac", "binom"), "PAIR"),
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("*/", "TIMES"),
    **dict.fromkeys("([{", "OPEN"),
    **dict.fromkeys(")]}", "_CLOSE"),
    **{"^": "CARET", "!": "_BANG", "_": "_SUB", ",": "_COMMA"},
}


class _Tokens(Lexer):
    def __init__(self, _: object) -> None:
        pass

    def lex(self, tokens: list[Token]) -> Iterator[lark.Token]:  # type: ignore[override]
        for t in tokens:
            value = "=" if t.kind == "=" else t.text
            if t.style == "built-in" and t.kind in ("name", "sequence"):
                value = f"@{value}"
            yield lark.Token(_TERMINALS.get(t.kind, t.kind.upper()), value, line=t.at[0], column=t.at[1])


@dataclass(frozen=True)
class Unbracketed(Call):
    """As in Re z."""


@dataclass(frozen=True)
class Sigma(Call):
    """A typeset sum. It ends at the next + or -."""


def _require_clear_reach(node: Node) -> None:
    """For a node that a power or a factor follows: Re i^2 is not (Re i)^2. A surd ends with its number."""
    if isinstance(node, Unbracketed) and not (node.name == "sqrt" and isinstance(node.operands[0], Number)):
        raise error(f"how far this {node.name} reaches has two readings; write its brackets", node.at)


def _at(token: lark.Token) -> tuple[int, int]:
    return token.line or 0, token.column or 0


def _fraction(x: Node, y: Node, at: tuple[int, int]) -> Node:
    return Operation("*", (x, Operation("/", (y,), at=y.at)), at=at)


@lark.v_args(inline=True)
class _Builder(lark.Transformer[lark.Token, Node]):
    """A bracket becomes an operation "(", "[" or "{". A factor goes inside one named "/", "." or "beside"."""

    def relation(self, *parts: Any) -> Node:
        return Relation(parts[::2], tuple(map(str, parts[1::2])), at=parts[0].at)

    def infix(self, x: Node, kind: lark.Token, y: Node) -> Node:
        return self.pair(kind, x, y)

    def pair(self, kind: lark.Token, x: Node, y: Node) -> Node:
        return (
            _fraction(x, y, _at(kind)) if kind in ("frac", "over") else Call("binomial", (x, y), at=_at(kind))
        )

    def add(self, first: Node, *rest: Any) -> Node:
        return Operation("+", (first, *map(self.signed, rest[::2], rest[1::2])), at=first.at)

    def signed(self, sign: lark.Token, x: Node) -> Node:
        return Operation("-", (x,), at=_at(sign)) if sign == "-" else x

    def factor(self, *parts: Any) -> Node:
        if parts[0] == "*":
            return cast(Node, parts[1])
        sign = str(parts[0]) if len(parts) == 2 else "beside"
        return Operation("." if sign == "**" else sign, (parts[-1],), at=parts[-1].at)

    def multiply(self, *factors: Node) -> Node:
        for factor in factors[:-1]:
            is_wrapped = isinstance(factor, Operation) and factor.operator in ("/", ".", "beside")
            _require_clear_reach(children(factor)[0] if is_wrapped else factor)
        return Operation("*", factors, at=factors[0].at)

    def raised(self, x: Node, caret: lark.Token, y: Node) -> Node:
        _require_clear_reach(x)
        return (Noncommutative if caret == "^^" else Operation)("^", (x, y), at=x.at)

    def factorial(self, x: Node) -> Node:
        return Call("factorial", (x,), at=x.at)

    def sigma(self, token: lark.Token, below: Operation, _caret: lark.Token, high: Node, body: Node) -> Node:
        start = below.operands[0]
        if len(below.operands) != 1 or not isinstance(start, Relation) or start.signs != ("=",):
            raise error("a sum needs limits such as _{t=0}^{n}", below.at)
        return Sigma("sum", (body, *start.sides, high), at=_at(token))

    def upturned_sigma(
        self, token: lark.Token, caret: lark.Token, high: Node, below: Operation, body: Node
    ) -> Node:
        return self.sigma(token, below, caret, high, body)

    def number(self, token: lark.Token) -> Node:
        return Number(str(token), at=_at(token))

    def name(self, token: lark.Token) -> Node:
        return Name(token.removeprefix("@"), is_built_in=token.startswith("@"), at=_at(token))

    def call(self, token: lark.Token, x: Node) -> Node:
        is_bracket = isinstance(x, Operation) and x.operator in ("(", "[", "{")
        arguments = children(x) if is_bracket else (x,)
        if token.type == "FUNCTION":
            return (Call if is_bracket else Unbracketed)(str(token), arguments, at=_at(token))
        return Apply(token.removeprefix("@"), arguments, is_built_in=token.startswith("@"), at=_at(token))

    def powered_call(self, token: lark.Token, caret: lark.Token, exponent: Node, x: Node) -> Node:
        return self.raised(self.call(token, x), caret, exponent)

    def radical(self, token: lark.Token, degree: Node, x: Node) -> Node:
        return Operation("^", (x, _fraction(Number("1"), degree, degree.at)), at=_at(token))

    def group(self, token: lark.Token, *items: Node) -> Node:
        return Operation(str(token), items, at=_at(token))


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="item", parser="lalr", lexer=_Tokens, transformer=_Builder())


def parse(tokens: list[Token]) -> Node:
    try:
        tree = cast(Node, _parser().parse(cast(Any, tokens)))
    except lark.UnexpectedToken as fault:
        if fault.token.type == "$END":
            line, column = tokens[-1].at
            raise error("the expression is not finished", (line, column + len(tokens[-1].text))) from None
        raise error(f"unexpected {fault.token.value!r}", _at(fault.token)) from None
    level, depth = [tree], 0
    while level := [
        x for node in level for x in (node.sides if isinstance(node, Relation) else children(node))
    ]:
        depth += 1
        within("nesting", depth, "the depth of the expression", at=level[0].at)
    return tree
