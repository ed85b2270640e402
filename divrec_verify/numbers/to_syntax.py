"""Builds syntax trees for exact values, and combines such trees with the obvious simplifications.

The trees are printed in results, and also serve as the trial values of parameters. For example, the scalar
1/2 + sqrt(5)/2 becomes the tree of (1 + sqrt(5))/2.
"""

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
    """Return the tree of -x. A sum is negated term by term, and a double minus cancels."""
    if terms := operands_of(x, "+"):
        return total(map(negated, terms))
    return inner[0] if (inner := operands_of(x, "-")) else x if x == ZERO else operation("-", x)


def total(terms: Iterable[Node]) -> Node:
    """Return the tree of a sum, without inner brackets and without terms that are 0."""
    flat = [x for term in terms for x in operands_of(term, "+") or (term,) if x != ZERO]
    return operation("+", *flat) if len(flat) > 1 else flat[0] if flat else ZERO


def product(*factors: Node) -> Node:
    """Return the tree of a product, with its sign in front and without factors that are 1.

    Inner brackets are dropped, so the factors must associate.
    """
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
    """Return the tree of x to a power that is not negative."""
    return ONE if exponent == 0 else x if exponent == 1 else operation("^", x, Number(str(exponent)))


def multiple(c: fmpq, *factors: Node) -> Node:
    """Return the tree of a rational multiple of a product, such as 3*i/4."""
    over = [operation("/", Number(str(c.q)))] * (c.q != 1)
    return product(Number(str(c.p)) if c >= 0 else operation("-", Number(str(-c.p))), *factors, *over)


def attached(coefficient: Node, unit: Node) -> Node:
    """Return the tree of a scalar times a unit, with the unit above the fraction bar."""
    bare = (operands_of(coefficient, "-") or (coefficient,))[0]
    factors = operands_of(bare, "*")
    if factors and operands_of(factors[-1], "/"):
        node = product(*factors[:-1], unit, factors[-1])
        return node if bare is coefficient else negated(node)
    return product(coefficient, unit)


def scaled(scalar: Node, x: Node) -> Node:
    """Return the tree of scalar*x, with the scalar after the number that x starts with, as in 2*n*i."""
    bare = (operands_of(x, "-") or (x,))[0]
    first, *rest = operands_of(bare, "*") or (bare,)
    node = product(first, scalar, *rest) if isinstance(first, Number) else product(scalar, bare)
    return node if bare is x else negated(node)


def polynomial_node(f: fmpq_poly, x: Node) -> Node:
    """Return the tree of the rational polynomial f in the variable x, highest power first."""
    return total(multiple(c, raised(x, e)) for e, c in reversed(list(enumerate(f.coeffs()))) if c)


def over_one_bar(terms: Sequence[tuple[fmpq, Sequence[Node]]]) -> Node:
    """Return the tree of a sum of rational multiples over one denominator, such as (1 + sqrt(5))/2."""
    common = fmpz(1)
    for c, _ in terms if len(terms) > 1 else ():
        common = common.lcm(c.q)
    top = total(multiple(c * common, *factors) for c, factors in terms)
    return top if common == 1 else operation("*", top, operation("/", Number(str(common))))


def mpoly_node(tower: Tower, f: Polynomial) -> Node:
    """Return the tree of a polynomial in the generators of a tower: its parameters, radicals and roots."""
    terms = []
    age = {g: -position for position, g in enumerate(tower.generators)}
    for powers, c in sorted(tower.terms(f), key=lambda term: _rank(term[0], age)):
        labels = [(g.label, powers[g]) for g in sorted(powers, key=lambda g: (g.kind != "number", age[g]))]
        surds = [x.operands[0] for x, _ in labels if isinstance(x, Call) and x.name == "sqrt"]
        integers = [x for x in surds if isinstance(x, Number)]  # sqrt(2)*sqrt(3) is sqrt(6)
        merged = [Call("sqrt", (Number(str(prod(fmpz(x.digits) for x in integers))),))] if integers else []
        rest = [raised(x, e) for x, e in labels if x not in [Call("sqrt", (w,)) for w in integers]]
        terms.append((c, [*merged, *rest]))
    return over_one_bar(terms)


def _rank(powers: dict[Generator, int], age: dict[Generator, int]) -> tuple[int, list[tuple[int, int]]]:
    """Return the key that sorts terms: high powers of parameters come first, and 1 comes before sqrt(5)."""
    symbolic = sum(e for g, e in powers.items() if g.kind == "parameter")
    return -symbolic, sorted((age[g], -e) for g, e in powers.items())


def scalar_node(x: Scalar) -> Node:
    """Return the tree of a scalar."""
    if not isinstance(x, Quotient):
        return multiple(x)
    top = mpoly_node(x.tower, x.top)
    return product(top, operation("/", mpoly_node(x.tower, x.bottom))) if x.bottom else top


def unit_nodes(names: Sequence[str], is_built_in: bool) -> list[Node]:
    """Return the tree of each element of an algebra's basis, from names such as 1, i and w^2*u."""

    def unit(name: str) -> Node:
        powers = (factor.partition("^") for factor in name.split("*"))
        return product(*(raised(Name(x, is_built_in=is_built_in), int(e or 1)) for x, _, e in powers))

    return [ONE, *map(unit, names[1:])]


def element_node(x: Element, units: Sequence[Node], scalar: Callable[..., Node] = scalar_node) -> Node:
    """Return the tree of an element, given those of the basis. `scalar` writes each coordinate."""
    return total(attached(scalar(s), units[a]) if a else scalar(s) for a, s in sorted(x.items()))


def left_polynomial_node(p: Sequence[Element], x: Node, units: Sequence[Node]) -> Node:
    """Return the tree of a polynomial in x whose coefficients are elements and stand on the left."""
    return total(product(element_node(c, units), raised(x, e)) for e, c in reversed(list(enumerate(p))))


def decimal(x: arb, places: int) -> Node:
    """Return the tree of the midpoint of a real ball, rounded to at most so many decimal places."""
    scaled = (x.mid().fmpq() * fmpz(10) ** places + fmpq(1, 2)).floor()
    digits = str(abs(scaled)).rjust(places + 1, "0")
    number = Number(
        f"{digits[: len(digits) - places]}.{digits[len(digits) - places :]}".rstrip("0").rstrip(".")
    )
    return negated(number) if scaled < 0 else number


def root_node(f: fmpq_poly, balls: Callable[[int], list[acb]], position: int, variable: str = "x") -> Node:
    """Return the tree of root(f, d), where the decimal d is far nearer to one root than to any other.

    `balls` encloses all roots of f at a given precision, and `position` selects the root.
    """
    for precision in precisions():
        with ctx.workprec(precision):
            others = list(balls(precision))
            z = others.pop(position)
            gap = min((abs(z - y).lower().fmpq() for y in others), default=fmpq(1))
            if is_narrow(z, gap):
                break
    return root_near(f, z, gap, variable)


def is_narrow(z: acb, gap: fmpq) -> bool:
    """Return whether the ball z is narrow enough for `root_near`, given the distance to the next root."""
    return bool(gap > 0 and z.rad().fmpq() < min(gap / 100, fmpq(1, 10**6)))


def root_near(f: fmpq_poly, z: acb, gap: fmpq, variable: str) -> Node:
    """Return the tree of root(f, d) for the root in the narrow ball z. Other roots are `gap` or more away."""
    places = max(4, len(str((20 / gap).ceil())))
    near = total([decimal(z.real, places), product(decimal(z.imag, places), IMAGINARY)])
    x = Name(variable)
    return Call("root", (operation("polynomial", x, polynomial_node(fmpq_poly(f.numer()), x)), near))
