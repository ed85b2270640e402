"""Refuse a verdict that depends on how ambiguous notation was read.

Where a text has two plausible meanings, the reader takes the documented one and records an ambiguity. After a
verdict is reached, this module reads the text again with the other meanings, and raises InputError if the
verdict changes. A "reading" is one interpretation of the text, with the problem that it states.
"""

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

_MAX_SEPARATE = 3  # up to this many ambiguities, every combination of them is tried


def require_agreement(reading: Reading, claim: Claim, verdict: str) -> None:
    """Raise InputError if another meaningful reading of the file gives `claim` a different verdict.

    A refutation must hold under every reading. A proof under the documented reading is accepted, unless the
    other reading is just as natural.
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
    """Raise InputError if another reading of the file's definitions changes a certificate's outcome.

    `outcome` is "valid" or "invalid", and `outcome_of` computes it for the problem of another reading. As
    with claims, "invalid" must hold under every reading, and "valid" under every equally natural one.
    Ambiguities inside claims are ignored, since a certificate is about the definitions alone.
    """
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
    """Yield each nonempty set of ambiguities at which to try the other reading, smallest first.

    If there are many ambiguities, those of one kind are switched together, since a writer is consistent.
    """
    kinds = dict.fromkeys(ambiguity.kind for ambiguity in ambiguities)
    groups = [[ambiguity for ambiguity in ambiguities if ambiguity.kind == kind] for kind in kinds]
    if len(ambiguities) <= _MAX_SEPARATE:
        groups = [[ambiguity] for ambiguity in ambiguities]
    for size in range(1, len(groups) + 1):
        for chosen in combinations(groups, size):
            yield [ambiguity for group in chosen for ambiguity in group]


def _alternative_verdict(reading: Reading, claim: Claim, chosen: list[Doubt]) -> tuple[str, str] | None:
    """Return the verdict and the text of the claim when the `chosen` ambiguities are read the other way.

    Return None if the file has no meaning under that reading.
    """
    siblings = [
        x for x in reading.problem.claims if x.at == claim.at
    ]  # one statement may make several claims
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
