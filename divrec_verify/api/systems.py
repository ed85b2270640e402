"""Sequences that belong together: the entries of a matrix, and those that recurrences connect."""

from ..language.problem import Problem, Symbol, Term, use
from ..language.syntax import children, operands_of
from ..model.coupling import sequences_in


def entries_of(problem: Problem, whole: Symbol) -> list[list[Symbol]]:
    """The rows, if it is a formula such as X(n) = [[X1(n)], [X2(n)]]."""
    formula = problem.formulas.get(whole)
    if formula is None:
        return []
    rows = [children(row) for row in operands_of(formula.body, "matrix")]
    index = tuple(map(use, formula.variables))
    found = [[x.symbol for x in row if isinstance(x, Term) and x.operands == index] for row in rows]
    are_sequences = all(x.role == "sequence" and not x.is_built_in for row in found for x in row)
    return found if are_sequences and list(map(len, found)) == list(map(len, rows)) else []


def whole_of(problem: Problem, sequence: Symbol) -> Symbol | None:
    return next((x for x in problem.formulas if any(sequence in row for row in entries_of(problem, x))), None)


def connected(problem: Problem, sequence: Symbol) -> list[Symbol]:
    """It, and then the file's other sequences of its system, in the order of their recurrences."""
    groups = [sequences_in(problem, e.left, e.right) for e in problem.equations]
    groups += [[x for row in entries_of(problem, whole) for x in row] for whole in problem.formulas]
    found = [sequence]
    for x in found:
        others = (y for group in groups if x in group for y in group if not y.is_built_in)
        found += [y for y in dict.fromkeys(others) if y not in found]
    return found
