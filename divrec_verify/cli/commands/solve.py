"""`divrec solve`: find and check the closed form of a recurrence.

The command hands a "job" to a worker process, which turns each input (a `Source`) into `Item`s to print. The
"extras" are the optional outputs `generating_function`, `growth` and `matrices`, each named after the method
of `Solution` that computes it.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import click

from ...base.errors import UndecidedError
from ...report.ci.escaping import escape_commands_in_markup
from ...report.items import Item
from ..console import require_standard_output
from ..files import Source
from ..options import input_options, sequence_option, smt_option
from ..run import Run
from ..smt_dump import smt_files

if TYPE_CHECKING:
    from ...results.solutions import Solution


@dataclass
class _Job:
    """Solves one problem, and yields one item with all the text and files that the options ask for."""

    output: str | None
    form: Literal["auto", "paper", "central"]
    latex: bool
    sequence: str | None
    smt_dump: str | None
    extras: list[str]
    html: str | None

    def __call__(self, source: Source, _skipped: int) -> Iterator[Item]:
        from ...api.solving import solve_text
        from ...report.terminal import solution_lines

        solution = solve_text(source.read(), self.sequence, self.form)
        text = (
            "\n".join(x._latex_with_constants for x in (solution, *solution.others))
            if self.latex
            else "\n".join(solution_lines(solution))
        )
        item = Item(source.name, "passed", "solved", text=text, data=solution.to_json())
        if self.latex or self.output == "-":
            item.stderr_text = "\n".join(_stderr_lines(solution, self.output))
        if self.output == "-":
            item.text, item.data = solution.certificate.rstrip(), json.loads(solution.certificate)
        elif self.output:
            item.files[self.output] = solution.certificate
        item.files |= smt_files(self.smt_dump, source, solution._scripts)
        if self.extras:
            _add_extras(item, solution, self.extras, self.latex or self.output == "-", self.output == "-")
        if self.html:
            from ...api.solution_page import solution_page

            item.files[self.html] = escape_commands_in_markup(solution_page(solution))
        yield item


def _stderr_lines(solution: "Solution", output: str | None) -> list[str]:
    """Return the caveats for standard error, when standard output has only LaTeX or the certificate.

    `output` is the value of `-o`. The lines give the assumptions, the formula that the certificate proves,
    and the unsolved sequences.
    """
    from ...results.exact import assumption_lines
    from ...results.solutions import unsolved_lines

    formulas = (solution,) if output == "-" else (solution, *solution.others)
    assumed = tuple(dict.fromkeys(x for formula in formulas for x in formula.assumptions))
    about = solution._certificate_lines if output else []
    return [*assumption_lines(assumed), *about, *unsolved_lines(solution.unsolved)]


def _add_extras(
    item: Item, solution: "Solution", extras: list[str], to_stderr: bool, is_certificate: bool
) -> None:
    """Compute the named extras, and add them to the item's text and JSON.

    With `to_stderr` the text goes to standard error. With `is_certificate` the JSON is the certificate, and
    is left alone. If an extra cannot be computed, the solution is still shown but the item is undecided.
    """
    for name in extras:
        title = name.replace("_", " ") + (f" of {solution.sequence}" if solution.others else "")
        try:
            found = getattr(solution, name)()
        except UndecidedError as error:
            item.status, item.message = "undecided", str(error)
            shown, data = f"{title}: undecided: {error}", {"verdict": "undecided", "reason": str(error)}
        else:
            shown, data = f"{title}: {found}", found.to_json()
        if to_stderr:
            item.stderr_text = f"{item.stderr_text}\n{shown}".lstrip()
        else:
            item.text += f"\n\n{shown}"
        if not is_certificate:
            item.data = {**(item.data or {}), name: data}


@click.command()
@click.argument("file", nargs=-1)
@click.option("-o", "--output", metavar="CERT", help="Write the certificate to CERT; - for standard output.")
@click.option(
    "--form",
    type=click.Choice(["auto", "paper", "central"]),
    default="auto",
    help="paper: powers of roots in the algebra. central: sums over the roots of a polynomial "
    "with scalar coefficients. auto, the default, tries paper first.",
)
@click.option("--latex", is_flag=True, help="Print only the closed form, in LaTeX.")
@click.option(
    "--generating-function",
    "--gf",
    is_flag=True,
    help="Also give the generating function, the sum of a(n)*x^n.",
)
@click.option("--growth", is_flag=True, help="Also give the growth rate, and any bound or period.")
@click.option(
    "--matrices", is_flag=True, help="Also give the matrices of A = U J U^-1, and the coefficients b."
)
@click.option(
    "--html", metavar="FILE", help="Write the solution, with all of the above and plots, as one HTML page."
)
@sequence_option
@smt_option
@input_options
def solve(
    file: tuple[str, ...],
    output: str | None,
    form: Literal["auto", "paper", "central"],
    latex: bool,
    html: str | None,
    sequence: str | None,
    smt_dump: str | None,
    **shared: Any,
) -> None:
    """Find the closed form of a recurrence, and check it.

    FILE is a problem file, or - for standard input.
    """
    extras = [name for name in ("generating_function", "growth", "matrices") if shared.pop(name)]
    if output == "-" and "-" in (smt_dump, html):
        raise click.UsageError("only one output can go to standard output; write the others to files")
    if output == "-":
        require_standard_output()
    certificate_file = None if output == "-" else output  # on standard output it is the answer itself
    outputs = [certificate_file, smt_dump, html]
    Run(**shared).single(_Job(output, form, latex, sequence, smt_dump, extras, html), file, outputs)
