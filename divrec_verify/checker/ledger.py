"""The record of a check: each obligation with its outcome, and each question put to z3."""

from dataclasses import dataclass, field
from typing import Literal

Outcome = Literal["holds", "fails", "undecided", "not needed", "not applicable"]


@dataclass(frozen=True)
class Obligation:
    name: str
    outcome: Outcome
    detail: str


@dataclass
class Ledger:
    obligations: list[Obligation] = field(default_factory=list)
    scripts: list[tuple[str, str]] = field(default_factory=list)  # (obligation, SMT-LIB 2 text)
    detail_prefix: str = ""  # put before each detail: the matrix of an octonion certificate, or z3's point

    def record(self, name: str, detail: str, outcome: Outcome = "holds") -> None:
        self.obligations.append(Obligation(name, outcome, self.detail_prefix + detail))
