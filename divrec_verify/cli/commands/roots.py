"""`divrec roots`: list the roots of a polynomial.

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
    """Lists the roots of the polynomial in one source. The item passes only if the list is complete."""

    algebra: str | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ...api.roots import roots_text

        result = roots_text(source.read(), self.algebra)
        yield Item(
            source.name, "passed" if result else "undecided", "", text=str(result), data=result.to_json()
        )


@click.command(context_settings={"ignore_unknown_options": True})  # a polynomial may start with a minus
@click.argument("polynomial", nargs=-1)
@click.option(
    "--algebra", metavar="TEXT", help="The algebra, written as in a file, such as 'quaternion(-1, 3)'."
)
@input_options
def roots(polynomial: tuple[str, ...], algebra: str | None, texts: tuple[str, ...], **shared: Any) -> None:
    """List the roots of a polynomial, by conjugacy class.

    POLYNOMIAL is the text itself, a file, or - for standard input. Its coefficients stand to the left of the
    variable.
    """
    paths = [
        x
        for x in polynomial
        if x == "-" or x.endswith(".rec") or (os.path.exists(x) and not os.path.isdir(x))
    ]
    Run((*texts, *(x for x in polynomial if x not in paths)), **shared).single(_Job(algebra), paths)
