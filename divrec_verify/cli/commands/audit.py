"""`divrec audit`: check each equation of a paper.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print. A
paper is either a LaTeX or Markdown document, or .rec files with its retyped claims.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import click

from ...documents import is_document
from ...report.ci.escaping import escape_commands_in_markup
from ...report.items import Item
from ..document_audit import audit_document, contains_document, unproved_documents
from ..files import Source
from ..options import batch_options, input_options
from ..run import Run
from ..workers import Upcoming


def _lacks_claims(source: Source) -> bool:
    """Return whether the source is named like a document, and has no claim when read as a problem file.

    A document that consists only of displayed equations can be read as a problem file, but then they are all
    taken for definitions. It must be audited as a document.
    """
    from ...readers.reader import read

    return is_document(source.name) and not read(source.read()).problem.claims


@dataclass
class _Job:
    """Audits one document or .rec file. `has_page` says whether to prepare the data for `--html`."""

    has_page: bool

    def __call__(self, source: Source, skipped: int) -> Iterator[Item | Upcoming]:
        from ...audit.claim_files import ClaimFileAudit

        if contains_document(source) or _lacks_claims(source):
            yield from audit_document(source, skipped, self.has_page)
            return
        audit = ClaimFileAudit(source.name, source.read())
        for audited in audit.claims[skipped:]:
            yield Upcoming.of(audited.position + 1, partial(audited.unfinished, audit.pending(audited)))
            yield audit.run(audited, self.has_page)


@click.command()
@click.argument("files", nargs=-1)
@click.option("--html", metavar="FILE", help="Write the report as one self-contained HTML page.")
@input_options
@batch_options
def audit(files: tuple[str, ...], html: str | None, **shared: Any) -> None:
    """Check each equation of a paper: a .tex or .md file, or its claims in .rec files.

    With no file, it audits Chapman and Vishkautsan's "Recurrence relations over division algebras". It exits
    with 0 if every claim is proved, every displayed equation is read or skipped, and every statement marked
    as a misprint is refuted.
    """
    from ...audit import TITLE, paper

    run, has_input = Run(**shared), bool(files or shared["texts"])
    sources = run.sources(files) if has_input else [Source(*entry) for entry in paper()]
    items = run.collect(_Job(bool(html)), sources, [html])
    items += run.shown(unproved_documents(sources, items))
    if html:
        from ...report.html.page import page

        items += run.write({html: escape_commands_in_markup(page("Audit" if has_input else TITLE, items))})
    run.finish(items, "audit")
