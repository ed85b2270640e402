"""The work budget, which stops a computation that becomes too expensive.

Arithmetic charges its estimated cost to a `Budget`. Work is counted, never timed, so a verdict is the same on
every machine.
"""

from dataclasses import dataclass, field

from .errors import UndecidedError
from .limits import limit


class OutOfBudget(UndecidedError):
    """Raised when a computation needs more work than its budget allows."""


@dataclass
class Budget:
    """A counter of the work spent, with a cap. One unit is about one multiplication of word-sized numbers."""

    allowed: int = field(default_factory=lambda: limit("work"))
    spent: int = 0

    def expect(self, units: int) -> None:
        """Raise OutOfBudget if `units` more would exceed the budget, without spending them.

        Call this before an expensive step, to refuse at once what could not be finished.
        """
        if self.spent + units > self.allowed:
            raise OutOfBudget(
                f"this needs more than the limit work={limit('work')} (raise it with --limit work=N)"
            )

    def spend(self, units: int) -> None:
        """Add `units` to the work spent, and raise OutOfBudget if the total exceeds the budget."""
        self.spent += units
        if self.spent > self.allowed:
            self.expect(0)
