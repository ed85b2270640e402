"""Audit a .rec file whose claims are retyped from a paper.

In each claim the left side is computed, and the right side is what the paper prints. A statement's "role" is
its keyword: `claim` must be proved, `misprint` must be refuted, and `mended` is the corrected version of the
misprint before it. Each becomes an `Item`, the unit of output of the command line.
"""

from contextlib import suppress
from dataclasses import dataclass, replace

from ..api.roots import roots_of
from ..api.verifying import Verifier
from ..base.errors import InputError, brief
from ..claims.root_lists import is_root_list
from ..language.syntax import children
from ..readers.reader import Reading, read
from ..report.html.claim_entries import claim_entry
from ..report.items import Item
from ..report.terminal import claim_item, claim_lines, indented
from ..results.root_classes import RootsResult
from ..results.verdicts import ClaimResult


@dataclass
class AuditedClaim:
    """One claim of an audited file, identified by its position among the claims of that file."""

    file: str
    source: bytes | str
    reading: Reading
    position: int

    def unfinished(self, pending: ClaimResult, reason: str) -> Item:
        """Return the undecided item to report if work on the claim is stopped for `reason`."""
        return self.item(replace(pending, reason=reason), None)

    def item(self, result: ClaimResult, roots: RootsResult | None) -> Item:
        """Return the item that reports `result`.

        A misprint passes if it is refuted, and fails if it is proved.

        If the claim lists the roots of a polynomial, `roots` may give the true roots. They are plotted, and
        they are printed if the claim is refuted.
        """
        claim, item = result._syntax, claim_item(self.file, result, self.source)
        if claim.role == "misprint" and result.verdict == "refuted":
            item.status, item.verdict = "passed", "refuted as expected"
        elif claim.role == "misprint" and result.verdict == "proved":
            item.status, item.verdict = "failed", "proved though marked as a misprint"
            item.message = "this is marked as a misprint, but it holds; change `misprint` to `claim`"
        title = self.reading.problem.title or self.file
        label = claim.label or ("The mended statement" if claim.role == "mended" else f"Line {result.line}")
        data = {"section": title, "role": claim.role, "remark": claim.remark}
        item.data = {**(item.data or {}), **data, "as_expected": item.status == "passed"}
        correct_roots = []
        if roots is not None and result.verdict == "refuted":
            correct_roots, item.data["roots"] = str(roots).split("\n")[1:], roots.to_json()
        if not result._error:
            lines = indented([f"{item.verdict}: {label}", *indented(_details(result, correct_roots))])
            item.text = "\n".join([f"{title} ({self.file})", *lines] if self.position == 0 else lines)
        item.page = claim_entry(
            result, title, label, roots, correct_roots, self.reading.problem if self.position == 0 else None
        )
        return item


def _details(result: ClaimResult, correct_roots: list[str]) -> list[str]:
    """Return the lines printed below a verdict: the claim, any evidence or notes, and the remark on it."""
    lines = [brief(result.claim, 1000)]
    if not result or result.assumptions or result.notes:
        lines += claim_lines(result, ("computed", "printed"))
    if correct_roots:
        lines += ["the roots are", *indented(correct_roots)]
    return [*lines, result._syntax.remark] if result._syntax.remark else lines


class ClaimFileAudit:
    """The audit of one .rec file. The caller runs its `claims` one at a time."""

    def __init__(self, file: str, source: bytes | str) -> None:
        self.verifier = Verifier(reading := read(source))
        self.claims = [AuditedClaim(file, source, reading, m) for m in range(len(reading.problem.claims))]

    def pending(self, audited: AuditedClaim) -> ClaimResult:
        """Return an undecided result for the claim, to be reported if the work is stopped."""
        return self.verifier.claims.pending(self.verifier.problem.claims[audited.position])

    def run(self, audited: AuditedClaim, has_page: bool) -> Item:
        """Decide one claim and return its item.

        `has_page` says whether an HTML page will be written.

        The solver is not asked for a corrected closed form if the file's next statement supplies the
        correction.
        """
        claim, *following = self.verifier.problem.claims[audited.position : audited.position + 2]
        result, roots = self.verifier.verify(claim), None
        if is_root_list(claim) and (has_page or result.verdict == "refuted"):
            with suppress(InputError):
                roots = roots_of(audited.reading, children(claim.left)[0])
        is_mended = bool(following) and following[0].role == "mended"
        return audited.item(result if is_mended else self.verifier.corrected(result), roots)
