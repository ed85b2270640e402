"""Write to standard output and standard error during one run of a command.

Text is escaped so that quoted input cannot control a terminal or a GitHub Actions runner. When standard
output is reserved for machine-readable output, such as JSON, all other text goes to standard error.
"""

import os
import sys
from dataclasses import dataclass
from io import FileIO
from typing import TextIO

import click

from ..report.ci.escaping import escape_commands, escape_commands_in_json
from ..report.items import printable
from .output import silence


def is_in_github() -> bool:
    """Return whether this process runs in GitHub Actions."""
    return os.environ.get("GITHUB_ACTIONS") == "true"


def require_standard_output() -> None:
    """Raise a usage error if standard output is closed."""
    if sys.stdout is None:
        raise click.UsageError("standard output is closed")


@dataclass
class Console:
    """The two output streams, with the rules for which text goes to which."""

    in_github: bool  # whether a GitHub runner may read the output
    is_stdout_reserved: bool = False  # for JSON or another document; messages go to standard error
    has_files: bool = False  # whether files are to be written, so that work goes on after a broken pipe
    is_broken: bool = False  # whether the reader of a stream has closed it

    def say(self, text: str, is_error: bool = False) -> None:
        """Print a message for a person, with control characters and workflow commands escaped."""
        text = printable(text)
        self.line(escape_commands(text) if self.in_github else text, is_error)

    def line(self, text: str, is_error: bool = False) -> None:
        """Print a line without escaping it, on standard error if it is an error or stdout is reserved."""
        self.send(f"{text}\n", sys.stderr if is_error or self.is_stdout_reserved else sys.stdout)

    def json(self, data: object) -> None:
        """Print the data as JSON on standard output."""
        import json

        self.send(f"{escape_commands_in_json(json.dumps(data, indent=1))}\n", sys.stdout)

    def send(self, message: str | bytes, stream: TextIO | None) -> None:
        """Write the message to a stream as it is, unless the stream is closed.

        A broken pipe is raised at once, unless files remain to be written. Then it is recorded in
        `is_broken`.
        """
        if stream is None:  # it is closed
            return
        try:
            click.echo(message, stream, nl=False)
        except BrokenPipeError:
            if not self.has_files:
                raise
            silence(stream)
            self.is_broken = True


def prepare_streams() -> None:
    """Make the standard streams safe to use, however the process was started.

    Closed descriptors are opened on the null device, unbuffered output gets a buffer, and characters that the
    encoding lacks are escaped.
    """
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:  # or a pipe could get a closed stream's number
        os.set_inheritable(spare, True)
    os.close(spare)
    stream = sys.stdout
    raw = getattr(stream, "buffer", None)
    if isinstance(raw, FileIO):  # an unbuffered stream would ignore a short write
        sys.stdout = open(raw.fileno(), "w", encoding=stream.encoding, closefd=False)  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
