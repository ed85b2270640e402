"""Two plausible readings never give a silent verdict."""

from collections.abc import Callable, Iterator
from itertools import combinations

from ..base.errors import InputError, UndecidedError, brief
from ..base.limits import LimitError
from ..claims.decide import decide
from ..language.problem import Claim, Problem
from ..language.syntax import NOWHERE
from ..model.model import validated
from ..readers.doubts import Doubt
from ..readers.reader import Reading

_MAX_SEPARATE = 3  # doubts, of which every combination is tried


def require_agreement(reading: Reading, claim: Claim, verdict: str) -> None:
    """Raises InputError if another reading has a meaning, and not the same verdict.

    A refutation must stand under every reading. A proof under the documented reading stands,
    unless the other is just as natural.
    """
    ambiguities = [ambiguity for ambiguity in reading.doubts if ambiguity.claim in (None, claim.at)]
    if verdict != "refuted":
        ambiguities = [ambiguity for ambiguity in ambiguities if ambiguity.is_even and verdict == "proved"]
    for chosen in _combinations(ambiguities):
        if (other := _alternative_verdict(reading, claim, chosen)) and other[0] != verdict:
            alternative = f"as `{brief(other[1])}`" if other[1] != claim.text else "the other way"
            outcomes = f"`{brief(claim.text)}` is {verdict}, but read {alternative} it is {other[0]}"
            raise InputError(f"this has two readings: {chosen[0].note}. {outcomes}", *chosen[0].at)


def require_same_outcome(reading: Reading, outcome: str, outcome_of: Callable[[Problem], str]) -> None:
    """The same for a certificate, which is about the definitions alone."""
    ambiguities = [x for x in reading.doubts if x.claim is None and (x.is_even or outcome == "invalid")]
    for chosen in _combinations(ambiguities):
        try:
            other = outcome_of(reading.rival(NOWHERE, frozenset(chosen)).problem)
        except (LimitError, UndecidedError):
            other = "undecided"
        except InputError:
            continue
        if other != outcome:
            outcomes = f"The certificate is {outcome}, but read the other way it is {other}"
            raise InputError(f"this has two readings: {chosen[0].note}. {outcomes}", *chosen[0].at)


def _combinations(ambiguities: list[Doubt]) -> Iterator[list[Doubt]]:
    """Among many, those of one kind go together, as a writer's habit would."""
    kinds = dict.fromkeys(ambiguity.kind for ambiguity in ambiguities)
    groups = [[ambiguity for ambiguity in ambiguities if ambiguity.kind == kind] for kind in kinds]
    if len(ambiguities) <= _MAX_SEPARATE:
        groups = [[ambiguity] for ambiguity in ambiguities]
    for size in range(1, len(groups) + 1):
        for chosen in combinations(groups, size):
            yield [ambiguity for group in chosen for ambiguity in group]


def _alternative_verdict(reading: Reading, claim: Claim, chosen: list[Doubt]) -> tuple[str, str] | None:
    """The verdict under the other reading, and the claim as so read. None if that has no meaning."""
    siblings = [x for x in reading.problem.claims if x.at == claim.at]  # one statement may hold several
    position = next(m for m, x in enumerate(siblings) if x is claim)
    text = claim.text
    try:
        problem = reading.rival(claim.at, frozenset(chosen)).problem
        text = problem.claims[position].text
        validated(problem)
        return decide(problem, problem.claims[position]).verdict, text
    except (LimitError, UndecidedError):
        return "undecided", text
    except InputError:
        return None
