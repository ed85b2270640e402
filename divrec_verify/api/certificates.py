"""Making and checking certificates."""

from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial

from ..base.errors import InputError, UndecidedError
from ..base.rejection import Rejection
from ..bridge.comparison import OBLIGATION, require_same_problem
from ..bridge.linear_system import Member, chosen_sequence, members, sequences_of
from ..checker.ledger import Ledger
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
from .systems import parts_of


@dataclass(frozen=True)
class Context:
    """What a certificate's being about a file rests on."""

    assumptions: tuple[str, ...] = ()  # expressions taken to be nonzero
    notes: tuple[str, ...] = ()  # the readings taken


@dataclass(frozen=True)
class Certified:
    """A certificate, and what the checker made of its text."""

    text: str
    reason: str  # why it has this form
    checked: Checked
    ledger: Ledger


def certified(model: Model, system: list[Member], form: Form) -> Certified:
    """Raises UndecidedError unless the checker accepts the solver's certificate as being about `system`."""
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
    return Certified(written, reason, verdict.outcome, verdict.ledger)


def against_text(
    verdict: Verdict, source: bytes | str, sequence: str | None, by_name: bool = True
) -> tuple[Verdict, Context]:
    """Require that the certificate is about `sequence` in the file. A matrix stands for its first entry.

    Without `sequence` it must be about the file's first, or if `by_name` about that of its own name.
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
        return failed(verdict.ledger, undecided) if isinstance(
            verdict.outcome, Checked
        ) else verdict, Context()
    if not isinstance(verdict.outcome, UndecidedError):
        outcome = "valid" if verdict.outcome is checked else "invalid"
        require_same_outcome(reading, outcome, partial(outcome_under, checked, chosen.name, reading.words))
    notes = [f"it was compared with {' = '.join(map(text, entry))}"] if entry else []
    return verdict, Context(assumptions(model), (*reading.definition_notes, *notes))


def _subject(
    checked: Checked, reading: Reading, extended: Problem, sequence: str | None, by_name: bool
) -> Symbol:
    """Return the sequence with which the certificate is compared. `extended` has the added entries."""
    chosen, certified_name = chosen_sequence(extended, sequence), checked.problem.sequences[0].name
    if by_name and sequence is None and certified_name in sequences_of(extended):
        if certified_name not in reading.problem.indexed:
            # The name of an added entry means nothing in the file, so the first sequence may go by it too.
            with suppress(InputError, UndecidedError):
                if outcome_under(checked, chosen.name, reading.words, reading.problem) == "valid":
                    return chosen
        chosen = chosen_sequence(extended, certified_name)
    return parts_of(extended, chosen)[0]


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


def _members_for(checked: Checked, model: Model, sequence: Symbol) -> list[Member]:
    """Return the system to compare a certificate with. That of a formula may start at 0, below its range."""
    return members(model, sequence, is_from_zero=checked.problem.sequences[0].first == 0)


def check_result(verdict: Verdict, context: Context, with_formula: bool = True) -> CheckResult:
    """Spelling out the closed form takes as long as checking it, so a batch may leave it out."""
    outcome, ledger = verdict.outcome, verdict.ledger
    result = CheckResult(
        "undecided", tuple(ledger.obligations), _scripts=tuple(ledger.scripts), notes=context.notes
    )
    if isinstance(outcome, Checked):
        subject = f"{outcome.problem.sequences[0].name}({outcome.problem.index})"
        closed_form = formula(outcome).assuming(context.assumptions) if with_formula else None
        assumed = closed_form.assumptions if closed_form else context.assumptions
        return replace(result, verdict="valid", formula=closed_form, _subject=subject, assumptions=assumed)
    if isinstance(outcome, Rejection):
        return replace(result, verdict="invalid", reason=str(outcome), rejection=asdict(outcome))
    return replace(result, reason=str(outcome))


def _compare_with_system(verdict: Verdict, model: Model, system: list[Member]) -> Verdict:
    if not isinstance(verdict.outcome, Checked):
        return verdict
    try:
        require_same_problem(verdict.outcome.problem, model, system)
    except (Rejection, UndecidedError) as fault:
        return failed(verdict.ledger, fault)
    verdict.ledger.record(
        OBLIGATION,
        f"the algebra, the recurrence and the start values are those of {system[0].name} in the file",
    )
    return verdict
