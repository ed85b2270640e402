"""Standard output and standard error, for one invocation."""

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
    return os.environ.get("GITHUB_ACTIONS") == "true"


def require_standard_output() -> None:
    if sys.stdout is None:
        raise click.UsageError("standard output is closed")


@dataclass
class Console:
    in_github: bool  # by a GitHub runner
    is_stdout_reserved: bool = False  # on standard output, so that all else goes to standard error
    has_files: bool = False  # to write, so that the work goes on when nobody reads any more
    is_broken: bool = False

    def say(self, text: str, is_error: bool = False) -> None:
        text = printable(text)
        self.line(escape_commands(text) if self.in_github else text, is_error)

    def line(self, text: str, is_error: bool = False) -> None:
        self.send(f"{text}\n", sys.stderr if is_error or self.is_stdout_reserved else sys.stdout)

    def json(self, data: object) -> None:
        import json

        self.send(f"{escape_commands_in_json(json.dumps(data, indent=1))}\n", sys.stdout)

    def send(self, message: str | bytes, stream: TextIO | None) -> None:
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
    while (spare := os.open(os.devnull, os.O_RDWR)) <= 2:  # lest a pipe get a closed stream's number
        os.set_inheritable(spare, True)
    os.close(spare)
    stream = sys.stdout
    raw = getattr(stream, "buffer", None)
    if isinstance(raw, FileIO):  # unbuffered, it would ignore a short write
        sys.stdout = open(raw.fileno(), "w", encoding=stream.encoding, closefd=False)  # noqa: SIM115
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="backslashreplace")
