"""A draft as text in the strict language, with the way back to the user's own lines and columns."""

from bisect import bisect_right
from collections.abc import Iterator
from collections.abc import Set as AbstractSet

from ..base.limits import LimitError, limit
from ..language.builtins import ARBITRARY, CONSTANT_OF_SOLUTION, CONSTANTS
from ..language.printer import SUM, Printer
from ..language.spelling import Spelling
from ..language.syntax import (
    NOWHERE,
    Call,
    Name,
    Node,
    Number,
    Operation,
    Place,
    children,
    operands_of,
    operation,
    walk,
)
from .draft import Draft, Sentence, binding, bound_names, looks_like_radicand
from .identity import has_matrices
from .indices import sequence_names, units_like_indices
from .series import Generated, series_sides

_MARK = "\n"  # no line holds one, so a pair of them can enclose the place of what follows


class StrictText:
    def __init__(self, draft: Draft, spelling: Spelling, nonassociative: AbstractSet[str]) -> None:
        self._starts: list[list[int]] = []  # for each line, the columns at which the place changes
        self._places: list[list[Place]] = []
        marked = _Writer(draft, spelling, nonassociative).lines()
        self.text = "".join(f"{self._unmarked(line)}\n" for line in marked)

    def _unmarked(self, line: str) -> str:
        pieces = line.split(_MARK)
        starts, column = [], 1
        for piece in pieces[:-1:2]:
            column += len(piece)
            starts.append(column)
        self._starts.append(starts)
        self._places.append([_place(mark) for mark in pieces[1::2]])
        return "".join(pieces[::2])

    def locate(self, line: int, column: int) -> Place:
        position = bisect_right(self._starts[line - 1], column)
        return self._places[line - 1][position - 1] if position else NOWHERE


def _mark(at: Place) -> str:
    return "" if at == NOWHERE else f"{_MARK}{at[0]} {at[1]}{_MARK}"


def _place(mark: str) -> Place:
    line, column = mark.split()
    return int(line), int(column)


class _Writer(Printer):
    def __init__(self, draft: Draft, spelling: Spelling, nonassociative: AbstractSet[str]) -> None:
        super().__init__(spelling, nonassociative)
        self.draft, self.noncentral = draft, nonassociative
        self.of_file = spelling.hiding("I") if has_matrices(draft) else spelling  # an @I then keeps its @
        self.meaningful = {
            *draft.units,
            *CONSTANTS,
            ARBITRARY,
            *filter(CONSTANT_OF_SOLUTION.fullmatch, draft.words),
            *spelling.own,
        }
        self.sequences = sequence_names(draft)
        self.in_scope: list[str] = []  # the variables, where the printer stands
        self.room = 4 * limit("text-size")  # in nodes; a chain of equations repeats its parts

    def lines(self) -> Iterator[str]:
        draft = self.draft
        if draft.title:
            yield f'title "{draft.title}"'
        yield from (f"{_mark(at)}field GF({p})" for at, p in draft.fields)
        arguments = [self._algebra(sentence) for sentence in draft.of_kind("algebra")]
        yield f"{_mark(draft.algebra_at)}algebra {draft.algebra}{''.join(arguments)}"
        for keyword, names in (("param", draft.parameters), ("dual", draft.duals)):
            if names:
                yield f"{keyword} {self.listed(names)}"
        for sentence in draft.sentences:
            if sentence.kind != "algebra":
                yield self._sentence(sentence)
            if sentence.remark:
                yield f'note "{sentence.remark}"'

    def _enter(self, sentence: Sentence) -> None:
        self.in_scope = list(sentence.variables)
        bound = (x.name for x in bound_names(*sentence.expressions))
        misleading = units_like_indices(sentence, self.sequences)
        self.spelling = self.of_file.hiding(*sentence.variables, *bound, *misleading)
        is_claim = sentence.kind == "claim"
        self.nonassociative = self.noncentral - {*sentence.variables} if is_claim else frozenset()

    def _algebra(self, sentence: Sentence) -> str:
        self._enter(sentence)
        return self.bracket(self.listed(children(sentence.right)))

    def _sentence(self, sentence: Sentence) -> str:
        self._enter(sentence)
        if isinstance(sentence.right, Generated):
            return " = ".join(map(self.show, series_sides(sentence, sentence.right)))
        if sentence.kind in ("constant", "roots"):
            left = ", ".join(map(self._head, operands_of(sentence.left, "list") or [sentence.left]))
        else:
            left = self.show(sentence.left)
        equation = f"{left} = {self.show(sentence.right)}"
        if sentence.kind == "claim":
            label = f' "{sentence.label}"' if sentence.label else ""
            return f"{_mark(sentence.at)}{sentence.role}{label} {equation}{self._claim_range(sentence)}"
        if sentence.kind == "recurrence" and not sentence.range.conditions:
            integers = "integers " if sentence.range.is_all_integers else ""
            return f"{equation} for all {integers}{self.name(Name(sentence.range.indices[0]))}"
        return equation + self.range([], sentence.range.conditions)

    def _head(self, node: Node) -> str:
        """a_1 = 2 would be a start value."""
        if isinstance(node, Name) and self.spelling.looks_like_term(node.name):
            return f"{_mark(node.at)}`{node.name}`"
        return self.show(node)

    def _claim_range(self, claim: Sentence) -> str:
        """An index that the text gives no lower bound runs from 0."""
        stated = claim.range
        from_zero = [x for x in stated.indices if x not in stated.unbounded]
        defaults: list[Operation] = [operation(">=", Name(x, at=claim.at), Number("0")) for x in from_zero]
        return _mark(claim.at) + self.range(stated.indices, [*defaults, *stated.conditions])

    def show(self, node: Node, level: int = SUM) -> str:
        self.room -= 1
        if self.room < 0:
            advice = "raise it with --limit text-size=N"
            raise LimitError(f"written out, this is far past the limit text-size ({advice})", *node.at)
        if operands_of(node, "polynomial") and not self._shows_its_variable(node):
            node = operation("->", *children(node))
        return _mark(node.at) + super().show(node, level)

    def call(self, node: Call) -> str:
        variable, body = binding(node) or (None, None)
        parts = []
        for position, operand in enumerate(node.operands):
            outer = self.in_scope
            self.in_scope = [*outer, variable.name] if variable and position == body else outer
            parts.append(self.show(operand))
            self.in_scope = outer
        return self.spelling.function(node.name) + self.bracket(", ".join(parts))

    def _shows_its_variable(self, polynomial: Node) -> bool:
        """Whether that is the one name in it which has no other meaning."""
        variable, body = children(polynomial)
        if not isinstance(variable, Name) or variable.name in self.meaningful or any(bound_names(body)):
            return False
        if looks_like_radicand(Name(variable.name), body) or isinstance(body, Name):
            return False
        is_mentioned = any(isinstance(x, Name) and x.name == variable.name for x in walk(body))
        return is_mentioned and variable.name not in self.in_scope
