"""TeX source as a row of pieces, and the files that it may take in."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..base.errors import InputError
from ..base.limits import limit, within
from ..readers.encoding import decode
from .blocks import STEERING, Spot

_CODE = "verbatim|Verbatim|lstlisting|minted|comment|alltt|filecontents|sageblock|sagesilent|pycode"
_PIECE = re.compile(
    rf"""(?P<code> \\begin\s*\{{(?P<name>(?:{_CODE})\*?)\}}(?s:.*?)(?:\\end\s*\{{(?P=name)\}}|\Z)
          | \\(?:verb\*?|lstinline)(?P<mark>[^A-Za-z\s{{\[]).*?(?P=mark)
          | \\(?:url|href|lstinline)\{{[^{{}}\n]*\}} )
      | (?P<comment> %.* )
      | \\(?:begin|end)\s*\{{[A-Za-z]+\*?\}} | \\[A-Za-z]+ | \\(?s:.) | \#[1-9] | (?s:.)""",
    re.VERBOSE,
)


class Piece(NamedTuple):
    """A character, a command, or the begin or end of an environment."""

    text: str
    spot: Spot
    depth: int = 0  # of the macros that it came out of
    is_final: bool = False  # it is not to be expanded


class Unavailable(Exception):
    """The reason why a file is not taken in."""


def pieces(text: str, spot: Spot) -> Iterator[Piece]:
    """Without code and comments, but for those that steer. Every line keeps its end."""
    for match in _PIECE.finditer(text):
        found, lines = match[0], match[0].count("\n")
        if match["code"]:
            yield Piece("{}" + "%\n" * lines, spot)
        elif match["comment"]:
            yield Piece("%" + found.lstrip("%") if STEERING.match(found.lstrip("%")) else "%", spot)
        else:
            yield Piece(re.sub(r"\s", "", found) if found.startswith((r"\begin", r"\end")) else found, spot)
        if lines:
            spot = Spot(spot.file, spot.line + lines)


class Folder:
    """That of the main file. Only what lies below it is read."""

    def __init__(self, main: str, size: int) -> None:
        self.name, self.size = os.path.dirname(main), size

    def path(self, name: str, suffix: str) -> str:
        paths = [os.path.normpath(os.path.join(self.name, x)) for x in (name + suffix, name) if "\0" not in x]
        root = os.path.realpath(self.name or ".")
        if not paths or any(os.path.commonpath([root, os.path.realpath(x)]) != root for x in paths):
            raise Unavailable(f"{name} is not below the document's folder, so it is not read")
        if not (path := next(filter(os.path.isfile, paths), "")):
            raise Unavailable(f"there is no file {name} in the document's folder")
        return path

    def read(self, path: str, at: Spot) -> str:
        try:
            with open(path, "rb") as file:
                data = file.read(limit("text-size") + 1)
        except OSError as fault:
            raise Unavailable(f"cannot read {path}: {fault.strerror}") from None
        self.size += len(data) + 100
        try:
            within("text-size", self.size, "the size of the document with its inputs")
            return decode(data)
        except InputError as fault:
            raise located(fault.message, at) from None


class SourceError(InputError):
    """One that may lie in another file than the main one."""

    file = ""


def located(message: str, at: Spot) -> SourceError:
    fault = SourceError(message, at.line)
    fault.file = at.file
    return fault
