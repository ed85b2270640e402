"""The log of a check: each obligation with its outcome, and each query put to the SMT solver z3.

An obligation is one named condition that the checker tests on a certificate. The log is only reported to the
user, and the verdict does not depend on it.
"""

from dataclasses import dataclass, field
from typing import Literal

Outcome = Literal["holds", "fails", "undecided", "not needed", "not applicable"]


@dataclass(frozen=True)
class Obligation:
    """The outcome of one named condition, with a line of detail for the user."""

    name: str
    outcome: Outcome
    detail: str


@dataclass
class ObligationLog:
    """The obligations that a check has reached so far, in order, and the SMT-LIB scripts that it ran."""

    obligations: list[Obligation] = field(default_factory=list)
    scripts: list[tuple[str, str]] = field(default_factory=list)  # (obligation, SMT-LIB 2 text)
    detail_prefix: str = ""  # names the half of an octonion solution, or the parameter values for z3

    def record(self, name: str, detail: str, outcome: Outcome = "holds") -> None:
        """Append the outcome of the obligation `name` to the log."""
        self.obligations.append(Obligation(name, outcome, self.detail_prefix + detail))
