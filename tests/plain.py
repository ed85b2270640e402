"""The values of a claim's sides in Python's own fractions, sharing no code with the package."""

import ast
import itertools
import math
import re
from fractions import Fraction
from functools import cache, reduce

from support import FIBONACCI, LUCAS, decide

DEFINITIONS = f"""{FIBONACCI}{LUCAS}Q(n) = F(n) + F(n+1)*i + F(n+2)*j + F(n+3)*k
a(n+2) = (1 + i)*a(n+1) + (j - 2)*a(n); a(0) = 1; a(1) = k
"""


class Quaternion:
    def __init__(self, *parts):
        self.parts = tuple(map(Fraction, (*parts, 0, 0, 0)[:4]))

    @staticmethod
    def of(x):
        return x if isinstance(x, Quaternion) else Quaternion(x)

    def __add__(self, other):
        return Quaternion(*(x + y for x, y in zip(self.parts, self.of(other).parts, strict=True)))

    def __mul__(self, other):
        (a, b, c, d), (e, f, g, h) = self.parts, self.of(other).parts
        real, x = a * e - b * f - c * g - d * h, a * f + b * e + c * h - d * g
        return Quaternion(real, x, a * g - b * h + c * e + d * f, a * h + b * g - c * f + d * e)

    def __pow__(self, exponent):
        base = self.conjugate() / sum(x * x for x in self.parts) if exponent < 0 else self
        return reduce(Quaternion.__mul__, [base] * abs(int(exponent)), Quaternion(1))

    def conjugate(self):
        return 2 * self.parts[0] - self

    def __truediv__(self, other):
        return self * (1 / other)

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __eq__(self, other):
        return self.parts == self.of(other).parts

    __radd__, __rmul__ = __add__, __mul__


UNITS = {"i": Quaternion(0, 1), "j": Quaternion(0, 0, 1), "k": Quaternion(0, 0, 0, 1)}


@cache
def fibonacci(n):
    x, y = 0, 1
    for _ in range(abs(int(n))):
        x, y = (y, x + y) if n > 0 else (y - x, x)
    return Fraction(x)


@cache
def _a(n):
    i, j, k = UNITS.values()
    if n < 0:
        return (j - 2) ** -1 * (_a(n + 2) - (1 + i) * _a(n + 1))
    return Quaternion(1) if n == 0 else k if n == 1 else (1 + i) * _a(n - 1) + (j - 2) * _a(n - 2)


def binomial(top, bottom):
    return (
        Fraction(math.prod(top - m for m in range(int(bottom))), math.factorial(int(bottom)))
        if bottom >= 0
        else 0
    )


def determinant(rows):
    minors = ([row[:c] + row[c + 1 :] for row in rows[1:]] for c in range(len(rows)))
    return sum((-1) ** c * rows[0][c] * determinant(minor) for c, minor in enumerate(minors)) if rows else 1


NAMES = {
    **UNITS,
    "Fraction": Fraction,
    "F": fibonacci,
    "L": lambda n: fibonacci(n - 1) + fibonacci(n + 1),
    "Q": lambda n: Quaternion(*(fibonacci(n + m) for m in range(4))),
    "a": _a,
    "conj": lambda x: x.conjugate(),
    "floor": lambda x: Fraction(math.floor(x)),
    "ceil": lambda x: Fraction(math.ceil(x)),
    "round": lambda x: Fraction(round(x)),
    "mod": lambda x, m: x % m,
    "binomial": binomial,
    "det": determinant,
    "total": lambda f, low, high: sum((f(Fraction(t)) for t in range(int(low), int(high) + 1)), Fraction(0)),
}


class _Sums(ast.NodeTransformer):
    def visit_Call(self, node):
        self.generic_visit(node)
        if node.func.id != "sum":
            return node
        body, variable, low, high = map(ast.unparse, node.args)
        return ast.parse(f"total(lambda {variable}: {body}, {low}, {high})", mode="eval").body


@cache
def _compiled(text):
    exact = re.sub(r"(?<!\w)([0-9]+)", r"Fraction(\1)", text).replace("^", "**")
    return compile(ast.unparse(_Sums().visit(ast.parse(exact, mode="eval"))), "<claim>", "eval")


def value(text, **indices):
    return eval(_compiled(text), NAMES | {name: Fraction(x) for name, x in indices.items()})


def assert_right_verdict(left, right, reach, indices="n", least=0):
    """The claim must be decided. With one index a counterexample must be the first. Returns the verdict."""
    bounds = ", ".join(f"{x} >= {least}" for x in indices)
    result = decide(f"{DEFINITIONS}claim {left} = {right} for {bounds}")
    points = [
        dict(zip(indices, x, strict=True))
        for x in itertools.product(range(least, reach), repeat=len(indices))
    ]
    first = next((x for x in points if value(left, **x) != value(right, **x)), None)
    if result.verdict == "refuted":
        found = dict(result.counterexample.indices)
        assert value(left, **found) != value(right, **found)
        assert len(indices) > 1 or first in (None, found)
    else:
        assert (result.verdict, first) == ("proved", None), result.reason
    return result.verdict
