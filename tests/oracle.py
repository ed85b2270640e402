"""Plain iteration of a certificate's problem in mpmath, sharing no code with the package.

It reads the JSON as docs/reference/certificate.md says, and evaluates a printed closed form with Python's own
operators. It is evidence for the tests, and decides nothing in the product.
"""

import ast
import re
from fractions import Fraction
from functools import reduce
from math import comb, prod

import mpmath
from mpmath import mp, mpf

from doubling import doubled
from fieldoracle import assert_solves_over_field

DIGITS = 400


def real(text):
    x = Fraction(text)
    return mpf(x.numerator) / x.denominator


def zeros(coefficients):
    """Constant term first."""
    highest = [mpmath.mpmathify(c) for c in reversed(coefficients)]
    while not highest[0]:
        highest.pop(0)
    with mp.workdps(60):
        rough = mpmath.polyroots(highest, maxsteps=2000, extraprec=400)
    for _ in range(5):  # Newton's method
        pairs = [mpmath.polyval(highest, z, derivative=True) for z in rough]
        rough = [z - value / slope for z, (value, slope) in zip(rough, pairs, strict=True)]
    return rough


class Element:
    def __init__(self, oracle, coordinates):
        self.oracle, self.coordinates = oracle, coordinates

    def _like(self, other):
        return other if isinstance(other, Element) else self.oracle.scalar(other)

    def __add__(self, other):
        pairs = zip(self.coordinates, self._like(other).coordinates, strict=True)
        return Element(self.oracle, [s + t for s, t in pairs])

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + other * -1

    def __rsub__(self, other):
        return -self + other

    def __mul__(self, other):
        if isinstance(other, Element):
            return Element(self.oracle, self.oracle.multiply(self.coordinates, other.coordinates))
        return Element(self.oracle, [s * other for s in self.coordinates])

    def __truediv__(self, other):
        return self * (1 / other)

    def __pow__(self, exponent):
        if exponent < 0:
            images = mpmath.matrix(
                [(self.oracle.unit(a) * self).coordinates for a in range(self.oracle.dimension)]
            )
            inverse = mpmath.lu_solve(images.T, mpmath.matrix(self.oracle.unit(0).coordinates))
            return Element(self.oracle, list(inverse)) ** -exponent
        return reduce(Element.__mul__, [self] * int(exponent), self.oracle.scalar(1))

    __radd__, __rmul__ = __add__, __mul__


class Oracle:
    def __init__(self, problem):
        mp.dps = DIGITS
        self.problem, self.theta, self.names = problem, 0, {"I": mpmath.j}
        if field := problem.get("field"):
            sides = zip(
                (mpmath.re, mpmath.im),
                (field["real"], field.get("imaginary", ("-1e-50", "1e-50"))),
                strict=True,
            )
            box = [(part, real(low), real(high)) for part, (low, high) in sides]
            inside = (
                z for z in zeros(list(map(real, field["polynomial"]))) if all(a < f(z) < b for f, a, b in box)
            )
            (self.theta,) = inside
        getattr(self, "_" + problem["algebra"]["kind"].replace("-", "_"))(problem["algebra"])
        symbols = sorted({x for names in problem["symbols"] for x in names})
        self.names |= {x: mpf(17 + 5 * m) / 7 for m, x in enumerate(symbols)}
        for stem in (x[:-2] for x in symbols if x.endswith("_0")):
            self.names[stem] = Element(
                self, [self.names.get(f"{stem}_{a}", 0) for a in range(self.dimension)]
            )

    def number(self, data):
        return mpmath.polyval(
            [real(c) for c in reversed([data] if isinstance(data, str) else data)], self.theta
        )

    def unit(self, position):
        return Element(self, [mpf(m == position) for m in range(self.dimension)])

    def scalar(self, x):
        return self.unit(0) * x

    def element(self, data):
        return Element(self, list(map(self.number, data)))

    def value(self, data):
        pairs = zip(self.problem["symbols"], data, strict=True)
        return sum(self.element(x) * prod(self.names[s] for s in names) for names, x in pairs)

    def _cayley_dickson(self, data):
        constants = list(map(self.number, data["constants"]))
        self.dimension, self.multiply = 2 ** len(constants), lambda x, y: doubled(x, y, constants)
        self.names |= {f"e{a}": self.unit(a) for a in range(self.dimension)}
        self.names |= {x: self.unit(a) for a, x in enumerate("ijkl"[: self.dimension - 1], 1)}

    def _table(self, data):
        self.dimension = len(data["names"]) + 1
        self.names |= {x: self.unit(a) for a, x in enumerate(data["names"], 1)}
        table = [[self.element(x) for x in row] for row in data["products"]]
        self.multiply = lambda x, y: (
            sum(
                (table[a - 1][b - 1] if a and b else self.unit(a + b)) * (s * t)
                for a, s in enumerate(x)
                for b, t in enumerate(y)
            ).coordinates
        )

    def _cyclic(self, data):
        """Through the values at the conjugates of w, on which u acts by a shift."""
        sigma, ws = [real(c) for c in reversed(data["sigma"])], zeros(list(map(real, data["polynomial"])))
        d = len(ws)
        for m in range(1, d):
            ws[m] = mpmath.polyval(sigma, ws[m - 1])
        V = mpmath.matrix([[w**a for a in range(d)] for w in ws])
        inverse = V**-1

        def multiply(x, y):
            xs, ys = ([V * mpmath.matrix(z[b * d : (b + 1) * d]) for b in range(d)] for z in (x, y))
            parts = [mpmath.matrix(d, 1) for _ in ws]
            for b, e, m in ((b, e, m) for b in range(d) for e in range(d) for m in range(d)):
                parts[(b + e) % d][m] += xs[b][m] * ys[e][(m + b) % d] * real(data["gamma"]) ** ((b + e) // d)
            return [s for part in parts for s in inverse * part]

        self.dimension, self.multiply = d * d, multiply
        self.names |= dict(zip(data["names"], (self.unit(1), self.unit(d)), strict=True))

    def _applied(self, term, x):
        if term["side"] == "linear":
            return sum(self.element(y) * s for y, s in zip(term["images"], x.coordinates, strict=True))
        c = self.element(term["coefficient"])
        return c * x if term["side"] == "left" else x * c

    def terms(self, count):
        sequences = self.problem["sequences"]
        known = {s["name"]: list(map(self.value, s["starts"])) for s in sequences}
        forcing = {
            s["name"]: list(map(self.value, s["forcing"]["starts"])) for s in sequences if s.get("forcing")
        }
        for m in range(count):
            for s in sequences:
                x = sum(
                    (self._applied(t, known[t["sequence"]][m + t["offset"]]) for t in s["terms"]),
                    self.scalar(0),
                )
                if g := forcing.get(s["name"]):
                    g.append(
                        sum(
                            g[m + e] * -real(c)
                            for e, c in enumerate(s["forcing"]["polynomial"][: len(g) - m])
                        )
                    )
                    x += g[m]
                known[s["name"]].append(x)
        return known[sequences[0]["name"]][:count]

    def evaluate(self, text, names):
        exact = re.sub(r"(?<![\w.])([0-9.]+)", r"real('\1')", text).replace("^", "**")
        tree = ast.fix_missing_locations(_Binders().visit(ast.parse(exact, mode="eval")))
        functions = {
            "real": real,
            **{name: getattr(mpmath, name) for name in ("sqrt", "cos", "sin", "atan", "acos", "pi")},
            "coordinate": lambda x, position: x.coordinates[int(position)],
            "binomial": lambda a, b: comb(int(a), int(b)),
            "root": lambda f, near: min(zeros(f), key=lambda z: abs(z - near)),
            "rootsum": lambda f, body: sum(map(body, zeros(f))),
        }
        return eval(compile(tree, "<closed form>", "eval"), {**functions, **self.names, **names})


class _Binders(ast.NodeTransformer):
    """A polynomial becomes the list of its coefficients, and the body of a rootsum a function."""

    def visit_Call(self, node):
        if node.func.id not in ("root", "rootsum"):
            return self.generic_visit(node)
        text, coefficients = ast.unparse(node.args[0]).replace("real('", "").replace("')", ""), {}
        for term in text.replace("- ", "+ -").split(" + "):
            variable = re.search(r"[a-z]\w*( \*\* (\d+))?", term)
            degree = int(variable[2] or 1) if variable else 0
            number = term.replace(variable[0], "1") if variable else term
            coefficients[degree] = re.sub(r"(\d+)", r"real('\1')", number)
        f = "[" + ", ".join(coefficients.get(e, "0") for e in range(max(coefficients) + 1)) + "]"
        last = ast.unparse(self.visit(node.args[-1]))
        last = f"lambda {node.args[1].id}: {last}" if node.func.id == "rootsum" else last
        return ast.parse(f"{node.func.id}({f}, {last})", mode="eval").body


def assert_solves(problem, formula, count=10):
    """The printed closed form agrees with plain iteration."""
    if "characteristic" in (problem.get("field") or {}):
        assert_solves_over_field(problem, formula, count)
        return
    oracle, first = Oracle(problem), problem["sequences"][0]["first"]
    names = {}
    for definition in formula.definitions:
        name, _, text = definition.partition(" = ")
        names[name] = oracle.evaluate(text, names)
    skipped = formula.valid_from - first
    for m, term in list(enumerate(oracle.terms(skipped + count)))[skipped:]:
        difference = term - oracle.evaluate(formula.closed_form, {**names, formula.index: mpf(first + m)})
        assert max(map(abs, difference.coordinates)) < mpf(10) ** -60, f"wrong at index {first + m}"
