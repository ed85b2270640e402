"""divrec verify"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from ..report.items import Item
from .files import Source
from .options import batch_options, input_options
from .run import Run
from .workers import Upcoming

if TYPE_CHECKING:
    from ..report.results import ClaimResult


def _unfinished(file: str, result: "ClaimResult", reason: str) -> Item:
    from ..report.terminal import claim_item

    return claim_item(file, result if result.verdict == "refuted" else replace(result, reason=reason), "")


def _job(source: Source, skipped: int) -> Iterator[Item | Upcoming]:
    from ..api.claims import Verifier
    from ..readers.reader import read
    from ..report.terminal import claim_item

    verifier = Verifier(read(source.read()))
    for done, claim in enumerate(verifier.problem.claims[skipped:], skipped + 1):
        yield Upcoming(done, partial(_unfinished, source.name, verifier.pending(claim)))
        result = verifier.verify(claim)
        if result.verdict == "refuted":  # it stays refuted, whatever becomes of the correction
            yield Upcoming(done, partial(_unfinished, source.name, result))
        yield claim_item(source.name, verifier.corrected(result), source.read())


@click.command()
@click.argument("files", nargs=-1)
@input_options
@batch_options
def verify(files: tuple[str, ...], **shared: Any) -> None:
    """Prove or refute every claim in files, or in the .rec files in folders."""
    run = Run(**shared)
    run.finish(run.collect(_job, run.sources(files)), "verify")
