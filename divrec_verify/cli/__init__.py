"""The `divrec` command: its entry point, and the mapping of exceptions and signals to exit codes.

Each subcommand is a module in `commands/`, and does its work in worker processes. Start with
`commands/verify.py`, then read `run.py`, which handles input and output, and `workers.py`.
"""

import gc
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from io import StringIO
from typing import Any, NoReturn

import click

from ..base.errors import brief
from ..report.ci.escaping import escape_commands
from ..report.items import printable
from .console import prepare_streams
from .output import silence

_COMMANDS = ["audit", "check", "coq", "guess", "read", "roots", "solve", "terms", "verify"]


class _Divrec(click.Group):
    """The command group. It imports a subcommand only when needed, so that the tool starts quickly."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        """Return the names of the subcommands."""
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        """Import and return the named subcommand, or return None if there is no such command."""
        return (
            getattr(import_module(f".commands.{cmd_name}", __name__), cmd_name)
            if cmd_name in _COMMANDS
            else None
        )

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        """Parse the arguments, with our own exit codes for any error."""
        with _errors_as_exit_codes():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        """Run the subcommand, with our own exit codes for errors and termination signals."""
        for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
            if signal.getsignal(number) != signal.SIG_IGN:  # nohup ignores SIGHUP, and that must stay so
                # An orderly exit, so that the workers are stopped too.
                signal.signal(number, lambda got, _: sys.exit(128 + got))
        with _errors_as_exit_codes():
            try:
                return super().invoke(ctx)
            finally:
                gc.freeze()  # the process ends now, and a last collection would be a tenth of a short run


@contextmanager
def _errors_as_exit_codes() -> Iterator[None]:
    """Turn each exception in the block into a message and an exit code other than 0 and 1.

    Python and click would exit with 1 for many errors, but 1 must mean refuted or invalid, and 0 a complete
    run.
    """
    try:
        yield
    except click.exceptions.Exit:
        raise
    except click.ClickException as fault:
        shown = StringIO()
        fault.show(shown)
        _exit_with(shown.getvalue().rstrip(), 2)
    except KeyboardInterrupt:
        _exit_with("interrupted", 130)
    except BrokenPipeError:
        _exit_with("", 141)
    except OSError as fault:
        _exit_with(f"divrec: error: {fault.strerror or fault}", 2)
    except Exception as fault:
        _exit_with(f"divrec: internal fault: {type(fault).__name__}: {brief(str(fault))}", 3)


def _exit_with(message: str, code: int) -> NoReturn:
    """Print the message on standard error and exit with `code`, even if a stream cannot be written."""
    with suppress(OSError):
        click.echo(escape_commands(printable(message)), err=True, nl=bool(message))
    for stream in (sys.stdout, sys.stderr):
        try:
            click.echo(file=stream, nl=False)  # this flushes the stream
        except OSError:
            silence(stream)
    sys.exit(code)


@click.group(cls=_Divrec, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="divrec-verify")
def main() -> None:
    """Solve and verify linear recurrences over quaternions, octonions and other division algebras.

    Exit codes: 0 proved, valid or solved; 1 refuted or invalid; 2 unreadable input; 3 undecided.
    """
    sys.set_int_max_str_digits(0)
    prepare_streams()
