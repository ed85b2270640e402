"""The `divrec` command. Each subcommand is a module, and does its work in a worker process."""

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
    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return (
            getattr(import_module(f".commands.{cmd_name}", __name__), cmd_name)
            if cmd_name in _COMMANDS
            else None
        )

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        with _errors_as_exit_codes():
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
            if signal.getsignal(number) != signal.SIG_IGN:  # as it is under nohup
                # An orderly exit, so that the workers are stopped too.
                signal.signal(number, lambda got, _: sys.exit(128 + got))
        with _errors_as_exit_codes():
            try:
                return super().invoke(ctx)
            finally:
                gc.freeze()  # the process ends now, and a last collection would be a tenth of a short run


@contextmanager
def _errors_as_exit_codes() -> Iterator[None]:
    """Only a refutation exits with 1, and only a complete run with 0."""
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
    with suppress(OSError):
        click.echo(escape_commands(printable(message)), err=True, nl=bool(message))
    for stream in (sys.stdout, sys.stderr):
        try:
            click.echo(file=stream, nl=False)  # it flushes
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
