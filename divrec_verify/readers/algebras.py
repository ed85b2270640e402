"""The `algebra` line in its easier spellings, such as i^2 = -1 in a table and -167 for a triple."""

import re
from collections.abc import Callable, Iterator

from ..base.limits import within
from ..language.builtins import DIMENSIONS, standard_units
from ..language.syntax import Name, Node, Number, error, operands_of, operation
from .draft import Draft, Relation, Sentence
from .scanner import Token, split
from .statements import NO_CONJUGATE, Statement
from .vocabulary import declared_name

_ALGEBRAS = (*DIMENSIONS, "doubling", "cyclic", "table", "triples")


def declare_algebra(statements: list[Statement], draft: Draft) -> None:
    """Sets the kind and the units."""
    lines = [s for s in statements if s.keyword == "algebra"]
    if not lines:
        draft.units = list(standard_units(16))
        return
    if len(lines) > 1:
        raise error("a file has one algebra", lines[1].at)
    tokens = lines[0].parts[0] if len(lines[0].parts) == 1 else []
    kind = tokens[0].text if tokens else ""
    kind = kind[:-1] if kind[:-1] in DIMENSIONS and kind[-1] == "s" else kind
    if kind not in _ALGEBRAS or (len(tokens) == 1 and kind not in (*DIMENSIONS, "table")):
        listed = "quaternion, octonion, sedenion, doubling(...), cyclic(...), table(...), triples(...)"
        listed += ", split, hybrid, bicomplex or dual"
        raise error(f"expected one of {listed}", tokens[0].at if tokens else lines[0].at)
    draft.algebra, draft.algebra_at = kind, lines[0].at
    draft.has_conjugate = lines[0].label != NO_CONJUGATE
    items = split(tokens[2:-1], ",")
    if draft.has_standard_units:
        dimension = DIMENSIONS.get(kind, 2 ** len(items))
        if kind == "triples":
            dimension = 1 + max(_triple_digits(items, lines[0]))
        within("dimension", dimension, "the dimension of the algebra", at=lines[0].at)
        draft.units = list(standard_units(dimension))
    elif len(tokens) > 1:  # a table with no unit is the field itself
        draft.units = _own_units(kind, items, lines[0])


def _own_units(kind: str, items: list[list[Token]], line: Statement) -> list[str]:
    names = []
    if kind == "table":
        names = [name for name in map(declared_name, items) if name]
    elif len(items) == 3 and items[1] and items[2]:
        names = [declared_name(split(items[1], "->")[0]), declared_name(split(items[2], "^")[0])]
    if not any(token.style == "quoted" for item in items for token in item):
        names = [x.replace("_", "") if re.fullmatch(r"e_[0-9]+", x) else x for x in names]
    if not names or not all(names) or len({*names}) < len(names):
        example = "table(e, e*e = 0)" if kind == "table" else "cyclic(w^2 - 2, w -> -w, u^2 = 3)"
        raise error(f"expected distinct names for the units, as in {example}", line.at)
    return names


def _triple_digits(items: list[list[Token]], line: Statement) -> list[int]:
    found: list[int] = []
    for item in items:
        numbers = [t.text for t in item if t.kind == "number"]
        digits = list(numbers[0]) if len(numbers) == 1 else numbers
        if len(digits) != 3 or not all(d.isdigit() and len(d) < 5 for d in digits):
            raise error("expected a triple such as 123, -145 or (1, 2, 3)", item[0].at if item else line.at)
        found += map(int, digits)
    return found


def algebra_sentence(kind: str, group: Node, reduced: Callable[[Node], Node]) -> Sentence:
    """`group` is the parsed bracket after the kind."""
    items = operands_of(group, "(")
    if not items:
        raise error("expected the algebra's arguments in one round bracket", group.at)
    arguments: list[Node] = []
    for item in items:
        if kind == "triples":
            arguments.append(_triple(item))
        elif not isinstance(item, Relation):
            arguments.append(reduced(item))
        elif kind == "table" and {*item.signs} == {"="}:
            arguments += _products(list(map(reduced, item.sides)))
        elif kind == "cyclic" and item.signs in (("=",), ("->",)):
            arguments.append(operation(item.signs[0], *map(reduced, item.sides)))
        else:
            raise error(f"{kind} takes no {item.signs[-1]} here", item.at)
    return Sentence("algebra", Node(), operation("list", *arguments), group.at)


def _triple(entry: Node) -> Node:
    """Exchanging two units changes the sign."""
    negated = operands_of(entry, "-")
    bare = negated[0] if negated else entry
    listed = operands_of(bare, "(") or operands_of(bare, "[") or (bare,)
    numbers = [x.digits for x in listed if isinstance(x, Number)]
    if len(numbers) != len(listed):
        raise error("expected three different units, as in 123 or -(1, 2, 3)", entry.at)
    a, b, c = (Number(digits, at=entry.at) for digits in (numbers[0] if len(numbers) == 1 else numbers))
    return operation("list", b, a, c) if negated else operation("list", a, b, c)


def _products(sides: list[Node]) -> Iterator[Node]:
    """i*j = -j*i = k is two products, and i^2 is i*i."""
    for side in sides[:-1]:
        negated = operands_of(side, "-")
        product = negated[0] if negated else side
        if (square := operands_of(product, "^")) and isinstance(square[0], Name) and square[1] == Number("2"):
            product = operation("*", square[0], square[0])
        yield operation("=", product, _negative(sides[-1]) if negated else sides[-1])


def _negative(node: Node) -> Node:
    negated = operands_of(node, "-")
    return negated[0] if negated else operation("-", node)
