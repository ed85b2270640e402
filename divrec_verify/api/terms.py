"""The `terms` operation: exact terms of a sequence, computed from its definition without solving it.

An "arbitrary element" is an unspecified element of the algebra, such as a missing start value. Its
coordinates appear in the terms as symbols.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from ..algebra.elements import Element
from ..bridge.linear_system import chosen_sequence, first_index, sequences_of, terms_of
from ..language.printer import text
from ..language.problem import Problem, Symbol
from ..language.syntax import names_in
from ..model.model import Model, validated
from ..model.values import Matrix, Value
from ..readers.reader import read
from ..report.assembly.values import assumptions, exact
from ..results.exact import Exact
from ..terms.far_terms import term
from .matrix_entries import entry_definition, with_entries
from .process_state import locked_with_limits
from .systems import entries_of, matrix_containing


@dataclass
class Terms:
    """Some terms of one sequence, with the remarks that are printed below them."""

    sequence: str
    values: list[tuple[int, Exact]]  # (index, term)
    assumptions: tuple[str, ...]  # expressions assumed to be nonzero
    definitions: tuple[str, ...]  # of the names in the output that the file does not declare
    other_sequences: tuple[str, ...]  # the file's other sequences; empty if one was requested by name


def exact_terms(source: bytes | str, sequence: str | None, count: int = 10, at: int | None = None) -> Terms:
    """Return the first `count` terms of a sequence, or only the term at index `at`.

    If `sequence` is None, take the file's first sequence, or the whole matrix of which it is an entry.
    """
    reading = with_entries(read(source))
    model = validated(reading.problem)
    chosen = chosen_sequence(model.problem, sequence)
    chosen = chosen if sequence else matrix_containing(model.problem, chosen) or chosen
    rows = entries_of(model.problem, chosen)

    def value(term_of: Callable[[Symbol], Element]) -> Value:
        """Return a term of the chosen sequence or matrix, given a function for the term of one entry."""
        return Matrix([list(map(term_of, row)) for row in rows]) if rows else term_of(chosen)

    if at is not None:
        values = [(at, value(lambda x: term(model, x, at)))]
    else:
        model.tower.budget.expect(200 * count)
        first = first_index(model, rows[0][0] if rows else chosen)
        values = [(m, value(partial(_iterated_term, model, m))) for m in range(first, first + count)]
    shown = [(index, exact(reading, model, value)) for index, value in values]
    others = () if sequence else _other_sequences(model.problem, chosen)
    entry = entry_definition(model.problem, chosen.name, "n")
    definitions = (
        *([" = ".join(map(text, entry))] if entry else []),
        *_coordinate_definitions(model.problem, shown),
    )
    return Terms(chosen.name, shown, assumptions(model), definitions, others)


def _other_sequences(problem: Problem, shown: Symbol) -> tuple[str, ...]:
    """Return the names of the sequences besides the one shown. A matrix stands for its entries."""
    others = (
        x for x in sequences_of(problem).values() if x is not shown and not matrix_containing(problem, x)
    )
    return tuple(x.name for x in others)


def _coordinate_definitions(problem: Problem, values: list[tuple[int, Exact]]) -> tuple[str, ...]:
    """Return a definition of each symbol in the values that is a coordinate of an arbitrary element."""
    used = names_in(*(value._node for _, value in values))
    return tuple(
        f"{x.name} = coordinate({element_name}, {position})"
        for symbol, element in problem.arbitrary.items()
        for element_name in [f"{element.start[0].name}({element.start[1]})" if element.start else symbol.name]
        for position, x in enumerate(element.coordinates)
        if x.name in used
    )


def _iterated_term(model: Model, index: int, sequence: Symbol) -> Element:
    """Return a term by stepping through the recurrence, which suits consecutive small indices."""
    return terms_of(model, sequence)(index)


def one_term(source: bytes | str, sequence: str, limits: Mapping[str, int], index: int) -> Exact:
    """Return the term at `index` under the given resource limits. This implements `Solution.term`."""
    with locked_with_limits(limits):
        ((_, value),) = exact_terms(source, sequence, at=index).values
    return value
