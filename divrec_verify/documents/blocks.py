"""What a document consists of, whichever markup it is written in."""

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..readers.scanner import Token

Role = Literal["theorem", "definition", "example", "proof"]
_ROLES: dict[Role, str] = {
    "proof": "proof|pf$|beweis|preuve|d.monstra",
    "example": "ex(a|e[mr]|m|$|s$)|problem|solution|abstract|beispiel",
    "definition": "def|notation|convention",
}


class Spot(NamedTuple):
    file: str
    line: int
    is_conditional: bool = False  # under an \if whose outcome is not known


@dataclass(eq=False)
class Math:
    """Inline mathematics, or the rows of a display that make one equation."""

    text: str
    spot: Spot
    is_display: bool = False
    labels: list[tuple[int, str]] = field(default_factory=list)  # each with its line
    is_continued: bool = False  # it is a further row of the display before it
    is_comment: bool = False  # then the text is that of a comment
    # What comments say of it:
    is_skipped: bool = False
    range: list[Token] | None = None

    def label_at(self, line: int) -> str:
        """That of the first labelled row from this line on, or else the last."""
        return next(
            (label for at, label in self.labels if at >= line), self.labels[-1][1] if self.labels else ""
        )


@dataclass
class Comment:
    """What follows `divrec:` in a comment. With `is_gap`, it is instead why a part of the text is missing."""

    text: str
    spot: Spot
    is_gap: bool = False


@dataclass
class Boundary:
    kind: Literal["paragraph", "item", "section", "open", "close", "title", "run-in", "end"]
    role: Role = "theorem"  # of what opens. After a title or a run-in heading, it has no "close" of its own.


Block = str | Math | Comment | Boundary
STEERING = re.compile(r"\s*divrec\s*:(.*)", re.DOTALL | re.IGNORECASE)


TITLED = re.compile(
    r"(Theorem|Lemma|Proposition|Corollary|Claim|Conjecture|Remark|Example|Exercise|Proof|Definition)\b"
)


def role_of(title: str) -> Role:
    """An environment of an unknown kind keeps its hypotheses to itself, as a theorem does."""
    return next((role for role, start in _ROLES.items() if re.match(start, title.lower())), "theorem")
