"""divrec roots"""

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
    """List the roots of a polynomial with coefficients on the left, class by class.

    POLYNOMIAL is the text itself, a file, or - for standard input.
    """
    paths = [
        x
        for x in polynomial
        if x == "-" or x.endswith(".rec") or (os.path.exists(x) and not os.path.isdir(x))
    ]
    Run((*texts, *(x for x in polynomial if x not in paths)), **shared).single(_Job(algebra), paths)
