"""Exact terms of a sequence."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..bridge.subject import chosen_sequence, terms_of
from ..export.terms import first_index, term
from ..model.model import validated
from ..readers.reader import read
from ..report.exact import Exact
from ..report.values import assumptions, exact
from .exclusive import exclusive


@dataclass
class Terms:
    sequence: str
    values: list[tuple[int, Exact]]  # each with its index
    assumptions: tuple[str, ...]


def exact_terms(source: bytes | str, sequence: str | None, count: int = 10, at: int | None = None) -> Terms:
    """The first `count` terms, or the one at `at`."""
    reading = read(source)
    model = validated(reading.problem)
    chosen = chosen_sequence(model.problem, sequence)
    if at is not None:
        values = [(at, term(model, chosen, at))]
    else:
        model.tower.budget.expect(200 * count)
        first, term_at = first_index(model, chosen), terms_of(model, chosen)
        values = [(m, term_at(m)) for m in range(first, first + count)]
    shown = [(index, exact(reading, model, value)) for index, value in values]
    return Terms(chosen.name, shown, assumptions(model))


def one_term(source: bytes | str, sequence: str, stated: Mapping[str, int], index: int) -> Exact:
    with exclusive(stated):
        ((_, value),) = exact_terms(source, sequence, at=index).values
    return value
