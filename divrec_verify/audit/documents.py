"""The passages of a document, decided. A verdict stands only if the passage's context cannot change it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import groupby

from ..api.verifying import Verifier
from ..base.errors import InputError, UndecidedError
from ..documents.gathering import passages_of
from ..documents.kinds import HAMILTON
from ..documents.passages import Passage
from ..model.model import validated
from ..readers.reader import Reading, read_statements
from ..readers.statements import Statement
from ..report.findings import Finding
from ..results.verdicts import ClaimResult

_WORST_FIRST = ("refuted", "undecided", "proved")


@dataclass(frozen=True)
class _Caveat:
    """A reason why the verdict on an equation as it was read may not apply to what the author meant."""

    reason: str
    advice: str = ""  # the directive that would remove the caveat, if it differs from the usual advice


class DocumentAudit:
    def __init__(self, file: str, source: bytes | str) -> None:
        self.passages = passages_of(file, source)
        self._premise_holds: dict[int, bool] = {}  # by position, whether a premise holds as it is read

    def findings(self, position: int) -> list[Finding]:
        """One for each label of a chain. None for inline mathematics that is neither stated nor decided."""
        passage = self.passages[position]
        found = self._findings(passage) if passage.kind != "premise" else ()
        return [x for x in found if passage.is_reported or x.verdict in ("proved", "refuted")]

    def readings(self) -> Iterator[Finding]:
        """Without deciding anything."""
        found = ((passage, _read(passage)) for passage in self.passages if passage.kind != "premise")
        return (finding for passage, finding in found if passage.is_reported or finding.reading)

    def _findings(self, passage: Passage) -> Iterator[Finding]:
        finding = _read(passage)
        if (reading := finding.reading) is None:
            yield finding
            return
        try:
            if passage.kind == "definition":
                with suppress(UndecidedError):
                    validated(reading.problem)
                yield finding
                return
            verifier = Verifier(reading)
        except InputError as fault:
            yield Finding(passage.math, "not read", fault.message, passage.advice)
            return
        outcomes = [self._decide_link(passage, verifier, m) for m in range(len(reading.problem.claims))]
        for _, group in groupby(outcomes, lambda x: passage.math.label_at(x[0].line)):
            labelled = list(group)
            worst, advice = min(labelled, key=lambda x: _WORST_FIRST.index(x[0].verdict))
            links = tuple(result for result, _ in labelled)
            yield Finding(passage.math, worst.verdict, worst.reason, advice, reading, worst, links)

    def _decide_link(self, passage: Passage, verifier: Verifier, link: int) -> tuple[ClaimResult, str]:
        result = verifier.verify(verifier.problem.claims[link])
        is_chain = len(passage.lines) == len(verifier.problem.claims)
        result = replace(result, line=passage.lines[link if is_chain else 0])
        if result.verdict == "undecided":
            return result, _usual_advice(passage)
        caveat = self._meaning_caveat(passage, verifier.reading)
        caveat = caveat or (_proof_caveat(passage, link) if result else _refutation_caveat(passage, link))
        if not caveat:
            return verifier.corrected(result), ""
        reason = f"as read it {'holds' if result else 'fails'}, but {caveat.reason}"
        undecided = replace(result, verdict="undecided", reason=reason, assumptions=())
        return undecided, caveat.advice or _usual_advice(passage)

    def _meaning_caveat(self, passage: Passage, reading: Reading) -> _Caveat | None:
        if passage.has_own_table and reading.nonassociative and "algebra octonion" in reading.text:
            return _Caveat("the document may have its own table for the octonions")
        if other := _other_algebra(passage, reading):
            return _Caveat(
                f'the text speaks of "{other}" here, which is not the algebra of the last relations'
            )
        if font_variant := next((x for x in reading.doubts if x.kind == "face"), None):
            return _Caveat(font_variant.note)
        for position in passage.premises:
            premise = self.passages[position]
            if position not in self._premise_holds:
                self._premise_holds[position] = _verdict(premise.statements, 0) == "proved"
            if not self._premise_holds[position]:
                return _Caveat(f"line {premise.math.spot.line} may give {premise.redefines} another meaning")
        return None


def _read(passage: Passage) -> Finding:
    if passage.kind in ("not read", "skipped"):
        return Finding(passage.math, passage.kind, passage.reason, passage.advice)
    try:
        return Finding(passage.math, passage.kind, reading=read_statements(passage.statements))
    except (InputError, UndecidedError) as fault:
        reason = fault.message if isinstance(fault, InputError) else str(fault)
        return Finding(passage.math, "not read", reason, passage.advice)


def _verdict(statements: list[Statement], link: int) -> str:
    try:
        verifier = Verifier(read_statements(statements))
        return verifier.verify(verifier.problem.claims[link]).verdict
    except (InputError, UndecidedError):
        return "undecided"


def _other_algebra(passage: Passage, reading: Reading) -> str:
    algebra = reading.problem.algebra
    is_usual = algebra.kind == "cayley-dickson" and not algebra.arguments
    others = (
        x
        for x in passage.algebras
        if (x == HAMILTON) != is_usual and not ("dual" in x and "eps" in reading.words)
    )
    return min(others, default="") if reading.noncentral & reading.words else ""


def _proof_caveat(passage: Passage, link: int) -> _Caveat | None:
    if passage.doubt_of_proof:
        return _Caveat(passage.doubt_of_proof)
    if passage.letters and _verdict(passage.as_elements, link) != "proved":
        letters = ", ".join(passage.letters)
        reason = f"only for numbers {letters}, and the text may mean elements of the algebra"
        return _Caveat(reason, advice=f"param {letters}")
    return None


def _refutation_caveat(passage: Passage, link: int) -> _Caveat | None:
    if passage.doubt:
        return _Caveat(passage.doubt)
    if any(_verdict(statements, link) != "refuted" for statements in passage.narrower):
        return _Caveat("it may be meant for a narrower range, which is not stated with it")
    if any(_verdict(statements, link) != "refuted" for statements in passage.rivals):
        return _Caveat("it is not clear whether j and k are units or numbers")
    return None


def _usual_advice(passage: Passage) -> str:
    """A range in a comment says that there is no further condition."""
    return passage.advice if passage.math.is_display else "skip inline"
