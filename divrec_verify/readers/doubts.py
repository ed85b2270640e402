"""Places where a text has two plausible readings. `api/alternative_readings.py` tries both."""

from dataclasses import dataclass, field

from ..base.errors import UndecidedError
from ..language.syntax import Place


@dataclass(frozen=True)
class Doubt:
    kind: str
    at: Place
    note: str = field(compare=False)  # the reading taken, and how to write the other
    claim: Place | None = field(compare=False)  # the statement that it is in; None in a definition
    is_even: bool = field(compare=False)  # neither reading has precedence, so a proof needs both


@dataclass
class Doubts:
    rivals: frozenset[Doubt] = frozenset()  # where the other reading is to be taken
    found: list[Doubt] = field(default_factory=list)
    claim: Place | None = None  # the one that is being read

    def takes_rival(self, kind: str, at: Place, note: str, is_even: bool = False) -> bool:
        """Records the doubt, and says whether the other reading is to be taken here."""
        doubt = Doubt(kind, at, note, self.claim, is_even)
        self.found.append(doubt)
        return doubt in self.rivals

    def mind_unread_rival(self, kind: str, at: Place, note: str, is_even: bool = False) -> None:
        """For another reading that the language cannot state, so that its verdict stays unknown."""
        if self.takes_rival(kind, at, note, is_even):
            raise UndecidedError(note)
