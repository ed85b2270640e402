"""`divrec verify`: prove or refute claims.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print.
Before each step the job yields an `Upcoming`, which says what to report if that step runs out of time.
"""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import click

from ...base.errors import InputError
from ...report.items import Item
from ..files import Source
from ..options import batch_options, input_options
from ..run import Run
from ..workers import Upcoming

if TYPE_CHECKING:
    from ...results.verdicts import ClaimResult


def _unfinished(file: str, result: "ClaimResult", reason: str) -> Item:
    """Return the item to report if work on a claim is stopped at the provisional `result`."""
    from ...api.verifying import stopped_result
    from ...report.terminal import claim_item

    return claim_item(file, stopped_result(result, reason), "")


def _job(source: Source, skipped: int) -> Iterator[Item | Upcoming]:
    """Yield an item for each claim after the first `skipped`, announcing each step beforehand."""
    from ...api.verifying import Verifier
    from ...readers.encoding import decode
    from ...readers.reader import read
    from ...report.terminal import claim_item

    if source.name.endswith(".tex") and r"\begin{document}" in decode(source.read()):
        raise InputError("this is a whole LaTeX document; use `divrec audit` to check it")
    done = skipped
    for result, is_final in Verifier(read(source.read())).stages(skipped):
        if is_final:
            done += 1
            yield claim_item(source.name, result, source.read())
        else:
            yield Upcoming.of(done + 1, partial(_unfinished, source.name, result))


@click.command()
@click.argument("files", nargs=-1)
@input_options
@batch_options
def verify(files: tuple[str, ...], **shared: Any) -> None:
    """Prove or refute every claim in the given files.

    FILES are problem files, folders that contain .rec files, or - for standard input.
    """
    run = Run(**shared)
    run.finish(run.collect(_job, run.sources(files)), "verify")
