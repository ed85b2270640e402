"""A recurrence without start values stands for all its solutions. Its start values become `arbitrary`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from string import digits

from ..base.limits import within
from ..language.builtins import ARBITRARY, SEQUENCES
from ..language.functions import SUMS
from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Place,
    children,
    integer_of,
    operands_of,
    operation,
    walk,
)
from .draft import Draft, Sentence

Reach = tuple[int, int, int]  # of an index: how often it holds the variable, and its least and greatest shift


class _Unclear(Exception):
    """The model will say what is wrong with this recurrence."""


def add_arbitrary_starts(draft: Draft) -> None:
    """The model confirms their number: it refuses too few, and too many contradict the recurrence."""
    formulas, equations = formulas_and_recurrences(draft)
    stepped = draft.heads("start")
    applied = [x for s in equations for x in terms_in(formulas, s.left, s.right)]
    free = [x for x in dict.fromkeys(applied) if x not in (*stepped, *SEQUENCES) and applied.count(x) > 1]
    stems = {stem.lower() for x in free for stem in (x, x.rstrip(digits))}  # X1 is an entry of X
    has_values = any(
        x[-1].isdigit() and x.rstrip(digits).rstrip("_").lower() in stems for x in draft.scalars()
    )
    if not free or has_values or len(equations) < len(stepped) + len(free):  # a0 = 1 may be meant as a(0)
        return
    # Those that hold a sequence with start values come last.
    equations.sort(key=lambda s: not stepped.isdisjoint(terms_in(formulas, s.left, s.right)))
    try:
        starts = dict(_starts(equations, formulas, free))
    except _Unclear:
        return
    for name, (indices, at) in starts.items():
        for m in indices:
            index = Number(str(m), at=at) if m >= 0 else operation("-", Number(str(-m), at=at))
            value = Name(ARBITRARY, is_built_in=True, at=at)
            draft.sentences.append(Sentence("start", Apply(name, (index,), at=at), value, at))
        draft.notes.append((at[0], f"{name} has no start values, so it stands for every solution"))


def formulas_and_recurrences(draft: Draft) -> tuple[dict[str, Sentence], list[Sentence]]:
    formulas = _formulas(draft)
    of_formulas = {id(s) for s in formulas.values()}
    return formulas, [s for s in draft.of_kind("recurrence") if id(s) not in of_formulas]


def _formulas(draft: Draft) -> dict[str, Sentence]:
    """The equations f(x, y) = ... in which f does not depend on itself."""
    stepped, candidates = draft.heads("start"), dict[str, Sentence]()
    for s in draft.of_kind("recurrence"):
        has_variables = all(isinstance(x, Name) for x in children(s.left))
        if isinstance(s.left, Apply) and s.left.name not in stepped and has_variables:
            candidates[s.left.name] = s
    calls = {name: {x.name for x in walk(s.right) if isinstance(x, Apply)} for name, s in candidates.items()}
    while True:
        try:
            TopologicalSorter(calls).prepare()
            return {name: candidates[name] for name in calls}
        except CycleError as cycle:
            calls = {name: called for name, called in calls.items() if name not in cycle.args[1]}


def terms_in(formulas: Mapping[str, Sentence], *nodes: Node) -> list[str]:
    """The name of each term in them, and in the formulas that they call."""
    found, pending, called = [], list(nodes), set()
    for node in pending:
        for term in (x for x in walk(node) if isinstance(x, Apply) and not x.is_built_in):
            if term.name not in formulas:
                found.append(term.name)
            elif term.name not in called:
                called.add(term.name)
                pending.append(formulas[term.name].right)
    return found


def _starts(
    equations: list[Sentence], formulas: Mapping[str, Sentence], free: list[str]
) -> Iterator[tuple[str, tuple[range, Place]]]:
    """Each equation is taken to give its highest term, first on its left side. All below that is free."""
    waiting = list(free)
    for equation in equations:
        if not {*terms_in(formulas, equation.left, equation.right)} & {*waiting}:
            continue
        shifts = _Shifts(formulas, {*free})
        left, right = (list(shifts.of(side, {})) for side in (equation.left, equation.right))
        own = [
            (high, m < len(left), name) for m, (name, _, high) in enumerate(left + right) if name in waiting
        ]
        if not own:
            continue
        _, _, name = max(own, key=lambda entry: (entry[1] and len(free) > 1, entry[0]))
        high = max(shift for shift, _, other in own if other == name)
        lowest = min(low for _, low, _ in left + right)
        since = -lowest if equation.range.is_all_integers else _since(equation, default=max(0, -lowest))
        waiting.remove(name)
        within("order", since + high - min(0, since + lowest), "the order", at=equation.at)
        yield name, (range(min(0, since + lowest), since + high), equation.at)


def _since(equation: Sentence, default: int) -> int:
    for condition in equation.range.conditions:
        if (bound := integer_of(condition.operands[1])) is None:
            raise _Unclear
        return bound + (condition.operator == ">")
    return default


@dataclass
class _Shifts:
    formulas: Mapping[str, Sentence]
    names: set[str]

    def of(self, node: Node, bound: Mapping[Node, Reach]) -> Iterator[tuple[str, int, int]]:
        """Each term of those sequences, with its least and its greatest shift."""
        if self.names.isdisjoint(terms_in(self.formulas, node)):
            return
        if isinstance(node, Apply) and len(node.operands) == 1 and node.name in self.formulas:
            formula = self.formulas[node.name]
            if self.names.isdisjoint(terms_in(self.formulas, formula.right)):  # as in f(a(n))
                yield from self.of(node.operands[0], bound)
            else:
                yield from self.of(
                    formula.right, {children(formula.left)[0]: _reach(node.operands[0], bound)}
                )
        elif isinstance(node, Apply) and node.name in self.names:
            count, low, high = _reach(node.operands[0], bound)
            if count != 1 or len(node.operands) != 1:
                raise _Unclear
            yield node.name, low, high
        elif isinstance(node, Call) and node.name in SUMS:
            body, variable, first, last = node.operands
            (count, low, _), (_, _, high) = _reach(first, bound), _reach(last, bound)
            yield from self.of(body, {**bound, variable: (count, low, high)})
        else:
            yield from (shift for child in children(node) for shift in self.of(child, bound))


def _reach(index: Node, bound: Mapping[Node, Reach]) -> Reach:
    if isinstance(index, Name):
        return bound.get(index, (1, 0, 0))
    if (whole := integer_of(index)) is not None:
        return 0, whole, whole
    if negated := operands_of(index, "-"):
        count, low, high = _reach(negated[0], bound)
        return -count, -high, -low
    if not (terms := [_reach(x, bound) for x in operands_of(index, "+")]):
        raise _Unclear
    return sum(x[0] for x in terms), sum(x[1] for x in terms), sum(x[2] for x in terms)
