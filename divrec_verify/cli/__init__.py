"""The `divrec` command. Each subcommand is a module, and does its work in a worker process."""

import os
import signal
import sys
from typing import Any

import click

from . import audit, check, read, roots, solve, terms, verify


class _Divrec(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        """Only a refutation exits with 1, and only a complete run with 0."""
        for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
            if signal.getsignal(number) != signal.SIG_IGN:  # as it is under nohup
                signal.signal(
                    number, lambda got, _: sys.exit(128 + got)
                )  # so that the workers are stopped too
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            sys.exit(130)
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)


@click.group(
    cls=_Divrec,
    commands=[solve.solve, check.check, verify.verify, read.read, roots.roots, terms.terms, audit.audit],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="divrec-verify")
def main() -> None:
    """Solve and verify linear recurrences over quaternions, octonions and other division algebras.

    Exit codes: 0 proved, valid or solved; 1 refuted or invalid; 2 unreadable input; 3 undecided.
    """
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
