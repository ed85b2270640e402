"""The results of solving and of checking. Only a valid one is true."""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from ..checker.ledger import Obligation
from ..formulas.records import Period
from ..language.printer import text
from ..language.spelling import Spelling
from ..language.syntax import Node
from .exact import Exact, Json, assumption_lines

if TYPE_CHECKING:
    from .extras import Details, Expressions, GeneratingFunction, Growth


@dataclass(frozen=True)
class Formula:
    """A closed form, as derived from a checked certificate."""

    form: Literal["diagonal", "jordan", "octonion", "central"]
    blocks: tuple[int, ...]
    sequence: str
    index: str
    valid_from: int
    latex: str
    _definitions: tuple[tuple[str, Node], ...]
    _node: Node
    _units: frozenset[str]
    _is_associative: bool
    _problem_lines: tuple[str, ...]
    _problem_definitions: tuple[tuple[str, Node], ...]
    _lines: tuple[str, ...]
    _lines_beside: tuple[str, ...]  # the same, without the constants that earlier formulas have defined
    _latex_with_constants: str  # `latex` leaves them undefined, so that it can be pasted as a claim
    _spelling: Spelling
    assumptions: tuple[str, ...] = field(default=(), kw_only=True)  # nonzero, if the file is to mean this
    period: Period | None = field(default=None, kw_only=True)  # over a finite field
    _constants: tuple[tuple[Node, Node], ...] = field(default=(), kw_only=True)
    _elements: frozenset[str] = field(default=frozenset(), kw_only=True)  # the names of arbitrary ones
    _remarks: tuple[str, ...] = field(default=(), kw_only=True)  # early terms, and long polynomials
    # The two sides of X12(n) = entry(X(n), 1, 2), for an entry that has no name in the file.
    _entry: tuple[Node, Node] | None = field(default=None, kw_only=True)
    # The formula as it is shown, and the values of its names.
    _typeset: tuple[Node, tuple[tuple[str, str, Node], ...]] = field(kw_only=True)

    @property
    def closed_form(self) -> str:
        return text(self._node, self._spelling)

    @property
    def definitions(self) -> tuple[str, ...]:
        entry = [" = ".join(text(side, self._spelling) for side in self._entry)] if self._entry else []
        return (*entry, *(f"{name} = {text(node, self._spelling)}" for name, node in self._definitions))

    @property
    def constants(self) -> tuple[str, ...]:
        """Of a general solution: how each follows from the start values."""
        return tuple(f"{text(name)} = {text(value, self._spelling)}" for name, value in self._constants)

    def assuming(self, more: tuple[str, ...]) -> "Formula":
        return replace(self, assumptions=tuple(dict.fromkeys((*more, *self.assumptions))))

    def __str__(self) -> str:
        return "\n".join([*self._lines, *assumption_lines(self.assumptions)])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.form}: {self._lines[0]}>"

    def _repr_latex_(self) -> str:
        return f"${self._latex_with_constants}$"

    def to_sympy(self, index: Any = None) -> Any:
        """The closed form in `index`, by default an integer symbol. The units are noncommutative symbols."""
        import sympy

        from ..formulas.printers.sympy_expressions import Translator, units

        known = {
            **units(self._units | self._elements),
            self.index: sympy.Symbol(self.index, integer=True) if index is None else index,
        }
        noncentral = (
            set()
            if self._is_associative
            else {*self._units, *self._elements, *(name for name, _ in self._definitions)}
        )
        translate = Translator(known, noncentral)
        for name, node in self._definitions:
            value = translate(node)
            known |= dict(zip(name.split(", "), value if isinstance(value, list) else [value], strict=True))
        return translate(self._node)

    def to_json(self) -> Json:
        keys = (
            "form",
            "blocks",
            "sequence",
            "index",
            "valid_from",
            "definitions",
            "closed_form",
            "latex",
            "assumptions",
            "constants",
        )
        found = {key: list(x) if isinstance(x := getattr(self, key), tuple) else x for key in keys}
        if period := self.period:
            found |= {
                "period": period.length,
                "periodic_from": period.since,
                "is_least_period": period.is_least,
            }
        exact = [f"{name} = {text(node, self._spelling)}" for name, node in self._problem_definitions]
        return {**found, "problem": list(self._problem_lines), "problem_definitions": exact}


def unsolved_lines(unsolved: tuple[tuple[str, str], ...]) -> list[str]:
    return [f"{name} is not solved: {reason}" for name, reason in unsolved]


@dataclass(frozen=True, repr=False)
class Solution(Formula):
    """Exists only after the checker has accepted `certificate` as being about the problem."""

    certificate: str
    reason: str  # why it has this form
    notes: tuple[str, ...]
    _term: Callable[[int], Exact] = field(compare=False)
    _scripts: tuple[tuple[str, str], ...]
    _details: Callable[[], "Details"] = field(compare=False)
    others: tuple[Formula, ...] = ()  # the other sequences of the problem, each checked likewise
    unsolved: tuple[tuple[str, str], ...] = ()  # the name of each one that is not solved, with the reason

    @property
    def _formula_lines(self) -> list[str]:
        formulas = (self, *self.others)
        return [line for x in formulas for line in (*x._lines_beside, *assumption_lines(x.assumptions))]

    @property
    def _certificate_lines(self) -> list[str]:
        """Where there are several formulas, a sentence that says which of them the certificate proves."""
        names = ", ".join(x.sequence for x in self.others)
        own = f"{names} was" if len(self.others) == 1 else f"each of {names} was"
        line = f"the certificate proves the formula for {self.sequence} only; {own} checked with its own"
        return [f"{line}, which --sequence selects"] if self.others else []

    def __str__(self) -> str:
        return "\n".join([*self._formula_lines, *unsolved_lines(self.unsolved)])

    def _repr_latex_(self) -> str:
        formulas = [f"${x._latex_with_constants}$" for x in (self, *self.others)]
        names = ", ".join(name for name, _ in self.unsolved).replace("_", r"\_")
        return "\n\n".join([*formulas, rf"$\text{{not solved: {names}}}$"] if names else formulas)

    def term(self, index: int) -> Exact:
        return self._term(operator.index(index))

    def generating_function(self) -> "GeneratingFunction":
        """The sum of a(n) x^n from the first index on."""
        return self._details().generating_function()

    def growth(self) -> "Growth":
        return self._details().growth()

    def matrices(self) -> "Expressions":
        """A, U, J, U_inverse and b, as SymPy matrices. Raises UndecidedError for the central form."""
        return self._details().matrices()

    def roots(self) -> list[Any]:
        """For SymPy, with repetitions: the diagonal of J, or the complex roots of the central form."""
        return list(self._details().roots().values())

    def values(self, count: int = 20) -> list[Any]:
        """The first terms, rounded for a plot: floats or complex numbers, in tuples if there are units."""
        terms = self._details().coordinates(operator.index(count))
        is_real = not any(s.imag for term in terms for s in term)
        rounded = [tuple(s.real if is_real else s for s in term) for term in terms]
        return list(rounded) if any(any(term[1:]) for term in terms) else [term[0] for term in rounded]

    def to_json(self) -> Json:
        others = [other.to_json() for other in self.others]
        unsolved = [{"sequence": name, "reason": reason} for name, reason in self.unsolved]
        found = {**super().to_json(), "reason": self.reason, "notes": list(self.notes)}
        return found | {"others": others, "unsolved": unsolved}


@dataclass(frozen=True)
class CheckResult:
    verdict: Literal["valid", "invalid", "undecided"]
    obligations: tuple[Obligation, ...]
    reason: str = ""
    rejection: Mapping[str, str] | None = None  # obligation, place, found and expected
    formula: Formula | None = None  # if it is valid
    _subject: str = field(default="", repr=False)
    _scripts: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    assumptions: tuple[str, ...] = ()  # nonzero, if it is to be about the problem of `against`
    notes: tuple[str, ...] = ()  # on how that problem was read

    def __bool__(self) -> bool:
        return self.verdict == "valid"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.formula or self.reason}"

    def _repr_latex_(self) -> str:
        shown = rf":\quad {self.formula._latex_with_constants}" if self.formula else ""
        return rf"$\text{{{self.verdict}}}{shown}$"

    def to_json(self) -> Json:
        found: Json = {
            "verdict": self.verdict,
            "reason": self.reason,
            "obligations": [vars(x) for x in self.obligations],
            "assumptions": list(self.assumptions),
            "notes": list(self.notes),
        }
        found |= {"rejection": dict(self.rejection)} if self.rejection else {}
        return found | (self.formula.to_json() if self.formula else {})
