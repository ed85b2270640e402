"""The result of `roots`, which `api/roots.py` builds.

Over a noncommutative algebra a polynomial can have infinitely many roots, so they are listed by conjugacy
class. The class of an element q consists of all y q y^-1, and its members share a minimal polynomial.
"""

from dataclasses import dataclass, field
from typing import Literal

from .exact import Json, assumption_lines


@dataclass(frozen=True)
class RootClass:
    """The roots of a polynomial that lie in one conjugacy class.

    Attributes:
        kind (str): ``"real"`` for a scalar root, ``"isolated"`` if one element of the class is a root,
            ``"sphere"`` if every element is, and ``"several"`` if more than one is, but not all.
        multiplicity (int): How many linear factors of the polynomial belong to the class.
        blocks (tuple[int, ...]): The sizes of the class's Jordan blocks in the companion matrix.
        root (str): The root, or one of the roots. It may be a name from the result's ``definitions``.
        polynomial (str): The minimal polynomial of the class.
        approximation (str): The root in decimals, or the exact root if it has no numerical value.
    """

    kind: Literal["real", "isolated", "sphere", "several"]
    multiplicity: int
    blocks: tuple[int, ...]
    root: str
    polynomial: str
    approximation: str
    _lines: tuple[str, ...] = field(repr=False)
    _point: tuple[float, float] | None = field(repr=False)  # the position of the class in a plot
    _latex: str = field(repr=False)

    def to_json(self) -> Json:
        """Convert the class to JSON data.

        Returns:
            A dictionary with one key for each attribute.

        Example:
            >>> from divrec_verify import roots
            >>> roots("x^2 + 1").classes[0].to_json()["kind"]
            'sphere'
        """
        return {key: value for key, value in vars(self).items() if not key.startswith("_")}


@dataclass(frozen=True)
class RootsResult:
    """The roots of a polynomial, as returned by :func:`roots`.

    The result is true only if the list of classes is certified to be complete.

    Attributes:
        polynomial (str): The polynomial, as it was read.
        classes (tuple[RootClass, ...]): The conjugacy classes in which roots were found.
        definitions (tuple[str, ...]): The exact definition of each abbreviation in the classes.
        reason (str): Why the list is not certified to be complete, or an empty string if it is.
        assumptions (tuple[str, ...]): Expressions in the parameters that are assumed to be nonzero.
    """

    polynomial: str
    classes: tuple[RootClass, ...]
    definitions: tuple[str, ...]
    reason: str = ""
    assumptions: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        """Whether ``classes`` is certified to contain every root."""
        return bool(self)

    def __bool__(self) -> bool:
        return not self.reason

    def __str__(self) -> str:
        lines = [f"p = {self.polynomial}", *(line for c in self.classes for line in c._lines)]
        lines += ["(~ marks a decimal approximation; --json has the exact values)"] * bool(self.definitions)
        lines += assumption_lines(self.assumptions)
        return "\n".join([*lines, f"undecided: {self.reason}"] if self.reason else lines)

    def _repr_latex_(self) -> str:
        """Return a LaTeX table of the classes, for a notebook."""
        rows = (
            rf"\text{{{c.kind}}} & {c._latex} & \text{{multiplicity }} {c.multiplicity}" for c in self.classes
        )
        return r"$\begin{array}{lll}" + r" \\ ".join(rows) + r"\end{array}$"

    def to_json(self) -> Json:
        """Convert the result to the JSON data that ``divrec roots --json`` prints.

        Returns:
            A dictionary with one key for each attribute, and ``complete``.

        Example:
            >>> from divrec_verify import roots
            >>> data = roots("x^2 - i*x + 1 + k").to_json()
            >>> data["complete"], [c["root"] for c in data["classes"]]
            (True, ['j', 'i + j'])
        """
        classes = [c.to_json() for c in self.classes]
        found = {"polynomial": self.polynomial, "classes": classes, "definitions": list(self.definitions)}
        return found | {"complete": bool(self), "reason": self.reason, "assumptions": list(self.assumptions)}
