"""Definitions in pieces, brought to one equation by cases and its start values."""

from dataclasses import replace

from ..language.syntax import (
    BOUNDS,
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    integer_of,
    names_in,
    operands_of,
    operation,
)
from .draft import Draft, Range, Sentence
from .where import replaced


def join_pieces(draft: Draft) -> None:
    for sentences in _by_head(draft):
        if len(sentences) > 1 and (joined := _by_conditions(sentences) or _by_strides(sentences)):
            others = {id(s) for s in sentences[1:]}
            draft.sentences = [
                joined if s is sentences[0] else s for s in draft.sentences if id(s) not in others
            ]
    for sentence in draft.of_kind("recurrence"):
        head, value = sentence.left, sentence.right
        is_by_cases = isinstance(value, Call) and value.name == "cases"
        if (
            isinstance(head, Apply)
            and len(head.operands) == 1
            and is_by_cases
            and head.name in names_in(value)
        ):
            draft.sentences += _take_starts(sentence, head, head.name in draft.heads("start"))


def _by_head(draft: Draft) -> list[list[Sentence]]:
    groups: dict[str, list[Sentence]] = {}
    for sentence in draft.of_kind("recurrence"):
        if isinstance(sentence.left, Apply) and len(sentence.left.operands) == 1:
            groups.setdefault(sentence.left.name, []).append(sentence)
    return list(groups.values())


def _by_conditions(sentences: list[Sentence]) -> Sentence | None:
    """a(n) = ... if n even; a(n) = ... if n odd"""
    first, rows = sentences[0], []
    bounds = [x for x in first.range.conditions if x.operator in BOUNDS]
    for s in sentences:
        tests = [x for x in s.range.conditions if x.operator not in BOUNDS]
        if not tests or s.left != first.left:
            return None
        has_same_bounds = [x for x in s.range.conditions if x.operator in BOUNDS] == bounds
        if not has_same_bounds or bool(s.range.unbounded) != bool(first.range.unbounded):
            raise error("give the pieces of this definition the same lower bound", s.at)
        rows.append(operation("if", s.right, *tests))
    return replace(
        first, right=Call("cases", tuple(rows), at=first.at), range=replace(first.range, conditions=bounds)
    )


def _by_strides(sentences: list[Sentence]) -> Sentence | None:
    """a(2n) = ...; a(2n + 1) = ..."""
    first, period = sentences[0], len(sentences)
    strides = [stride for s in sentences if (stride := _stride(children(s.left)[0], period))]
    if len({shift % period for _, shift in strides}) < period or len({n for n, _ in strides}) > 1:
        return None
    rows, since, n = [], [], strides[0][0]
    for s, (_, shift) in zip(sentences, strides, strict=True):
        moved = operation("+", n, _integer(-shift)) if shift else n
        counted = operation("*", moved, operation("/", _integer(period)))
        test = operation("=", Call("mod", (n, _integer(period))), _integer(shift % period))
        rows.append(operation("if", replaced({n: counted}, s.right), test))
        if s.range.is_all_integers:
            raise error("a definition in pieces holds from a lower bound", s.at)
        since.append(period * _least(s.range.conditions, n, 0) + shift)
    if max(since) - min(since) >= period:
        raise error("the pieces of this definition start at different indices; give them ranges", first.at)
    stated = _from(n, min(since)) if min(since) else Range()
    cases = Call("cases", tuple(rows), at=first.at)
    return replace(first, left=_at_index(first.left, n), right=cases, range=stated, has_own_range=True)


def _at_index(head: Node, index: Node) -> Node:
    return replace(head, operands=(index,)) if isinstance(head, Apply) else head


def _stride(index: Node, period: int) -> tuple[Name, int] | None:
    """The n and the r of period*n + r."""
    multiple, *rest = operands_of(index, "+") or (index,)
    factors, shift = operands_of(multiple, "*"), integer_of(rest[0]) if rest else 0
    if len(factors) == 2 and integer_of(factors[0]) == period and len(rest) < 2 and shift is not None:
        return (factors[1], shift) if isinstance(factors[1], Name) else None
    return None


def _take_starts(sentence: Sentence, head: Apply, has_starts: bool) -> list[Sentence]:
    """A case `n = 0` is a start value, and a bound that the other cases share is the recurrence's range."""
    (index,), starts, rows = head.operands, {}, []
    for row in children(sentence.right):
        value, *tests = operands_of(row, "if") or (row,)
        equal = operands_of(tests[0], "=") if len(tests) == 1 and isinstance(index, Name) else ()
        if equal[:1] == (index,) and isinstance(index, Name) and (m := integer_of(equal[1])) is not None:
            start = _at_index(head, equal[1])
            starts[id(row)] = m, Sentence("start", start, replaced({index: equal[1]}, value), value.at)
        else:
            rows.append((value, [x for x in tests if isinstance(x, Operation)]))
    bounds = [[x for x in tests if x.operator in BOUNDS] for _, tests in rows]
    if not rows or any(x != bounds[0] for x in bounds) or not (starts or bounds[0]):
        return []
    n = children(bounds[0][0])[0] if bounds[0] else index
    if not isinstance(n, Name) or sentence.range.conditions or sentence.range.is_all_integers:
        return []
    if starts and has_starts and not bounds[0]:
        raise error("give all the start values as cases, or none", sentence.right.at)
    after_starts = max((m + 1 for m, _ in starts.values()), default=0)
    since = _least(bounds[0], n, after_starts)
    if starts and since < after_starts:
        raise error("these cases overlap", sentence.right.at)
    kept = [(value, [x for x in tests if x.operator not in BOUNDS]) for value, tests in rows]
    cases = tuple(operation("if", value, *tests) if tests else value for value, tests in kept)
    sentence.right = kept[0][0] if cases == (kept[0][0],) else Call("cases", cases, at=sentence.right.at)
    sentence.range = _from(n, since)
    return [start for _, start in starts.values()]


def _least(bounds: list[Operation], n: Name, default: int) -> int:
    for bound in bounds:
        if (
            len(bounds) > 1
            or bound.operator not in BOUNDS
            or bound.operands[0] != n
            or (least := integer_of(bound.operands[1])) is None
        ):
            raise error("the range of a recurrence is one lower bound, such as `for n >= 2`", bound.at)
        return least + (bound.operator == ">")
    return default


def _from(n: Name, least: int) -> Range:
    return Range([n.name], [n.name], [operation(">=", n, _integer(least))])


def _integer(value: int) -> Node:
    return Number(str(value)) if value >= 0 else operation("-", Number(str(-value)))
