"""Exact terms of a sequence."""

from collections.abc import Mapping

from ..base.limits import limits
from ..bridge.subject import chosen_sequence, terms_of
from ..export.terms import first_index, term
from ..model.model import validated
from ..readers.reader import read
from ..report.results import Exact
from ..report.values import exact


def exact_terms(
    source: bytes | str, sequence: str | None, count: int = 10, at: int | None = None
) -> tuple[str, list[tuple[int, Exact]]]:
    """The sequence's name, and its first `count` terms or the one at `at`, each with its index."""
    reading = read(source)
    model = validated(reading.problem)
    chosen = chosen_sequence(model.problem, sequence)
    if at is not None:
        values = [(at, term(model, chosen, at))]
    else:
        model.tower.budget.expect(200 * count)
        first, term_at = first_index(model, chosen), terms_of(model, chosen)
        values = [(m, term_at(m)) for m in range(first, first + count)]
    return chosen.name, [(index, exact(reading, model, value)) for index, value in values]


def one_term(source: bytes | str, sequence: str, stated: Mapping[str, int], index: int) -> Exact:
    with limits(stated):
        _, ((_, value),) = exact_terms(source, sequence, at=index)
    return value
