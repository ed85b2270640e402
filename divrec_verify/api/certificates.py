"""Solving and checking."""

from dataclasses import asdict, replace
from functools import partial

from ..base.errors import UndecidedError
from ..base.limits import current
from ..bridge.against import OBLIGATION, require_same_problem
from ..bridge.subject import Member, chosen_sequence, members, sequences_of
from ..checker.ledger import Ledger
from ..checker.rejection import Rejection
from ..checker.verdict import Checked, Verdict, check, failed
from ..export.problem import export
from ..model.model import Model, validated
from ..readers.reader import read
from ..report.formula import formula
from ..report.results import CheckResult, Solution
from ..report.values import assumptions
from ..solver.errors import NoPaperForm
from ..solver.forms import Form, certify, write
from .terms import one_term


def certified(model: Model, system: list[Member], form: Form) -> tuple[str, str, Checked, Ledger]:
    """The certificate's text, the reason for its form, and what the checker made of that text."""
    try:
        certificate, reason = certify(export(model, system), form)
    except NoPaperForm as obstacle:
        raise UndecidedError(f"there is no answer in the paper's form, because {obstacle}") from obstacle
    text = write(certificate)
    verdict = _against(check(text), model, system)
    if isinstance(verdict.outcome, Rejection):
        raise UndecidedError(
            f"internal fault: the checker rejected the solver's certificate: {verdict.outcome}"
        )
    if isinstance(verdict.outcome, UndecidedError):
        raise verdict.outcome
    return text, reason, verdict.outcome, verdict.ledger


def solve_text(source: bytes | str, sequence: str | None = None, form: Form = "auto") -> Solution:
    reading = read(source)
    model = validated(reading.problem)
    system = members(model, chosen_sequence(reading.problem, sequence))
    text, reason, checked, ledger = certified(model, system, form)
    shown = replace(formula(checked, reading), assumptions=assumptions(model))
    return Solution(
        **vars(shown),
        certificate=text,
        reason=reason,
        notes=reading.note_lines,
        _term=partial(one_term, source, shown.sequence, current()),
        _scripts=tuple(ledger.scripts),
    )


def against_text(
    verdict: Verdict, source: bytes | str, sequence: str | None, by_name: bool = True
) -> tuple[Verdict, tuple[str, ...]]:
    """With what is assumed not to be zero.

    Without `sequence` it must be about the file's first, or if `by_name` about that of its own name.
    """
    problem = read(source).problem
    try:
        model = validated(problem)
        if not isinstance(verdict.outcome, Checked):
            return verdict, ()
        own = verdict.outcome.problem.sequences[0].name
        is_named = by_name and sequence is None and own in sequences_of(problem)
        system = members(model, chosen_sequence(problem, own if is_named else sequence))
        return _against(verdict, model, system), assumptions(model)
    except UndecidedError as doubt:
        return failed(verdict.ledger, doubt) if isinstance(verdict.outcome, Checked) else verdict, ()


def check_result(verdict: Verdict, assumed: tuple[str, ...] = (), with_formula: bool = True) -> CheckResult:
    """Spelling out the closed form takes as long as checking it, so a batch may leave it out."""
    outcome, obligations, scripts = (
        verdict.outcome,
        tuple(verdict.ledger.obligations),
        tuple(verdict.ledger.scripts),
    )
    if isinstance(outcome, Checked):
        subject = f"{outcome.problem.sequences[0].name}({outcome.problem.index})"
        shown = replace(formula(outcome), assumptions=assumed) if with_formula else None
        return CheckResult(
            "valid", obligations, formula=shown, _subject=subject, _scripts=scripts, assumptions=assumed
        )
    if isinstance(outcome, Rejection):
        return CheckResult("invalid", obligations, str(outcome), asdict(outcome), _scripts=scripts)
    return CheckResult("undecided", obligations, str(outcome), _scripts=scripts)


def _against(verdict: Verdict, model: Model, system: list[Member]) -> Verdict:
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
