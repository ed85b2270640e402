"""Which expressions of a draft are matrices, and of what shape."""

from collections.abc import Iterator, Mapping

from ..language.functions import SUMS
from ..language.syntax import Apply, Call, Name, Node, Operation, children, error, operands_of
from .draft import Draft, Sentence, unsigned

Shape = tuple[int, int]


class Shapes:
    """None stands for an element."""

    def __init__(self, draft: Draft, formulas: Mapping[str, Sentence], equations: list[Sentence]) -> None:
        self.of_sequence: dict[str, Shape] = {}
        self._constants = {s.left: s.right for s in draft.of_kind("constant")}
        self._formulas = formulas
        self._known: dict[Node | str, Shape | None] = {}  # of constants and formulas
        for start in draft.of_kind("start"):
            if isinstance(start.left, Apply) and (shape := self.of(start.right)):
                self.of_sequence.setdefault(start.left.name, shape)
        stepped = draft.heads("start")
        for equation in equations * 2:  # a shape may follow from a later equation
            for name in self._unknowns(equation.left):
                if name not in self.of_sequence and (
                    shape := self._demanded(name, equation, name in stepped)
                ):
                    self.of_sequence[name] = shape
                    self._known.clear()

    def of(self, node: Node) -> Shape | None:
        if rows := operands_of(node, "matrix"):
            return len(rows), len(children(rows[0]))
        if isinstance(node, Name) and node in self._constants:
            return self._defined(node, self._constants[node])
        if isinstance(node, Apply) and node.name in self._formulas:
            return self._defined(node.name, self._formulas[node.name].right)
        if isinstance(node, Apply):
            return self.of_sequence.get(node.name)
        if isinstance(node, Call) and node.name == "transpose":
            return (shape := self.of(node.operands[0])) and (shape[1], shape[0])
        if isinstance(node, Call) and node.name == "cases":
            return next(filter(None, map(self.of, node.operands)), None)
        if isinstance(node, Call):
            return self.of(node.operands[0]) if node.name in ("conj", "Conjugate", *SUMS) else None
        shapes = [shape for x in children(node) if (shape := self.of(x))]
        if shapes and operands_of(node, "*"):
            return shapes[0][0], shapes[-1][1]
        return shapes[0] if shapes else None

    def _defined(self, key: Node | str, value: Node) -> Shape | None:
        if key not in self._known:
            self._known[key] = None  # so that a circular definition ends
            self._known[key] = self.of(value)
        return self._known[key]

    def _unknowns(self, node: Node) -> Iterator[str]:
        """The sequences that stand outside any matrix and any function."""
        if isinstance(node, Apply) and node.name not in self._formulas and not node.is_built_in:
            yield node.name
        elif isinstance(node, Operation) and node.operator in ("+", "-", "*"):
            yield from (name for x in node.operands for name in self._unknowns(x))

    def _demanded(self, name: str, equation: Sentence, is_square: bool) -> Shape | None:
        """It is a column or a row, unless a summand or an element as a start value says otherwise."""
        sides = equation.left, equation.right
        guess = None
        for term in (x for side in sides for x in operands_of(side, "+") or (side,)):
            bare = unsigned(term)
            factors = operands_of(bare, "*") or (bare,)
            own = [m for m, x in enumerate(factors) if name in self._unknowns(x)]
            if not own:
                if shape := self.of(term):
                    return shape
                continue
            before = [shape for x in factors[: own[0]] if (shape := self.of(x))]
            after = [shape for x in factors[own[0] + 1 :] if (shape := self.of(x))]
            if before or after:
                size = before[-1][1] if before else after[0][0]
                height = size if before or is_square else 1
                guess = guess or (height, after[0][0] if after else size if is_square else 1)
        return guess


def mismatch(node: Node) -> Exception:
    return error("these matrices differ in shape", node.at)
