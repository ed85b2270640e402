"""A sum written with dots, as F_1 + F_3 + ... + F_{2n-1}, where its terms leave only one pattern."""

from dataclasses import dataclass, field

from ..language.syntax import (
    Apply,
    Call,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    integer_of,
    operands_of,
    operation,
    rebuilt,
)
from .draft import Dots

Form = dict[str, int]  # an integer combination of names; "" stands for 1
_ADVICE = "these terms leave the pattern open; give more of them, or write a sum"


class Dotted(Call):
    """A sum from 0. Its writer means it to have a term."""


def is_dots(node: Node) -> bool:
    return isinstance((operands_of(node, "-") or (node,))[0], Dots)


def with_sums(total: Operation, taken: set[str]) -> Node:
    terms = list(total.operands)
    while (gap := next((m for m, x in enumerate(terms) if is_dots(x)), None)) is not None:
        t = Name(next(x for x in ("t", "s", "r", "t'", "t''", "t" * 30) if x not in taken))
        start, end, found = _run(terms, gap, t)
        terms[start:end] = [found]
    return terms[0] if len(terms) == 1 else operation("+", *terms)


def _run(terms: list[Node], gap: int, t: Name) -> tuple[int, int, Node]:
    """The longest run around the dots that follows one pattern. No neighbour may look like one more."""
    after = next((m for m in range(gap + 1, len(terms)) if is_dots(terms[m])), len(terms))
    for start in range(max(gap - 12, 0), gap) if after > gap + 1 else ():
        first, second = terms[start], terms[start + 1] if start + 1 < gap else None
        fits = [
            _Pattern(t, gap - start).fitted(first, second, x)
            for x in terms[start + 2 : gap] + terms[gap + 1 : after]
        ]
        leading, trailing = fits[: max(gap - start - 2, 0)], fits[max(gap - start - 2, 0) :]
        if [x and x[1] for x in leading] != [{"": m} for m in range(2, gap - start)] or not (
            last := trailing[0]
        ):
            continue
        end = gap + 2
        for fit in trailing[1:]:
            if not fit or fit[1] != _plus(last[1], {"": 1}):
                break
            last, end = fit, end + 1
        neighbours = [*terms[max(start - 1, 0) : start], *terms[end : min(end + 1, after)]]
        is_short = {*last[1]} <= {""} and last[1].get("", 0) < gap - start
        if is_short or any(_shape(x) == _shape(first) for x in neighbours):
            break
        return start, end, Dotted("sum", (last[0], t, Number("0"), _node(last[1])), at=first.at)
    raise error(_ADVICE, terms[gap].at)


@dataclass
class _Pattern:
    """Each place in which the terms differ must rise evenly, and all by the same number of steps."""

    t: Name
    shown: int  # the number of terms before the dots
    counts: list[Form] = field(default_factory=list)

    def fitted(self, first: Node, second: Node | None, last: Node) -> tuple[Node, Form] | None:
        """The general term, and the steps from the first term to the last."""
        term = self._general(first, second, last)
        is_even = bool(self.counts) and all(count == self.counts[0] for count in self.counts)
        return (term, self.counts[0]) if term and is_even else None

    def _general(self, first: Node, second: Node | None, last: Node) -> Node | None:
        if first == last and second in (None, first):
            return first
        a, b, z = _form(first), _form(second) if second else None, _form(last)
        if a is not None and z is not None and (second is None or b is not None):
            return self._progression(a, b, z)
        if (power := operands_of(last, "^")) and (self.shown > 2 or not isinstance(power[0], Number)):
            first, second = _as_power(first, power[0]), second and _as_power(second, power[0])
        others = [first] if second is None else [first, second]
        if not children(last) or any(_head(x) != _head(last) for x in others):
            return None
        seconds = children(second) if second else [None] * len(children(last))
        parts = list(map(self._general, children(first), seconds, children(last)))
        found = iter(filter(None, parts))
        return rebuilt(last, lambda _: next(found)) if all(parts) else None

    def _progression(self, first: Form, second: Form | None, last: Form) -> Node | None:
        span = _plus(last, _times(first, -1))
        slopes = {c for name, c in span.items() if name}
        if second is None:  # then only steps of 1 up to an index are certain
            step = {"": -1 if slopes == {-1} else 1} if slopes and slopes <= {1, -1} else {}
        else:
            step = _plus(second, _times(first, -1))
        if {*step} != {""} or any(c % step[""] for c in span.values()):
            return None
        self.counts.append({name: c // step[""] for name, c in span.items()})
        return _node(_plus({self.t.name: step[""]}, first))


def _as_power(x: Node, base: Node) -> Node:
    return operation("^", base, Number("1" if x == base else "0")) if x in (base, Number("1")) else x


def _head(node: Node) -> object:
    label = (
        node.operator
        if isinstance(node, Operation)
        else node.name
        if isinstance(node, Call | Apply)
        else node
    )
    return label, len(children(node))


def _shape(node: Node) -> object:
    return "" if _form(node) is not None else (_head(node), *map(_shape, children(node)))


def _form(node: Node) -> Form | None:
    if (whole := integer_of(node)) is not None:
        return _plus({"": whole})
    if isinstance(node, Name):
        return None if node.is_built_in else {node.name: 1}
    parts = [x for x in map(_form, children(node)) if x is not None]
    if not isinstance(node, Operation) or len(parts) < len(node.operands):
        return None
    if node.operator == "*" and len(parts) == 2 and {*parts[0]} <= {""}:
        return _times(parts[1], parts[0].get("", 0))
    return _plus(*parts) if node.operator == "+" else _times(parts[0], -1) if node.operator == "-" else None


def _plus(*forms: Form) -> Form:
    names = dict.fromkeys(name for form in forms for name in form)
    return {name: c for name in names if (c := sum(form.get(name, 0) for form in forms))}


def _times(form: Form, factor: int) -> Form:
    return _plus({name: c * factor for name, c in form.items()})


def _node(form: Form) -> Node:
    terms: list[Node] = []
    for name, c in sorted(form.items(), key=lambda term: (not term[0], term[1] < 0)):
        size = Number(str(abs(c)))
        term = size if not name else Name(name) if abs(c) == 1 else operation("*", size, Name(name))
        terms.append(term if c > 0 else operation("-", term))
    return operation("+", *terms) if len(terms) > 1 else terms[0] if terms else Number("0")
