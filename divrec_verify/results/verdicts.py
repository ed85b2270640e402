"""The results of `verify`, which `api/verifying.py` builds.

A result is true only if it is proved, so `if result:` does not test whether a result exists.
"""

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
    """Values of the indices and parameters at which the two sides of a claim differ.

    Attributes:
        indices (Mapping[str, int]): The value of each index.
        left (Exact): The value of the left side there.
        right (Exact): The value of the right side there.
        difference (Exact): The left side minus the right side.
        parameters (Mapping[str, str]): The value of each parameter, and of each name that the problem
            gives to a root of a polynomial.
    """

    indices: Mapping[str, int]
    left: Exact
    right: Exact
    difference: Exact
    parameters: Mapping[str, str]

    def to_json(self) -> Json:
        """Convert the counterexample to JSON data.

        Returns:
            A dictionary with one key for each attribute. Exact values are text in the input language.

        Example:
            >>> from divrec_verify import verify
            >>> (result,) = verify("a(n+1) = i*a(n); a(0) = j", claim="a(n) = j*i^n")
            >>> result.counterexample.to_json()
            {'indices': {'n': 1}, 'left': 'k', 'right': '-k', 'difference': '2*k', 'parameters': {}}
        """
        values = {key: str(getattr(self, key)) for key in ("left", "right", "difference")}
        return {"indices": dict(self.indices), **values, "parameters": dict(self.parameters)}


@dataclass(frozen=True)
class ClaimResult:
    """The verdict on one claim.

    The result is true only if the claim is proved.

    Attributes:
        verdict (str): ``"proved"``, ``"refuted"`` or ``"undecided"``.
        line (int): The line of the claim in the problem's text, counted from 1.
        claim (str): The claim as it was read, with its range.
        reason (str): How the claim was proved, or why it is undecided. For a refuted claim it may be empty.
        assumptions (tuple[str, ...]): Expressions that the proof assumes to be nonzero.
        counterexample (Counterexample | None): Where a refuted claim fails. Some refutations, such as
            that of an incomplete general solution, have only a ``reason``.
        correction (Formula | None): The correct closed form, if a refuted claim states the closed form of
            a sequence and the solver finds the correct one quickly.
        notes (tuple[str, ...]): Remarks on how the input was interpreted, and on the assumptions.
    """

    verdict: Literal["proved", "refuted", "undecided"]
    line: int
    claim: str
    reason: str
    _syntax: Claim = field(repr=False, compare=False)
    _style: Style = field(repr=False)
    assumptions: tuple[str, ...] = ()
    counterexample: Counterexample | None = None
    correction: "Formula | None" = None
    notes: tuple[str, ...] = ()
    _error: InputError | None = field(default=None, repr=False)  # an error in the claim itself

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.claim}"

    def _repr_latex_(self) -> str:
        """Return the verdict and the claim as LaTeX, for a notebook."""
        from ..formulas.printers.typesetting import Latex

        return rf"$\text{{{self.verdict}}}:\quad {Latex(self._style).claim(self._syntax)}$"

    def to_json(self) -> Json:
        """Convert the result to JSON data, like an entry of ``divrec verify --json``.

        Returns:
            A dictionary with one key for each attribute that is not None, and the claim's ``label``.

        Example:
            >>> from divrec_verify import verify
            >>> (result,) = verify("a(n+1) = i*a(n); a(0) = j", claim="a(n) = j*i^n")
            >>> result.to_json()["correction"]["closed_form"]
            'i^n*j'
        """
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
    """The verdicts on all the claims of a problem, as returned by :func:`verify`.

    The result is true only if every claim is proved. Iterating over it or indexing it gives the ``results``.

    Attributes:
        results (tuple[ClaimResult, ...]): The result of each claim, in the order of the input.
    """

    results: tuple[ClaimResult, ...]

    @property
    def verdict(self) -> Literal["proved", "refuted", "undecided"]:
        """The overall verdict: "refuted" if any claim is, "proved" if all are, and otherwise "undecided"."""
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
