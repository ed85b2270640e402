"""Writing a file, or a standard stream that a path stands for."""

import os
import re
import stat
import sys
from contextlib import suppress
from typing import TextIO

from ..base.errors import InputError


def stream_of(path: str) -> TextIO | None:
    """For `-`, and for any name of the file that a stream goes to: to open that anew could empty it."""
    if path == "-":
        return sys.stdout
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):  # there is no such file, or no such stream
            if os.path.samestat(os.stat(path), os.fstat(stream.fileno())):
                return stream
    return None


def silence(stream: TextIO) -> None:
    """After a failed write, so that no later one fails, not even Python's own at its exit."""
    with suppress(OSError, ValueError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write(path: str, text: str) -> None:
    try:
        mode = _mode(path)
        is_descriptor = re.fullmatch(r"/(dev|proc/\w+)/fd/[0-9]+", path)
        if is_descriptor or (mode is not None and not stat.S_ISREG(mode)):  # neither can be replaced
            with open(path, "ab") as file:
                file.write(text.encode())
        else:
            _replace(os.path.realpath(path), text, mode)
    except OSError as fault:
        raise InputError(f"cannot write the file: {fault.strerror}") from None


def _mode(path: str) -> int | None:
    try:
        return os.stat(path).st_mode
    except FileNotFoundError:
        return None


def _replace(path: str, text: str, mode: int | None) -> None:
    """A reader sees the old file or the new one, never a part."""
    folder = os.path.dirname(path)
    os.makedirs(folder, exist_ok=True)
    scratch = os.path.join(folder, f".divrec-{os.getpid()}.tmp")
    try:
        with open(scratch, "wb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            os.chmod(scratch, mode)
        os.replace(scratch, path)
    finally:
        with suppress(FileNotFoundError):
            os.unlink(scratch)
