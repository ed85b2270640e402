"""Solving: a checked certificate, and the formula that reads best."""

from collections.abc import Set
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from ..base.errors import UndecidedError
from ..base.limits import LimitError, current
from ..bridge.subject import chosen_sequence, members
from ..checker.central import CentralForm
from ..checker.octonion import Splitting
from ..checker.verdict import Checked
from ..formulas.statement import has_central_coefficients
from ..language.problem import Symbol
from ..language.syntax import names_in
from ..model.model import Model, validated
from ..readers.reader import Reading, read
from ..report.formula import formula
from ..report.solutions import Formula, Solution
from ..report.values import assumptions
from ..solver.forms import Form
from .certificates import Certified, certified, outcome_under
from .rivals import require_same_outcome
from .systems import connected, entries_of
from .terms import one_term

if TYPE_CHECKING:
    from .details import Details


@dataclass
class Answer:
    certificate: Certified
    formula: Formula


def answer(
    reading: Reading, model: Model, sequence: Symbol, form: Form, beside: Set[str] | None = None
) -> Answer:
    """`beside` is as for `formula`."""
    system = members(model, sequence)
    certificate = certified(model, system, form)
    readable = None
    if form == "auto" and _reads_better_centrally(certificate.checked):
        readable = certified(model, system, "central").checked
    shown = formula(certificate.checked, reading, readable, beside).assuming(assumptions(model))
    return Answer(certificate, shown)


def _reads_better_centrally(checked: Checked) -> bool:
    """The paper's form gives a real recurrence roots with units, and cuts an arbitrary octonion in two."""
    solution = checked.solution
    if isinstance(solution, CentralForm) or not checked.has_number_field:
        return False
    if (
        isinstance(solution, Splitting)
        and len(checked.problem.symbols) >= checked.problem.ring.algebra.dimension
    ):
        return True
    classes = solution.A if isinstance(solution, Splitting) else solution
    return has_central_coefficients(checked.problem) and any(
        c.kind != "real" or c.ring.field.degree > 2 for c in classes
    )


def _defined(formulas: list[Formula]) -> frozenset[str]:
    heads = [head for x in formulas for head, _ in (*x._definitions, *x._problem_definitions)]
    names = {name for head in heads for name in head.split(", ")}  # a list of roots defines several
    return frozenset(names | names_in(*(name for x in formulas for name, _ in x._constants)))


def _details(*fields: Any) -> "Details":
    from .details import Details  # most solutions are never asked for more

    return Details(*fields)


def solve_text(source: bytes | str, sequence: str | None = None, form: Form = "auto") -> Solution:
    """Unless a `sequence` is named, the others of its system are solved too."""
    reading = read(source)
    model = validated(reading.problem)
    chosen = chosen_sequence(reading.problem, sequence)
    entries = [x for row in entries_of(reading.problem, chosen) for x in row]
    chosen, *others = entries or ([chosen] if sequence else connected(reading.problem, chosen))
    first = answer(reading, model, chosen, form, frozenset() if others else None)
    certificate = first.certificate
    require_same_outcome(reading, "valid", partial(outcome_under, certificate.checked, chosen.name))
    formulas, notes = [first.formula], list(reading.note_lines)
    for other in others:
        try:
            found = answer(reading, model, other, "auto" if form == "paper" else form, _defined(formulas))
            checked = found.certificate.checked
            require_same_outcome(reading, "valid", partial(outcome_under, checked, other.name))
            formulas.append(found.formula)
        except (UndecidedError, LimitError) as obstacle:
            notes.append(f"{other.name} is not solved: {obstacle}")
    return Solution(
        **vars(first.formula),
        certificate=certificate.text,
        reason=certificate.reason,
        notes=tuple(notes),
        _term=partial(one_term, source, chosen.name, current()),
        _scripts=tuple(certificate.ledger.scripts),
        _details=partial(
            _details, source, chosen.name, certificate.text, dict(current()), _defined(formulas)
        ),
        others=tuple(formulas[1:]),
    )
