"""Produces the Coq theorems for a problem file or a certificate, for the command `divrec coq`.

A claim is first decided by this program, and then it or its negation gets a Coq proof. A certificate is first
checked, and its theorem says that its closed form solves its recurrence. A file without claims is solved to
obtain a certificate.

A closed form is in the central form (sums over the roots of polynomials with scalar coefficients) or in the
paper's form (powers of roots that lie in the algebra, after Chapman and Vishkautsan).
"""

from contextlib import suppress
from dataclasses import dataclass

from ..base.errors import UndecidedError
from ..base.rejection import Rejection
from ..bridge.linear_system import chosen_sequence
from ..checker.forms.central_form import CentralForm
from ..checker.verdict import Checked, check
from ..coq.certificates import central_form
from ..coq.certificates.paper_form import PaperForm
from ..coq.claims import goals
from ..coq.errors import Unsupported
from ..coq.theorems.setting import Theorem
from ..language.problem import Claim, Symbol
from ..model.model import Model, validated
from ..readers.reader import read
from .matrix_entries import with_entries
from .solving import solve_text
from .verifying import Verifier


@dataclass
class Result:
    """A Coq theorem, with what the command reports about it."""

    theorem: Theorem
    verdict: str  # proved, refuted or valid
    subject: str  # the text of the claim, or a description of the closed form
    line: int = 0  # of the claim in the file; 0 for a closed form
    is_expected: bool = True  # false if a claim fails, or if a claim marked `misprint` holds
    notes: tuple[str, ...] = ()


def of_certificate(text: bytes | str) -> list[Result] | Rejection:
    """Check a certificate's JSON, and return the one result for its closed form.

    Return the checker's Rejection if the certificate is invalid. Raise UndecidedError if the check cannot
    finish, or if Coq proofs do not cover the certificate.
    """
    outcome = check(text).outcome
    if isinstance(outcome, UndecidedError):
        raise outcome
    return (
        outcome
        if isinstance(outcome, Rejection)
        else [_closed_form_result(_closed_form_theorem(outcome), outcome)]
    )


def of_problem(source: bytes | str, sequence: str | None) -> list[Result]:
    """Return the results for the text of a problem file.

    These are the theorems for its claims. If `sequence` names a sequence, or the file has no claims, the
    recurrence is solved instead, and the one result is its closed form. Raise UndecidedError if any theorem
    cannot be produced.
    """
    reading = read(source)
    if reading.problem.claims and sequence is None:
        verifier = Verifier(reading)
        return [result for claim in reading.problem.claims for result in _claim_results(verifier, claim)]
    model, chosen = validated(reading.problem), chosen_sequence(with_entries(reading).problem, sequence)
    goals.require_real_algebra(model)
    solution = solve_text(source, chosen.name)
    checked = check(solution.certificate).outcome
    if not isinstance(checked, Checked):
        raise UndecidedError(str(checked))
    # Whether the file's sequence itself was solved, rather than an entry of a matrix.
    is_own = solution.sequence == chosen.name and not solution._entry
    if is_own and (theorem := _theorem_with_file_definitions(model, chosen, checked)):
        return [_closed_form_result(theorem, checked, solution.notes)]
    is_rewritten = isinstance(checked.solution, CentralForm) or checked.problem.ring.field.degree > 1
    notes = [
        "the Coq statement has the certificate's form of the recurrence, which may differ from the file's"
    ] * is_rewritten
    notes += solution.definitions[:1] if solution._entry else []
    if others := ", ".join(x.sequence for x in solution.others):
        notes.append(f"the theorem does not cover the other entries, {others}; choose one with --sequence")
    return [_closed_form_result(_closed_form_theorem(checked), checked, (*solution.notes, *notes))]


def _theorem_with_file_definitions(model: Model, sequence: Symbol, checked: Checked) -> Theorem | None:
    """Return the closed form's theorem with the file's own definitions as hypotheses, or None.

    A certificate in the central form rewrites the recurrence, so that the user might not recognise it. The
    file's version can be used if the certificate is over the rationals and Coq proofs cover the file's
    expressions.
    """
    is_rational = checked.has_number_field and checked.problem.ring.field.degree == 1
    if is_rational and isinstance(checked.solution, CentralForm) and not model.problem.duals:
        with suppress(Unsupported):
            return central_form.of_file(model, sequence, checked.problem, checked.solution)
    return None


def _closed_form_theorem(checked: Checked) -> Theorem:
    """Return the theorem that a checked certificate's closed form solves the certificate's recurrence."""
    if not checked.has_number_field:
        raise Unsupported("certificates of version 2, which have symbolic coefficients or characteristic p")
    if isinstance(checked.solution, CentralForm):
        return central_form.of_certificate(checked.problem, checked.solution)
    return PaperForm(checked.problem, checked.solution).theorem()


def _closed_form_result(theorem: Theorem, checked: Checked, notes: tuple[str, ...] = ()) -> Result:
    """Wrap the theorem for a valid certificate as a Result."""
    subject = f"the closed form of {checked.problem.sequences[0].name}({checked.problem.index})"
    return Result(theorem, "valid", subject, notes=notes)


def _claim_results(verifier: Verifier, claim: Claim) -> list[Result]:
    """Decide a claim, and return the results that prove it in Coq, or prove its negation if it is false.

    A true claim has one result for each order of the roots that it names with `x, y = roots(...)`. Raise
    UndecidedError, with the claim's line, if it is undecided or Coq proofs do not cover it.
    """
    decided = verifier.verify(claim)
    if decided._error:
        raise decided._error
    try:
        if decided.verdict == "undecided":
            raise UndecidedError(f"the claim is undecided: {decided.reason}")
        model = validated(verifier.problem)
        if decided.verdict == "proved":
            theorems = goals.proof(model, claim)
        elif found := decided.counterexample:
            theorems = [goals.refutation(model, claim, found.indices, found.parameters)]
        else:
            raise Unsupported("a refutation without a counterexample")
    except UndecidedError as obstacle:
        raise UndecidedError(f"line {decided.line}: {obstacle}") from None
    is_expected = (decided.verdict == "refuted") == (claim.role == "misprint")
    return [
        Result(x, decided.verdict, claim.text, decided.line, is_expected, decided.notes) for x in theorems
    ]
