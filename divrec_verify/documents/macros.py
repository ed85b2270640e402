"""A document's own macros: how they are defined, and what they stand for. TeX is never run."""

from collections import deque
from dataclasses import dataclass

from ..base.limits import limit
from .sources import Piece, located

Pieces = list[Piece]
UNKNOWN = r"\MacroThatIsNotFollowed"  # no reader knows it, so nothing that holds it gets a verdict
_COMMANDS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
_DEFS = (r"\def", r"\gdef", r"\edef", r"\xdef")
_OTHERS = (
    r"\NewDocumentCommand",
    r"\RenewDocumentCommand",
    r"\DeclareDocumentCommand",
    r"\DeclareMathSymbol",
)


@dataclass
class Macro:
    body: Pieces
    count: int = 0  # of its arguments
    default: Pieces | None = None  # of the first, if that is optional


class Stream(deque[Piece]):
    """The pieces that are still to be read."""

    def skip_spaces(self) -> None:
        while self and (self[0].text.isspace() or self[0].text == "%"):
            self.popleft()

    def takes(self, text: str) -> bool:
        """Skips spaces only before that text."""
        following = next((x for x in self if not x.text.isspace()), None)
        if following is None or following.text != text:
            return False
        self.skip_spaces()
        self.popleft()
        return True

    def argument(self) -> Pieces:
        self.skip_spaces()
        if not self:
            return []
        first = self.popleft()
        return self._until("}", first) if first.text == "{" else [first]

    def optional(self) -> Pieces | None:
        opening = self[0] if self else None
        return self._until("]", opening) if opening and self.takes("[") else None

    def _until(self, closing: str, opening: Piece) -> Pieces:
        found, depth = list[Piece](), 0
        while self:
            piece = self.popleft()
            if piece.text == closing and depth == 0:
                return found
            depth += (piece.text == "{") - (piece.text == "}")
            found.append(piece)
        raise located("this bracket is not closed", opening.spot)


def spelled(pieces: Pieces) -> str:
    return "".join(x.text for x in pieces).strip()


class Macros:
    """A definition lasts until the end of its group or environment."""

    def __init__(self) -> None:
        self.known: dict[str, Macro] = {}
        self._hidden: list[dict[str, Macro | None]] = [{}]  # by each open group
        self.is_conditional = False  # then what is defined is not known

    def open(self) -> None:
        self._hidden.append({})

    def close(self) -> None:
        for name, macro in (self._hidden.pop() if len(self._hidden) > 1 else {}).items():
            self.known.pop(name, None)
            self.known |= {name: macro} if macro else {}

    def define(self, command: Piece, stream: Stream) -> bool:
        """Whether the command starts a definition, which is then taken from the stream."""
        text = command.text
        if text in _COMMANDS:
            stream.takes("*")
            name, macro = spelled(stream.argument()), _with_arguments(stream)
            if text != r"\providecommand" or name not in self.known:
                self._enter(name, macro, command)
        elif text in (r"\newenvironment", r"\renewenvironment"):
            stream.takes("*")
            name, start = spelled(stream.argument()), _with_arguments(stream)
            begin, end = (command._replace(text=rf"\{x}{{{name}}}", is_final=True) for x in ("begin", "end"))
            self._enter(begin.text, Macro([begin, *start.body], start.count, start.default), command)
            self._enter(end.text, Macro([*stream.argument(), end]), command)
        elif text in _DEFS:
            self._enter(spelled(stream.argument()), _with_parameters(stream, command), command)
        elif text == r"\let":
            name, _, other = spelled(stream.argument()), stream.takes("="), stream.argument()
            self._enter(
                name,
                self.known.get(spelled(other)) or Macro([x._replace(is_final=True) for x in other]),
                command,
            )
        elif text in (r"\DeclareMathOperator", r"\DeclarePairedDelimiter"):
            stream.takes("*")
            self._enter(spelled(stream.argument()), _declared(command, stream), command)
        elif text in _OTHERS:
            self._enter(spelled(stream.argument()), Macro([command._replace(text=UNKNOWN)]), command)
            for _ in range(2):
                stream.argument()
        else:
            return False
        return True

    def _enter(self, name: str, macro: Macro, command: Piece) -> None:
        if command.text not in (r"\gdef", r"\xdef"):
            self._hidden[-1].setdefault(name, self.known.get(name))
        body = [
            x._replace(text=" ") if x.text == "\n" else x for x in macro.body if not x.text.startswith("%")
        ]
        is_unknown = self.is_conditional and not name.startswith((r"\begin{", r"\end{"))
        self.known[name] = Macro(
            [command._replace(text=UNKNOWN)] if is_unknown else body, macro.count, macro.default
        )

    def expansion(self, call: Piece, stream: Stream) -> Pieces:
        macro = self.known[call.text]
        if call.depth >= limit("nesting"):
            advice = "it may be defined by itself; else raise the limit with --limit nesting=N"
            raise located(f"{call.text} is still expanding after {call.depth} steps: {advice}", call.spot)
        arguments = []
        if macro.default is not None:
            given = stream.optional()
            arguments.append(macro.default if given is None else given)
        arguments += [stream.argument() for _ in range(macro.count - len(arguments))]
        found: Pieces = []
        for piece in macro.body:
            number = int(piece.text[1]) if len(piece.text) == 2 and piece.text[0] == "#" else 0
            found += (
                arguments[number - 1] if 0 < number <= len(arguments) else [piece._replace(spot=call.spot)]
            )
            if len(found) > limit("text-size"):
                break
        return [x._replace(depth=call.depth + 1) for x in found]


def _with_arguments(stream: Stream) -> Macro:
    count, default = spelled(stream.optional() or []), stream.optional()
    return Macro(stream.argument(), int(count) if count in (*"123456789",) else 0, default)


def _with_parameters(stream: Stream, command: Piece) -> Macro:
    """Of a \\def. One whose arguments end at a mark, or that is expanded at once, is not followed."""
    stream.skip_spaces()
    parameters = []
    while stream and stream[0].text != "{":
        parameters.append(stream.popleft().text)
    body = stream.argument()
    is_early = command.text in (r"\edef", r"\xdef") and any(x.text.startswith("\\") for x in body)
    if is_early or parameters != [f"#{m + 1}" for m in range(len(parameters))]:
        return Macro([command._replace(text=UNKNOWN)])
    return Macro(body, len(parameters))


def _declared(command: Piece, stream: Stream) -> Macro:
    first = stream.argument()
    if command.text == r"\DeclareMathOperator":
        return Macro(
            [
                command._replace(text=r"\operatorname"),
                command._replace(text="{"),
                *first,
                command._replace(text="}"),
            ]
        )
    return Macro([*first, command._replace(text="#1"), *stream.argument()], 1)
