"""Turn command-line arguments into `Source`s: files, the files in folders, pipes and literal text.

A regular file is read later, by the worker process. An input that cannot be read still becomes a source, so
that its error is reported in order with the other results.
"""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..base.errors import InputError
from ..base.limits import limit


@dataclass
class Source:
    """One input of a command: a path, text that is already in memory, or the reason why there is no input."""

    name: str
    given: bytes | str | None = None  # the contents; None until the file is read
    fault: str = ""  # the error to report instead of reading

    def read(self, limit_name: str = "text-size") -> bytes | str:
        """Return the contents, or raise InputError if they cannot be read.

        A file is read up to one byte past the named size limit, which is enough for the parser to refuse it.
        """
        if self.fault:
            raise InputError(self.fault)
        if self.given is None:
            try:
                with open(self.name, "rb") as file:
                    self.given = file.read(limit(limit_name) + 1)
            except OSError as fault:
                raise InputError(f"cannot read the file: {fault.strerror}") from None
        return self.given


def sources(paths: Iterable[str], texts: Iterable[str], suffix: str, max_bytes: int) -> list[Source]:
    """Return a source for each path, and then for each literal text.

    A folder stands for the files below it that end in `suffix`. `max_bytes` is as for `source`.
    """
    found = []
    for path in paths:
        if path != "-" and os.path.isdir(path):
            found += list(_sources_below(path, suffix)) or [
                Source(path, fault=f"this folder contains no {suffix} file")
            ]
        else:
            found.append(source(path, max_bytes))
    return found + [Source("<text>", text) for text in texts]


def source(path: str, max_bytes: int) -> Source:
    """Return the source for one path, where `-` is standard input.

    A pipe or a device is read here, up to one byte past `max_bytes`, because it gives its text only once and
    a worker may have to start again.
    """
    try:
        if path == "-":
            return Source("<stdin>", sys.stdin.buffer.read(max_bytes + 1) if sys.stdin else b"")
        if _is_stream(path):
            with open(path, "rb") as file:
                return Source(path, file.read(max_bytes + 1))
    except OSError as fault:
        return Source(path, fault=f"cannot read the file: {fault.strerror}")
    return Source(path)


def _is_stream(path: str) -> bool:
    """Return whether the path exists but is not a regular file, as with a pipe or a device."""
    return os.path.exists(path) and not os.path.isfile(path)


def _sources_below(folder: str, suffix: str) -> Iterator[Source]:
    """Yield the files below `folder` that end in `suffix`, in sorted order, skipping hidden folders."""
    faults: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=faults.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (os.path.join(parent, name) for name in sorted(names) if name.lower().endswith(suffix)):
            yield Source(path, fault="this is not a regular file" if _is_stream(path) else "")
    yield from (Source(fault.filename, fault=f"cannot read the folder: {fault.strerror}") for fault in faults)


def is_same_file(path: str, other: str) -> bool:
    """Return whether both paths name the same existing regular file."""
    return os.path.isfile(path) and os.path.isfile(other) and os.path.samefile(path, other)
