"""Work is counted, never timed, so a verdict is the same on every machine."""

from dataclasses import dataclass, field

from .errors import UndecidedError
from .limits import limit


class OutOfBudget(UndecidedError):
    pass


@dataclass
class Budget:
    """One unit is about one multiplication of word-sized numbers."""

    allowed: int = field(default_factory=lambda: limit("work"))
    spent: int = 0

    def expect(self, units: int) -> None:
        """Refuse at once what cannot be finished."""
        if self.spent + units > self.allowed:
            raise OutOfBudget(
                f"this needs more than the limit work={limit('work')} (raise it with --limit work=N)"
            )

    def spend(self, units: int) -> None:
        self.spent += units
        if self.spent > self.allowed:
            self.expect(0)
