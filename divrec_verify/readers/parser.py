"""The tokens of one statement, as trees and ranges."""

from dataclasses import replace

from ..language.syntax import (
    Call,
    Name,
    Node,
    children,
    error,
    names_in,
)
from .arguments import Arguments
from .binders import local_names
from .conditions import conditions_of, sorted_clause, with_cases
from .congruences import with_mod_signs
from .draft import Draft, Range, Relation
from .expressions import Reducer
from .grammar import parse
from .lookalikes import refuse_item_label
from .ranges import read_range
from .rows import clause_of
from .scanner import Token
from .statements import Statement
from .vocabulary import Vocabulary, is_name
from .words import Words


class StatementParser:
    def __init__(
        self, statement: Statement, draft: Draft, vocabulary: Vocabulary, arguments: Arguments
    ) -> None:
        self.statement, self.draft, self.vocabulary, self.arguments = statement, draft, vocabulary, arguments
        tokens = statement.tokens
        letters = {t.text for t in tokens if is_name(t) and len(t.text) == 1 and not t.is_bold}
        letters |= {"x"} if statement.keyword == "polynomial" else set()
        self.words = Words(draft, vocabulary, letters, local_names(statement, vocabulary))
        self.names = replace(vocabulary, own=vocabulary.own | self.words.local)  # that hide words such as mod
        self.reducer = Reducer(draft, vocabulary, {t.at for t in tokens if t.is_spaced}, self.words.local)

    def tree(self, part: list[Token]) -> Node:
        tokens = with_mod_signs(with_cases(part, self.names), self.names)
        tree = parse(self.arguments.dropped(self.words.read(tokens), self.words.local))
        is_equality = isinstance(tree, Call) and tree.name == "Eq" and len(tree.operands) == 2
        return Relation(children(tree), ("=",), at=tree.at) if is_equality else tree

    def parts(self) -> list[tuple[Node, Range]]:
        """Each with its range. From here on the reducer knows the indices."""
        if not self.statement.parts:
            raise error("expected an equation", self.statement.at)
        for part in self.statement.parts:
            refuse_item_label(part)
        parts = list(map(self.tree, self.statement.parts))
        return list(zip(parts, self._ranges(parts), strict=True))

    def _ranges(self, parts: list[Node]) -> list[Range]:
        equations = [*parts, *map(self.tree, self.statement.given)]
        used = {name for equation in equations for name in names_in(*_sides_or_self(equation))}
        doubts, found = self.draft.doubts, dict[tuple[Token, ...], Range]()
        clauses = [tuple(clause_of(self.statement, position, doubts)) for position in range(len(parts))]
        for clause in dict.fromkeys(clauses):
            found[clause] = self._range(list(clause), used)
            self.reducer = self.reducer.under(*map(Name, found[clause].indices))
        return [found[clause] for clause in clauses]

    def _range(self, clause: list[Token], used: set[str]) -> Range:
        bounds, tests, names = sorted_clause(clause, self.names) if clause else ([], [], [])
        found = read_range(bounds, self._condition, used, self.draft.doubts)
        found.indices += names
        found.conditions += [
            x for test in tests for x in conditions_of(self.tree(test), self.reducer.expression)
        ]
        return found

    def _condition(self, part: list[Token]) -> Node:
        node = self.tree(part)
        if isinstance(node, Relation):
            return Relation(tuple(map(self.reducer.expression, node.sides)), node.signs, at=node.at)
        return node


def sides_of(node: Node) -> tuple[Node, ...]:
    if not isinstance(node, Relation):
        raise error("expected an equation, LEFT = RIGHT", node.at)
    for sign, side in zip(node.signs, node.sides[1:], strict=True):
        if sign in ("equiv", "nequiv"):
            raise error("a congruence needs its modulus, as in \\pmod{5}", side.at)
        if sign != "=":
            raise error(f"only equations are decided, and this is {sign}", side.at)
    return node.sides


def _sides_or_self(node: Node) -> tuple[Node, ...]:
    return node.sides if isinstance(node, Relation) else (node,)
