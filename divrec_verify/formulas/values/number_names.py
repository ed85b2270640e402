"""A certificate's numbers as syntax: inline where they are short, and otherwise by name."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import prod

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz

from ...algebra.elements import Element
from ...algebra.enclosures import precisions
from ...checker.fields.number_fields import ONE, Embedding, Number, X
from ...language.printer import text
from ...language.spelling import Spelling
from ...language.syntax import Call, Name, Node, operation
from ...language.syntax import Number as Digits
from ...numbers import to_syntax
from ...numbers.to_syntax import element_node, multiple, over_one_bar, polynomial_node, product, unit_nodes
from .decimals import approximate_element, approximation

SHORT = 64  # characters of an exact value that a person is shown
_OTHER_STEMS = {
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
    _generators: dict[tuple[str, object], Node] = field(default_factory=dict)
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
            stem = _OTHER_STEMS.get(stem, stem + "x")
        while True:
            self._counts[stem] += 1
            if self.taken.isdisjoint({name := f"{stem}{self._counts[stem]}", f"{stem}_{self._counts[stem]}"}):
                return name

    def generator(self, e: Embedding) -> Node:
        if radicand := radicand_of(e):
            return operation("^", multiple(radicand), multiple(fmpq(1, e.field.degree)))
        key = str(e.field.modulus), (e.real, e.imaginary)
        if key not in self._generators:
            self._generators[key] = Name(name := self.numbered("t"))
            self.definitions.append(Definition(name, _root(e, self.unused("x")), None, e.field.degree))
        return self._generators[key]

    def number(self, x: Number, e: Embedding) -> Node:
        f = e.field.modulus
        if x.degree() < 1:
            return multiple(x[0])
        if f.degree() > 2:
            return polynomial_node(x, self.generator(e))
        radical, factor = square_root(f[1] ** 2 / 4 - f[0])
        sign = 1 if is_upper_root(e) else -1
        terms = [(x[0] - x[1] * f[1] / 2, []), (x[1] * factor * sign, radical)]
        return over_one_bar([term for term in terms if term[0]])

    def exact(self, x: Element, denominator: Number, e: Embedding) -> Node:
        if (ratios := _rational_ratios(x, denominator)) is not None:
            x, denominator = ratios, ONE
        elif e.field.degree <= 4 or denominator.degree() < 1:
            inverse = e.field.inverse(denominator)
            x, denominator = {a: s * inverse % e.field.modulus for a, s in x.items()}, ONE
        top = element_node(x, self.units, lambda s: self.number(s, e))
        return top if denominator.is_one() else product(top, operation("/", self.number(denominator, e)))

    def value(self, stem: str, x: Element, denominator: Number, e: Embedding) -> Node:
        exact = self.exact(x, denominator, e)
        is_explicit = e.field.degree <= 2 or radicand_of(e) or _rational_ratios(x, denominator) is not None
        if is_explicit and len(text(exact)) <= SHORT * len(self.units) // 4:
            return exact
        near = approximate_element(x, self.units, lambda s: approximation(s, denominator, e))
        return self.named(stem, exact, near)

    def named(self, stem: str, exact: Node, approximate: Node) -> Node:
        """Defines a new name for the value."""
        name = self.numbered(stem)
        self.definitions.append(Definition(name, exact, approximate))
        return Name(name)


def radicand_of(e: Embedding) -> fmpq | None:
    """c, if the generator is the positive root of x^m - c."""
    constant, *middle, _ = e.field.modulus.coeffs()
    return (
        -constant
        if constant < 0 and not any(middle) and not e.imaginary and e.generator(64).real > 0
        else None
    )


def is_upper_root(e: Embedding) -> bool:
    """For a quadratic field: whether its generator is the root with the plus sign."""
    offset = approximation(X + e.field.modulus[1] / 2, ONE, e)
    return bool(offset.real > 0 or offset.imag > 0)


def _rational_ratios(x: Element, denominator: Number) -> Element | None:
    """x/denominator, if it is rational."""
    ratios = {a: Number([s.leading_coefficient() / denominator.leading_coefficient()]) for a, s in x.items()}
    return ratios if all(ratios[a] * denominator == s for a, s in x.items()) else None


def square_root(x: fmpq) -> tuple[list[Node], fmpq]:
    """Factors such as sqrt(3) and I, and the rational that makes their product the root of x."""
    whole = abs(x.p) * x.q
    factors = whole.factor_smooth(16) if whole.bit_length() < 2000 else [(whole, 1)]
    inside = prod((p for p, e in factors if e % 2), start=fmpz(1))
    radical: list[Node] = [Call("sqrt", (Digits(str(inside)),))] if inside != 1 else []
    return radical + [to_syntax.IMAGINARY] * (x < 0), fmpq((whole // inside).isqrt(), x.q)


def _root(e: Embedding, variable: str) -> Node:
    for precision in precisions():
        z = e.generator(precision)
        with ctx.workprec(precision):
            gap = _gap(e.field.modulus, z)
        if to_syntax.is_narrow(z, gap):
            break
    return to_syntax.root_near(e.field.modulus, z, gap, variable)


def _gap(f: fmpq_poly, z: acb) -> fmpq:
    """A lower bound on the distance from the root z to any other, or 0 if the ball is too wide.

    Let f(z + y) = y (g_0 + g_1 y + ...). If each |g_k y^k| is below |g_0|/2^k, the sum is not zero.
    """
    _, first, *higher = acb_poly(f)(acb_poly([z, 1])).coeffs()
    if first.contains(0):
        return fmpq(0)
    sizes = [arb((g / first).abs_upper()).root(k) for k, g in enumerate(higher, 1) if not g.is_zero()]
    return min((1 / (2 * size.upper().fmpq()) for size in sizes), default=fmpq(1))


def unit_names(names: Sequence[str], elements: Iterable[Element]) -> list[str]:
    """Cayley's octonions go by i, j, k and l, as in the paper, if the problem needs no other unit."""
    is_lettered = len(names) == 8 and all(a <= 4 for x in elements for a in x)
    return ["1", *"ijkl", *names[5:]] if is_lettered else list(names)


def standard_unit_nodes(names: Sequence[str], spelling: Spelling) -> list[Node]:
    """A hidden letter goes by its number."""
    return unit_nodes([spelling.built_in(name).removeprefix("@") for name in names], is_built_in=True)
