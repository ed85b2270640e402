"""Invents names for the long values in a formula, and records what they stand for.

In `a(n) = lambda1^n*b1`, lambda1 and b1 are such names. Each is a stem ("lambda", "b") with a number, and has
a `Definition`, which the report lists below the formula. This module also spells the units, which are the
basis elements of the algebra, such as i, j and k.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...algebra.elements import Element
from ...language.printer import text
from ...language.spelling import Spelling
from ...language.syntax import Name, Node
from ...numbers.to_syntax import unit_nodes

SHORT = 64  # the number of characters up to which an exact value counts as easy to read
# The stem to use instead of one that is the name of a sequence.
_FALLBACK_STEMS = {
    "b": "d",
    "p": "q",
    "lambda": "mu",
    "t": "theta",
    "c": "gamma",
    "g": "h",
    "r": "rho",
    "z": "zeta",
}


@dataclass
class Definition:
    """A name that a formula has introduced, with its exact value."""

    name: str  # or several, as in "alpha, beta", if the value is the list of roots of a polynomial
    exact: Node
    approximate: Node | None  # in decimals; None for a field's generator, and over a function field
    degree: int = 0  # for a root of a rational polynomial, the degree of that polynomial


@dataclass
class Names:
    """The names in one formula: those that are in use, and the definitions of those that it introduces."""

    taken: set[str]  # the names that a new name must avoid
    units: Sequence[Node]  # the basis of the algebra
    sequences: set[str]
    spelling: Spelling
    definitions: list[Definition] = field(default_factory=list)
    # The polynomials in the parameters that the formula assumes to be nonzero, by their text.
    divisors: dict[str, Node] = field(default_factory=dict)
    # The name of the generator of each embedded number field, by its polynomial and its isolating intervals.
    generators: dict[tuple[str, object], Node] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)

    def text(self, node: Node) -> str:
        """Return the node as text in the input language, spelled so that it can be pasted into the file."""
        return text(node, self.spelling)

    def unused(self, stem: str) -> str:
        """Return the first of x, x1, x2, ... (for the stem "x") that is not taken, without reserving it."""
        return next(
            name for m in range(len(self.taken) + 1) if (name := f"{stem}{m or ''}") not in self.taken
        )

    def numbered(self, stem: str) -> str:
        """Return a new name such as b1 for the stem "b", and a different one on each call.

        In LaTeX b1, b_1 and the term b(1) all look alike. So a number is skipped if b1 or b_1 is taken, and
        another stem is used if b is a sequence.
        """
        while stem in self.sequences:
            stem = _FALLBACK_STEMS.get(stem, stem + "x")
        while True:
            self._counts[stem] += 1
            if self.taken.isdisjoint({name := f"{stem}{self._counts[stem]}", f"{stem}_{self._counts[stem]}"}):
                return name

    def define(self, name: str, exact: Node, approximate: Node | None = None, degree: int = 0) -> Node:
        """Record the definition of a new name, and return the name. The arguments are as for `Definition`."""
        self.definitions.append(Definition(name, exact, approximate, degree))
        return Name(name)


def unit_names(names: Sequence[str], elements: Iterable[Element]) -> list[str]:
    """Return the names to print for the basis of a Cayley-Dickson algebra, whose own names are `names`.

    The first four imaginary units of the octonions are called i, j, k and l if `elements` use no other.
    """
    is_lettered = len(names) == 8 and all(a <= 4 for x in elements for a in x)
    return ["1", *"ijkl", *names[5:]] if is_lettered else list(names)


def standard_unit_nodes(names: Sequence[str], spelling: Spelling) -> list[Node]:
    """Return the basis of a Cayley-Dickson algebra as syntax trees, given the names of its units.

    If the file uses the letter of a unit for something else, the unit is written by its number, as e1 for i.
    """
    return unit_nodes([spelling.built_in(name).removeprefix("@") for name in names], is_built_in=True)
