"""The results of verifying. Only a proved one is true."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ..base.errors import InputError
from ..formulas.printers.style import Style
from ..language.problem import Claim
from .exact import Exact, Json

if TYPE_CHECKING:
    from .solutions import Formula


@dataclass(frozen=True)
class Counterexample:
    indices: Mapping[str, int]
    left: Exact
    right: Exact
    difference: Exact
    parameters: Mapping[str, str]  # their values, and those of the labelled roots

    def to_json(self) -> Json:
        values = {key: str(getattr(self, key)) for key in ("left", "right", "difference")}
        return {"indices": dict(self.indices), **values, "parameters": dict(self.parameters)}


@dataclass(frozen=True)
class ClaimResult:
    verdict: Literal["proved", "refuted", "undecided"]
    line: int
    claim: str  # as it was read
    reason: str
    _syntax: Claim = field(repr=False, compare=False)
    _style: Style = field(repr=False)
    assumptions: tuple[str, ...] = ()  # expressions taken to be nonzero
    counterexample: Counterexample | None = None
    correction: "Formula | None" = None  # the right closed form, for a refuted one
    notes: tuple[str, ...] = ()
    _error: InputError | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.claim}"

    def _repr_latex_(self) -> str:
        from ..formulas.printers.typesetting import Latex

        return rf"$\text{{{self.verdict}}}:\quad {Latex(self._style).claim(self._syntax)}$"

    def to_json(self) -> Json:
        found: Json = {key: getattr(self, key) for key in ("line", "claim", "verdict", "reason")}
        found |= {
            "label": self._syntax.label,
            "assumptions": list(self.assumptions),
            "notes": list(self.notes),
        }
        found |= {"counterexample": self.counterexample.to_json()} if self.counterexample else {}
        return found | ({"correction": self.correction.to_json()} if self.correction else {})


@dataclass(frozen=True)
class VerifyResult:
    results: tuple[ClaimResult, ...]

    @property
    def verdict(self) -> Literal["proved", "refuted", "undecided"]:
        found = {result.verdict for result in self.results}
        return "refuted" if "refuted" in found else "proved" if found == {"proved"} else "undecided"

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __iter__(self) -> Iterator[ClaimResult]:
        return iter(self.results)

    def __getitem__(self, position: int) -> ClaimResult:
        return self.results[position]

    def __str__(self) -> str:
        return "\n".join(map(str, self.results))

    def _repr_latex_(self) -> str:
        return "\n\n".join(result._repr_latex_() for result in self.results)
