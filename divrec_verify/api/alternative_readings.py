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

_FEW = 3  # doubts, of which every combination is tried


def require_agreement(reading: Reading, claim: Claim, verdict: str) -> None:
    """Raises InputError if another reading has a meaning, and not the same verdict.

    A refutation must stand under every reading. A proof under the documented reading stands,
    unless the other is just as natural.
    """
    doubts = [doubt for doubt in reading.doubts if doubt.claim in (None, claim.at)]
    if verdict != "refuted":
        doubts = [doubt for doubt in doubts if doubt.is_even and verdict == "proved"]
    for chosen in _combinations(doubts):
        if (other := _rival_verdict(reading, claim, chosen)) and other[0] != verdict:
            rival = f"as `{brief(other[1])}`" if other[1] != claim.text else "the other way"
            both = f"`{brief(claim.text)}` is {verdict}, but read {rival} it is {other[0]}"
            raise InputError(f"this has two readings: {chosen[0].note}. {both}", *chosen[0].at)


def require_same_outcome(reading: Reading, outcome: str, outcome_of: Callable[[Problem], str]) -> None:
    """The same for a certificate, which is about the definitions alone."""
    doubts = [x for x in reading.doubts if x.claim is None and (x.is_even or outcome == "invalid")]
    for chosen in _combinations(doubts):
        try:
            other = outcome_of(reading.rival(NOWHERE, frozenset(chosen)).problem)
        except (LimitError, UndecidedError):
            other = "undecided"
        except InputError:
            continue
        if other != outcome:
            both = f"The certificate is {outcome}, but read the other way it is {other}"
            raise InputError(f"this has two readings: {chosen[0].note}. {both}", *chosen[0].at)


def _combinations(doubts: list[Doubt]) -> Iterator[list[Doubt]]:
    """Among many, those of one kind go together, as a writer's habit would."""
    kinds = dict.fromkeys(doubt.kind for doubt in doubts)
    groups = [[doubt for doubt in doubts if doubt.kind == kind] for kind in kinds]
    if len(doubts) <= _FEW:
        groups = [[doubt] for doubt in doubts]
    for size in range(1, len(groups) + 1):
        for chosen in combinations(groups, size):
            yield [doubt for group in chosen for doubt in group]


def _rival_verdict(reading: Reading, claim: Claim, chosen: list[Doubt]) -> tuple[str, str] | None:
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
