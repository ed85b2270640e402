"""The lines that introduce names without a value: algebra, param, dual and element."""

import re

from ..base.limits import within
from ..language.builtins import DIMENSIONS, LETTERS
from ..language.syntax import AlgebraLine, Name, Node, Number, Problem, error, operation
from .scanner import Token, split
from .statements import Statement
from .vocabulary import ARITIES, declared_name

_ALGEBRAS = (*DIMENSIONS, "cyclic", "table", "triples")


def standard_units(dimension: int) -> list[str]:
    return [*(x for x, a in LETTERS.items() if a < dimension), *(f"e{a}" for a in range(dimension))]


def declare_algebra(statements: list[Statement], problem: Problem) -> list[Token]:
    """Sets the kind and the units, and returns the tokens of the arguments."""
    lines = [s for s in statements if s.keyword == "algebra"]
    if not lines:
        problem.units = standard_units(16)
        return []
    if len(lines) > 1:
        raise error("a file has one algebra", lines[1].at)
    tokens = lines[0].parts[0] if len(lines[0].parts) == 1 else []
    kind = tokens[0].text if tokens else ""
    kind = kind[:-1] if kind[:-1] in DIMENSIONS and kind[-1] == "s" else kind
    if kind not in _ALGEBRAS or (len(tokens) == 1 and kind not in DIMENSIONS):
        listed = "quaternion, octonion, sedenion, cyclic(...), table(...) or triples(...)"
        raise error(f"expected one of {listed}", tokens[0].at if tokens else lines[0].at)
    problem.algebra = AlgebraLine(kind, at=lines[0].at)
    items = split(tokens[2:-1], ",")
    if kind in DIMENSIONS:
        problem.units = standard_units(DIMENSIONS[kind])
    elif kind == "triples":
        largest = max(_triple_digits(items, lines[0]), default=0)
        within("dimension", largest + 1, "the dimension of the algebra", at=lines[0].at)
        problem.units = standard_units(largest + 1)
    elif kind == "table":
        problem.units = [name for name in map(declared_name, items) if name]
    elif len(items) == 3 and items[1] and items[2]:
        problem.units = [items[1][0].text, items[2][0].text]
    if kind in ("table", "cyclic"):
        problem.units = [x.replace("_", "") if re.fullmatch(r"e_[0-9]+", x) else x for x in problem.units]
        is_usable = all(re.fullmatch(r"[A-Za-z]\w*", x) and x not in (*ARITIES, "I") for x in problem.units)
        if not problem.units or not is_usable or len({*problem.units}) < len(problem.units):
            example = "table(e, e*e = 0)" if kind == "table" else "cyclic(w^2 - 2, w -> -w, u^2 = 3)"
            raise error(f"expected distinct names for the units, as in {example}", lines[0].at)
    return tokens[1:]


def _triple_digits(items: list[list[Token]], line: Statement) -> list[int]:
    found: list[int] = []
    for item in items:
        numbers = [t.text for t in item if t.kind == "number"]
        digits = list(numbers[0]) if len(numbers) == 1 else numbers
        if len(digits) != 3 or not all(d.isdigit() and len(d) < 5 for d in digits):
            raise error("expected a triple such as 123, -145 or (1, 2, 3)", item[0].at if item else line.at)
        found += map(int, digits)
    return found


def declare_symbols(statements: list[Statement], problem: Problem) -> None:
    for statement in (s for s in statements if s.keyword in ("param", "dual", "element")):
        parts, basis = list(statement.parts), list[Node]()
        if not parts:
            raise error(f"expected names, as in `{statement.keyword} x, y`", statement.at)
        if statement.keyword == "element":
            parts[-1], basis = _element_basis(parts[-1], statements, problem)
        for part in parts:
            name, at = declared_name(part), part[0].at
            # The k-Fibonacci numbers need a parameter k; the unit is then e3.
            may_hide = statement.keyword == "param" and name in LETTERS and "e0" in problem.units
            is_taken = (
                name in ARITIES
                or bool(re.fullmatch("I|e[0-9]+", name))
                or (is_unit(name, problem) and not may_hide)
            )
            coordinates = [f"{name}_{a}" for a in range(len(basis))]
            if not name or is_taken or problem.scalars() & {name, *coordinates}:
                raise error("expected a new name", at)
            if basis:
                problem.parameters += coordinates
                terms = map(operation, "*" * len(basis), (Name(x, at=at) for x in coordinates), basis)
                problem.constants[name] = operation("+", *terms)
            else:
                (problem.parameters if statement.keyword == "param" else problem.duals).append(name)
            within("generators", len(problem.parameters + problem.duals), "the number of symbols", at=at)


def is_unit(name: str, problem: Problem) -> bool:
    return name in problem.units or (name.startswith("e_") and name.replace("_", "") in problem.units)


def _element_basis(
    last: list[Token], statements: list[Statement], problem: Problem
) -> tuple[list[Token], list[Node]]:
    """The last name of an `element` line, and the basis that its elements range over."""
    kind, at = problem.algebra.kind, last[0].at
    if len(last) > 2 and last[-2].text == "in":
        if last[-1].text not in DIMENSIONS or f"e{DIMENSIONS[last[-1].text] - 1}" not in problem.units:
            raise error("expected quaternion, octonion or sedenion, within such an algebra", last[-1].at)
        return last[:-2], [Name(f"e{a}", at=at) for a in range(DIMENSIONS[last[-1].text])]
    if kind == "table":
        return last, [Number("1"), *(Name(x, at=at) for x in problem.units)]
    if kind == "cyclic":
        power = next(s for s in statements if s.keyword == "algebra").parts[0]
        digits = "".join(t.text for t in split(split(power[2:-1], ",")[2], "=")[0] if t.kind == "number")
        degree = int(digits) if digits.isdigit() and len(digits) < 3 else 1
        w, u = ([operation("^", Name(x), Number(str(e))) for e in range(degree)] for x in problem.units)
        return last, [operation("*", x, y) for y in u for x in w]
    if not kind:  # an element of a smaller algebra than the file's would silently weaken a claim
        problem.algebra, problem.units = AlgebraLine("quaternion"), standard_units(4)
    return last, [Name(x, at=at) for x in problem.units if x not in LETTERS]
