"""Adds and multiplies formal Laurent series whose coefficients are expressions rather than values.

A series is a polynomial plus some tails. A tail is an infinite part, given as a function from an expression k
to the expression for its k-th coefficient. So the product of two tails is a convolution, written as a finite
sum.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from itertools import islice

from ...language.problem import Symbol, use
from ...language.syntax import Call, Node, Number, operation, walk
from ..evaluator import Evaluator
from .monomials import ONE, ZERO

Tail = Callable[[Node], Node]  # from k >= 0 to the coefficient of x^k, or of x^k/k! in an exponential ring


@dataclass
class Series:
    """The sum of c x^j over the items of `polynomial`, and of x^j times each tail, for its pair (j, tail)."""

    polynomial: dict[int, Node] = field(default_factory=dict)
    tails: list[tuple[int, Tail]] = field(default_factory=list)

    @property
    def powers(self) -> list[int]:
        """The power of x at which each term and each tail begins."""
        return [*self.polynomial, *(j for j, _ in self.tails)]


UNIT = Series({0: ONE})


def integer(m: int) -> Node:
    """Return the syntax tree of an integer."""
    return Number(str(m)) if m >= 0 else operation("-", Number(str(-m)))


def provided(value: Node, *conditions: Node) -> Node:
    """Return an expression that equals `value` where all the conditions hold, and 0 elsewhere."""
    return Call("cases", (operation("if", value, *conditions), ZERO)) if conditions else value


@dataclass
class Ring:
    """The arithmetic of series.

    If `is_exponential`, a tail gives the coefficient of x^k/k! instead of x^k.
    """

    model: Evaluator
    is_exponential: bool

    def polynomial(self, terms: list[tuple[int, Node]]) -> dict[int, Node]:
        """Return the polynomial with these pairs of a power and a coefficient, adding those of equal powers.

        Constant coefficients are evaluated at once. A zero is kept, since what it multiplies must have a
        value too.
        """
        model, by_power = self.model, dict[int, list[Node]]()
        for j, c in terms:
            by_power.setdefault(j, []).append(c)
        found: dict[int, Node] = {}
        for j, c in ((j, operation("+", *parts)) for j, parts in by_power.items()):
            model.tower.budget.spend(20 * sum(1 for _ in islice(walk(c), 10**6)))
            found[j] = c if model.variables(c) else model.named(model.value(c, {}))
        return found

    def plus(self, f: Series, g: Series) -> Series:
        """Return f + g."""
        return Series(self.polynomial([*f.polynomial.items(), *g.polynomial.items()]), f.tails + g.tails)

    def mapped(self, f: Series, linear: Callable[[Node], Node]) -> Series:
        """Return the series with a linear function, such as negation, applied to each coefficient."""
        tails: list[tuple[int, Tail]] = [(j, partial(_composed, linear, tail)) for j, tail in f.tails]
        return Series(self.polynomial([(j, linear(c)) for j, c in f.polynomial.items()]), tails)

    def times(self, f: Series, g: Series) -> Series:
        """Return f*g, with the coefficients of f on the left."""
        if f is UNIT or g is UNIT:
            return g if f is UNIT else f
        self.model.tower.budget.spend(500 * len(f.powers) * len(g.powers))
        left, right = f.polynomial.items(), g.polynomial.items()
        tails: list[tuple[int, Tail]] = [
            (i + j, partial(_scaled, (c,), u, ())) for i, c in left for j, u in g.tails
        ]
        tails += [(i + j, partial(_scaled, (), u, (c,))) for i, u in f.tails for j, c in right]
        tails += [(i + j, partial(self._convolved, u, v)) for i, u in f.tails for j, v in g.tails]
        return Series(
            self.polynomial([(i + j, operation("*", b, c)) for i, b in left for j, c in right]), tails
        )

    def _convolved(self, u: Tail, v: Tail, k: Node) -> Node:
        """Return the k-th coefficient of the product of two tails, as a finite sum."""
        self.model.tower.budget.spend(500)
        t = use(Symbol("t", "variable", is_built_in=True))
        term = operation("*", u(t), v(operation("+", k, operation("-", t))))
        term = operation("*", Call("binomial", (k, t)), term) if self.is_exponential else term
        return Call("sum", (term, t, ZERO, k))

    def at(self, f: Series, k: int) -> Node:
        """Return the expression for the coefficient of x^k in f, for a fixed k."""
        terms = [f.polynomial[k]] if k in f.polynomial else []
        for j, tail in (x for x in f.tails if x[0] <= k):
            term = tail(integer(k - j))
            if self.is_exponential:
                term = operation("*", term, operation("/", self._factorial(k - j)))
            terms.append(term)
        return operation("+", *terms) if terms else ZERO

    def general(self, f: Series, n: Node, shift: int) -> Node:
        """Return the expression for the coefficient of x^n in x^shift f, for a varying n.

        In an exponential ring it is n! times that coefficient, and no power may be negative.
        """
        terms: list[Node] = [ZERO]
        for j, c in ((j + shift, c) for j, c in f.polynomial.items()):
            terms.append(provided(operation("*", c, self._factorial(j)), operation("=", n, integer(j))))
        for j, tail in ((j + shift, tail) for j, tail in f.tails):
            term = tail(operation("+", n, integer(-j)) if j else n)
            if self.is_exponential and j:
                term = operation("*", Call("binomial", (n, integer(j))), self._factorial(j), term)
            terms.append(provided(term, *[operation(">=", n, integer(j))] * (j > 0)))
        return operation("+", *terms)

    def _factorial(self, k: int) -> Node:
        """Return k! in an exponential ring, and 1 in an ordinary one."""
        return Call("factorial", (integer(k),)) if self.is_exponential else ONE


def _composed(linear: Callable[[Node], Node], tail: Tail, k: Node) -> Node:
    """Return a linear function of the k-th coefficient of a tail."""
    return linear(tail(k))


def _scaled(before: tuple[Node, ...], tail: Tail, after: tuple[Node, ...], k: Node) -> Node:
    """Return the k-th coefficient of a tail, between these left and right factors."""
    return operation("*", *before, tail(k), *after)
