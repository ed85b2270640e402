"""Characters to tokens."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from ..language.builtins import SEQUENCES
from ..language.functions import FUNCTIONS
from ..language.syntax import Place, error
from .encoding import JOINT, respell

_PATTERN = re.compile(
    r"""
      (?P<skip>    \#[^\n]* | (?<![^\n])[ \t]*%(?!i\b|phi\b|pi\b|k\[)[^\n]*
                 | %(?:[ ]+[A-Za-z]{2}[^\n]*|[ ]*(?=\n))
                 | \(\*[\s\S]*?\*\) | /\*[\s\S]*?\*/ | [ \t\f\v~]+ | \\[,;:! ] | \{\} | '(?=sum\b)
                 | \\(?:label|tag|hspace)\*?[ ]*\{[^{}]*\} | \\(?:left|right)\. )
    | (?P<joint>   \u200b )
    | (?P<newline> \n )
    | (?P<string>  "[^"\n]*" )
    | (?P<dots>    \.\.\. )
    | (?P<until>   \.\. )
    | (?P<number>  [0-9]+(?:\.[0-9]+)? | \.[0-9]+ )
    | (?P<word>    [A-Za-z][A-Za-z0-9]*'* )
    | (?P<quoted>  `[A-Za-z][A-Za-z0-9_'.]*` )
    | (?P<builtin> @[A-Za-z][A-Za-z0-9]* | %i\b | %e(?=\^) | %phi\b | %pi\b | %k\[[0-9]{1,3}\] )
    | (?P<environment> \\begin\s*\{(?:array|alignat\*?)\}\{[^{}]*\} | \\(?:begin|end)\s*\{[A-Za-z]+\*?\} )
    | (?P<command> \\[A-Za-z]+(?:\u200b?')*
                 | \\\[(?:Capital)?(?:Alpha|Beta|Gamma|Delta|Lambda|Mu|Phi|Psi|Omega)\] )
    | (?P<sign>    \*\* | \^\^ | == | := | != | >= | <= | -> | && | \$\$ | \\\\(?:\[[0-9.]+[a-z]{2}\])?
                 | \\[][(){}_|] | [-+*/^_=<>()\[\]{},;:.&$!|] )
    """,
    re.VERBOSE,
)
_SLOT = re.compile("(?P<slot>#1?(?![0-9]))|(?P<lambda>&)")
_AFTER_PERCENT = re.compile(r"% +(?P<word>[A-Za-z0-9]+)(?:[(\[_^]| *[-+*/=;]| *$| for\b)")
_ALIASES = {
    "==": "=",
    ":=": "=",
    r"\{": "{",
    r"\}": "}",
    r"\(": "$",
    r"\)": "$",
    r"\_": "_",
}
_KINDS = {"**": "^", "^^": "^", ":": "="}  # these keep their text, on which the meaning may depend
_MAXIMA = {"%i": "I", "%e": "E", "%phi": "GoldenRatio", "%pi": "pi"}
_HINTS = {
    "%": "; a comment starts with #",
    '"': "; the quotation is not closed",
}
Style = Literal["", "bold", "variant", "prose", "quoted", "built-in"]
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")
INEQUALITIES = (">=", ">", "<=", "<")


class Token(NamedTuple):
    """The kind of a sign is the sign. A "word" may be a product of names; an "atom" is one name."""

    kind: str
    text: str
    at: Place
    is_spaced: bool = False  # white space stands before it
    style: Style = ""

    @property
    def is_bold(self) -> bool:
        return self.style == "bold"

    @property
    def word(self) -> str:
        """Its text, if that may be a word of the language rather than a name or a label."""
        return self.text if self.kind in ("word", "atom") and self.style != "quoted" else ""

    def made(self, kind: str, text: str = "") -> "Token":
        """Another token in this place."""
        return Token(kind, text or kind, self.at, self.is_spaced, self.style)


def scan(text: str) -> Iterator[Token]:
    spelled, offsets = respell(text)
    lines = [0, *(match.end() for match in re.finditer("\n", text))]
    position, is_spaced, slots_end = 0, False, 0
    while position < len(spelled):
        if spelled[position] == " " and position and spelled[position - 1] != "\n":  # the usual case
            position, is_spaced = position + 1, True
            continue
        offset = offsets[position]
        match = (position < slots_end and _SLOT.match(spelled, position)) or _PATTERN.match(spelled, position)
        line = bisect_right(lines, offset)
        at = line, offset - lines[line - 1] + 1
        if match is None:
            _require_unicode(text[offset], at)
            raise error(f"unexpected character {text[offset]!r}{_HINTS.get(text[offset], '')}", at)
        kind, found, position = match.lastgroup or "", match[0], match.end()
        if found in ("Root", "RootSum"):
            slots_end = max(slots_end, _end_of_slots(spelled, position))
        if kind == "skip":
            _require_no_mathematics(found, spelled, match.start(), at)
        if found == "!=" and not is_spaced:
            raise error("put a space before != in a condition, or before the = after a factorial", at)
        if kind == "sign":
            found = r"\\" if found.startswith(r"\\") else _ALIASES.get(found, found)
            kind = _KINDS.get(found, found)
        elif kind == "command":  # perhaps Mathematica's \[Alpha]
            name = found.strip("\\[]").replace(JOINT, "")
            found = "\\" + (
                name if "[" not in found else name[7:] if name.startswith("Capital") else name.lower()
            )
        elif kind == "string":
            found = text[offset + 1 : offsets[position - 1]]
            _require_unicode(found, at)
        if kind == "quoted":
            yield Token("atom", found.strip("`"), at, is_spaced, "quoted")
        elif kind == "builtin":
            name = f"C{found[3:-1]}" if found.startswith("%k") else _MAXIMA.get(found, found[1:])
            yield Token("atom", name, at, is_spaced, "built-in")
        elif kind not in ("skip", "joint"):
            yield Token(kind, found, at, is_spaced)
        is_spaced = kind in ("skip", "newline")


def _end_of_slots(text: str, start: int) -> int:
    """In Mathematica's Root[# - 1 &, 1], a # starts no comment."""
    depth = 0
    for bracket in re.compile(r"[][]").finditer(text, start) if text.startswith("[", start) else ():
        depth += 1 if bracket[0] == "[" else -1
        if depth == 0:
            return bracket.end() if "&" in text[start : bracket.end()] else 0
    return 0


def _require_no_mathematics(skipped: str, text: str, start: int, at: Place) -> None:
    """In what looks like an equation's number, or like a LaTeX comment at the end of a line."""
    if skipped.startswith(r"\tag") and re.search(
        r"[<>]|\\(?:[gl]e|[gl]t|in\b|forall)|\b(?:odd|even)\b", skipped
    ):
        raise error("this tag holds a range; write the range after the equation", at)
    if skipped.lstrip().startswith("%e^") and text[max(start - 200, 0) : start].rstrip().endswith(
        (*"+-*/^=,([{",)
    ):
        raise error("this % may start a comment or be Maxima's %e; write exp(...), or comment with #", at)
    found = _AFTER_PERCENT.match(skipped)
    if found and start and text[start - 1] != "\n" and found["word"] in _meaningful(text):
        raise error("this % may start a comment or be a remainder, which is written mod; comment with #", at)


@lru_cache(maxsize=1)
def _meaningful(text: str) -> set[str]:
    """The built-in names, and the words that the text has outside its comments and labels."""
    words = re.findall("[A-Za-z][A-Za-z0-9]+", re.sub('[%#].*|"[^"\n]*"', "", text))
    return {*words, *FUNCTIONS, *SEQUENCES}


def _require_unicode(text: str, at: Place) -> None:
    if re.search("[\ud800-\udfff]", text):
        raise error("this is not UTF-8, and a code page cannot be guessed; save the file as UTF-8", at)


def written(text: str, at: Place) -> list[Token]:
    """Tokens that stand for something else at that place."""
    return [token._replace(at=at) for token in scan(text)]


def arguments(tokens: list[Token], start: int) -> list[list[Token]]:
    """What stands between the commas of the bracket that opens at `start`; nothing if none does."""
    if start >= len(tokens) or tokens[start].kind not in OPENING:
        return []
    return split(tokens[start + 1 : group_end(tokens, start) - 1], ",")


def group_end(tokens: list[Token], start: int) -> int:
    """The position after the token at `start`, or after the whole bracket that it opens."""
    if start < len(tokens) and tokens[start].kind not in OPENING:
        return start + 1
    depth = 0
    for position in range(start, len(tokens)):
        depth += (tokens[position].kind in OPENING) - (tokens[position].kind in CLOSING)
        if depth <= 0:
            return position + 1
    return len(tokens)


def split(tokens: list[Token], *kinds: str) -> list[list[Token]]:
    """Cut at those separators that stand outside all brackets."""
    parts: list[list[Token]] = [[]]
    position = 0
    while position < len(tokens):
        end = group_end(tokens, position)
        if tokens[position].kind in kinds:
            parts.append([])
        else:
            parts[-1] += tokens[position:end]
        position = end
    return parts
