"""`divrec read`: show how an input is understood.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print. The
"strict language" is the unambiguous notation into which every input is translated.
"""

from collections.abc import Iterator
from typing import Any

import click

from ...base.errors import InputError
from ...report.items import Item
from ..document_audit import contains_document, read_document
from ..files import Source
from ..options import input_options
from ..run import Run


def _job(source: Source, _skipped: int) -> Iterator[Item]:
    """Yield one item with the source in the strict language, and any notes for standard error."""
    from ...readers.reader import read

    if contains_document(source):
        yield read_document(source)
        return
    reading = read(source.read())
    if not reading.statements:
        raise InputError("there is no statement here")
    notes = reading.note_lines
    data = {"text": reading.text, "notes": list(notes)}
    stderr_text = "\n".join(f"note: {note}" for note in notes)
    yield Item(
        source.name, "passed", "", text=reading.text.removesuffix("\n"), stderr_text=stderr_text, data=data
    )


@click.command()
@click.argument("file", nargs=-1)
@input_options
def read(file: tuple[str, ...], **shared: Any) -> None:
    """Show how a file is understood, in the strict, unambiguous notation.

    Every verdict is about this text. Notes on the interpretation go to standard error.
    """
    Run(**shared).single(_job, file)
