"""Write output files safely, and recognize paths that stand for standard output or standard error."""

import os
import re
import stat
import sys
from contextlib import suppress
from typing import TextIO

from ..base.errors import InputError


def stream_of(path: str) -> TextIO | None:
    """Return the standard stream that the path stands for, or None.

    That is standard output for `-`, or the stream that is already redirected to the named file. Opening such
    a file again could erase what the stream has written.
    """
    if path == "-":
        return sys.stdout
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):  # there is no such file, or no such stream
            if os.path.samestat(os.stat(path), os.fstat(stream.fileno())):
                return stream
    return None


def silence(stream: TextIO) -> None:
    """Redirect a stream to the null device, so that no later write fails, not even Python's final flush."""
    with suppress(OSError, ValueError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write(path: str, text: str) -> None:
    """Write text to a path, or raise InputError if that fails.

    A regular file is replaced atomically. A descriptor, a pipe or a device is appended to.
    """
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
    """Return the file's type and permission bits, or None if it does not exist."""
    try:
        return os.stat(path).st_mode
    except FileNotFoundError:
        return None


def _replace(path: str, text: str, mode: int | None) -> None:
    """Replace a file atomically, so that a reader sees either the old contents or the new.

    Missing folders are created. If `mode` is given, the new file gets those permissions.
    """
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
