"""Resolves a file's `algebra` statement: the kind of algebra, its dimension and its units.

A unit is a named basis element, such as i or e5. Examples of the statement are `algebra quaternion(-1, -3)`
and `algebra cyclic(w^3 - 3*w + 1, w -> w^2 - 2, u^3 = 2)`. Its `label` is the kind of algebra, and its `left`
has the arguments. `model/algebras.py` later computes the multiplication table.
"""

from ...base.limits import within
from ..builtins import DIMENSIONS, standard_units
from ..grammar import Statement
from ..problem import AlgebraLine, Symbol
from ..syntax import Name, Node, children, error, integer_of, operands_of, operation
from .scope import Scope


def algebra_line(statement: Statement) -> AlgebraLine:
    """Return the kind, the dimension and the units that the statement declares.

    The arguments may use any name of the file, so `algebra_arguments` resolves them later.
    """
    kind, arguments, at = statement.label, statement.left, statement.at
    if kind == "table":
        names = [x.name for x in arguments if isinstance(x, Name)]
        units = {Symbol(name, "unit"): position for position, name in enumerate(names, 1)}
        return AlgebraLine("table", len(units) + 1, units, at)
    if kind == "cyclic":
        w, u, degree = _cyclic_names(statement)
        return AlgebraLine("cyclic", degree**2, {Symbol(w, "unit"): 1, Symbol(u, "unit"): degree}, at)
    dimension = _dimension(statement)
    within("dimension", dimension, "the dimension of the algebra", at=at)
    units = {Symbol(name, "unit", True): position for name, position in standard_units(dimension).items()}
    return AlgebraLine("triples" if kind == "triples" else "cayley-dickson", dimension, units, at)


def algebra_arguments(statement: Statement, scope: Scope) -> tuple[Node, ...]:
    """Return the arguments of the statement, with their names resolved in `scope`.

    For a cyclic algebra these are the polynomial of w, the automorphism as a polynomial, and the value of the
    power of u.
    """
    if statement.label != "cyclic":
        return tuple(map(scope.expression, statement.left))
    f, sigma, relation = statement.left
    in_w = operation("->", children(sigma)[0], f)
    return scope.polynomial(in_w), scope.polynomial(sigma), scope.expression(children(relation)[1])


def _dimension(statement: Statement) -> int:
    """Return the dimension of a doubled algebra or one given by triples, or raise InputError."""
    kind, arguments = statement.label, statement.left
    if kind == "triples":
        return 1 + max((position for entry in arguments for position in triple(entry)), default=0)
    if kind == "doubling":
        if len(arguments) < 2:
            raise error("doubling takes two or more numbers", statement.at)
        return int(2 ** len(arguments))
    if kind not in DIMENSIONS:
        raise error(f"there is no algebra {kind}", statement.at)
    if arguments and 2 ** len(arguments) != DIMENSIONS[kind]:
        raise error(f"{kind} takes {DIMENSIONS[kind].bit_length() - 1} numbers", statement.at)
    return DIMENSIONS[kind]


def triple(entry: Node) -> list[int]:
    """Return the positions in an argument [a, b, c] of `triples`, which means e_a e_b = e_c.

    Raises InputError unless they are three different positive integers.
    """
    positions = [integer_of(x) or 0 for x in operands_of(entry, "list")]
    if len(positions) != 3 or len({*positions}) != 3 or min(positions) < 1:
        raise error("expected three different units, as in 123 or -(1, 2, 3)", entry.at)
    return positions


def _cyclic_names(statement: Statement) -> tuple[str, str, int]:
    """Return the names w and u and the degree d of `cyclic(f, w -> ..., u^d = ...)`, or raise InputError."""
    if len(statement.left) == 3:
        arrow = operands_of(statement.left[1], "->")
        relation = operands_of(statement.left[2], "=")
        power = operands_of(relation[0], "^") if relation else ()
        if arrow and power and isinstance(arrow[0], Name) and isinstance(power[0], Name):
            degree = integer_of(power[1]) or 0
            if degree > 1:
                return arrow[0].name, power[0].name, degree
    raise error("expected cyclic(POLYNOMIAL in w, w -> POLYNOMIAL in w, u^DEGREE = RATIONAL)", statement.at)
