"""The problem of a certificate, as text derived from checked data."""

from math import isqrt

from flint import fmpq

from ..checker.algebra import Element, add, conj
from ..checker.numbers import ONE
from ..checker.problem import Problem, Sequence, Term, Value
from ..language.spelling import Spelling
from ..language.syntax import Apply, Name, Node, names_in
from ..numbers.display import multiple, product, scaled, total, unit_nodes
from .numbers import Names, standard_unit_nodes, unit_names

Equation = tuple[Node, Node]


def names_for(problem: Problem, taken: set[str], of_file: Spelling) -> Names:
    """`taken` are names that definitions must avoid. The names in `of_file` hide built-in ones too."""
    algebra, sequences = problem.ring.algebra, {s.name for s in problem.sequences}
    scalars = {problem.index, *(x for names in problem.symbols for x in names)}
    spelling = Spelling(of_file.own | scalars, of_file.indexed | sequences)
    data = [
        x
        for s in problem.sequences
        for x in (*(t.images[0] for t in s.terms), *(x for v in s.starts for x in v))
    ]
    if algebra.kind == "cayley-dickson":
        units = standard_unit_nodes(unit_names(algebra.names, data), spelling.hiding(*sequences))
    else:
        units = unit_nodes(algebra.names, is_built_in=False)
    return Names({*scalars, *sequences, *taken, *names_in(*units)}, units, sequences, spelling)


def shifted(index: str, shift: int) -> Node:
    return total([Name(index), multiple(fmpq(shift))])


def with_symbols(problem: Problem, parts: list[Node]) -> Node:
    return total(
        scaled(product(*map(Name, names)), x) for names, x in zip(problem.symbols, parts, strict=True)
    )


def algebra_text(problem: Problem, names: Names) -> str:
    algebra, d = problem.ring.algebra, problem.ring.algebra.dimension

    def value(a: int, b: int) -> str:
        return names.text(names.value("c", algebra.table[a][b], ONE, problem.base))

    if algebra.kind == "cayley-dickson":
        constants = [value(1 << m, 1 << m) for m in range(d.bit_length() - 1)]
        kind = {4: "quaternion", 8: "octonion", 16: "sedenion"}.get(d, "Cayley-Dickson")
        return kind if {*constants} == {"-1"} and d <= 16 else f"{kind}({', '.join(constants)})"
    if algebra.kind == "cyclic":
        degree = isqrt(d)
        pairs = [(degree - 1, 1), (degree, 1), (d - degree, degree)]  # w^d, u w and u^d
    else:
        pairs = [(a, b) for a in range(1, d) for b in range(1, d)]
    products = (f"{names.text(product(names.units[a], names.units[b]))} = {value(a, b)}" for a, b in pairs)
    return f"{algebra.kind}, with {', '.join(products)}"


class Statement:
    """The recurrences and the start values, and a line for each linear map that has no short spelling."""

    def __init__(self, problem: Problem, names: Names) -> None:
        self.problem, self.names = problem, names
        self.equations: list[Equation] = []
        self.maps: list[str] = []
        self.origin = problem.sequences[0].first
        for sequence in problem.sequences:
            self._sequence(sequence)

    def _element(self, x: Element) -> Node:
        return self.names.value("c", x, ONE, self.problem.base)

    def _starts(self, name: str, first: int, values: list[Value]) -> None:
        for m, value in enumerate(values, first):
            right = with_symbols(self.problem, list(map(self._element, value)))
            self.equations.append((Apply(name, (multiple(fmpq(m)),)), right))

    def _at(self, name: str, index: int) -> Node:
        """The term that has this index when n is the first index of the solved sequence."""
        return Apply(name, (shifted(self.problem.index, index - self.origin),))

    def _sequence(self, s: Sequence) -> None:
        g = self.names.numbered("g") if s.forcing else ""
        right = total([*map(self._term, s.terms), *([self._at(g, self.origin)] if g else [])])
        self.equations.append((self._at(s.name, s.first + len(s.starts)), right))
        self._starts(s.name, s.first, s.starts)
        if s.forcing:
            *lower, _ = s.forcing.polynomial.coeffs()
            right = total(multiple(-c, self._at(g, self.origin + e)) for e, c in enumerate(lower) if c)
            self.equations.append((self._at(g, self.origin + len(lower)), right))
            self._starts(g, self.origin, s.forcing.starts)

    def _term(self, t: Term) -> Node:
        source = self.problem.sequences[t.sequence]
        x = self._at(source.name, source.first + t.offset)
        if t.side != "linear":
            c = self._element(t.images[0])
            return product(c, x) if t.side == "left" or set(t.images[0]) <= {0} else product(x, c)
        if self.problem.ring.algebra.is_quaternion:
            sandwich = zip(_sandwich(self.problem, t.images), self.names.units, strict=True)
            return total(product(self._element(q), x, unit) for q, unit in sandwich)
        name = self.names.numbered("T")
        images = (
            f"{self.names.text(e)} -> {self.names.text(self._element(y))}"
            for e, y in zip(self.names.units, t.images, strict=True)
        )
        self.maps.append(f"{name} is the linear map {', '.join(images)}")
        return Apply(name, (x,))


def _sandwich(problem: Problem, images: list[Element]) -> list[Element]:
    """q_a with T(x) = sum of q_a x e_a, since the mean of the e_a^-1 x e_a is re(x)."""
    ring = problem.ring
    inverses = [ring.scale(ring.field.inverse(2 * ring.times(e, conj(e))[0]), conj(e)) for e in ring.basis]
    return [
        add(*(ring.times(y, ring.times(a, b)) for y, b in zip(images, inverses, strict=True)))
        for a in inverses
    ]
