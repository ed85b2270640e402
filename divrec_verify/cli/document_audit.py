"""The work that `divrec audit` and `divrec read` do on a LaTeX or Markdown document.

It connects `audit/documents.py`, which gives a "finding" for each equation, to the worker processes, which
report `Item`s. A "passage" is one equation with the definitions that it needs.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from ..base.errors import InputError
from ..documents import is_document
from ..report.items import Item
from .files import Source
from .workers import Upcoming, undecided

if TYPE_CHECKING:
    from ..audit.documents import DocumentAudit
    from ..documents.blocks import Math


def contains_document(source: Source) -> bool:
    """Return whether the source is a LaTeX or Markdown document, and not a problem file.

    A file that can be read as a problem file counts as a problem file, even if its name ends in .tex or .md.
    """
    from ..readers.reader import read

    if not is_document(source.name):
        return False
    try:
        return not read(source.read()).statements
    except InputError:
        return True


def _open_audit(source: Source) -> "DocumentAudit | Item":
    """Return the document's audit, or an error item if the document or a file that it includes is faulty."""
    from ..audit.documents import DocumentAudit
    from ..documents.sources import SourceError
    from ..report.terminal import error_item

    try:
        return DocumentAudit(source.name, source.read())
    except SourceError as fault:
        return replace(error_item(fault.file, fault), document=source.name)


def read_document(source: Source) -> Item:
    """Return the output of `divrec read` for a document: each equation as a problem in the strict language.

    Each equation is a separate problem, since a name may change its meaning within the document.
    """
    if isinstance(audit := _open_audit(source), Item):
        return audit
    parts, notes = [], list[str]()
    for finding in audit.readings():
        place = " ".join(f"{finding.math.spot.file}:{finding.line} {finding.label}".split())
        if finding.reading is None:
            parts.append(
                f"# {place}: {finding.verdict}: {' '.join(finding.reason.split())}".rstrip(": ") + "\n"
            )
        else:
            parts.append(f"# {place}\n{finding.reading.text}")
            notes += finding.reading.note_lines
    if not parts:
        raise InputError("there is no equation here")
    text, notes = "\n".join(parts), list(dict.fromkeys(notes))
    stderr_text = "\n".join(f"note: {note}" for note in notes)
    return Item(
        source.name,
        "passed",
        "",
        text=text[:-1],
        stderr_text=stderr_text,
        data={"text": text, "notes": notes},
    )


def audit_document(source: Source, skipped: int, has_page: bool) -> Iterator[Item | Upcoming]:
    """Yield the items for the passages after the first `skipped`, announcing each passage beforehand.

    With `has_page`, each item also gets the data for the HTML page.
    """
    if isinstance(audit := _open_audit(source), Item):
        yield audit
        return
    for position, passage in list(enumerate(audit.passages))[skipped:]:
        yield Upcoming.of(position + 1, partial(_unfinished, passage.math, source.name))
        for finding in audit.findings(position):
            item = finding.item(source.name)
            if has_page:
                from ..report.html.equation_entries import side_by_side

                item.page = side_by_side(finding)
            yield item


def _unfinished(math: "Math", document: str, reason: str) -> Item:
    """Return the undecided item to report if work on the equation `math` is stopped for `reason`."""
    from ..report.findings import Finding

    advice = "skip" if math.is_display else "skip inline"
    return Finding(math, "undecided", reason, advice).item(document)


def unproved_documents(sources: list[Source], items: list[Item]) -> list[Item]:
    """Return an undecided item for each document whose items are all definitions or skipped equations.

    Otherwise a document in which nothing was proved would exit with 0, merely because nothing failed.
    """
    answered = {
        x.main_file for x in items if x.status != "passed" or x.verdict not in ("definition", "skipped")
    }
    unproved = [x for x in sources if is_document(x.name) and x.name not in answered]
    return [undecided(source, "no equation in it is proved") for source in unproved]
