"""The theorems for a file: of its claims, of its certificate, or else of the solution of its recurrence."""

from dataclasses import dataclass

from ..base.errors import UndecidedError
from ..bridge.subject import chosen_sequence
from ..checker.central import CentralForm
from ..checker.rejection import Rejection
from ..checker.verdict import Checked, check
from ..coq import claims
from ..coq.central import Central
from ..coq.errors import Unsupported
from ..coq.jordan import PaperForm
from ..coq.setting import Theorem
from ..language.problem import Claim
from ..model.model import validated
from ..readers.reader import read
from .answers import solve_text
from .claims import Verifier


@dataclass
class Result:
    theorem: Theorem
    verdict: str  # proved, refuted or valid
    subject: str
    line: int = 0
    is_expected: bool = True  # a claim holds, and a misprint does not
    notes: tuple[str, ...] = ()


def of_certificate(text: bytes | str) -> list[Result] | Rejection:
    outcome = check(text).outcome
    if isinstance(outcome, UndecidedError):
        raise outcome
    return outcome if isinstance(outcome, Rejection) else [_closed_form(outcome)]


def of_problem(source: bytes | str, sequence: str | None) -> list[Result]:
    """With a `sequence`, or without a claim, it is solved."""
    reading = read(source)
    if reading.problem.claims and sequence is None:
        verifier = Verifier(reading)
        return [result for claim in reading.problem.claims for result in _claim(verifier, claim)]
    claims.require_real_algebra(validated(reading.problem))
    solution = solve_text(source, chosen_sequence(reading.problem, sequence).name)
    outcome = check(solution.certificate).outcome
    if not isinstance(outcome, Checked):
        raise UndecidedError(str(outcome))
    return [_closed_form(outcome, solution.notes)]


def _closed_form(checked: Checked, notes: tuple[str, ...] = ()) -> Result:
    problem, solution = checked.problem, checked.solution
    if not checked.has_number_field:
        raise Unsupported("certificates of version 2, with symbolic coefficients or in characteristic p")
    if isinstance(solution, CentralForm):
        theorem = Central(problem).theorem(solution)
    else:
        theorem = PaperForm(problem, solution).theorem()
    return Result(
        theorem, "valid", f"the closed form of {problem.sequences[0].name}({problem.index})", notes=notes
    )


def _claim(verifier: Verifier, claim: Claim) -> list[Result]:
    """Our own verdict says whether to prove it or its negation."""
    decided = verifier.verify(claim)
    if decided._error:
        raise decided._error
    try:
        if decided.verdict == "undecided":
            raise UndecidedError(f"the claim is undecided: {decided.reason}")
        model = validated(verifier.problem)
        if decided.verdict == "proved":
            theorems = claims.proof(model, claim)
        elif found := decided.counterexample:
            theorems = [claims.refutation(model, claim, found.indices, found.parameters)]
        else:
            raise Unsupported("a refutation without a counterexample")
    except UndecidedError as obstacle:
        raise UndecidedError(f"line {decided.line}: {obstacle}") from None
    is_expected = (decided.verdict == "refuted") == (claim.role == "misprint")
    return [
        Result(x, decided.verdict, claim.text, decided.line, is_expected, decided.notes) for x in theorems
    ]
