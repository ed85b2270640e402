"""Make a certificate for a file's sequence, and check that a given certificate is about a file.

A certificate states a problem and its solution, and the checker's `Verdict` says whether the solution is
right. That the problem is the one in the file is a separate comparison, made here. A *system* is the sequence
in question followed by those coupled to it. The entries of a matrix sequence are added to the file's problem
as sequences of their own, so that each can have a certificate.
"""

from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial

from ..base.errors import InputError, UndecidedError
from ..base.rejection import Rejection
from ..bridge.comparison import OBLIGATION, require_same_problem
from ..bridge.linear_system import SystemSequence, chosen_sequence, linear_system_of, sequences_of
from ..checker.obligation_log import ObligationLog
from ..checker.verdict import Checked, Verdict, check, failed
from ..encoding.problems import encode_problem
from ..language.printer import text
from ..language.problem import Problem, Symbol
from ..model.model import Model, validated
from ..readers.reader import Reading, read
from ..report.assembly.formula import formula
from ..report.assembly.values import assumptions
from ..results.solutions import CheckResult
from ..solver.certificates import Form, certify, write
from ..solver.common.errors import NoPaperForm
from .alternative_readings import require_same_outcome
from .matrix_entries import entry_definition, problem_with_entries, with_entries
from .systems import component_sequences


@dataclass(frozen=True)
class Context:
    """The assumptions and notes that qualify the comparison of a certificate with a file."""

    assumptions: tuple[str, ...] = ()  # expressions taken to be nonzero
    notes: tuple[str, ...] = ()  # how ambiguous input was read, and which matrix entry was compared


@dataclass(frozen=True)
class Certified:
    """A certificate from the solver, with what the checker established from its text."""

    text: str
    reason: str  # why it has this form
    checked: Checked
    log: ObligationLog


def certified(model: Model, system: list[SystemSequence], form: Form) -> Certified:
    """Solve the system in the given form, and return the certificate after the checker has accepted it.

    Raise UndecidedError if the solver finds none, or unless the checker accepts it as being about `system`.
    If the paper's form was required and is not available, the error's cause is the solver's NoPaperForm.
    """
    problem, _ = encode_problem(model, system)
    try:
        certificate, reason = certify(problem, form)
    except NoPaperForm as obstacle:
        raise UndecidedError(f"there is no answer in the paper's form, because {obstacle}") from obstacle
    written = write(certificate)
    verdict = _compare_with_system(check(written), model, system)
    if isinstance(verdict.outcome, Rejection):
        raise UndecidedError(
            f"internal fault: the checker rejected the solver's certificate: {verdict.outcome}"
        )
    if isinstance(verdict.outcome, UndecidedError):
        raise verdict.outcome
    return Certified(written, reason, verdict.outcome, verdict.log)


def against_text(
    verdict: Verdict, source: bytes | str, sequence: str | None, by_name: bool = True
) -> tuple[Verdict, Context]:
    """Compare a checked certificate with a sequence in the file `source`, and return the updated verdict.

    The verdict becomes a rejection if the certificate is about another problem. The sequence is the one named
    `sequence`, where a matrix stands for its first entry. Without `sequence` it is the file's first; but if
    `by_name` is set and the file has a sequence with the certificate's own name, it is that one. Raise
    InputError if the outcome depends on how an ambiguous definition in the file is read.
    """
    reading = read(source)
    try:
        model = validated(reading.problem)
        if not isinstance(checked := verdict.outcome, Checked):
            return verdict, Context()
        extended = with_entries(reading).problem
        chosen = _subject(checked, reading, extended, sequence, by_name)
        entry = entry_definition(extended, chosen.name, checked.problem.index)
        model = validated(extended) if entry else model
        verdict = _compare_with_system(verdict, model, _members_for(checked, model, chosen))
    except UndecidedError as undecided:
        return failed(verdict.log, undecided) if isinstance(verdict.outcome, Checked) else verdict, Context()
    if not isinstance(verdict.outcome, UndecidedError):
        outcome = "valid" if verdict.outcome is checked else "invalid"
        require_same_outcome(reading, outcome, partial(outcome_under, checked, chosen.name, reading.words))
    notes = [f"it was compared with {' = '.join(map(text, entry))}"] if entry else []
    return verdict, Context(assumptions(model), (*reading.definition_notes, *notes))


def _subject(
    checked: Checked, reading: Reading, extended: Problem, sequence: str | None, by_name: bool
) -> Symbol:
    """Return the sequence with which the certificate is compared, by the rules of `against_text`.

    `extended` is the file's problem with the entries of its matrices added as sequences.
    """
    chosen, certified_name = chosen_sequence(extended, sequence), checked.problem.sequences[0].name
    if by_name and sequence is None and certified_name in sequences_of(extended):
        if certified_name not in reading.problem.indexed:
            # The name of an added entry means nothing in the file, so the first sequence may go by it too.
            with suppress(InputError, UndecidedError):
                if outcome_under(checked, chosen.name, reading.words, reading.problem) == "valid":
                    return chosen
        chosen = chosen_sequence(extended, certified_name)
    return component_sequences(extended, chosen)[0]


def outcome_under(checked: Checked, sequence: str, words: set[str], problem: Problem) -> str:
    """Return whether the certificate is about that sequence of the problem, as "valid" or "invalid".

    The sequence may be an entry of a matrix formula. `words` are the names in the file.
    """
    if sequence not in problem.indexed:
        problem = problem_with_entries(problem, words)
    model = validated(problem)
    try:
        require_same_problem(
            checked.problem, model, _members_for(checked, model, chosen_sequence(problem, sequence))
        )
    except Rejection:
        return "invalid"
    return "valid"


def _members_for(checked: Checked, model: Model, sequence: Symbol) -> list[SystemSequence]:
    """Return the sequence's system, as it is to be compared with the certificate.

    A sequence that is given by a formula is continued below its range to the index 0, if the certificate
    starts there.
    """
    return linear_system_of(model, sequence, is_from_zero=checked.problem.sequences[0].first == 0)


def check_result(verdict: Verdict, context: Context, with_formula: bool = True) -> CheckResult:
    """Return the public result for a verdict, with the assumptions and notes of `context`.

    Writing out the closed form takes as long as checking it, so a batch may turn off `with_formula`.
    """
    outcome, log = verdict.outcome, verdict.log
    result = CheckResult(
        "undecided", tuple(log.obligations), _scripts=tuple(log.scripts), notes=context.notes
    )
    if isinstance(outcome, Checked):
        subject = f"{outcome.problem.sequences[0].name}({outcome.problem.index})"
        closed_form = formula(outcome).assuming(context.assumptions) if with_formula else None
        assumed = closed_form.assumptions if closed_form else context.assumptions
        return replace(result, verdict="valid", formula=closed_form, _subject=subject, assumptions=assumed)
    if isinstance(outcome, Rejection):
        return replace(result, verdict="invalid", reason=str(outcome), rejection=asdict(outcome))
    return replace(result, reason=str(outcome))


def _compare_with_system(verdict: Verdict, model: Model, system: list[SystemSequence]) -> Verdict:
    """Return the verdict, turned into a failure unless the certificate's problem is that of `system`.

    A verdict that has already failed is returned as it is. A successful comparison is recorded in the
    verdict's list of obligations.
    """
    if not isinstance(verdict.outcome, Checked):
        return verdict
    try:
        require_same_problem(verdict.outcome.problem, model, system)
    except (Rejection, UndecidedError) as fault:
        return failed(verdict.log, fault)
    verdict.log.record(
        OBLIGATION,
        f"the algebra, the recurrence and the start values are those of {system[0].name} in the file",
    )
    return verdict
