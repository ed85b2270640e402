"""The lines that declare rather than define: field, param, dual and element."""

import re

from ..base.limits import within
from ..language.builtins import DIMENSIONS, LETTERS, standard_units
from ..language.syntax import Name, Node, Number, error, operation
from .draft import Draft, Sentence, unit
from .lines import DECLARATIONS
from .scanner import Token, split
from .statements import Statement
from .vocabulary import declared_name


def declare_field(statements: list[Statement], draft: Draft) -> None:
    lines = [s for s in statements if s.keyword == "field"]
    for statement in lines:
        spelled = "".join(t.text for t in statement.tokens if t.kind not in "{}")
        if found := re.fullmatch(r"(?:GF|F|F_bb|Z)(?:\(([0-9]+)\)|[_/]?([0-9]+)Z?)", spelled):
            draft.fields.append((statement.at, found[1] or found[2]))
        elif spelled not in ("Q", "Q_bb") or len(lines) > 1:
            raise error(
                "expected one field, as GF(7) or Q; its parameters are declared by `param`", statement.at
            )


def declare_symbols(statements: list[Statement], draft: Draft) -> None:
    for statement in (s for s in statements if s.keyword in DECLARATIONS):
        parts, basis = list(statement.parts), list[Node]()
        if not parts:
            raise error(f"expected names, as in `{statement.keyword} x, y`", statement.at)
        if statement.keyword == "element":
            parts[-1], basis = _element_basis(parts[-1], statements, draft)
        for part in parts:
            name = Name(declared_name(part), at=part[0].at)
            coordinates = [Name(f"{name.name}_{a}", at=name.at) for a in range(len(basis))]
            is_taken = draft.owns_unit(name.name) or draft.scalars() & {x.name for x in (name, *coordinates)}
            if not name.name or is_taken or part[0].style == "built-in":
                raise error("expected a new name", name.at)
            if basis:
                draft.parameters += coordinates
                terms = (operation("*", x, e) for x, e in zip(coordinates, basis, strict=True))
                draft.sentences.append(Sentence("constant", name, operation("+", *terms), name.at))
            else:
                (draft.parameters if statement.keyword == "param" else draft.duals).append(name)
            within("generators", len(draft.parameters + draft.duals), "the number of symbols", at=name.at)


def _element_basis(
    last: list[Token], statements: list[Statement], draft: Draft
) -> tuple[list[Token], list[Node]]:
    """The last name of an `element` line, and the basis that its elements range over."""
    at = last[0].at
    if len(last) > 2 and last[-2].word == "in":
        if last[-1].text not in DIMENSIONS or f"e{DIMENSIONS[last[-1].text] - 1}" not in draft.units:
            raise error("expected quaternion, octonion or sedenion, within such an algebra", last[-1].at)
        return last[:-2], [unit(f"e{a}", at) for a in range(DIMENSIONS[last[-1].text])]
    if draft.algebra == "table":
        return last, [Number("1"), *(unit(x, at) for x in draft.units)]
    if draft.algebra == "cyclic":
        exponents = [Number(str(e)) for e in range(_cyclic_degree(statements))]
        w, u = ([operation("^", unit(x, at), e) for e in exponents] for x in draft.units)
        return last, [operation("*", x, y) for y in u for x in w]
    if not draft.algebra:  # an element of a smaller algebra than the file's would silently weaken a claim
        draft.algebra, draft.units = "quaternion", list(standard_units(4))
    return last, [unit(x, at) for x in draft.units if x not in LETTERS]


def _cyclic_degree(statements: list[Statement]) -> int:
    """The exponent in u^3 = 2."""
    tokens = next(s for s in statements if s.keyword == "algebra").parts[0]
    power = split(split(tokens[2:-1], ",")[2], "=")[0]
    digits = "".join(t.text for t in split(power, "^")[-1] if t.kind == "number")
    return int(digits) if digits.isdigit() and len(digits) < 3 else 1
