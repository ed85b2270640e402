"""The claims of one statement."""

import re
from itertools import pairwise

from ..language.builtins import LETTERS
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    error,
    integer_of,
    names_in,
    operation,
    walk,
)
from .congruences import Congruent, Remainder
from .dots import Dotted
from .draft import Range, Relation, Sentence, bound_names
from .expressions import Reducer
from .parser import StatementParser, sides_of
from .scanner import split
from .statements import Statement
from .vocabulary import INDICES, pattern_of


def claims_of(parser: StatementParser) -> list[Sentence]:
    """A = B = C is two claims."""
    parts, given = parser.parts(), _given(parser)
    for part, _ in parts[1:]:
        _refuse_condition(parser, *sides_of(part)[:2])
        _mind_condition(parser, sides_of(part))
    statement, claims = parser.statement, []
    for part, stated in parts:
        for raw_left, raw_right in pairwise(sides_of(part)):
            left, right = _equation(parser.reducer, raw_left, raw_right)
            claim = Sentence("claim", left, right, statement.at, stated, statement.keyword, statement.label)
            claim.given, claim.range = given, _with_terms(stated, left, right)
            claims.append(claim)
    return claims


def _with_terms(stated: Range, *sides: Node) -> Range:
    """Without a range, F_3 + ... + F_n is meant from n = 3."""
    bound = {x.name for x in bound_names(*sides)}
    counts = dict.fromkeys(x.operands[3] for x in walk(*sides) if isinstance(x, Dotted))
    open_counts = [
        x for x in counts if names_in(x) and bound.isdisjoint(names_in(x)) and not isinstance(x, Name)
    ]
    is_bounded = any(x.operator in (">", ">=") for x in stated.conditions)
    if is_bounded or stated.unbounded or not open_counts:
        return stated
    bounds = [operation(">=", x, Number("0")) for x in open_counts]
    return Range(stated.indices, [], [*bounds, *stated.conditions])


def _equation(reducer: Reducer, raw_left: Node, raw_right: Node) -> tuple[Node, Node]:
    raw_left, raw_right = (
        Call("residue", x.operands, at=x.at) if isinstance(x, Congruent) else x for x in (raw_left, raw_right)
    )
    left = reducer.expression(raw_left)
    if isinstance(left, Call) and left.name == "roots":
        return left, operation("set", *reducer.items(raw_right))
    if isinstance(raw_right, Remainder) and not (isinstance(left, Call) and left.name == "mod"):
        note = "this mod is read as the remainder of the right side; a congruence is written with (mod m)"
        if reducer.draft.doubts.takes_rival("congruence", raw_right.at, note):
            left = Call("residue", (left, reducer.expression(raw_right.operands[1])), at=left.at)
    return left, reducer.expression(raw_right)


def _given(parser: StatementParser) -> dict[Name, Node]:
    raw: dict[Name, Node] = {}
    for *names, value in (sides_of(parser.tree(part)) for part in parser.statement.given):
        for name in names:
            if not isinstance(name, Name) or name.is_built_in or name in raw:
                advice = "a claim has no hypotheses, and other definitions need a statement of their own"
                raise error(f"expected a new name, as in `where r = 2`; {advice}", name.at)
            if raw and name.name in parser.vocabulary.own and _starts_row(parser.statement, [*raw][-1], name):
                raise error("this row may be a claim or part of the `where`; start a new statement", name.at)
            raw[name] = value
    parser.reducer = parser.reducer.under(*raw)
    return {name: parser.reducer.expression(value) for name, value in raw.items()}


def _starts_row(statement: Statement, before: Node, node: Node) -> bool:
    return any(before.at < row_end < node.at for row_end in statement.row_ends)


def _refuse_condition(parser: StatementParser, left: Node, right: Node) -> None:
    """As the n = 0 of `claim a(n) = 1, n = 0`."""
    if not isinstance(left, Name) or left in walk(right):
        return
    is_index = left.name in INDICES and left.name not in parser.vocabulary.own
    is_letter = left.name in LETTERS and left.name not in parser.vocabulary.own
    if is_index or left in parser.draft.parameters or (is_letter and integer_of(right) is not None):
        raise error(f"this may be a claim or a condition; write `where {left.name} = ...`", left.at)


def _mind_condition(parser: StatementParser, sides: tuple[Node, ...]) -> None:
    """As the r + s = n of `claim F(r + s) = F(n), r + s = n`, which holds only indices and parameters."""
    nodes = list(walk(*sides))
    names = [node for node in nodes if isinstance(node, Name)]
    variables = {*INDICES, *parser.words.local} - parser.vocabulary.own
    is_variable = (name.name in variables or name in parser.draft.parameters for name in names)
    is_balanced = all(names_in(side) == names_in(*sides) for side in sides)  # as an identity mostly is
    if (
        not is_balanced
        and all(is_variable)
        and all(x.name in ("mod", "residue") for x in nodes if isinstance(x, Call | Apply))
    ):
        note = "this equation is read as one more claim, not as a condition; give it its own statement"
        parser.draft.doubts.mind_unread_rival("condition", sides[0].at, note)


def polynomial_claim(parser: StatementParser) -> Sentence:
    """roots(p) = {}, for a polynomial that is perhaps given as `p(x) = ...` or `... = 0`."""
    (tokens,) = parser.statement.parts
    head, vocabulary = split(tokens, "=")[0], parser.vocabulary
    shape = pattern_of(head)
    is_named = bool(re.fullmatch(r"(x\{)?x(_.)?[(\[]x[)\]]\}?", shape)) and len(tokens) > len(head) + 1
    is_named = is_named and head[0].text not in vocabulary
    tree = parser.tree(tokens[len(head) + 1 :] if is_named else tokens)
    sides = list(sides_of(tree)) if isinstance(tree, Relation) else [tree]
    if len(sides) > 2 or (is_named and sides[1:] not in ([], [Number("0")])):
        raise error("expected one polynomial", sides[-1].at)
    body = sides[0] if len(sides) == 1 else operation("+", sides[0], operation("-", sides[1]))
    roots = Call("roots", (parser.reducer.polynomial(body),), at=body.at)
    return Sentence("claim", roots, Operation("set", ()), parser.statement.at)
