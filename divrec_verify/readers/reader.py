"""Text to problem."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from ..base.errors import InputError
from ..base.limits import within
from ..language.builtins import LETTERS
from ..language.syntax import (
    AlgebraLine,
    Call,
    Claim,
    Domain,
    Equation,
    Formula,
    Name,
    Node,
    Number,
    Problem,
    Relation,
    children,
    error,
    operands_of,
    operation,
)
from . import scope
from .declarations import declare_algebra, declare_symbols, is_unit
from .encoding import decode
from .expressions import Tidier
from .grammar import parse
from .latex import plain
from .ranges import read_range
from .scanner import Token, scan, split
from .statements import Statement, statements
from .vocabulary import PRELUDE, is_name, learn, respelled
from .words import Words


def read(source: bytes | str) -> Problem:
    return _Reader(statements_of(decode(source))).problem()


def read_polynomial(source: bytes | str, algebra: str | None = None) -> tuple[Problem, Node]:
    """Declarations and constants, and last a polynomial, perhaps as `p(x) = ...` or `... = 0`."""
    *before, last = statements_of(decode(source)) or [Statement("", (1, 1))]
    if last.keyword or len(last.parts) != 1:
        raise error("expected a polynomial, such as x^2 - i*x + 1 + k", last.at)
    if algebra:
        try:
            _Reader(declared := statements_of(f"algebra {algebra}")).problem()
        except InputError as fault:
            raise InputError(f"in the algebra {algebra!r}: {fault.message}") from None
        before += declared
    reader = _Reader([*before, replace(last, keyword="polynomial")])
    problem = reader.problem()
    return problem, reader.polynomial


def statements_of(source: str) -> list[Statement]:
    return [respelled(s) for s in statements(plain(scan(source)))]


class _Reader:
    def __init__(self, lines: list[Statement]) -> None:
        self.found = found = Problem(AlgebraLine(""))
        self.arguments = declare_algebra(lines, found)
        declare_symbols(lines, found)
        tokens = [t for s in lines for part in (*s.parts, s.clause) for t in part]
        if long := [t for t in tokens if is_name(t) and len(t.text) > 40]:
            raise error("a name has at most 40 characters", long[0].at)
        found.words = {t.text for t in tokens if is_name(t)}
        known = {*found.units, *(f"e_{x[1:]}" for x in found.units if x[1:].isdigit()), *found.scalars()}
        own = learn(lines, known)
        found.built_in = borrowed = sorted((found.words & {*PRELUDE}) - own.plain - own.indexed)
        self.lines = lines + [s for name in borrowed for s in statements_of(PRELUDE[name])]
        self.vocabulary = learn(self.lines, known) if borrowed else own
        bold = {t.text: t for t in tokens if t.is_bold and t.text not in (*found.units, "e")}
        for name in {t.text for t in tokens if is_name(t) and not t.is_bold} & {*bold}:
            found.notes.append(
                (bold[name].at[0], f"the bold {name} and the plain {name} are read as one name")
            )
        spaced = {t.at for t in tokens if t.is_spaced}
        self.tidy = Tidier(self.vocabulary.plain, self.vocabulary.indexed, spaced, found.notes)
        self.general: list[tuple[Node, Node, Domain]] = []  # formulas and recurrences, not yet told apart
        self.polynomial: Node = Number("0")

    def problem(self) -> Problem:
        for statement in self.lines:
            self._statement(statement)
        for left, right, domain in self.general:
            self._general(left, right, domain)
        scope.settle(self.found, self.polynomial)
        return self.found

    def _statement(self, statement: Statement) -> None:
        tokens = [t for part in (*statement.parts, statement.clause) for t in part]
        letters = {t.text for t in tokens if is_name(t) and len(t.text) == 1 and not t.is_bold}
        taken = (letters | {*self.found.parameters}) & {*LETTERS} if "e0" in self.found.units else set()
        letters |= {"x"} if statement.keyword == "polynomial" else set()
        words = Words(self.vocabulary, self.found.notes, letters, taken, "I" in self.found.words)

        def parsed(part: list[Token]) -> Node:
            tree = parse(words.read(part))
            is_equality = isinstance(tree, Call) and tree.name == "Eq" and len(tree.operands) == 2
            return Relation(children(tree), ("=",), at=tree.at) if is_equality else tree

        keyword = statement.keyword
        if keyword in ("title", "note"):
            self._text(statement)
        elif keyword == "algebra" and self.arguments:
            self._algebra(parsed(self.arguments))
        elif keyword == "polynomial":
            self._polynomial(statement.parts[0], parsed)
        elif keyword in ("", "claim", "misprint", "mended"):
            if not statement.parts:
                raise error("expected an equation", statement.at)
            domain = read_range(statement.clause, lambda part: self._relation(parsed(part)))
            (self._claims if keyword else self._definitions)(
                statement, list(map(parsed, statement.parts)), domain
            )

    def _relation(self, node: Node) -> Node:
        if isinstance(node, Relation):
            return replace(node, sides=tuple(map(self.tidy.expression, node.sides)))
        return self.tidy.expression(node)

    def _text(self, statement: Statement) -> None:
        if statement.parts or not statement.label:
            raise error(f'expected {statement.keyword} "some text"', statement.at)
        if statement.keyword == "title":
            self.found.title = statement.label
        elif self.found.claims:
            self.found.claims[-1].remark = f"{self.found.claims[-1].remark} {statement.label}".strip()
        else:
            raise error("a note belongs after the claim that it is about", statement.at)

    def _algebra(self, group: Node) -> None:
        items = operands_of(group, "(")
        if not items:
            raise error("expected the algebra's arguments in one round bracket", group.at)
        is_raw = self.found.algebra.kind == "triples"
        self.found.algebra.arguments = items if is_raw else tuple(map(self._relation, items))

    def _polynomial(self, tokens: list[Token], parsed: Callable[[list[Token]], Node]) -> None:
        head = split(tokens, "=")[0]
        shape = "".join("x" if is_name(t) else t.kind[0] for t in head)
        is_named = bool(re.fullmatch(r"(x\{)?x(_.)?[(\[]x[)\]]\}?", shape)) and len(tokens) > len(head) + 1
        is_named &= not any(t.text in self.vocabulary.plain | self.vocabulary.indexed for t in head[:1])
        sides = [
            self.tidy.expression(x) for x in _sides(parsed(tokens[is_named * (len(head) + 1) :]), least=1)
        ]
        if len(sides) > 2 or (is_named and sides[1:] not in ([], [Number("0")])):
            raise error("expected one polynomial", sides[-1].at)
        body = sides[0] if len(sides) == 1 else operation("+", sides[0], operation("-", sides[1]))
        self.polynomial = self.tidy.polynomial(body)

    def _claims(self, statement: Statement, parts: list[Node], domain: Domain) -> None:
        for sides in map(_sides, parts):
            for raw_left, raw_right in pairwise(sides):
                left = self.tidy.expression(raw_left)
                is_list = isinstance(left, Call) and left.name == "roots"
                right = (
                    operation("set", *self.tidy.items(raw_right))
                    if is_list
                    else self.tidy.expression(raw_right)
                )
                claim = Claim(left, right, replace(domain), statement.at, statement.label)
                if statement.keyword == "misprint":
                    claim.role = "misprint"
                elif statement.keyword == "mended":
                    claim.role = "mended"
                    if not self.found.claims or self.found.claims[-1].role == "claim":
                        raise error("`mended` belongs after the `misprint` that it mends", statement.at)
                self.found.claims.append(claim)

    def _definitions(self, statement: Statement, parts: list[Node], domain: Domain) -> None:
        waiting: list[Node] = []
        count = len(self.general)
        for part in parts:
            if isinstance(part, Name) and part is not parts[-1]:
                waiting.append(part)
                continue
            *heads, value = map(self.tidy.expression, _sides(part))
            heads = list(dict.fromkeys(heads))  # Mathematica's a[n_] := a[n] = ...
            if isinstance(value, Call) and value.name == "roots" and len(heads) == 1:
                names = [self._new_name(x) for x in (*waiting, *heads)]
                if len({*names}) < len(names):
                    raise error("the roots need distinct names", heads[0].at)
                self.found.labelled.append((names, value.operands[0]))
                waiting = []
            elif waiting:
                raise error("several names need roots(POLYNOMIAL) on the right", waiting[0].at)
            else:
                for head in heads:
                    self._definition(head, value, domain, is_chain=len(heads) > 1)
        if domain.indices and count == len(self.general):
            raise error("`for` belongs after a claim or a recurrence", statement.at)

    def _definition(self, head: Node, value: Node, domain: Domain, is_chain: bool) -> None:
        index = _literal(head.operands[0]) if isinstance(head, Call) and len(head.operands) == 1 else None
        if isinstance(head, Name):
            self.found.constants[self._new_name(head)] = value
        elif isinstance(head, Call) and head.name in self.vocabulary.indexed and index is not None:
            starts = self.found.starts.setdefault(head.name, {})
            if index in starts and starts[index] != value:
                raise error(
                    f"{head.name}({index}) is given twice, also on line {starts[index].at[0]}", head.at
                )
            starts[index] = value
            within("order", len(starts), f"the number of start values of {head.name}", at=head.at)
        elif is_chain:
            raise error("only constants and start values can be chained with =", head.at)
        else:
            self.general.append((head, value, domain))

    def _new_name(self, node: Node) -> str:
        if not isinstance(node, Name):
            raise error("expected a name", node.at)
        if node.name == "I" or is_unit(node.name, self.found):
            raise error(f"{node.name} is a unit of the algebra; choose another name", node.at)
        if node.name in self.found.scalars():
            raise error(f"{node.name} is defined twice", node.at)
        return node.name

    def _general(self, left: Node, right: Node, domain: Domain) -> None:
        variables = tuple(x.name for x in children(left) if isinstance(x, Name))
        is_head = isinstance(left, Call) and len({*variables}) == len(left.operands)
        if isinstance(left, Call) and is_head and left.name in self.vocabulary.indexed - {*self.found.starts}:
            if left.name in self.found.formulas:
                raise error(f"{left.name} is defined twice", left.at)
            self.found.formulas[left.name] = Formula(variables, right)
            return
        if len(domain.conditions) > 1 or not all(isinstance(x, Name) for x, _, _ in domain.conditions):
            raise error("the range of a recurrence is one lower bound, such as `for n >= 2`", left.at)
        index = domain.indices[0] if domain.indices else ""
        since = None
        for _, sign, bound in domain.conditions:
            since = bound if sign == ">=" else operation("+", bound, Number("1"))
        self.found.equations.append(Equation(left, right, index, since, left.at))


def _sides(node: Node, least: int = 2) -> tuple[Node, ...]:
    if not isinstance(node, Relation):
        if least > 1:
            raise error("expected an equation, LEFT = RIGHT", node.at)
        return (node,)
    for sign, side in zip(node.signs, node.sides[1:], strict=True):
        if sign != "=":
            raise error(f"only equations are decided, and this is {sign}", side.at)
    return node.sides


def _literal(node: Node) -> int | None:
    if negated := operands_of(node, "-"):
        return None if (value := _literal(negated[0])) is None else -value
    if not isinstance(node, Number):
        return None
    if not node.digits.isdigit() or len(node.digits) > 9:
        raise error("the index of a start value is an integer of at most 9 digits", node.at)
    return int(node.digits)
