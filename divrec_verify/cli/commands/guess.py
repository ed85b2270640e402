"""`divrec guess`: conjecture a recurrence from some terms.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print.
"""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import click

from ...report.items import Item
from ..files import Source
from ..options import input_options
from ..run import Run


@dataclass
class _Job:
    """Guesses a recurrence for the terms in one source. The fields are the options of the same names."""

    first: int
    spare: int
    algebra: str | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ...api.guessing import guess_text

        found = guess_text(source.read(), self.first, self.spare, self.algebra)
        yield Item(source.name, "passed", "conjecture", text=str(found), data=found.to_json())


@click.command(context_settings={"ignore_unknown_options": True})  # a term may start with a minus
@click.argument("terms", nargs=-1)
@click.option("--first", type=int, default=0, metavar="N", help="The index of the first term; 0 by default.")
@click.option(
    "--spare",
    type=click.IntRange(1),
    default=2,
    help="How many extra terms the recurrence must predict; 2 by default.",
)
@click.option(
    "--algebra", metavar="TEXT", help="The algebra, written as in a file, such as 'quaternion(-1, 3)'."
)
@input_options
def guess(
    terms: tuple[str, ...], first: int, spare: int, algebra: str | None, texts: tuple[str, ...], **shared: Any
) -> None:
    """Conjecture the shortest left, right or central recurrence that fits some terms.

    TERMS are the terms themselves, a file, or - for standard input.
    """
    is_path = len(terms) == 1 and (
        terms[0] == "-" or terms[0].endswith((".rec", ".txt")) or os.path.exists(terms[0])
    )
    # The shell may have cut a list at its spaces.
    separator = " " if any("," in term for term in terms) else "\n"
    given = () if is_path or not terms else (separator.join(terms),)
    Run((*texts, *given), **shared).single(_Job(first, spare, algebra), terms if is_path else ())
