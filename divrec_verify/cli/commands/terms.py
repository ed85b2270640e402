"""`divrec terms`: print exact terms of a sequence.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import click

from ...report.items import Item
from ..files import Source
from ..options import input_options, sequence_option
from ..run import Run


@dataclass
class _Job:
    """Computes the first `count` terms of a sequence, or only the term at index `at`."""

    sequence: str | None
    count: int
    at: int | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ...api.terms import exact_terms
        from ...results.exact import assumption_lines

        terms = exact_terms(source.read(), self.sequence, self.count, self.at)
        spelled = [(index, str(value)) for index, value in terms.values]
        listed = [{"index": index, "value": value} for index, value in spelled]
        data = {"sequence": terms.sequence, "terms": listed, "assumptions": list(terms.assumptions)}
        data |= {"definitions": list(terms.definitions), "other_sequences": list(terms.other_sequences)}
        lines = [f"{terms.sequence}({index}) = {value}" for index, value in spelled]
        lines += [f"where {', '.join(terms.definitions)}"] if terms.definitions else []
        lines += assumption_lines(terms.assumptions)
        if others := ", ".join(terms.other_sequences):
            lines.append(f"note: the file also defines {others}; choose a sequence with --sequence")
        yield Item(source.name, "passed", "", text="\n".join(lines), data=data)


@click.command()
@click.argument("file", nargs=-1)
@click.option(
    "--count", type=click.IntRange(1), help="How many terms to print, from the first; 10 by default."
)
@click.option(
    "--at", type=int, metavar="N", help="Print only the term at index N, computed by fast powering."
)
@sequence_option
@input_options
def terms(
    file: tuple[str, ...], count: int | None, at: int | None, sequence: str | None, **shared: Any
) -> None:
    """Print exact terms of a sequence."""
    if count is not None and at is not None:
        raise click.UsageError("give --count or --at, not both")
    Run(**shared).single(_Job(sequence, count or 10, at), file)
