"""The audit of a document, as the job of a worker."""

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
    """A file in the language stays one, whatever its name."""
    from ..readers.reader import read

    if not is_document(source.name):
        return False
    try:
        return not read(source.read()).statements
    except InputError:
        return True


def _open_audit(source: Source) -> "DocumentAudit | Item":
    """Its audit, or the item for an error, which may lie in a file that the document includes."""
    from ..audit.documents import DocumentAudit
    from ..documents.sources import SourceError
    from ..report.terminal import error_item

    try:
        return DocumentAudit(source.name, source.read())
    except SourceError as fault:
        return replace(error_item(fault.file, fault), document=source.name)


def read_document(source: Source) -> Item:
    """Each equation is a problem of its own, since a name may mean one thing here and another there."""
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
    from ..report.findings import Finding

    advice = "skip" if math.is_display else "skip inline"
    return Finding(math, "undecided", reason, advice).item(document)


def unproved_documents(sources: list[Source], items: list[Item]) -> list[Item]:
    """A document in which nothing is proved must not pass for want of a fault."""
    answered = {
        x.main_file for x in items if x.status != "passed" or x.verdict not in ("definition", "skipped")
    }
    unproved = [x for x in sources if is_document(x.name) and x.name not in answered]
    return [undecided(source, "no equation in it is proved") for source in unproved]
