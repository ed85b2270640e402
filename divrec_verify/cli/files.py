"""Finding and reading input, and writing output atomically."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..base.errors import InputError
from ..base.limits import limit


@dataclass
class Source:
    """A path, text that was given directly, or the reason why a name gives no input."""

    name: str
    given: bytes | str | None = None
    fault: str = ""

    def read(self, size: str = "text-size") -> bytes | str:
        """One byte past the limit is enough for the reader to refuse it."""
        if self.fault:
            raise InputError(self.fault)
        if self.given is None:
            try:
                with open(self.name, "rb") as file:
                    self.given = file.read(limit(size) + 1)
            except OSError as fault:
                raise InputError(f"cannot read the file: {fault.strerror}") from None
        return self.given


def sources(paths: Iterable[str], texts: Iterable[str], suffix: str, most: int) -> list[Source]:
    """A folder stands for the files below it that end in `suffix`."""
    found = []
    for path in paths:
        if path == "-":
            found.append(Source("<stdin>", sys.stdin.buffer.read(most + 1) if sys.stdin else b""))
        elif os.path.isdir(path):
            found += list(_below(path, suffix)) or [Source(path, fault=f"this folder holds no {suffix} file")]
        else:
            found.append(Source(path))
    return found + [Source("<text>", text) for text in texts]


def _below(folder: str, suffix: str) -> Iterator[Source]:
    faults: list[OSError] = []
    for parent, folders, names in os.walk(folder, onerror=faults.append):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        yield from (
            Source(os.path.join(parent, name)) for name in sorted(names) if name.lower().endswith(suffix)
        )
    yield from (Source(fault.filename, fault=f"cannot read the folder: {fault.strerror}") for fault in faults)


def is_same_file(path: str, other: str) -> bool:
    return os.path.isfile(path) and os.path.isfile(other) and os.path.samefile(path, other)


def write(path: str, text: str) -> None:
    """A reader sees the old file or the new one, never a part."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            target.write_bytes(text.encode())
            return
        target = target.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        scratch = target.with_name(f".divrec-{os.getpid()}.tmp")
        try:
            with open(scratch, "wb") as file:
                file.write(text.encode())
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as fault:
        raise InputError(f"cannot write the file: {fault.strerror}") from None
