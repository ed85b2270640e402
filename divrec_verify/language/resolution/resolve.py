"""Turns text in the strict language into a `Problem`, in which every name has one meaning.

The strict language is the unambiguous notation into which all input is translated. Only `resolve` makes a
`Problem` from text, so every verdict is about such a text. A first pass creates a `Symbol` for each name that
the file defines, and a second resolves each statement in a `Scope`, which maps names to symbols.

A statement without a keyword is a definition: of a constant (mu = i + j), of named roots, of a start value
(a(0) = 1), of a formula (f(n) = n^2), or of a recurrence. Its head is its left side, and its range is the
closing clause, such as `for n >= 2`.
"""

from graphlib import CycleError, TopologicalSorter

from ...base.limits import within
from .. import builtins
from ..grammar import Locate, Range, Statement, parse
from ..problem import AlgebraLine, Claim, Equation, Formula, Problem, Role, Symbol, Term, symbol_of, use
from ..syntax import (
    NOWHERE,
    Apply,
    Name,
    Node,
    Number,
    Operation,
    children,
    error,
    integer_of,
    operation,
    walk,
)
from .algebra_line import algebra_arguments, algebra_line
from .arbitrary_elements import mentions_arbitrary, scope_for_claim, scope_for_start_value
from .families import declare_families, scope_of_definition
from .scope import BuiltIns, Scope, require_arguments
from .series_definitions import series_formula, series_head

_DECLARED: dict[str, Role] = {"param": "parameter", "dual": "dual"}
_ROLES = ("claim", "misprint", "mended")


def resolve(text: str, locate: Locate = lambda line, column: (line, column)) -> Problem:
    """Return the problem that the strict text states, or raise InputError.

    `locate` converts a line and a column of this text to the position in the user's original input.
    """
    statements = list(parse(text, locate))
    algebra = _algebra_statement(statements)
    problem = Problem(algebra_line(algebra), {}, {})
    _declare(problem, statements)
    built_in = _built_ins(problem.algebra, algebra.label)
    scope = Scope(built_in, problem.scalars, problem.indexed)
    problem.algebra.arguments = algebra_arguments(algebra, scope)
    is_general = any(mentions_arbitrary(s.right, scope) for s in statements if not s.keyword)
    for statement in statements:
        is_about_solutions = is_general and statement.keyword in _ROLES
        inside = (
            scope_for_claim(problem, scope, *statement.left, statement.right) if is_about_solutions else scope
        )
        _add_statement(problem, statement, inside)
    definitions = builtins.CONSTANTS | builtins.SEQUENCES
    for symbol in built_in.used:
        for statement in parse(definitions.get(symbol.name, ""), lambda line, column: NOWHERE):
            _add_definition(problem, statement, Scope(built_in))  # the file's names are not visible here
    problem.has_series = any(symbol.role == "infinity" for symbol in built_in.used)
    _check_terms(problem)
    if lines := [s for s in statements if s.keyword == "field"]:
        from .field_line import set_field  # imported late, since most files have no such line

        set_field(problem, lines)
    return problem


def _algebra_statement(statements: list[Statement]) -> Statement:
    """Return the `algebra` statement, and raise InputError unless there is exactly one."""
    lines = [s for s in statements if s.keyword == "algebra"]
    if len(lines) != 1:
        raise error("a file has one algebra", lines[1].at if lines else NOWHERE)
    return lines[0]


def _built_ins(algebra: AlgebraLine, name: str) -> BuiltIns:
    """Return new symbols for the built-in units, constants and sequences. `name` names the algebra."""
    units = {unit.name: unit for unit in algebra.units if unit.is_built_in}
    constants = {x: Symbol(x, "constant", True) for x in builtins.CONSTANTS}
    constants[builtins.INFINITY] = Symbol(builtins.INFINITY, "infinity", True)
    sequences = {x: Symbol(x, "sequence", True) for x in builtins.SEQUENCES}
    return BuiltIns(units | constants, sequences, name)


def _declare(problem: Problem, statements: list[Statement]) -> None:
    """Create a symbol for each name that the file defines, so that statements may come in any order."""

    def enter(table: dict[str, Symbol], head: Node, role: Role) -> None:
        """Add a symbol for the name in `head` to the table, and raise InputError if it is there already."""
        if not isinstance(head, Name | Apply) or head.is_built_in:
            raise error("expected a name", head.at)
        if head.name in table:
            raise error(f"{head.name} is defined twice", head.at)
        table[head.name] = Symbol(head.name, role)

    for unit in problem.algebra.units:
        if not unit.is_built_in and problem.scalars.setdefault(unit.name, unit) is not unit:
            raise error("expected distinct names for the units", problem.algebra.at)
    definitions = [s for s in statements if not s.keyword]
    start_heads = [head for s in definitions if (head := _start_value_head(s))]
    for head in start_heads:
        if head.name not in problem.indexed or head.is_built_in:
            enter(problem.indexed, head, "sequence")
    declare_families(problem, start_heads)
    sequences = {*problem.indexed}
    for head in (head for s in definitions if (head := _formula_head(s))):
        if head.name not in sequences:
            enter(problem.indexed, head, "formula")
    for head in (head for s in definitions if (head := series_head(s))):
        enter(problem.indexed, head, "formula")
    for statement in statements:
        role = _DECLARED.get(statement.keyword)
        if not statement.keyword and all(isinstance(head, Name) for head in statement.left):
            role = "root" if _lists_roots(statement.right, problem) else "constant"
        if role and not statement.range:
            for name in statement.left:
                enter(problem.scalars, name, role)


def _lists_roots(value: Node, problem: Problem) -> bool:
    """Return whether `value` is a call of the built-in function `roots`."""
    if not isinstance(value, Apply) or value.name != "roots":
        return False
    return value.is_built_in or "roots" not in problem.indexed


def _start_value_head(statement: Statement) -> Apply | None:
    """Return the left side, such as a(3) or U(3, x), if the statement gives a start value.

    Else return None.
    """
    head = statement.left[0]
    if isinstance(head, Apply) and not statement.range:
        return head if integer_of(head.operands[0]) is not None else None
    return None


def _formula_head(statement: Statement) -> Apply | None:
    """Return the left side if it has the form f(x, y, ...) with distinct names, and otherwise None."""
    head = statement.left[0]
    if not isinstance(head, Apply):
        return None
    names = {x.name for x in head.operands if isinstance(x, Name)}
    return head if len(names) == len(head.operands) else None


def _add_statement(problem: Problem, statement: Statement, scope: Scope) -> None:
    """Add a claim, a title, a note or a definition to the problem. Other statements are handled elsewhere."""
    if statement.keyword in _ROLES:
        problem.claims.append(_claim(statement, scope))
    elif statement.keyword == "title":
        problem.title = statement.label
    elif statement.keyword == "note":
        if not problem.claims:
            raise error("a note belongs after the claim that it is about", statement.at)
        problem.claims[-1].remark = f"{problem.claims[-1].remark} {statement.label}".strip()
    elif not statement.keyword:
        _add_definition(problem, statement, scope)


def _add_definition(problem: Problem, statement: Statement, scope: Scope) -> None:
    """Decide what a statement without a keyword defines, resolve it, and add it to the problem."""
    names = [scope.symbol(x) for x in statement.left if isinstance(x, Name) and not statement.range]
    if len(names) == len(statement.left) and names[0].role == "root":
        (polynomial,) = children(scope.expression(statement.right))
        problem.labelled.append((names, polynomial))
    elif len(statement.left) > 1:
        raise error("several names need roots(POLYNOMIAL) on the right", statement.at)
    elif names:
        problem.constants[names[0]] = scope.expression(statement.right)
    elif head := series_head(statement):
        problem.formulas[scope.symbol(head)] = series_formula(statement, scope)
    elif head := _start_value_head(statement):
        start = scope.symbol(head), integer_of(head.operands[0]) or 0
        if start[0] in problem.families and mentions_arbitrary(statement.right, scope):
            raise error("a family of sequences has no arbitrary start value; add a parameter", head.at)
        inside = scope_of_definition(problem, statement, scope)
        value = scope_for_start_value(problem, inside, start, statement.right).expression(statement.right)
        _add_start_value(problem, head, value, *start)
    elif (head := _formula_head(statement)) and scope.symbol(head).role == "formula":
        problem.formulas[scope.symbol(head)] = _formula(head, statement, scope)
    else:
        problem.equations.append(_equation(statement, scope_of_definition(problem, statement, scope)))


def _add_start_value(problem: Problem, head: Apply, value: Node, sequence: Symbol, index: int) -> None:
    """Record sequence(index) = value, and raise InputError if that start value is already given."""
    starts = problem.starts.setdefault(sequence, {})
    if index in starts:
        raise error(f"{head.name}({index}) is given twice, also on line {starts[index].at[0]}", head.at)
    starts[index] = value
    within("order", len(starts), f"the number of start values of {head.name}", at=head.at)


def _formula(head: Apply, statement: Statement, scope: Scope) -> Formula:
    """Return the formula that the statement defines, whose variables are the arguments of `head`."""
    where = statement.range or Range()
    if where.named:
        raise error(
            "the range of a formula cannot use `all`; give inequalities, such as `for n >= 1`", head.at
        )
    variables, inside = scope.bind(head.operands)
    conditions = tuple(_condition(condition, inside) for condition in (*where.conditions, *where.tests))
    return Formula(tuple(variables), inside.expression(statement.right), conditions)


def _equation(statement: Statement, scope: Scope) -> Equation:
    """Return the recurrence that the statement gives. Its range must name exactly one index."""
    where = statement.range or Range()
    conditions = where.conditions
    named = [*where.named, *(condition.operands[0] for condition in conditions)]
    if len(named) != 1 or not isinstance(named[0], Name) or where.tests:
        raise error("the range of a recurrence is one lower bound, such as `for n >= 2`", statement.at)
    (index,), inside = _indices(named, scope)
    since = scope.expression(conditions[0].operands[1]) if conditions else None
    if since and conditions[0].operator == ">":
        since = operation("+", since, Number("1"))
    left, right = inside.expression(statement.left[0]), inside.expression(statement.right)
    return Equation(left, right, index, since, statement.at, bool(where.named) and where.is_of_integers)


def _claim(statement: Statement, scope: Scope) -> Claim:
    """Return the claim that the statement makes, with its names resolved.

    Its indices are the names after `all integers`, and those that a condition bounds from below.
    """
    where = statement.range or Range()
    if not where.is_of_integers:
        raise error("expected a range such as `n >= 1` or `all integers n, r`", statement.at)
    bounded = [c.operands[0] for c in where.conditions if isinstance(c.operands[0], Name)]
    indices, inside = _indices([*where.named, *bounded], scope)
    if len(indices) > 4:
        listed = ", ".join(index.name for index in indices)
        raise error(f"a claim has at most four indices, and this has {listed}", statement.at)
    left, right = inside.expression(statement.left[0]), inside.expression(statement.right)
    conditions = [_condition(c, inside) for c in (*where.conditions, *where.tests)]
    from_zero = {c.operands[0] for c in conditions if c.operator == ">=" and c.operands[1] == Number("0")}
    indices.sort(key=lambda index: use(index) in from_zero)  # those with a range of their own come first
    return Claim(
        left, right, indices, conditions, statement.text, statement.at, statement.keyword, statement.label
    )


def _condition(condition: Operation, scope: Scope) -> Operation:
    """Return the comparison with the names on both its sides resolved."""
    return operation(condition.operator, *map(scope.expression, condition.operands))


def _indices(names: list[Node], scope: Scope) -> tuple[list[Symbol], Scope]:
    """Return a new variable for each name of an index, and the scope that contains these variables.

    An index may hide a unit of the algebra, but no constant or parameter of the file. Otherwise `for p >= 0`
    could be mistaken for a restriction on a parameter p.
    """
    for x in names:
        if isinstance(x, Name) and x.name in scope.scalars and scope.scalars[x.name].role != "unit":
            raise error(f"{x.name} is already defined, so `for` cannot make it an index", x.at)
    return scope.bind(names)


def _check_terms(problem: Problem) -> None:
    """Raise InputError if a term has the wrong number of arguments, or if a formula depends on itself."""
    for term in (x for x in walk(*problem.expressions()) if isinstance(x, Term)):
        formula = problem.formulas.get(term.symbol)
        count = len(formula.variables) if formula else 1 + len(problem.families.get(term.symbol, ()))
        require_arguments(term, count)
    calls = {
        symbol: {symbol_of(x) for x in walk(formula.body, *formula.conditions) if isinstance(x, Term)}
        for symbol, formula in problem.formulas.items()
    }
    try:
        TopologicalSorter(calls).prepare()
    except CycleError as cycle:
        symbol = cycle.args[1][0]
        message = (
            f"{symbol.name} is defined by itself and has no start values: give {symbol.name}(0) and so on"
        )
        raise error(message, problem.formulas[symbol].body.at) from None
