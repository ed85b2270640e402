"""Statements without a keyword: constants, start values, formulas and recurrences."""

from ..language.syntax import (
    BOUNDS,
    Apply,
    Call,
    Name,
    Node,
    Number,
    children,
    error,
    integer_of,
    names_in,
    operation,
)
from .draft import Draft, Range, Sentence, unsigned
from .parser import StatementParser, sides_of
from .series import is_infinite_sum, series_definition
from .vocabulary import FIRST_FUNCTIONS


class Definitions:
    """Adds them to the draft."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.scalars = draft, draft.scalars()
        self.starts: dict[tuple[str, int], tuple[tuple[Node, ...], Node]] = {}

    def read(self, parser: StatementParser) -> None:
        parts = parser.parts()
        waiting: list[Node] = []  # the alpha of `alpha, beta = roots(...)`
        sentences = self.draft.sentences
        count = len(sentences)
        for position, (part, stated) in enumerate(parts):
            if isinstance(part, Name) and position + 1 < len(parts):
                waiting.append(part)
                continue
            *raw_heads, raw_value = sides_of(part)
            # a[n_] := a[n] = ... has one head.
            heads = list(dict.fromkeys(map(parser.reducer.expression, raw_heads)))
            value = parser.reducer.under(*children(heads[0])).expression(raw_value)
            if isinstance(value, Call) and value.name == "roots" and len(heads) == 1:
                names = [*waiting, *heads]
                if len({*names}) < len(names):
                    raise error("the roots need distinct names", heads[0].at)
                listed = operation("list", *map(self._new_name, names))
                sentences.append(Sentence("roots", listed, value, listed.at))
                waiting = []
            elif waiting:
                raise error("several names need roots(POLYNOMIAL) on the right", waiting[0].at)
            else:
                for head in heads:
                    self._definition(head, value, stated, is_chain=len(heads) > 1)
                sentences[-1].has_own_range |= not {0, position + 1}.isdisjoint(parser.statement.clauses)
        if parser.statement.clauses and all(sentence.kind != "recurrence" for sentence in sentences[count:]):
            raise error("`for` belongs after a claim or a recurrence", parser.statement.at)

    def _definition(self, head: Node, value: Node, stated: Range, is_chain: bool) -> None:
        sentences = self.draft.sentences
        if isinstance(head, Name):
            sentences.append(Sentence("constant", self._new_name(head), value, head.at))
        elif isinstance(head, Apply) and not head.is_built_in and (index := _start_index(head)) is not None:
            if self.starts.get((head.name, index)) != (
                head.operands[1:],
                value,
            ):  # else it is merely repeated
                sentences.append(Sentence("start", head, value, head.at))
            self.starts[head.name, index] = head.operands[1:], value
        elif is_infinite_sum(head) and not is_chain and not stated.conditions:
            sentences.append(series_definition(head, value))
        elif is_chain:
            raise error("only constants and start values can be chained with =", head.at)
        else:
            sentences.append(Sentence("recurrence", head, value, head.at, stated))

    def _new_name(self, node: Node) -> Name:
        if not isinstance(node, Name):
            raise error("expected a name", node.at)
        if node.is_built_in:
            raise error(f"this is the built-in {node.name}; choose another name", node.at)
        if self.draft.owns_unit(node.name):
            raise error(f"{node.name} is a unit of the algebra; choose another name", node.at)
        if node.name in self.scalars:
            raise error(f"{node.name} is defined twice", node.at)
        self.scalars.add(node.name)
        return node


def find_formulas(draft: Draft) -> None:
    """f(x, y) = ... is a formula unless f has start values, which may stand anywhere in the file."""
    stepped, scalars = draft.heads("start"), draft.scalars()
    equations = draft.of_kind("recurrence")
    of_recurrences = {id(s.range) for s in equations if not stepped.isdisjoint(names_in(s.left))}
    for sentence in equations:
        head, conditions = sentence.left, sentence.range.conditions
        variables = {x.name for x in children(head) if isinstance(x, Name) and not x.is_built_in}
        is_own = isinstance(head, Apply) and not head.is_built_in and head.name not in stepped
        if isinstance(head, Apply) and is_own and len(variables) == len(head.operands):
            if head.name in FIRST_FUNCTIONS and not variables.isdisjoint(scalars):
                advice = "a claim starts with `claim`, and a formula needs another name or other variables"
                raise error(f"this would define {head.name} anew; {advice}", head.at)
            is_customary = all(c.operator == ">=" and c.operands[1] == Number("0") for c in conditions)
            is_shared = (
                id(sentence.range) not in of_recurrences and names_in(*conditions) <= variables | scalars
            )
            is_kept = (sentence.has_own_range or is_shared) and not is_customary  # n >= 0 forbids nothing
            sentence.kind, sentence.range = "formula", Range(conditions=conditions if is_kept else [])
        elif len(conditions) > 1 or not all(
            c.operator in BOUNDS and isinstance(c.operands[0], Name) for c in conditions
        ):
            raise error("the range of a recurrence is one lower bound, such as `for n >= 2`", head.at)


def _start_index(head: Apply) -> int | None:
    """Return the 3 of a(3), or of U(3, x) in a family of sequences."""
    argument, *parameters = head.operands
    if not all(isinstance(x, Name) for x in parameters):
        return None
    index = integer_of(argument)
    if index is None and isinstance(unsigned(argument), Number):
        raise error("the index of a start value is an integer of at most 9 digits", argument.at)
    return index
