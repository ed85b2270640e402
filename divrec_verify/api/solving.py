"""The `solve` operation: from the text of a problem to checked certificates and readable formulas.

Each sequence gets a certificate of its own, which is checked before a formula is derived from it. Sequences
that are coupled by their recurrences form a "system". "The paper's form" of a solution has powers of roots in
the algebra, as in Chapman and Vishkautsan's paper; the "central form" sums over the roots of a polynomial
with scalar coefficients. A "reading" is the result of reading a text: the problem that it states, with notes
on how it was interpreted. A "model" evaluates that problem.
"""

from collections.abc import Set
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, UndecidedError
from ..base.limits import LimitError, current
from ..bridge.linear_system import chosen_sequence, linear_system_of
from ..checker.forms.central_form import CentralForm
from ..checker.forms.octonion_form import Splitting
from ..checker.verdict import Checked
from ..formulas.statement import has_central_coefficients
from ..language.problem import Symbol
from ..language.syntax import Apply, names_in, walk
from ..model.model import Model, validated
from ..readers.reader import Reading, read
from ..report.assembly.formula import formula
from ..report.assembly.values import assumptions
from ..results.solutions import Formula, Solution, unsolved_lines
from ..solver.certificates import Form
from .alternative_readings import require_same_outcome
from .certificates import Certified, certified, outcome_under
from .matrix_entries import entry_definition, with_entries
from .systems import component_sequences, connected_sequences, entries_of, other_systems, skipped_formulas
from .terms import one_term

if TYPE_CHECKING:
    from .details import Details


@dataclass
class SolvedSequence:
    """The checked certificate of one sequence, and the formula to show for it."""

    certificate: Certified
    formula: Formula


def solve_sequence(
    reading: Reading,
    model: Model,
    sequence: Symbol,
    form: Form,
    beside: Set[str] | None = None,
    reserved: Set[str] = frozenset(),
) -> SolvedSequence:
    """Solve one sequence, check its certificate, and write its formula.

    `beside` contains the names in the formulas of the other sequences of its system, which share their
    constants with it; it is None if there are no such sequences. `reserved` contains the names in the
    formulas of other systems, which must not be reused.
    """
    system = linear_system_of(model, sequence)
    certificate = certified(model, system, form)
    readable = None
    if form == "auto" and _reads_better_centrally(certificate.checked):
        readable = certified(model, system, "central").checked
    entry = entry_definition(reading.problem, sequence.name, certificate.checked.problem.index)
    shown = formula(certificate.checked, reading, readable, beside, reserved, entry)
    return SolvedSequence(certificate, shown.assuming(assumptions(model)))


def _reads_better_centrally(checked: Checked) -> bool:
    """Return whether a solution in the paper's form would be easier to read in the central form.

    The paper's form gives a real recurrence roots that involve i, j or k, and it splits an arbitrary octonion
    into two quaternions.
    """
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


def _defined_names(formulas: list[Formula]) -> frozenset[str]:
    """Return the names that the formulas have introduced, including those of abridged polynomials."""
    heads = [head for x in formulas for head, _ in (*x._definitions, *x._problem_definitions)]
    names = {name for head in heads for name in head.split(", ")}  # a list of roots defines several
    names |= {node.name for x in formulas for node in walk(x._typeset[0]) if isinstance(node, Apply)}
    return frozenset(names | names_in(*(name for x in formulas for name, _ in x._constants)))


def _details(*fields: Any) -> "Details":
    """Build the object that computes a solution's growth, matrices and so on, importing it only now."""
    from .details import Details  # most solutions are never asked for more

    return Details(*fields)


def solve_text(source: bytes | str, sequence: str | None = None, form: Form = "auto") -> Solution:
    """Solve the named `sequence` of a problem, or else all its sequences.

    The solution and its certificate are about the first sequence solved, and the rest are in `others`.
    """
    reading = with_entries(read(source))
    problem, model = reading.problem, validated(reading.problem)
    chosen = chosen_sequence(problem, sequence)
    is_self_contained = bool(sequence or entries_of(problem, chosen))
    system = (
        component_sequences(problem, chosen) if is_self_contained else connected_sequences(problem, chosen)
    )
    later = [] if sequence else other_systems(reading, system)
    first = _solve_first(reading, model, system, later, form)
    solved = _SolvedSoFar(reading, "auto" if form == "paper" else form, [first.formula])
    solved.finish_first_system(model, system[1:])
    for other in later:
        solved.solve_system(other)
    unsolved = (*solved.unsolved, *([] if sequence else skipped_formulas(reading, system)))
    certificate, name = first.certificate, system[0].name
    return Solution(
        **vars(first.formula),
        certificate=certificate.text,
        reason=certificate.reason,
        notes=(*reading.note_lines, *unsolved_lines(unsolved)),
        _term=partial(one_term, source, name, current()),
        _scripts=tuple(certificate.log.scripts),
        _details=partial(
            _details, source, name, certificate.text, dict(current()), _defined_names(solved.formulas)
        ),
        others=tuple(solved.formulas[1:]),
        unsolved=unsolved,
    )


def _solve_first(
    reading: Reading, model: Model, system: list[Symbol], later: list[list[Symbol]], form: Form
) -> SolvedSequence:
    """Solve the first sequence of `system`, without which there is no solution.

    If it is undecided, the error names the sequences that were not tried: the rest of `system`, and those of
    the `later` systems.
    """
    try:
        return _unambiguous(
            reading, solve_sequence(reading, model, system[0], form, frozenset() if system[1:] else None)
        )
    except UndecidedError as error:
        if not (rest := [x.name for group in (system[1:], *later) for x in group]):
            raise
        advice = f"Not tried: {', '.join(rest)}; choose one with --sequence"
        raise UndecidedError(f"{system[0].name} is not solved: {error}. {advice}") from error


def _unambiguous(reading: Reading, found: SolvedSequence) -> SolvedSequence:
    """Return `found`, or raise InputError if it is wrong under an equally likely reading of the file."""
    checked, words = found.certificate.checked, reading.words
    require_same_outcome(reading, "valid", partial(outcome_under, checked, found.formula.sequence, words))
    return found


@dataclass
class _SolvedSoFar:
    """The formulas found so far, and the name of each sequence that was not solved, with the reason."""

    reading: Reading
    form: Form
    formulas: list[Formula]
    unsolved: list[tuple[str, str]] = field(default_factory=list)

    def finish_first_system(self, model: Model, rest: list[Symbol]) -> None:
        """Solve the `rest` of the sequences in the first system.

        A sequence that is undecided or exceeds a limit is recorded as unsolved. Any other InputError is
        raised.
        """
        for sequence in rest:
            try:
                self._add(
                    solve_sequence(self.reading, model, sequence, self.form, _defined_names(self.formulas))
                )
            except (UndecidedError, LimitError) as error:
                self.unsolved.append((sequence.name, str(error)))

    def solve_system(self, system: list[Symbol]) -> None:
        """Solve the sequences of a further system, and record those that fail as unsolved.

        The system gets a new model, so that it has its own assumptions and its own work budget.
        """
        model, reserved = validated(self.reading.problem), _defined_names(self.formulas)
        start = len(self.formulas)
        for sequence in system:
            beside = _defined_names(self.formulas[start:]) if len(system) > 1 else None
            try:
                self._add(solve_sequence(self.reading, model, sequence, self.form, beside, reserved))
            except (UndecidedError, InputError) as error:
                self.unsolved.append((sequence.name, str(error)))

    def _add(self, found: SolvedSequence) -> None:
        self.formulas.append(_unambiguous(self.reading, found).formula)
