"""Plain iteration of a problem of version 2, sharing no code with the package.

All is computed in one large finite field, which holds the roots. The parameters get values there, and
characteristic 0 is reduced modulo a prime. It is evidence for the tests, and decides nothing in the product.
"""

import ast
import operator
import re
from functools import cache, reduce
from math import comb, lcm, prod
from random import Random

from flint import fq_default_ctx, fq_default_poly_ctx

from doubling import doubled

OPERATIONS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv}


class Element:
    def __init__(self, oracle, coordinates):
        self.oracle, self.coordinates = oracle, coordinates

    def __add__(self, other):
        return Element(self.oracle, list(map(operator.add, self.coordinates, other.coordinates)))

    def __sub__(self, other):
        return Element(self.oracle, list(map(operator.sub, self.coordinates, other.coordinates)))

    def __mul__(self, other):
        return Element(self.oracle, self.oracle.multiply(self.coordinates, other.coordinates))

    def __truediv__(self, other):
        return Element(self.oracle, [s / other.scalar() for s in self.coordinates])

    def __pow__(self, exponent):
        one = self.oracle.scalar(1)
        return reduce(operator.mul, [self if exponent >= 0 else one / self] * abs(exponent), one)

    def scalar(self):
        assert all(s.is_zero() for s in self.coordinates[1:])
        return self.coordinates[0]


@cache
def field_with_values(p, own, extension):
    """And values for the symbols, in its subfield of degree `own`."""
    field = fq_default_ctx(p, own * extension, fq_type="FQ_NMOD" if p < 2**60 else "FQ")
    random = Random(0)
    values = (field([random.randrange(p) for _ in range(own * extension)]) for _ in range(20))
    norms = (x ** ((p ** (own * extension) - 1) // (p**own - 1)) for x in values)
    return field, [x for x in norms if own == 1 or x**p != x]


class Oracle:
    def __init__(self, problem, degree):
        """`degree` bounds those of the polynomials whose roots are needed."""
        self.problem, algebra = problem, problem["algebra"]
        p = int(problem["field"]["characteristic"]) or 1_000_003
        symbols = [*problem["field"]["parameters"], *sorted({x for xs in problem["symbols"] for x in xs})]
        own = 11 if symbols and p < 1000 else 1
        self.field, values = field_with_values(p, own, lcm(*range(1, max(degree, 2) + 1)))
        is_table = algebra["kind"] == "table"
        self.dimension = len(algebra["names"]) + 1 if is_table else 2 ** len(algebra["constants"])
        units = algebra["names"] if is_table else "ijkl"[: self.dimension - 1]
        self.names = {f"e{a}": self.unit(a) for a in range(self.dimension)}
        self.names |= {x: self.unit(a) for a, x in enumerate(units, 1)}
        self.names |= {x: self.scalar(value) for x, value in zip(symbols, values, strict=False)}
        self.multiply = lambda x, y: [x[0] * y[0], *x[1:]]  # enough to read the algebra's own numbers
        if is_table:
            table = [list(map(self.element, row)) for row in algebra["products"]]
            self.multiply = lambda x, y: self._by_table(table, x, y)
        else:
            constants = [self.number(c).scalar() for c in algebra["constants"]]
            self.multiply = lambda x, y: doubled(x, y, constants)

    def _by_table(self, table, x, y):
        found = [self.field(0)] * self.dimension
        for a, s in enumerate(x):
            for b, t in enumerate(y):
                image = table[a - 1][b - 1] if a and b else self.unit(a + b)
                found = [z + s * t * c for z, c in zip(found, image.coordinates, strict=True)]
        return found

    def unit(self, position):
        return Element(self, [self.field(int(a == position)) for a in range(self.dimension)])

    def scalar(self, x):
        return Element(self, [self.field(1) * x, *[self.field(0)] * (self.dimension - 1)])

    def total(self, elements):
        return sum(elements, self.scalar(0))

    def number(self, data):
        return self.evaluate(data if isinstance(data, str) else "({})/({})".format(*data), {})

    def element(self, data):
        return Element(self, [self.number(s).scalar() for s in data])

    def value(self, data):
        pairs = zip(self.problem["symbols"], data, strict=True)
        return self.total(prod((self.names[s] for s in names), start=self.element(x)) for names, x in pairs)

    def _applied(self, term, x):
        if term["side"] == "linear":
            pairs = zip(term["images"], x.coordinates, strict=True)
            return self.total(self.element(y) * self.scalar(s) for y, s in pairs)
        c = self.element(term["coefficient"])
        return c * x if term["side"] == "left" else x * c

    def terms(self, count):
        sequences = self.problem["sequences"]
        known = {s["name"]: list(map(self.value, s["starts"])) for s in sequences}
        forced = {
            s["name"]: list(map(self.value, s["forcing"]["starts"])) for s in sequences if s.get("forcing")
        }
        for m in range(count):
            for s in sequences:
                x = self.total(self._applied(t, known[t["sequence"]][m + t["offset"]]) for t in s["terms"])
                if g := forced.get(s["name"]):
                    pairs = zip(g[m:], s["forcing"]["polynomial"], strict=False)
                    g.append(self.scalar(0) - self.total(y * self.number(c) for y, c in pairs))
                    x += g[m]
                known[s["name"]].append(x)
        return known[sequences[0]["name"]][:count]

    def evaluate(self, text, names):
        python = re.sub(r" if (mod\(.*?, \d+\)) = (\d+)", r" if \1 == \2 else None", text).replace("^", "**")
        return self._value(ast.parse(python, mode="eval").body, {**self.names, **names})

    def _value(self, node, names):
        match node:
            case ast.Name(id=name) if isinstance(names[name], Element):
                return names[name]
            case ast.Name() | ast.Constant() | ast.Call(func=ast.Name(id="binomial" | "floor")):
                return self.scalar(integer(node, names))
            case ast.UnaryOp(operand=x):
                return self.scalar(0) - self._value(x, names)
            case ast.BinOp(left=x, op=ast.Pow(), right=y):
                return self._value(x, names) ** integer(y, names)
            case ast.BinOp(left=x, op=op, right=y):
                return OPERATIONS[type(op)](self._value(x, names), self._value(y, names))
            case ast.Call(func=ast.Name(id="sqrt"), args=[x]):
                return self.scalar(square_root(self._value(x, names).scalar()))
            case ast.Call(func=ast.Name(id="roots"), args=[f]):
                return self._roots(f, names)
            case ast.Call(func=ast.Name(id="rootsum"), args=[f, z, body]):
                return self.total(self._value(body, {**names, z.id: x}) for x in self._roots(f, names))
            case ast.Call(func=ast.Name(id="cases"), args=rows):
                row = next(x for x in rows if not isinstance(x, ast.IfExp) or integer(x.test, names))
                return self._value(row.body if isinstance(row, ast.IfExp) else row, names)
        raise AssertionError(ast.unparse(node))

    def _roots(self, node, names):
        ring = fq_default_poly_ctx(self.field)

        def polynomial(node):
            if all(x.id in names for x in ast.walk(node) if isinstance(x, ast.Name)):
                return ring([self._value(node, names).scalar()])
            match node:
                case ast.UnaryOp(operand=x):
                    return -polynomial(x)
                case ast.BinOp(left=x, op=ast.Pow(), right=y):
                    return polynomial(x) ** y.value
                case ast.BinOp(left=x, op=op, right=y):
                    return OPERATIONS[type(op)](polynomial(x), polynomial(y))
            return ring([0, 1])

        roots = [self.scalar(x) for x, _ in polynomial(node).roots()]
        assert len(roots) == polynomial(node).degree()
        return roots


def square_root(x):
    """The same one each time."""
    return min(x.sqrt(), -x.sqrt(), key=str)


def integer(node, names):
    functions = {"binomial": comb, "mod": operator.mod, "floor": lambda x: x}
    return eval(ast.unparse(node).replace("/", "//"), {**names, **functions})


def assert_solves_over_field(problem, formula, count):
    texts = " ".join([*formula.definitions, formula.closed_form])
    degree = max(map(int, re.findall(r"roots(?:um)?\(\w+\^(\d+)", texts)), default=2)
    oracle, first, names = Oracle(problem, degree), problem["sequences"][0]["first"], {}
    for definition in formula.definitions:
        name, _, text = definition.partition(" = ")
        value = oracle.evaluate(text, names)
        names |= dict(zip(name.split(", "), value if isinstance(value, list) else [value], strict=True))
    skipped = formula.valid_from - first
    for m, term in list(enumerate(oracle.terms(skipped + count)))[skipped:]:
        found = oracle.evaluate(formula.closed_form, {**names, formula.index: first + m})
        assert found.coordinates == term.coordinates, f"wrong at index {first + m}"
