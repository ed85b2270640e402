"""The grammar, over tokens that every spelling has been reduced to."""

from collections.abc import Iterator
from functools import cache
from typing import Any, cast

from ..base.lalr_parser import END, Parser, Unexpected, Word, word
from ..base.limits import within
from ..language.builtins import INFINITY
from ..language.functions import EXPONENTIALS, INVERSE_TRIGONOMETRIC, OF_MATRICES, TRIGONOMETRIC
from ..language.syntax import (
    NOWHERE,
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    operands_of,
)
from .congruences import congruence, remainder
from .draft import Dots, Relation, Starred
from .products import Noncommutative
from .scanner import Token

_TERMINALS = {
    **dict.fromkeys(("=", ">=", ">", "<=", "<", "->", "!=", "equiv", "nequiv"), "RELATION"),
    **dict.fromkeys(("choose", "over"), "INFIX"),
    **dict.fromkeys(("frac", "binom"), "PAIR"),
    **dict.fromkeys("+-", "SIGN"),
    **dict.fromkeys("*/", "TIMES"),
    **dict.fromkeys("([{", "OPEN"),
    **dict.fromkeys(")]}", "_CLOSE"),
    **{
        "^": "CARET",
        "!": "_BANG",
        "_": "_SUB",
        ",": "_COMMA",
        "mod": "_MOD",
        "modulo": "_MODULO",
        "star": "_STAR",
    },
}

_SHOWN = {
    "modulo": "mod",
    "equiv": r"\equiv",
    "star": "^*",
    "sigma": r"\sum",
    "gf": "G.f.:",
    "egf": "E.g.f.:",
}


def _words(tokens: list[Token]) -> Iterator[Word]:
    for t in tokens:
        value = "=" if t.kind == "=" else t.text
        if t.style == "built-in" and t.kind in ("name", "sequence"):
            value = f"@{value}"
        yield word(_TERMINALS.get(t.kind) or t.kind.upper(), value, t.at)
    yield word(END, "", NOWHERE)


class Unbracketed(Call):
    """As in Re z."""


class Sigma(Call):
    """A typeset sum. It ends at the next + or -."""


def _require_clear_reach(node: Node) -> None:
    """For a node that a power or a factor follows: Re i^2 is not (Re i)^2. A surd ends with its number."""
    if isinstance(node, Unbracketed) and not (node.name == "sqrt" and isinstance(node.operands[0], Number)):
        raise error(f"how far this {node.name} reaches has two readings; write its brackets", node.at)


def _shows_brackets(x: Node) -> bool:
    """Braces do not show in print."""
    inside = operands_of(x, "{")
    return _shows_brackets(inside[0]) if inside else bool(operands_of(x, "(") or operands_of(x, "["))


def _fraction(x: Node, y: Node, at: tuple[int, int]) -> Node:
    return Operation("*", (x, Operation("/", (y,), at=y.at)), at=at)


class _Builder:
    """A method for each rule of loose.lark.

    A bracket becomes an operation "(", "[" or "{". A factor goes inside one named "/", "." or "beside".
    """

    def relation(self, *parts: Any) -> Node:
        return Relation(parts[::2], tuple(map(str, parts[1::2])), at=parts[0].at)

    def remainder(self, x: Node, modulus: Node) -> Node:
        return remainder(x, modulus)

    def congruence(self, relation: Relation, modulus: Node) -> Node:
        return congruence(relation, modulus)

    def infix(self, x: Node, kind: Word, y: Node) -> Node:
        return self.pair(kind, x, y)

    def pair(self, kind: Word, x: Node, y: Node) -> Node:
        return _fraction(x, y, kind.at) if kind in ("frac", "over") else Call("binomial", (x, y), at=kind.at)

    def add(self, first: Node, *rest: Any) -> Node:
        return Operation("+", (first, *map(self.signed, rest[::2], rest[1::2])), at=first.at)

    def signed(self, sign: Word, x: Node) -> Node:
        return Operation("-", (x,), at=sign.at) if sign == "-" else x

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

    def raised(self, x: Node, caret: Word, y: Node) -> Node:
        _require_clear_reach(x)
        return (Noncommutative if caret == "^^" else Operation)("^", (x, y), at=x.at)

    def starred(self, x: Node) -> Node:
        _require_clear_reach(x)
        return Starred("conj", (x,), at=x.at)

    def dots(self, token: Word) -> Node:
        return Dots(at=token.at)

    def factorial(self, x: Node) -> Node:
        return Call("factorial", (x,), at=x.at)

    def sigma(self, token: Word, below: Operation, _caret: Word, high: Node, body: Node) -> Node:
        start = below.operands[0]
        if len(below.operands) != 1 or not isinstance(start, Relation) or start.signs != ("=",):
            raise error("a sum needs limits such as _{t=0}^{n}", below.at)
        return Sigma("sum", (body, *start.sides, high), at=token.at)

    def upturned_sigma(self, token: Word, caret: Word, high: Node, below: Operation, body: Node) -> Node:
        return self.sigma(token, below, caret, high, body)

    def endless_sigma(self, token: Word, below: Operation, body: Node) -> Node:
        start = below.operands[0]
        if (
            len(below.operands) != 1
            or not isinstance(start, Relation)
            or start.signs not in ((">=",), (">",))
        ):
            raise error("a sum needs limits such as _{t=0}^{n} or _{t \\ge 0}", below.at)
        variable, low = start.sides
        low = Operation("+", (low, Number("1")), at=low.at) if start.signs == (">",) else low
        return Sigma("sum", (body, variable, low, Name(INFINITY, is_built_in=True)), at=token.at)

    def number(self, token: Word) -> Node:
        return Number(str(token), at=token.at)

    def name(self, token: Word) -> Node:
        return Name(token.removeprefix("@"), is_built_in=token.startswith("@"), at=token.at)

    def call(self, token: Word, x: Node) -> Node:
        is_bracket = isinstance(x, Operation) and x.operator in ("(", "[", "{")
        arguments = children(x) if is_bracket else (x,)
        rows = operands_of(x, "[")
        if (
            token.kind == "FUNCTION"
            and token in OF_MATRICES
            and rows
            and all(operands_of(y, "[") for y in rows)
        ):
            return Unbracketed(str(token), (x,), at=token.at)
        if token.kind == "FUNCTION":
            is_shown = is_bracket and (
                token not in (*TRIGONOMETRIC, *INVERSE_TRIGONOMETRIC, *EXPONENTIALS, *OF_MATRICES)
                or _shows_brackets(x)
            )
            return (Call if is_shown else Unbracketed)(str(token), arguments, at=token.at)
        return Apply(token.removeprefix("@"), arguments, is_built_in=token.startswith("@"), at=token.at)

    def powered_call(self, token: Word, caret: Word, exponent: Node, x: Node) -> Node:
        return self.raised(self.call(token, x), caret, exponent)

    def radical(self, token: Word, degree: Node, x: Node) -> Node:
        return Operation("^", (x, _fraction(Number("1"), degree, degree.at)), at=token.at)

    def group(self, token: Word, *items: Node) -> Node:
        return Operation(str(token), items, at=token.at)


@cache
def _parser() -> Parser:
    return Parser(__file__, "loose", _Builder())


def parse(tokens: list[Token]) -> Node:
    try:
        tree: Node = _parser().parse(_words(tokens))
    except Unexpected as fault:
        if fault.found.kind == END:
            line, column = tokens[-1].at
            raise error("the expression is not finished", (line, column + len(tokens[-1].text))) from None
        found = _SHOWN.get(str(fault.found), str(fault.found))
        raise error(f"unexpected {found!r}", fault.found.at) from None
    level, depth = [tree], 0
    while level := [
        x for node in level for x in (node.sides if isinstance(node, Relation) else children(node))
    ]:
        depth += 1
        within("nesting", depth, "the depth of the expression", at=level[0].at)
    return tree
