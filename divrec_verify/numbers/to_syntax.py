"""Exact values as syntax trees, for printing, and for the trial values of parameters."""

from collections.abc import Callable, Iterable, Sequence
from math import prod

from flint import acb, arb, ctx, fmpq, fmpq_poly, fmpz

from ..algebra.elements import Element
from ..algebra.enclosures import precisions
from ..language.syntax import Call, Name, Node, Number, operands_of, operation
from .scalars import Generator, Polynomial, Quotient, Scalar, Tower

ZERO, ONE = Number("0"), Number("1")
IMAGINARY = Name("I", is_built_in=True)


def negated(x: Node) -> Node:
    if terms := operands_of(x, "+"):
        return total(map(negated, terms))
    return inner[0] if (inner := operands_of(x, "-")) else x if x == ZERO else operation("-", x)


def total(terms: Iterable[Node]) -> Node:
    flat = [x for term in terms for x in operands_of(term, "+") or (term,) if x != ZERO]
    return operation("+", *flat) if len(flat) > 1 else flat[0] if flat else ZERO


def product(*factors: Node) -> Node:
    """Signs come to the front and brackets go: for factors that associate."""
    flat: list[Node] = []
    is_negative = False
    for factor in factors:
        inner = operands_of(factor, "-")
        is_negative ^= bool(inner)
        bare = inner[0] if inner else factor
        flat += [x for x in operands_of(bare, "*") or (bare,) if x != ONE]
    if ZERO in flat:
        return ZERO
    flat = [ONE, *flat] if not flat or operands_of(flat[0], "/") else flat
    node = operation("*", *flat) if len(flat) > 1 else flat[0]
    return operation("-", node) if is_negative else node


def raised(x: Node, exponent: int) -> Node:
    return ONE if exponent == 0 else x if exponent == 1 else operation("^", x, Number(str(exponent)))


def multiple(c: fmpq, *factors: Node) -> Node:
    """As in 3*i/4."""
    over = [operation("/", Number(str(c.q)))] * (c.q != 1)
    return product(Number(str(c.p)) if c >= 0 else operation("-", Number(str(-c.p))), *factors, *over)


def attached(coefficient: Node, unit: Node) -> Node:
    """A scalar times a unit, with the unit above the fraction bar."""
    bare = (operands_of(coefficient, "-") or (coefficient,))[0]
    factors = operands_of(bare, "*")
    if factors and operands_of(factors[-1], "/"):
        node = product(*factors[:-1], unit, factors[-1])
        return node if bare is coefficient else negated(node)
    return product(coefficient, unit)


def scaled(scalar: Node, x: Node) -> Node:
    """scalar * x, after the number that x starts with: 2*n*i."""
    bare = (operands_of(x, "-") or (x,))[0]
    first, *rest = operands_of(bare, "*") or (bare,)
    node = product(first, scalar, *rest) if isinstance(first, Number) else product(scalar, bare)
    return node if bare is x else negated(node)


def polynomial_node(f: fmpq_poly, x: Node) -> Node:
    return total(multiple(c, raised(x, e)) for e, c in reversed(list(enumerate(f.coeffs()))) if c)


def over_one_bar(terms: Sequence[tuple[fmpq, Sequence[Node]]]) -> Node:
    """A sum of multiples, as in (1 + sqrt(5))/2."""
    common = fmpz(1)
    for c, _ in terms if len(terms) > 1 else ():
        common = common.lcm(c.q)
    top = total(multiple(c * common, *factors) for c, factors in terms)
    return top if common == 1 else operation("*", top, operation("/", Number(str(common))))


def mpoly_node(tower: Tower, f: Polynomial) -> Node:
    terms = []
    age = {g: -position for position, g in enumerate(tower.generators)}
    for powers, c in sorted(tower.terms(f), key=lambda term: _rank(term[0], age)):
        labels = [(g.label, powers[g]) for g in sorted(powers, key=lambda g: (g.kind != "number", age[g]))]
        surds = [x.operands[0] for x, _ in labels if isinstance(x, Call) and x.name == "sqrt"]
        whole = [x for x in surds if isinstance(x, Number)]  # sqrt(2)*sqrt(3) is sqrt(6)
        merged = [Call("sqrt", (Number(str(prod(fmpz(x.digits) for x in whole))),))] if whole else []
        rest = [raised(x, e) for x, e in labels if x not in [Call("sqrt", (w,)) for w in whole]]
        terms.append((c, [*merged, *rest]))
    return over_one_bar(terms)


def _rank(powers: dict[Generator, int], age: dict[Generator, int]) -> tuple[int, list[tuple[int, int]]]:
    """High powers of symbols first, and 1 before sqrt(5)."""
    symbolic = sum(e for g, e in powers.items() if g.kind == "parameter")
    return -symbolic, sorted((age[g], -e) for g, e in powers.items())


def scalar_node(x: Scalar) -> Node:
    if not isinstance(x, Quotient):
        return multiple(x)
    top = mpoly_node(x.tower, x.top)
    return product(top, operation("/", mpoly_node(x.tower, x.bottom))) if x.bottom else top


def unit_nodes(names: Sequence[str], is_built_in: bool) -> list[Node]:
    """The basis, from names such as 1, i and w^2*u."""

    def unit(name: str) -> Node:
        powers = (factor.partition("^") for factor in name.split("*"))
        return product(*(raised(Name(x, is_built_in=is_built_in), int(e or 1)) for x, _, e in powers))

    return [ONE, *map(unit, names[1:])]


def element_node(x: Element, units: Sequence[Node], scalar: Callable[..., Node] = scalar_node) -> Node:
    return total(attached(scalar(s), units[a]) if a else scalar(s) for a, s in sorted(x.items()))


def left_polynomial_node(p: Sequence[Element], x: Node, units: Sequence[Node]) -> Node:
    return total(product(element_node(c, units), raised(x, e)) for e, c in reversed(list(enumerate(p))))


def decimal(x: arb, places: int) -> Node:
    scaled = (x.mid().fmpq() * fmpz(10) ** places + fmpq(1, 2)).floor()
    digits = str(abs(scaled)).rjust(places + 1, "0")
    number = Number(
        f"{digits[: len(digits) - places]}.{digits[len(digits) - places :]}".rstrip("0").rstrip(".")
    )
    return negated(number) if scaled < 0 else number


def root_node(f: fmpq_poly, balls: Callable[[int], list[acb]], position: int, variable: str = "x") -> Node:
    """root(f, a decimal that is far nearer to that root than to any other)."""
    for precision in precisions():
        with ctx.workprec(precision):
            others = list(balls(precision))
            z = others.pop(position)
            gap = min((abs(z - y).lower().fmpq() for y in others), default=fmpq(1))
            if is_narrow(z, gap):
                break
    return root_near(f, z, gap, variable)


def is_narrow(z: acb, gap: fmpq) -> bool:
    """Enough for `root_near`."""
    return bool(gap > 0 and z.rad().fmpq() < min(gap / 100, fmpq(1, 10**6)))


def root_near(f: fmpq_poly, z: acb, gap: fmpq, variable: str) -> Node:
    """For a narrow ball around a root, from which every other root is at least `gap` away."""
    places = max(4, len(str((20 / gap).ceil())))
    near = total([decimal(z.real, places), product(decimal(z.imag, places), IMAGINARY)])
    x = Name(variable)
    return Call("root", (operation("polynomial", x, polynomial_node(fmpq_poly(f.numer()), x)), near))
