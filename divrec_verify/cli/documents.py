"""The audit of a document, as the job of a worker."""

import re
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
    from ..documents.blocks import Math


def holds_document(source: Source) -> bool:
    """A file in the language stays one, whatever its name."""
    from ..readers.encoding import decode
    from ..readers.reader import read

    if not is_document(source.name):
        return False
    text = decode(source.read())
    try:
        return not (re.search(r"(?m)^\s*(claim|misprint)\b", text) and read(text).problem.claims)
    except InputError:
        return True


def audit_document(source: Source, skipped: int, has_page: bool) -> Iterator[Item | Upcoming]:
    from ..audit.documents import DocumentAudit
    from ..documents.sources import SourceError
    from ..report.terminal import error_item

    try:
        audit = DocumentAudit(source.name, source.read())
    except SourceError as fault:
        yield replace(error_item(fault.file, fault), document=source.name)
        return
    for position, passage in list(enumerate(audit.passages))[skipped:]:
        yield Upcoming.of(position + 1, partial(_unfinished, passage.math, source.name))
        for finding in audit.findings(position):
            item = finding.item(source.name)
            if has_page:
                from ..report.typeset import side_by_side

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
