"""Names."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ...algebra.elements import Element
from ...language.printer import text
from ...language.spelling import Spelling
from ...language.syntax import Name, Node
from ...numbers.to_syntax import unit_nodes

SHORT = 64  # characters of an exact value that a person is shown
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
    name: str
    exact: Node
    approximate: Node | None  # None for the generator of a field
    degree: int = 0  # of that field


@dataclass
class Names:
    """Hands out names that the problem does not use, and keeps their definitions."""

    taken: set[str]
    units: Sequence[Node]
    sequences: set[str]
    spelling: Spelling
    definitions: list[Definition] = field(default_factory=list)
    divisors: dict[str, Node] = field(default_factory=dict)  # those that hold parameters, by their text
    generators: dict[tuple[str, object], Node] = field(default_factory=dict)
    _counts: Counter[str] = field(default_factory=Counter)

    def text(self, node: Node) -> str:
        return text(node, self.spelling)

    def unused(self, stem: str) -> str:
        return next(
            name for m in range(len(self.taken) + 1) if (name := f"{stem}{m or ''}") not in self.taken
        )

    def numbered(self, stem: str) -> str:
        """In LaTeX b1, b_1 and the term b(1) all look alike, so none of them may be in use."""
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
    """Cayley's octonions go by i, j, k and l, as in the paper, if the problem needs no other unit."""
    is_lettered = len(names) == 8 and all(a <= 4 for x in elements for a in x)
    return ["1", *"ijkl", *names[5:]] if is_lettered else list(names)


def standard_unit_nodes(names: Sequence[str], spelling: Spelling) -> list[Node]:
    """A hidden letter goes by its number."""
    return unit_nodes([spelling.built_in(name).removeprefix("@") for name in names], is_built_in=True)
