"""A LaTeX document as one text: its inputs put in, its macros expanded, its false branches left out."""

import os
import re
from bisect import bisect_right

from ..base.limits import limit
from .blocks import Spot
from .macros import Macros, Stream, spelled
from .sources import Folder, Piece, Unavailable, located, pieces

GAP = "%divrec gap:"  # a comment that says what is missing
_INPUTS = (
    r"\input",
    r"\include",
    r"\subfile",
    r"\InputIfFileExists",
    r"\subfileinclude",
    r"\includestandalone",
)
_IMPORTS = (r"\import", r"\subimport", r"\inputfrom", r"\subinputfrom", r"\includefrom", r"\subincludefrom")
_END_OF_FILE = "\0end"
_NO_CONDITIONS = (r"\iff", r"\ifthenelse")


class Expanded:
    def __init__(self, file: str, text: str) -> None:
        self._folder, self._macros = Folder(file, len(text)), Macros()
        self._files = [os.path.realpath(file)]  # that are being read
        self._switches = {r"\iftrue": True, r"\iffalse": False}
        self._branches: list[bool] = []  # for each open \if, whether its outcome is known
        self._room = 2 * limit("text-size")  # for what macros produce
        self.titles: dict[str, str] = {}  # of the environments that \newtheorem makes
        self.go_on(file, text, 1)

    def go_on(self, file: str, text: str, line: int) -> str:
        """With another text, in which the macros so far are known."""
        self._stream = Stream(pieces(text, Spot(file, line)))
        self._parts: list[str] = []
        self._offsets, self._spots, self._length = [0], [Spot(file, line)], 0
        while self._stream:
            self._take(self._stream.popleft())
        self.text = "".join(self._parts)
        return self.text

    def spot(self, offset: int) -> Spot:
        return self._spots[bisect_right(self._offsets, offset) - 1]

    def _take(self, piece: Piece) -> None:
        text, macros = piece.text, self._macros
        if text == _END_OF_FILE:
            self._files.pop()
        elif not text.startswith("\\"):
            self._emit(piece)
        elif text in macros.known and not piece.is_final:
            self._expand(piece)
        elif text in _INPUTS:
            self._input(piece, self._file_name(), ".tex")
        elif text in _IMPORTS:
            self._stream.takes("*")
            self._input(piece, os.path.join(self._file_name(), self._file_name()), ".tex")
        elif text == r"\usepackage":
            self._stream.optional()
            for name in reversed(spelled(self._stream.argument()).split(",")):
                self._input(piece, name.strip(), ".sty")
        elif text == r"\newtheorem":
            self._stream.takes("*")
            name, _ = spelled(self._stream.argument()), self._stream.optional()
            self.titles[name] = re.sub(r"\\[a-z]+|[{} ]", "", spelled(self._stream.argument()))
        elif text == r"\endinput":
            while self._stream and self._stream[0].text != _END_OF_FILE:
                self._stream.popleft()
        elif text == r"\end{document}" and len(self._files) == 1:
            self._stream.clear()
        elif not macros.define(piece, self._stream) and not self._branch(text):
            self._emit(piece)

    def _emit(self, piece: Piece) -> None:
        text, spot = piece.text, piece.spot
        if text == "{" or text.startswith(r"\begin{"):
            self._macros.open()
        elif text == "}" or text.startswith(r"\end{"):
            self._macros.close()
        if text[0].isalpha() and self._parts and self._parts[-1][0] == "\\" and self._parts[-1][-1].isalpha():
            text = " " + text  # it is no part of that command's name
        spot = spot._replace(is_conditional=True) if self._macros.is_conditional else spot
        if spot != self._spots[-1]:
            self._offsets.append(self._length)
            self._spots.append(spot)
        self._parts.append(text)
        self._length += len(text)

    def _expand(self, call: Piece) -> None:
        found = self._macros.expansion(call, self._stream)
        self._room -= len(found) + 1
        if self._room < 0 or len(found) > limit("text-size"):
            advice = "raise it with --limit text-size=N"
            raise located(f"the macros expand far past the limit text-size ({advice})", call.spot)
        self._stream.extendleft(reversed(found))

    def _file_name(self) -> str:
        self._stream.skip_spaces()
        if self._stream and self._stream[0].text == "{":
            return spelled(self._stream.argument())
        name = []
        while self._stream and re.fullmatch(r"[\w./-]", self._stream[0].text):
            name.append(self._stream.popleft())
        return spelled(name)

    def _input(self, command: Piece, name: str, suffix: str) -> None:
        """A package is read only if it lies beside the document."""
        try:
            path = self._folder.path(name, suffix)
            if suffix == ".sty" and (not path.endswith(suffix) or os.path.realpath(path) in self._files):
                return
            if os.path.realpath(path) in self._files or len(self._files) > limit("nesting"):
                raise located(f"{name} takes itself in, or the inputs are nested too deeply", command.spot)
            text = self._folder.read(path, command.spot)
        except Unavailable as reason:
            if suffix == ".tex":
                self._emit(command._replace(text=f"{GAP}{' '.join(str(reason).split())}\n"))
            return
        self._files.append(os.path.realpath(path))
        self._stream.extendleft(
            reversed(
                [*pieces(text.removesuffix("\n") + "\n", Spot(path, 1)), command._replace(text=_END_OF_FILE)]
            )
        )

    def _branch(self, text: str) -> bool:
        """Whether the command belongs to a condition."""
        switch = re.fullmatch(r"\\(.+)(true|false)", text)
        if text == r"\newif":
            self._switches[spelled(self._stream.argument())] = False
        elif self._is_condition(text):
            self._branches.append(text in self._switches)
            if not self._switches.get(text, True):
                self._skip_branch()
        elif switch and rf"\if{switch[1]}" in self._switches:
            self._switches[rf"\if{switch[1]}"] = switch[2] == "true"
            if self._macros.is_conditional:
                del self._switches[rf"\if{switch[1]}"]
        elif text == r"\else" and self._branches:
            if self._branches[-1]:
                self._skip_branch()
        elif text == r"\fi" and self._branches:
            self._branches.pop()
        else:
            return False
        self._macros.is_conditional = not all(self._branches)
        return True

    def _is_condition(self, text: str) -> bool:
        return text.startswith(r"\if") and text not in _NO_CONDITIONS and text not in self._macros.known

    def _skip_branch(self) -> None:
        depth = 0
        while (
            self._stream
            and self._stream[0].text != _END_OF_FILE
            and (depth or self._stream[0].text != r"\fi")
        ):
            text = self._stream.popleft().text
            if text == r"\else" and not depth:
                return
            depth += self._is_condition(text) - (text == r"\fi")
