"""Verifying claims. The verdict is settled before the solver is asked for a correction."""

from dataclasses import replace
from math import prod

from ..base.budget import Budget
from ..base.errors import InputError
from ..base.limits import limit, limits
from ..bridge.subject import members
from ..claims.decide import decide
from ..claims.outcome import Decision
from ..claims.rootlists import is_root_list
from ..language.printer import Printer, text
from ..language.syntax import Call, Claim, Name, Problem
from ..model.equations import sequences_in
from ..model.model import validated
from ..model.values import negative, total
from ..readers.scope import is_sequence, noncentral_names, parameters_of
from ..report.formula import formula
from ..report.results import ClaimResult, Counterexample
from ..report.values import assumptions, exact
from .certificates import certified


class Verifier:
    """Raises InputError for a file without a claim, or with a faulty definition."""

    def __init__(self, problem: Problem) -> None:
        if not problem.claims:
            raise InputError("there is no claim to verify; state one as `claim LEFT = RIGHT`")
        self.problem, is_associative = problem, validated(problem).algebra.is_associative
        self.nonassociative = frozenset(() if is_associative else noncentral_names(problem))
        self.sequences = frozenset(
            name for name in (*problem.starts, *problem.formulas) if is_sequence(problem, name)
        )

    def pending(self, claim: Claim) -> ClaimResult:
        """The claim as it was read, with no verdict yet."""
        shown = Printer(self.nonassociative - {*claim.domain.indices}).claim(claim)
        others = {x.at[0] for x in self.problem.claims} - {claim.at[0]}
        own = [note for note in self.problem.notes if note[0] not in others]
        is_first = claim is self.problem.claims[0]  # the notes on definitions are given once
        notes = tuple(f"line {line}: {note}" for line, note in own if is_first or line == claim.at[0])
        notation = self.sequences, self.nonassociative
        return ClaimResult("undecided", claim.at[0], shown, "", claim, notation, notes=notes)

    def verify(self, claim: Claim) -> ClaimResult:
        result = self.pending(claim)
        try:
            decision = decide(self.problem, claim)
        except InputError as fault:
            located = fault if fault.line else type(fault)(fault.message, *claim.at)
            return replace(result, reason=fault.message, _error=located)
        if decision.verdict == "proved":
            assumed = assumptions(decision.model, *decision.others)
            return replace(result, verdict="proved", reason=_proof(decision, claim), assumptions=assumed)
        shown = _counterexample(decision, claim)
        return replace(result, verdict=decision.verdict, reason=decision.reason, counterexample=shown)

    def corrected(self, result: ClaimResult) -> ClaimResult:
        """For a refuted `a(n) = closed form`, add the right one if it is quickly found."""
        name = self._solved_sequence(result._syntax) if result.counterexample else None
        if name is None:
            return result
        modest = {"field-degree": min(limit("field-degree"), 30), "work": limit("work") // 30 + 1}
        try:
            with limits(modest):
                model = validated(self.problem)
                checked = certified(model, members(model, name), "auto")[2]
                return replace(
                    result, correction=formula(checked, self.problem.words | self.problem.scalars())
                )
        except Exception:  # whatever becomes of the solver, the verdict stands
            return result

    def _solved_sequence(self, claim: Claim) -> str | None:
        for term, other in ((claim.left, claim.right), (claim.right, claim.left)):
            if isinstance(term, Call) and term.name in self.sequences:
                is_general = [type(x) for x in term.operands] == [Name]
                if is_general and not sequences_in(self.problem, other):
                    return term.name
        return None


def _counterexample(decision: Decision, claim: Claim) -> Counterexample | None:
    if (found := decision.counterexample) is None:
        return None
    model, values = found.model, (found.left, found.right, total(found.left, negative(found.right)))
    model.tower.budget = Budget()
    left, right, difference = (exact(model, x, frozenset(found.indices)) for x in values)
    named = {x: str(found.parameters[x]) for x in parameters_of(model.problem, claim)}
    named |= {x: text(root) for x, root in model.labels.items()}
    return Counterexample(found.indices, left, right, difference, named)


def _proof(decision: Decision, claim: Claim) -> str:
    if is_root_list(claim):
        return decision.reason
    agree = "identically in the symbols" if parameters_of(decision.model.problem, claim) else "exactly"
    terms, (grid, *more) = sum(prod(grid.values()) for grid in decision.grids), decision.grids
    if not grid:
        return f"both sides agree {agree}"
    if more:
        largest = max(size for grid in decision.grids for size in grid.values())
        orders = f"{largest} on each of {len(decision.grids)} parts of the range"
    else:
        orders = ", ".join(f"{size} in {name}" for name, size in grid.items())
    compared = (
        "the term that this calls for agrees"
        if terms == 1
        else f"the {terms} terms that this calls for agree"
    )
    return f"the difference has order at most {orders}, and {compared} {agree}"
