"""The `guess` operation: from a list of terms to a recurrence that they follow.

Each term is read as the definition of a constant, so that terms may use any notation that a problem file can.
`terms/fitting.py` finds the recurrence, and this module writes it as a problem file. For example, "1, 2, 4,
8" gives `a(n + 1) = 2*a(n)` and `a(0) = 1`.
"""

from collections.abc import Iterator
from itertools import count

from flint import fmpq

from ..algebra.elements import Element
from ..base.errors import InputError, UndecidedError, brief
from ..base.limits import within
from ..formulas.values.index_terms import shifted
from ..language.printer import text
from ..language.problem import use
from ..language.syntax import Apply, operation
from ..model.model import Model, validated
from ..numbers.to_syntax import attached, element_node, multiple, product, total
from ..numbers.zero_test import nonzero
from ..readers.reader import Reading, read
from ..readers.terms import listed_terms
from ..readers.vocabulary import INDICES
from ..report.assembly.values import assumptions, units_of
from ..results.guesses import Guess
from ..terms.fitting import Fit, shortest

_TERM_PREFIX = "givenTerm"  # the m-th term is read as the constant givenTerm<m>


def guess_text(source: bytes | str, first: int, spare: int, algebra: str | None) -> Guess:
    """Return the shortest recurrence that fits the terms listed in `source`, or raise UndecidedError.

    `first` is the index of the first term. The recurrence must predict `spare` terms beyond those that
    determine it. `algebra` is the text that would follow the keyword `algebra` in a file.
    """
    statements, listed = listed_terms(source)
    statements += [f"algebra {algebra}"] if algebra else []
    within("order", len(listed) // 4, "a quarter of the number of terms")
    try:
        reading = read(
            "\n".join([*statements, *(f"{_TERM_PREFIX}{m} = {term}" for m, term in enumerate(listed))])
        )
        model = validated(reading.problem)
        terms = [
            nonzero(model.element(use(reading.problem.scalars[f"{_TERM_PREFIX}{m}"]), {}))
            for m in range(len(listed))
        ]
    except InputError as fault:
        pieces = [*statements, *listed]
        place = f"in `{brief(pieces[fault.line - 1])}`: " if 0 < fault.line <= len(pieces) else ""
        raise type(fault)(place + fault.message) from None
    if reading.problem.characteristic:
        raise InputError("a recurrence is guessed in characteristic 0 only")
    if reading.problem.indexed.keys() & {x.name for x in reading.problem.starts}:
        raise InputError("the terms are written as equations; give a list, such as 0, 1, 1, 2, 3, 5")
    if (fit := shortest(model.arithmetic, terms, spare)) is None:
        advice = f"give more terms, since a recurrence of order r can need 2r + {spare}"
        raise UndecidedError(f"no recurrence fits these {len(terms)} terms with {spare} to spare; {advice}")
    problem = tuple(_problem_lines(reading, model, fit, terms, first))
    notes = tuple(dict.fromkeys(note for _, note in reading.notes))
    return Guess(fit.side, len(fit.coefficients), len(terms), fit.spare, problem, notes, assumptions(model))


def _problem_lines(
    reading: Reading, model: Model, fit: Fit, terms: list[Element], first: int
) -> Iterator[str]:
    """Yield the lines of a problem file: the input's declarations, the fitted recurrence, its start values.

    The sequence and its index get names that the input does not use, and the first term has index `first`.
    """
    for line in reading.definition_lines:
        if line != "algebra quaternion" and not line.startswith(_TERM_PREFIX):
            yield line
    taken = {*reading.problem.scalars, *reading.problem.indexed}
    a = next(x for m in count() if (x := "a" + "x" * m) not in taken)
    n = next(x for x in (*INDICES, "n" * 39) if x not in taken)
    units, order = units_of(reading, model, reading.spelling), len(fit.coefficients)
    summands = []
    for m, c in reversed(list(enumerate(map(nonzero, fit.coefficients)))):
        term, coefficient = Apply(a, (shifted(n, m),)), element_node(c, units)
        summands.append(
            product(term, coefficient)
            if fit.side == "right" and set(c) - {0}
            else attached(coefficient, term)
        )
    recurrence = text(operation("=", Apply(a, (shifted(n, order),)), total(summands)), reading.spelling)
    yield recurrence + f" for {n} >= {first}" * (first != 0)
    for m, start in enumerate(terms[:order], first):
        yield text(
            operation("=", Apply(a, (multiple(fmpq(m)),)), element_node(start, units)), reading.spelling
        )
