"""SMT obligation (b): the roots are distinct, no three share a class, and V v = 0 only for v = 0."""

from dataclasses import dataclass
from itertools import combinations

from flint import fmpq

from ..base.errors import brief
from .algebra import Element, add
from .classes import RootClass
from .ledger import Ledger
from .numbers import ZERO, Embedding, Interval, Number, precisions
from .rejection import Rejection
from .smt import Query, between, combine, counterexample, in_kernel, nonzero

_NAME = "Vandermonde"
_SMALL = 20  # rational unknowns in V v = 0
Box = list[Interval]


@dataclass
class _Root:
    owner: RootClass
    embedding: Embedding
    value: Element

    def class_box(self, degree: int, bits: int) -> Box:
        """Encloses the monic minimal polynomial, padded with zeros up to `degree`."""
        q = self.owner.q
        return [self.embedding.enclose(s, q[-1], bits) for s in q + [ZERO] * (degree + 1 - len(q))]

    def box(self, bits: int) -> Box:
        positions = range(self.owner.ring.algebra.dimension)
        return [
            self.embedding.enclose(self.value.get(a, ZERO), self.owner.denominator, bits) for a in positions
        ]

    def __str__(self) -> str:
        return brief(self.owner.ring.show(self.value, self.owner.denominator), 60)


def confirm_vandermonde(classes: list[RootClass], place: str, ledger: Ledger) -> None:
    """The classes must be known to be distinct."""
    roots = [_Root(c, e, x) for c in classes for e in c.embeddings for x in c.roots]
    class_boxes, boxes = _separate(roots)
    failures = []
    if equal := _coinciding(2, roots, boxes, "the roots are distinct", ledger):
        failures.append(f"{' and '.join(map(str, equal))} are equal")
    if three := _coinciding(3, roots, class_boxes, "no three roots lie in one class", ledger):
        witness = f"{', '.join(map(str, three))} lie in one class"
        if len(three[0].owner.q) <= 3:
            failures.append(witness)
        else:  # a class of degree d can hold d independent roots
            ledger.record("Lam's condition", f"{witness}; the exact inverse carries the proof", "not needed")
    ring = classes[0].ring
    is_small = len(roots) * ring.algebra.dimension <= _SMALL and all(
        c.ring.field.degree == 1 for c in classes
    )
    if is_small and (v := _kernel(roots, ledger)):
        failures.append(f"V v = 0 for v = ({', '.join(map(ring.show, v))})")
    if failures:
        raise Rejection(_NAME, place, "sat: " + "; sat: ".join(failures), "an invertible Vandermonde matrix")
    asked = ["the roots are distinct"] * (len(roots) > 1) + ["no three in a class"] * (
        len(roots) > 2 and not three
    )
    asked += ["V v = 0 only for v = 0"] * is_small
    ledger.record(_NAME, f"z3: {', '.join(asked)}" if asked else "there is one root")


def _separate(roots: list[_Root]) -> tuple[list[Box], list[Box]]:
    """Enclosures of the classes and of the roots, narrow enough that different ones are disjoint."""
    degree = max(len(r.owner.q) for r in roots) - 1
    for precision in precisions():
        class_boxes = [r.class_box(degree, precision // 2) for r in roots]
        boxes = [r.box(precision // 2) + of_class for r, of_class in zip(roots, class_boxes, strict=True)]
        if all(
            _disjoint(class_boxes[m], class_boxes[n])
            if x.embedding is not y.embedding
            else x.value == y.value or _disjoint(boxes[m], boxes[n])
            for (m, x), (n, y) in combinations(enumerate(roots), 2)
        ):
            break
    return class_boxes, boxes


def _disjoint(x: Box, y: Box) -> bool:
    return any(s[1] < t[0] or t[1] < s[0] for s, t in zip(x, y, strict=True))


def _coinciding(
    count: int, roots: list[_Root], boxes: list[Box], statement: str, ledger: Ledger
) -> list[_Root]:
    """The roots whose boxes hold a point that lies in `count` of them, if z3 finds one."""
    if len(roots) < count:
        return []
    xs = [f"x{m}" for m in range(len(boxes[0]))]
    members = [combine("and", map(between, xs, box), "true") for box in boxes]
    tally = combine("+", (f"(ite {member} 1.0 0.0)" for member in members), "0.0")
    point = counterexample(Query(_NAME, statement, xs, [f"(>= {tally} {count}.0)"]), ledger)
    if point is None:
        return []
    return [r for r, box in zip(roots, boxes, strict=True) if not _disjoint(box, [(x, x) for x in point])]


def _kernel(roots: list[_Root], ledger: Ledger) -> list[Element]:
    """A v != 0 with V v = 0, if z3 finds one. All fields are Q here."""
    ring, size = roots[0].owner.ring, roots[0].owner.ring.algebra.dimension
    columns: list[list[fmpq]] = []
    for r in roots:
        powers, cleared = r.owner.powers(r.value, len(roots) - 1), r.owner.denominator[0] ** (len(roots) - 1)
        columns += [[s / cleared for x in powers for s in ring.flatten(ring.times(x, e))] for e in ring.basis]
    vs = [f"v{m}" for m in range(len(columns))]
    model = counterexample(
        Query(_NAME, "V v = 0 only for v = 0", vs, [in_kernel(columns, vs), nonzero(vs)]), ledger
    )
    if model is None:
        return []
    return [add({a: Number([model[m * size + a]]) for a in range(size)}) for m in range(len(roots))]
