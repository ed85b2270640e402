"""The `verify` operation: decide the claims of a file, and turn each decision into a `ClaimResult`.

`claims/decide.py` makes the decision. It bounds the order of a recurrence that the difference of the two
sides satisfies, and compares that many terms; a "grid" gives this bound for each index. For a refuted closed
form the solver is then asked for a "correction", the right closed form, which cannot change the verdict.

A "reading" is the result of reading a text: the problem that it states, with notes on how it was interpreted.
A "model" evaluates that problem, and caches the terms that it has computed.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import prod
from typing import TYPE_CHECKING

from ..base.budget import Budget
from ..base.errors import InputError, UndecidedError
from ..base.limits import limit, limits
from ..claims.decide import decide
from ..claims.outcome import Decision
from ..formulas.printers.style import Style
from ..language.printer import text
from ..language.problem import Claim, Symbol, Term, use
from ..language.syntax import Name
from ..model.dependencies import parameters_of, sequences_in
from ..model.model import Model, validated
from ..model.values import negative, total
from ..numbers.to_syntax import element_node
from ..readers.reader import Reading
from ..report.assembly.values import assumptions, exact
from ..results.verdicts import ClaimResult, Counterexample
from .alternative_readings import require_agreement

if TYPE_CHECKING:
    from ..results.solutions import Formula


class Claims:
    """The claims of a file, with the notes on each. Construction raises InputError if there is no claim."""

    def __init__(self, reading: Reading) -> None:
        self.listed = reading.problem.claims
        if not self.listed:
            raise InputError("there is no claim to verify; state one as `claim LEFT = RIGHT`")
        self._style = Style(frozenset(reading.sequences), reading.nonassociative, reading.spelling)
        self._notes: dict[int, list[str]] = {claim.at[0]: [] for claim in self.listed}  # by line
        self._first_notes: list[str] = []  # the first claim's notes, and the notes on the definitions
        for line, note in reading.notes:
            if line in self._notes:
                self._notes[line].append(f"line {line}: {note}")
            if line not in self._notes or line == self.listed[0].at[0]:
                self._first_notes.append(f"line {line}: {note}")

    def pending(self, claim: Claim) -> ClaimResult:
        """Return an undecided result for the claim, to be reported or filled in later."""
        notes = self._first_notes if claim is self.listed[0] else self._notes[claim.at[0]]
        return ClaimResult("undecided", claim.at[0], claim.text, "", claim, self._style, notes=tuple(notes))


class Verifier:
    """Decides the claims of one file, and reuses computed terms and corrections between them.

    Construction raises InputError if the file has no claim, or has a faulty definition.
    """

    def __init__(self, reading: Reading) -> None:
        self.reading, self.problem = reading, reading.problem
        self.claims = Claims(reading)
        self.undecided_reason = ""  # set if the definitions cannot be evaluated, so no claim is decided
        self._reusable_model: Model | None = None  # the model that the previous claim used
        self._model_work = 0  # the work spent on that model, which bounds its memory use
        self._corrections: dict[Symbol, Formula | None] = {}
        try:
            self._reusable_model = validated(self.problem)
        except UndecidedError as error:
            self.undecided_reason = str(error)

    def stages(self, skipped: int = 0) -> Iterator[tuple[ClaimResult, bool]]:
        """Yield pairs (result, is_final) for each claim after the first `skipped`.

        Each claim yields provisional results and then its final result. The caller reports the latest
        provisional result if it has to stop the work, so a claim stays refuted even if the search for its
        correction runs out of time.
        """
        for claim in self.problem.claims[skipped:]:
            yield self.claims.pending(claim), False
            result = self.verify(claim)
            if result.verdict == "refuted":
                yield result, False
            yield self.corrected(result), True

    def verify(self, claim: Claim) -> ClaimResult:
        """Decide one claim, without looking for a correction.

        An error in the claim is not raised. It gives an undecided result that carries the error in `_error`.
        """
        result = self.claims.pending(claim)
        if self.undecided_reason:
            return replace(result, reason=self.undecided_reason)
        try:
            return self._decided(claim, result)
        except InputError as fault:
            located = fault if fault.line else type(fault)(fault.message, *claim.at)
            return replace(result, reason=fault.message, _error=located)
        except UndecidedError as error:
            return replace(result, reason=str(error))

    def _decided(self, claim: Claim, result: ClaimResult) -> ClaimResult:
        """Decide the claim, and return the pending `result` with the verdict and its evidence filled in.

        The model is kept for the next claim only if this claim is decided and the model is still small.
        """
        used, self._reusable_model = self._reusable_model, None
        decision = decide(self.problem, claim, used)
        self._model_work = decision.model.tower.budget.spent + (
            self._model_work if decision.model is used else 0
        )
        if decision.verdict != "undecided" and self._model_work < limit("work") // 4:
            self._reusable_model = decision.model
        require_agreement(self.reading, claim, decision.verdict)
        if decision.verdict == "proved":
            assumed = (*map(text, decision.divisors), *assumptions(decision.model, *decision.others))
            reason, notes = _proof_summary(decision, claim), (*result.notes, *decision.notes)
            return replace(result, verdict="proved", reason=reason, assumptions=assumed, notes=notes)
        shown = _counterexample(self.reading, decision, claim)
        return replace(
            result,
            verdict=decision.verdict,
            reason=decision.reason or _start_values_reason(shown, decision),
            counterexample=shown,
        )

    def corrected(self, result: ClaimResult) -> ClaimResult:
        """Return the result with a correction, if it refutes a claim of the form `a(n) = closed form`.

        Any other result is returned unchanged. The correction is None if the solver does not find it quickly.
        """
        sequence = self._solved_sequence(result._syntax) if result.verdict == "refuted" else None
        if sequence is None:
            return result
        if sequence not in self._corrections:
            self._corrections[sequence] = self._closed_form(sequence)
        return replace(result, correction=self._corrections[sequence])

    def _closed_form(self, sequence: Symbol) -> "Formula | None":
        """Solve the sequence under reduced limits. Return None if that fails for any reason."""
        from .solving import solve_sequence  # most runs never need the solver and the checker

        reduced_limits = {"field-degree": min(limit("field-degree"), 30), "work": limit("work") // 30 + 1}
        try:
            with limits(reduced_limits):
                return solve_sequence(self.reading, validated(self.problem), sequence, "auto").formula
        except Exception:  # whatever becomes of the solver, the verdict stands
            return None

    def _solved_sequence(self, claim: Claim) -> Symbol | None:
        """Return the sequence `a` if the claim equates `a(n)` with an expression free of sequences."""
        for term, other in ((claim.left, claim.right), (claim.right, claim.left)):
            if isinstance(term, Term) and term.name in self.reading.sequences:
                is_general = len(term.operands) == 1 and isinstance(term.operands[0], Name)
                if is_general and not sequences_in(self.problem, other):
                    return term.symbol
        return None


def stopped_result(stage: ClaimResult, reason: str) -> ClaimResult:
    """Return the result to report when work is stopped at the provisional result `stage`.

    A refutation is kept as it is. An undecided result gets `reason` as its reason.
    """
    return stage if stage.verdict == "refuted" else replace(stage, reason=reason)


def _counterexample(reading: Reading, decision: Decision, claim: Claim) -> Counterexample | None:
    """Convert a decision's counterexample to the public class, or return None if there is none."""
    if (found := decision.counterexample) is None:
        return None
    model, values = found.model, (found.left, found.right, total(found.left, negative(found.right)))
    model.tower.budget = Budget()
    indices = {index.name: value for index, value in found.indices.items()}
    left, right, difference = (exact(reading, model, x, indices) for x in values)
    named = {
        x.name: text(found.parameters[x])
        for x in parameters_of(model.problem, claim)
        if x in found.parameters
    }
    named |= {x: text(root) for x, root in model.labels.items()}
    return Counterexample(indices, left, right, difference, named)


def _start_values_reason(found: Counterexample | None, decision: Decision) -> str:
    """Return a sentence with the start values of the solution at which a claim about all solutions fails.

    Return "" if the counterexample does not involve unspecified start values.
    """
    if found is None or decision.counterexample is None:
        return ""
    model, values = decision.counterexample.model, []
    for symbol, element in model.problem.arbitrary.items():
        if element.start and element.coordinates[0].name in found.parameters:
            value = text(element_node(model.element(use(symbol), {}), model.basis_nodes()))
            values.append(f"{element.start[0].name}({element.start[1]}) = {value}")
    return f"this is the solution with {', '.join(values)}" if values else ""


def _proof_summary(decision: Decision, claim: Claim) -> str:
    """Return a sentence on how the claim was proved: the methods, the order bounds, the terms compared."""
    if decision.reason:
        return decision.reason
    agree = "identically in the symbols" if parameters_of(decision.model.problem, claim) else "exactly"
    terms, (grid, *more) = sum(prod(grid.values()) for grid in decision.grids), decision.grids
    methods = "".join(f"{method}, " for method in decision.methods)
    if not grid:
        return f"{methods}both sides agree {agree}"
    if more:
        largest = max(size for grid in decision.grids for size in grid.values())
        orders = f"{largest} on each of {len(decision.grids)} parts of the range"
    else:
        orders = ", ".join(f"{size} in {name}" for name, size in grid.items())
    compared = (
        "the one term that decides it agrees" if terms == 1 else f"the {terms} terms that decide it agree"
    )
    return f"{methods}the difference has order at most {orders}, and {compared} {agree}"
