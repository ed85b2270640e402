"""The click options that several subcommands share.

The values of `input_options` and `batch_options` become the fields of `run.Run`.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from ..base.errors import InputError
from ..base.limits import DEFAULTS, limits

Command = TypeVar("Command", bound=Callable[..., Any])


def _parse_limits(
    _context: click.Context, _parameter: click.Parameter, values: tuple[str, ...]
) -> dict[str, int]:
    """Parse and validate the NAME=N values of `--limit`, and return them as a dictionary."""
    try:
        limit_changes = {name: int(amount) for name, _, amount in (value.partition("=") for value in values)}
        with limits(limit_changes):
            return limit_changes
    except InputError as fault:
        raise click.BadParameter(fault.message) from None
    except ValueError:
        raise click.BadParameter("expected NAME=N, such as order=500") from None


def _require_positive(_context: click.Context, _parameter: click.Parameter, value: float) -> float:
    """Return the value of `--timeout`, or raise a usage error unless it is positive."""
    if not value > 0:
        raise click.BadParameter("expected a positive number of seconds")
    return value


def _options(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """Combine decorators into one that acts as if they were stacked in the given order."""

    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


input_options = _options(
    click.option("-e", "texts", multiple=True, metavar="TEXT", help="Read this text instead of a file."),
    click.option("--json", "as_json", is_flag=True, help="Print one JSON document."),
    click.option(
        "--timeout",
        default=600.0,
        callback=_require_positive,
        metavar="SECONDS",
        help="The time allowed for each claim, certificate or problem; 600 by default.",
    ),
    click.option(
        "--limit",
        "limit_changes",
        multiple=True,
        callback=_parse_limits,
        metavar="NAME=N",
        help=f"Change a limit. NAME is one of {', '.join(DEFAULTS)}.",
    ),
)
batch_options = _options(
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(1),
        help="How many files to process at a time; by default one for each core.",
    ),
    click.option("--junit", metavar="FILE", help="Write a JUnit XML report."),
    click.option(
        "--github/--no-github",
        default=None,
        help="Print GitHub annotations; by default only in GitHub Actions.",
    ),
)
sequence_option = click.option(
    "--sequence",
    metavar="NAME",
    help="The sequence to use. By default `solve` takes all of them, and `terms` the first.",
)
smt_option = click.option(
    "--smt-dump", metavar="DIR", help="Write each query to z3 into DIR, as an SMT-LIB 2 file."
)
