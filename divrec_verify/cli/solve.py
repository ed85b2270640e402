"""divrec solve"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal

import click

from ..report.items import Item
from .console import require_standard_output
from .files import Source
from .options import input_options, sequence_option, smt_option
from .run import Run
from .smtdump import smt_files


@dataclass
class _Job:
    output: str | None
    form: Literal["auto", "paper", "central"]
    latex: bool
    sequence: str | None
    smt_dump: str | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ..api.answers import solve_text
        from ..report.exact import assumption_lines
        from ..report.terminal import solution_lines

        solution = solve_text(source.read(), self.sequence, self.form)
        text = (
            "\n".join(x.latex for x in (solution, *solution.others))
            if self.latex
            else "\n".join(solution_lines(solution))
        )
        item = Item(source.name, "passed", "solved", text=text, data=solution.to_json())
        if self.latex or self.output == "-":
            item.aside = "\n".join(assumption_lines(solution.assumptions))
        if self.output == "-":
            item.text, item.data = solution.certificate.rstrip(), json.loads(solution.certificate)
        elif self.output:
            item.files[self.output] = solution.certificate
        item.files |= smt_files(self.smt_dump, source, solution._scripts)
        yield item


@click.command()
@click.argument("file", nargs=-1)
@click.option("-o", "--output", metavar="CERT", help="Write the certificate there; - for standard output.")
@click.option(
    "--form",
    type=click.Choice(["auto", "paper", "central"]),
    default="auto",
    help="auto prefers the paper's.",
)
@click.option("--latex", is_flag=True, help="Print only the closed form, in LaTeX.")
@sequence_option
@smt_option
@input_options
def solve(
    file: tuple[str, ...],
    output: str | None,
    form: Literal["auto", "paper", "central"],
    latex: bool,
    sequence: str | None,
    smt_dump: str | None,
    **shared: Any,
) -> None:
    """Find the closed form of a recurrence, and check it."""
    if output == smt_dump == "-":
        raise click.UsageError("only one document can go to standard output")
    if output == "-":
        require_standard_output()
    outputs = [None if output == "-" else output, smt_dump]  # there the certificate is the answer itself
    Run(**shared).single(_Job(output, form, latex, sequence, smt_dump), file, outputs)
