"""The result of `guess`, which `api/guessing.py` builds."""

from dataclasses import dataclass
from typing import Literal

from .exact import Json, assumption_lines


@dataclass(frozen=True)
class Guess:
    """A recurrence that fits some terms, as returned by :func:`guess`.

    It is a conjecture, and never a proof. ``str`` gives it as a problem file.

    Attributes:
        side (str): ``"left"`` or ``"right"`` for the side on which the coefficients multiply the terms,
            or ``"central"`` if the coefficients are scalars.
        order (int): The order of the recurrence.
        terms (int): How many terms were given.
        spare (int): How many of them the recurrence predicts, beyond those that determine it.
        problem (tuple[str, ...]): The lines of a problem file: any declarations, the recurrence and the
            start values.
        notes (tuple[str, ...]): Remarks on how the input was interpreted.
        assumptions (tuple[str, ...]): Expressions in the parameters that are assumed to be nonzero.
    """

    side: Literal["central", "left", "right"]
    order: int
    terms: int
    spare: int
    problem: tuple[str, ...]
    notes: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    def __str__(self) -> str:
        kind = f"a {self.side} recurrence of order {self.order}"
        heading = f"conjecture: {kind} fits all {self.terms} terms, with {self.spare} to spare"
        remarks = [heading, *assumption_lines(self.assumptions), *(f"note: {note}" for note in self.notes)]
        return "\n".join([*(f"# {line}" for line in remarks), *self.problem])

    def to_json(self) -> Json:
        """Convert the conjecture to the JSON data that ``divrec guess --json`` prints.

        Returns:
            A dictionary with one key for each attribute, and ``verdict``, which is always ``"conjecture"``.

        Example:
            >>> from divrec_verify import guess
            >>> data = guess([1, 2, 4, 8]).to_json()
            >>> data["verdict"], data["order"]
            ('conjecture', 1)
        """
        listed = {key: list(x) if isinstance(x, tuple) else x for key, x in vars(self).items()}
        return {"verdict": "conjecture", **listed}
