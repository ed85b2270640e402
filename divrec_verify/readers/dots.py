"""A sum written with dots, as F_1 + F_3 + ... + F_{2n-1}, where its terms leave only one pattern."""

from dataclasses import dataclass, field

from flint import fmpq, fmpz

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
    walk,
)
from .draft import Dots, unsigned

Form = dict[str, int]  # an integer combination of names; "" stands for 1
_ADVICE = "these terms leave the pattern open; give more of them, or write a sum"


class Dotted(Call):
    """A sum from 0. Its writer means it to have a term."""


def is_dots(node: Node) -> bool:
    return isinstance(unsigned(node), Dots)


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
        shown = terms[start:gap]
        if not (found := _pattern_of(shown, terms[gap + 1 : after], t)):
            continue
        general, steps, count = found
        end = gap + 1 + count
        is_short = {*steps} <= {""} and steps.get("", 0) < len(shown)
        is_confirmed = len(shown) + count > 2
        if (
            is_short
            or _is_negated(terms[gap]) != _is_negated(shown[0])
            or (start and not (is_confirmed and _stand_apart(terms[:start], general)))
            or any(
                _shape(unsigned(x)) == _shape(unsigned(shown[0])) for x in terms[end : min(end + 1, after)]
            )
        ):
            break
        return start, end, Dotted("sum", (general, t, Number("0"), _node(steps)), at=shown[0].at)
    raise error(_ADVICE, terms[gap].at)


def _pattern_of(shown: list[Node], later: list[Node], t: Name) -> tuple[Node, Form, int] | None:
    """The general term, the steps to the last, and how many of the terms after the dots belong to it."""
    first, second = shown[0], shown[1] if len(shown) > 1 else None
    if not (last := _Pattern(t, len(shown)).fitted(first, second, later[0])):
        return None
    for steps, term in enumerate(shown[2:], 2):
        fit = _Pattern(t, len(shown)).fitted(first, second, _like(term, later[0], True))
        if not fit or fit[1] != {"": steps}:
            return None
    count = 1
    for term in later[1:]:
        fit = _Pattern(t, len(shown)).fitted(first, second, term)
        if not fit or fit[1] != _plus(last[1], {"": 1}):
            break
        last, count = fit, count + 1
    return *last, count


def _is_negated(node: Node) -> bool:
    return bool(operands_of(node, "-"))


def _stand_apart(before: list[Node], general: Node) -> bool:
    """Whether terms before a run are surely no part of it: it has a sequence, and they lack that."""
    sequences = {x.name for x in walk(general) if isinstance(x, Apply)}
    return bool(sequences) and not any(isinstance(x, Apply) and x.name in sequences for x in walk(*before))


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
        is_certain = self.shown > 2 or bool(second and operands_of(second, "^"))
        exponent = operands_of(last, "^")[1:]
        if first == Number("1") and second and exponent and operands_of(second, "^")[1:] == exponent:
            first = operation("^", first, *exponent)
        first, second = _like(first, last, is_certain), second and _like(second, last, is_certain)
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
            step = {"": -1 if slopes == {-1} else 1} if slopes in ({1}, {-1}) else {}
        else:
            step = _plus(second, _times(first, -1))
        if {*step} != {""} or any(c % step[""] for c in span.values()):
            return None
        if self.shown == 2 and second is not None and _has_other_pattern(first, second, last):
            return None
        self.counts.append({name: c // step[""] for name, c in span.items()})
        return _node(_plus({self.t.name: step[""]}, first))


def _has_other_pattern(*forms: Form) -> bool:
    """Whether three numbers may as well be the first two and the last of another well-known sequence."""
    if any({*form} - {""} for form in forms):
        return False
    first, second, last = (form.get("", 0) for form in forms)
    if min(first, second, last) < 1 or second == first:
        return False
    ratio, is_long = fmpq(second, first), last - second > 2 * (second - first)
    is_geometric = any(first * ratio**e == last for e in range(3, last.bit_length() + first.bit_length() + 1))
    numbers = first, second, last
    are_powers = any(all(fmpz(x).root(e) ** e == x for x in numbers) for e in (2, 3))
    are_triangular = any(all(fmpz(factor * x + 1).is_square() for x in numbers) for factor in (4, 8))
    return is_long and (is_geometric or are_powers or are_triangular)


def _like(x: Node, model: Node, is_certain: bool) -> Node:
    """As a power, if the model is one. A number is a power of a number only where that is certain."""
    if not (power := operands_of(model, "^")) or operands_of(x, "^"):
        return x
    base, whole = power[0], integer_of(x)
    if not isinstance(base, Number):
        return operation("^", base, Number("1" if x == base else "0")) if x == base or whole == 1 else x
    exponents = (
        e for e in range(64) if is_certain and whole is not None and (integer_of(base) or 0) ** e == whole
    )
    return next((operation("^", base, Number(str(e))) for e in exponents), x)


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
