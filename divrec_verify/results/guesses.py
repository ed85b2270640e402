"""The result of guessing."""

from dataclasses import dataclass
from typing import Literal

from .exact import Json, assumption_lines


@dataclass(frozen=True)
class Guess:
    """A conjecture, and never a proof. `str` gives it as a problem file."""

    side: Literal["central", "left", "right"]
    order: int
    terms: int  # that were given
    spare: int  # of them, which played no part in finding it
    problem: tuple[str, ...]
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    def __str__(self) -> str:
        kind = f"a {self.side} recurrence of order {self.order}"
        heading = f"conjecture: {kind} fits all {self.terms} terms, with {self.spare} to spare"
        remarks = [heading, *assumption_lines(self.assumptions), *(f"note: {note}" for note in self.notes)]
        return "\n".join([*(f"# {line}" for line in remarks), *self.problem])

    def to_json(self) -> Json:
        listed = {key: list(x) if isinstance(x, tuple) else x for key, x in vars(self).items()}
        return {"verdict": "conjecture", **listed}
