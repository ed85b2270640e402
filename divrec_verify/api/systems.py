"""Group the sequences of a problem into systems, which `solving.py` solves one after another.

A "system" consists of sequences that occur in one another's recurrences, or that are entries of one matrix. A
"formula" is an explicit definition such as X(n) = M^n, as opposed to a recurrence.
"""

from ..bridge.linear_system import sequences_of
from ..bridge.matrix_entries import ProblemWithEntries
from ..language.problem import Problem, Symbol, Term, use
from ..language.syntax import children, operands_of
from ..model.dependencies import sequences_in
from ..readers.reader import Reading


def entries_of(problem: Problem, matrix: Symbol) -> list[list[Symbol]]:
    """Return the sequences that are the entries of `matrix`, row by row, or [] if it has no such entries.

    They are either written out, as in X(n) = [[X1(n)], [X2(n)]], or were added by `matrix_entries.py`.
    """
    if isinstance(problem, ProblemWithEntries) and matrix in problem.entries:
        return problem.entries[matrix]
    formula = problem.formulas.get(matrix)
    if formula is None:
        return []
    rows = [children(row) for row in operands_of(formula.body, "matrix")]
    index = tuple(map(use, formula.variables))
    found = [[x.symbol for x in row if isinstance(x, Term) and x.operands == index] for row in rows]
    are_sequences = all(x.role == "sequence" and not x.is_built_in for row in found for x in row)
    return found if are_sequences and list(map(len, found)) == list(map(len, rows)) else []


def component_sequences(problem: Problem, sequence: Symbol) -> list[Symbol]:
    """Return the entries of a matrix row by row, or else just the sequence itself."""
    return [x for row in entries_of(problem, sequence) for x in row] or [sequence]


def matrix_containing(problem: Problem, sequence: Symbol) -> Symbol | None:
    """Return the matrix formula of which `sequence` is an entry, or None."""
    return next((x for x in problem.formulas if any(sequence in row for row in entries_of(problem, x))), None)


def connected_sequences(problem: Problem, sequence: Symbol) -> list[Symbol]:
    """Return `sequence`, followed by the other sequences of its system in the order of their recurrences."""
    groups = [sequences_in(problem, e.left, e.right) for e in problem.equations]
    groups += [[x for row in entries_of(problem, matrix) for x in row] for matrix in problem.formulas]
    found = [sequence]
    for x in found:
        others = (y for group in groups if x in group for y in group if not y.is_built_in)
        found += [y for y in dict.fromkeys(others) if y not in found]
    return found


def other_systems(reading: Reading, first: list[Symbol]) -> list[list[Symbol]]:
    """Return the file's sequences that are not in the system `first`, grouped into systems."""
    problem, seen, systems = reading.problem, {*first}, []
    for sequence in sequences_of(problem).values():
        system = (
            connected_sequences(problem, sequence)
            if sequence.role == "sequence"
            else component_sequences(problem, sequence)
        )
        if (
            new := [x for x in dict.fromkeys(system) if x not in seen]
        ) and sequence.name in reading.sequences:
            systems.append(new)
        seen.update(system)
    return systems


def skipped_formulas(reading: Reading, first: list[Symbol]) -> list[tuple[str, str]]:
    """Return the name of each formula that is not treated as a sequence, with the reason.

    Formulas in `first`, the system that is solved first, are left out.
    """
    found = []
    for symbol, formula in reading.problem.formulas.items():
        name, count = symbol.name, len(formula.variables)
        is_entry = matrix_containing(reading.problem, symbol) is not None
        if symbol.is_built_in or is_entry or {*component_sequences(reading.problem, symbol)} <= {*first}:
            continue
        if count > 1:
            found.append((name, f"it has {count} arguments, and a sequence has one index"))
        elif name not in reading.sequences:
            found.append((name, f"it reads as a function; `--sequence {name}` takes it as a sequence"))
    return found
