"""Decide the equations of a LaTeX or Markdown document.

`documents/` turns each equation into a "passage": a self-contained problem with the definitions and the range
that the surrounding text gives it. A chain a = b = c has one "link" for each equals sign. A "premise" is a
passage that might redefine a name, and must be proved before passages that use the name get a verdict.

Prose cannot be read with certainty, so a proof or a refutation becomes "undecided" if there is a "caveat": a
reason why the author may have meant something else. The outcome is a `Finding`, whose "advice" is a `divrec:`
comment with which the author could settle the matter.
"""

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
    advice: str = ""  # the comment that would remove the caveat, if it differs from the usual advice


class DocumentAudit:
    """The audit of one document. The caller asks for the findings of its `passages` one at a time."""

    def __init__(self, file: str, source: bytes | str) -> None:
        self.passages = passages_of(file, source)
        self._premise_holds: dict[int, bool] = {}  # whether the premise at each position is proved

    def findings(self, position: int) -> list[Finding]:
        """Decide the passage at `position`, and return a finding for each equation label in it.

        The list is empty for a premise, and for inline mathematics that is neither asserted by the text nor
        decided.
        """
        passage = self.passages[position]
        found = self._findings(passage) if passage.kind != "premise" else ()
        return [x for x in found if passage.is_reported or x.verdict in ("proved", "refuted")]

    def readings(self) -> Iterator[Finding]:
        """Return findings that say only how each passage is read, without deciding anything."""
        found = ((passage, _read(passage)) for passage in self.passages if passage.kind != "premise")
        return (finding for passage, finding in found if passage.is_reported or finding.reading)

    def _findings(self, passage: Passage) -> Iterator[Finding]:
        """Yield the findings of a passage.

        Links that share a label get one finding, with their worst verdict.
        """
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
        """Decide the passage's claim number `link`, and return its result and the advice for the author.

        A caveat makes the result undecided. The advice is empty if the result is proved or refuted.
        """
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
        """Return a reason why the passage's symbols may mean something other than was read, or None."""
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
    """Read a passage into a finding without deciding it. A passage with an error is "not read"."""
    if passage.kind in ("not read", "skipped"):
        return Finding(passage.math, passage.kind, passage.reason, passage.advice)
    try:
        return Finding(passage.math, passage.kind, reading=read_statements(passage.statements))
    except (InputError, UndecidedError) as fault:
        reason = fault.message if isinstance(fault, InputError) else str(fault)
        return Finding(passage.math, "not read", reason, passage.advice)


def _verdict(statements: list[Statement], link: int) -> str:
    """Return the verdict on claim number `link` of the statements. An error counts as "undecided"."""
    try:
        verifier = Verifier(read_statements(statements))
        return verifier.verify(verifier.problem.claims[link]).verdict
    except (InputError, UndecidedError):
        return "undecided"


def _other_algebra(passage: Passage, reading: Reading) -> str:
    """Return an algebra that the prose names but that the passage was not read in, or "".

    It is also "" if the passage has only scalar values, since then the algebra does not matter.
    """
    algebra = reading.problem.algebra
    is_usual = algebra.kind == "cayley-dickson" and not algebra.arguments
    others = (
        x
        for x in passage.algebras
        if (x == HAMILTON) != is_usual and not ("dual" in x and "eps" in reading.words)
    )
    return min(others, default="") if reading.noncentral & reading.words else ""


def _proof_caveat(passage: Passage, link: int) -> _Caveat | None:
    """Return a reason why the author may claim more than was proved for this link, or None."""
    if passage.doubt_of_proof:
        return _Caveat(passage.doubt_of_proof)
    if passage.letters and _verdict(passage.as_elements, link) != "proved":
        letters = ", ".join(passage.letters)
        reason = f"only for numbers {letters}, and the text may mean elements of the algebra"
        return _Caveat(reason, advice=f"param {letters}")
    return None


def _refutation_caveat(passage: Passage, link: int) -> _Caveat | None:
    """Return a reason why the author may mean something that is true although this link fails, or None."""
    if passage.doubt:
        return _Caveat(passage.doubt)
    if any(_verdict(statements, link) != "refuted" for statements in passage.narrower):
        return _Caveat("it may be meant for a narrower range, which is not stated with it")
    if any(_verdict(statements, link) != "refuted" for statements in passage.rivals):
        return _Caveat("it is not clear whether j and k are units or numbers")
    return None


def _usual_advice(passage: Passage) -> str:
    """Return the text of the `divrec:` comment that would settle an undecided passage.

    For a displayed equation this may be a range, since a range in a comment says that there is no further
    condition. For inline mathematics the advice is to skip it.
    """
    return passage.advice if passage.math.is_display else "skip inline"
