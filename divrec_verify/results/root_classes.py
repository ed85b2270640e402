"""The results of listing roots."""

from dataclasses import dataclass, field
from typing import Literal

from .exact import Json, assumption_lines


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
    assumptions: tuple[str, ...] = ()  # taken to be nonzero

    @property
    def complete(self) -> bool:
        return bool(self)

    def __bool__(self) -> bool:
        return not self.reason

    def __str__(self) -> str:
        lines = [f"p = {self.polynomial}", *(line for c in self.classes for line in c._lines)]
        lines += ["(~ marks a decimal approximation; --json has the exact values)"] * bool(self.definitions)
        lines += assumption_lines(self.assumptions)
        return "\n".join([*lines, f"undecided: {self.reason}"] if self.reason else lines)

    def _repr_latex_(self) -> str:
        rows = (
            rf"\text{{{c.kind}}} & {c._latex} & \text{{multiplicity }} {c.multiplicity}" for c in self.classes
        )
        return r"$\begin{array}{lll}" + r" \\ ".join(rows) + r"\end{array}$"

    def to_json(self) -> Json:
        classes = [c.to_json() for c in self.classes]
        found = {"polynomial": self.polynomial, "classes": classes, "definitions": list(self.definitions)}
        return found | {"complete": bool(self), "reason": self.reason, "assumptions": list(self.assumptions)}
