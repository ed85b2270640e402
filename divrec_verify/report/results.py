"""The result objects of the public API. Only a proved or valid result is true."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from ..base.errors import InputError
from ..checker.ledger import Obligation
from ..formulas.notation import Latex, Style
from ..language.printer import text
from ..language.problem import Claim
from ..language.spelling import Spelling
from ..language.syntax import Node, names_in

Json = dict[str, Any]


def assumption_lines(assumptions: tuple[str, ...]) -> list[str]:
    return [f"assuming that these are not zero: {', '.join(assumptions)}"] if assumptions else []


@dataclass(frozen=True, eq=False)
class Exact:
    """An exact value. `str` spells it in the input language, and `==` compares spellings."""

    _node: Node
    _coordinates: tuple[Node, ...] = ()  # if it is one of Hamilton's quaternions
    _units: frozenset[str] = frozenset()
    _approximation: Node | None = None
    _spelling: Spelling = field(default_factory=Spelling)

    def __str__(self) -> str:
        return text(self._node, self._spelling)

    def __repr__(self) -> str:
        return f"<Exact {self}>"

    def __eq__(self, other: object) -> bool:
        return str(self) == str(other) if isinstance(other, Exact | int | Fraction) else NotImplemented

    def __hash__(self) -> int:
        return hash(Fraction(str(self)) if re.fullmatch("[-0-9/]{1,4000}", str(self)) else str(self))

    def _repr_latex_(self) -> str:
        return f"${Latex(Style(spelling=self._spelling)).show(self._node)}$"

    def to_sympy(self) -> Any:
        """A number, a `sympy.Quaternion`, or in other algebras an expression in noncommutative units."""
        import sympy

        from ..formulas.symbolic import Translator, units

        translate = Translator(units(self._units))
        if self._coordinates and self._units & names_in(self._node):
            return sympy.Quaternion(*map(translate, self._coordinates))
        return translate(self._node)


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
    _spelling: Spelling
    assumptions: tuple[str, ...] = field(default=(), kw_only=True)  # nonzero, if the file is to mean this

    @property
    def closed_form(self) -> str:
        return text(self._node, self._spelling)

    @property
    def definitions(self) -> tuple[str, ...]:
        return tuple(f"{name} = {text(node, self._spelling)}" for name, node in self._definitions)

    def __str__(self) -> str:
        return "\n".join([*self._lines, *assumption_lines(self.assumptions)])

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.form}: {self._lines[0]}>"

    def _repr_latex_(self) -> str:
        return f"${self.latex}$"

    def to_sympy(self, index: Any = None) -> Any:
        """The closed form in `index`, by default an integer symbol. The units are noncommutative symbols."""
        import sympy

        from ..formulas.symbolic import Translator, units

        known = {
            **units(self._units),
            self.index: sympy.Symbol(self.index, integer=True) if index is None else index,
        }
        noncentral = (
            set() if self._is_associative else {*self._units, *(name for name, _ in self._definitions)}
        )
        translate = Translator(known, noncentral)
        for name, node in self._definitions:
            known[name] = translate(node)
        return translate(self._node)

    def to_json(self) -> Json:
        keys: tuple[str, ...] = (
            "form",
            "blocks",
            "sequence",
            "index",
            "valid_from",
            "definitions",
            "closed_form",
            "latex",
        )
        keys += ("assumptions",)
        found = {key: list(x) if isinstance(x := getattr(self, key), tuple) else x for key in keys}
        exact = [f"{name} = {text(node, self._spelling)}" for name, node in self._problem_definitions]
        return {**found, "problem": list(self._problem_lines), "problem_definitions": exact}


@dataclass(frozen=True, repr=False)
class Solution(Formula):
    """Exists only after the checker has accepted `certificate` as being about the problem."""

    certificate: str
    reason: str  # why it has this form
    notes: tuple[str, ...]
    _term: Callable[[int], Exact] = field(compare=False)
    _scripts: tuple[tuple[str, str], ...]

    def term(self, index: int) -> Exact:
        return self._term(operator.index(index))

    def to_json(self) -> Json:
        return {**super().to_json(), "reason": self.reason, "notes": list(self.notes)}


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
        return rf"$\text{{{self.verdict}}}" + (rf":\quad {self.formula.latex}$" if self.formula else "$")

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


@dataclass(frozen=True)
class Counterexample:
    indices: Mapping[str, int]
    left: Exact
    right: Exact
    difference: Exact
    parameters: Mapping[str, str]  # and the labelled roots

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
    correction: Formula | None = None  # the right closed form, for a refuted one
    notes: tuple[str, ...] = ()
    _error: InputError | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.claim}"

    def _repr_latex_(self) -> str:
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


@dataclass(frozen=True)
class RootClass:
    """`root` is the root of an isolated or real class, and one of the roots of any other."""

    kind: Literal["real", "isolated", "sphere", "several"]
    multiplicity: int  # how many linear factors of p belong to the class
    blocks: tuple[int, ...]
    root: str
    polynomial: str  # the minimal polynomial of the class
    approximation: str
    _lines: tuple[str, ...] = field(repr=False)
    _point: tuple[float, float] | None = field(repr=False)  # for a plot only
    _latex: str = field(repr=False)

    def to_json(self) -> Json:
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}


@dataclass(frozen=True)
class RootsResult:
    """True if `classes` is certified to be the complete list."""

    polynomial: str
    classes: tuple[RootClass, ...]
    definitions: tuple[str, ...]
    reason: str = ""  # why the list is not certified complete

    def __bool__(self) -> bool:
        return not self.reason

    def __str__(self) -> str:
        lines = [f"p = {self.polynomial}", *(line for c in self.classes for line in c._lines)]
        lines += ["(~ marks a decimal approximation; --json has the exact values)"] * bool(self.definitions)
        return "\n".join([*lines, f"undecided: {self.reason}"] if self.reason else lines)

    def _repr_latex_(self) -> str:
        rows = (
            rf"\text{{{c.kind}}} & {c._latex} & \text{{multiplicity }} {c.multiplicity}" for c in self.classes
        )
        return r"$\begin{array}{lll}" + r" \\ ".join(rows) + r"\end{array}$"

    def to_json(self) -> Json:
        classes = [c.to_json() for c in self.classes]
        found = {"polynomial": self.polynomial, "classes": classes, "definitions": list(self.definitions)}
        return found | {"complete": bool(self), "reason": self.reason}
