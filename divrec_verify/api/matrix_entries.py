"""Find the formulas whose value is a matrix, and name their entries so that each can be solved.

The entries of X(n) = M^n are called X11, X12, ..., as those of a recurrence of matrices are.
`bridge/matrix_entries.py` adds them to the problem. The file does not know these names, so each output
that uses one also defines it. A "formula" is an explicit definition such as X(n) = M^n, and a "reading" is
the problem that a text states, with notes on how the text was interpreted.
"""

from contextlib import suppress
from dataclasses import replace

from ..base.errors import InputError, UndecidedError
from ..bridge.linear_system import first_index
from ..bridge.matrix_entries import ProblemWithEntries, add_entries
from ..language.problem import Problem, Symbol
from ..language.syntax import Apply, Call, Name, Node, Number, operands_of
from ..model.dependencies import nodes_reached
from ..model.indices.shapes import matrix_shape
from ..model.model import validated
from ..model.values import Matrix
from ..readers.reader import Reading
from ..readers.systems import entry_names
from .systems import entries_of

_SAMPLES = 4  # the number of indices, from 0 on, at which a formula is evaluated to find its shape


def with_entries(reading: Reading) -> Reading:
    """Return the reading with the entries of its matrix formulas as further sequences."""
    return replace(reading, problem=problem_with_entries(reading.problem, reading.words))


def problem_with_entries(problem: Problem, words: set[str]) -> Problem:
    """Return the problem with a new sequence for each entry of each formula whose value is a matrix.

    The names of the new sequences avoid `words`, which are all the names in the file.
    """
    taken = {*words, *problem.scalars, *problem.indexed, *(unit.name for unit in problem.algebra.units)}
    names = {}
    for symbol in problem.formulas:
        if shape := _shape(problem, symbol):
            names[symbol] = entry_names(symbol.name, shape, taken)
            taken |= {name for row in names[symbol] for name in row}
    return add_entries(problem, names) if names else problem


def _shape(problem: Problem, symbol: Symbol) -> tuple[int, int] | None:
    """Return the shape of a formula of one index, if it is a matrix whose entries have no names yet."""
    formula = problem.formulas[symbol]
    if symbol.is_built_in or len(formula.variables) != 1 or entries_of(problem, symbol):
        return None
    if not any(operands_of(node, "matrix") for node in nodes_reached(problem, formula.body)):
        return None
    model = validated(problem)
    first = 0
    with suppress(InputError, UndecidedError):  # an error is reported when the formula itself is asked for
        first = first_index(model, symbol)
    for index in range(first, first + _SAMPLES):
        with suppress(InputError, UndecidedError):
            if isinstance(value := model.value(formula.body, {formula.variables[0]: index}), Matrix):
                return value.shape
    return None if formula.conditions else matrix_shape(model, formula.body, {})


def entry_definition(problem: Problem, name: str, index: str) -> tuple[Node, Node] | None:
    """Return the two sides of X12(n) = entry(X(n), 1, 2), if `name` is that of an added entry."""
    added, n = problem.entries if isinstance(problem, ProblemWithEntries) else {}, (Name(index),)
    for matrix, rows in added.items():
        for r, row in enumerate(rows, 1):
            for c, symbol in enumerate(row, 1):
                if symbol.name == name:
                    return Apply(name, n), Call(
                        "entry", (Apply(matrix.name, n), Number(str(r)), Number(str(c)))
                    )
    return None
