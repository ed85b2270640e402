"""Computes the reciprocals of scalars and the inverses of linear maps.

Dividing by a scalar with parameters is valid only where that scalar is not zero, so the condition is recorded
in `tower.assumed`. A formal root is a root whose radicand contains parameters; it has no fixed sign, and a
divisor must be nonzero for every choice.
"""

from flint import fmpq, fmpq_mat, fmpq_poly

from ..algebra.elements import Element, scale, subtract
from ..base.errors import UndecidedError
from .modular import reduced, reduced_element
from .scalars import Polynomial, Quotient, Scalar, Tower
from .zero_test import degree_bound, is_zero


class NeedsSingleRoot(UndecidedError):
    """The variable of a `rootsum` cannot stand for all roots at once here, so each root is taken in turn."""


def without_duals(x: Scalar) -> Scalar:
    """Return x with 0 in the place of each dual symbol."""
    if not isinstance(x, Quotient):
        return x
    top, bottom = x.tower.as_fraction(x)
    return x.tower.scalar(top.subs({g.name: 0 for g in x.tower.generators if g.kind == "dual"}), bottom)


def reciprocal(x: Scalar, assume: bool = True) -> Scalar:
    """Return 1/x.

    Raises ZeroDivisionError if x has no inverse.

    If x contains parameters and `assume` is true, its norm is recorded as assumed not to be zero.
    """
    if not isinstance(x, Quotient):
        return 1 / x
    tower, kinds = x.tower, {g.kind for g in x.tower.generators_in(x)}
    if "dual" in kinds:
        return _of_dual_number(x, assume)
    if is_zero(x):
        raise ZeroDivisionError
    if kinds <= {"number", "bound"}:
        return _of_number(x, "bound" in kinds)
    if "bound" in kinds:
        raise NeedsSingleRoot("a divisor contains both a parameter and the variable of a rootsum")
    cofactor, norm = _rationalised(x)
    if is_zero(norm):  # its product with another such divisor could be zero everywhere
        raise UndecidedError("a divisor is zero for one choice of sign of a square root")
    top, bottom = tower.as_fraction(norm)[0], tower.as_fraction(x)[1] or tower.context.constant(1)
    tower.assumed += [top] * assume
    return cofactor * tower.scalar(tower.reduce(bottom), top)


def _of_dual_number(x: Quotient, assume: bool) -> Scalar:
    """Return 1/(u + d) as a geometric series, where u is the part of x without dual symbols.

    Every term of the ratio -d/u has a dual symbol as a factor. So a power of the ratio is formally
    zero, even if u times its reciprocal is 1 only in value.
    """
    unit = without_duals(x)
    total = term = reciprocal(unit, assume)
    ratio = (unit - x) * term
    while term := term * ratio:
        total += term
    return total


def is_zero_divisor(x: Quotient) -> bool:
    """Return whether x vanishes identically for some choice of its formal roots."""
    return is_zero(reduced(x.tower, formal_norm(x)))


def formal_norm(x: Scalar) -> Scalar:
    """Return the product of the numerator of x over all choices of its formal roots, up to sign."""
    return _rationalised(x)[1] if isinstance(x, Quotient) else x


def assume_invertible(x: Quotient) -> None:
    """Record that x is not zero for any choice of its formal roots."""
    x.tower.assumed.append(x.tower.as_fraction(formal_norm(x))[0])


def _rationalised(x: Quotient) -> tuple[Scalar, Scalar]:
    """Return a cofactor of the numerator of x, and the product of the two, which contains no formal root.

    The product is the norm of the numerator, up to sign.
    """
    tower = x.tower
    cofactor: Scalar = fmpq(1)
    norm = tower.scalar(tower.as_fraction(x)[0])
    for g in (g for g in tower.generators if g.kind == "formal"):
        if g in tower.generators_in(norm):
            adjugate: Scalar = fmpq(1)
            for k in range(1, g.degree):  # Faddeev and LeVerrier
                adjugate = adjugate * norm - tower.trace(adjugate * norm, g) * fmpq(1, k)
            cofactor, norm = cofactor * adjugate, norm * adjugate
    return cofactor, norm


def _of_number(x: Quotient, is_bound: bool) -> Scalar:
    """Return 1/x for a nonzero x without parameters.

    `is_bound` says that it contains a `rootsum` variable.
    """
    tower, generators = x.tower, x.tower.generators_in(x)
    if len(generators) == 1 and not (g := next(iter(generators))).dependencies and not g.rotation_of_multiple:
        common, inverse, _ = _univariate(tower, x.top).xgcd(_univariate(tower, tower.relations[g]))
        if common.is_one():
            return evaluate(inverse, tower.scalar(tower.context.gen(tower.generators.index(g))))
    # x is a root of X^e h(X) with h(0) != 0, and is not zero, so h(x) = 0.
    h = annihilator(x)
    if h[0] == 0 and is_bound:
        raise NeedsSingleRoot("a divisor is zero at some root of a rootsum")
    while h[0] == 0:
        h = h.right_shift(1)
    return evaluate(h.right_shift(1) / -h[0], x)


def _univariate(tower: Tower, f: Polynomial) -> fmpq_poly:
    """Return a polynomial that contains only one generator as FLINT's polynomial in one variable."""
    return sum((fmpq_poly([c]).left_shift(sum(powers.values())) for powers, c in tower.terms(f)), fmpq_poly())


def evaluate(f: fmpq_poly, x: Scalar) -> Scalar:
    """Return the value of a rational polynomial at a scalar, by Horner's rule."""
    value: Scalar = fmpq(0)
    for c in reversed(f.coeffs()):
        value = value * x + c
    return value


def dependence(tower: Tower, columns: list[Scalar]) -> tuple[fmpq_mat, int]:
    """Return the reduced echelon form and the rank of a list of numbers over the rationals.

    Each number is written as the column of its coefficients in the generators.
    """
    sparse = [tower.as_fraction(x)[0].to_dict() for x in columns]
    monomials = sorted({m for column in sparse for m in column})
    tower.budget.spend(len(monomials) * len(columns) ** 2)
    return fmpq_mat([[column.get(m, 0) for column in sparse] for m in monomials]).rref()


def annihilator(x: Quotient) -> fmpq_poly:
    """Return the monic rational polynomial of least degree whose value at the number x reduces to 0."""
    degree_bound(x.tower.generators_in(x))
    powers: list[Scalar] = [fmpq(1), x]
    while True:
        for _ in range(len(powers) - 1):
            powers.append(powers[-1] * x)
        reduced, rank = dependence(x.tower, powers)
        if rank < len(powers):
            return fmpq_poly([*(-reduced[r, rank] for r in range(rank)), 1])


def invert(tower: Tower, images: list[Element]) -> list[Element] | None:
    """Return the inverse of the linear map that sends basis vector a to images[a], or None if it has none.

    The pivots are not assumed to be nonzero, only the denominators of the result: it is an inverse wherever
    those are not zero.
    """
    # Each pair is (M v, v), and row operations turn the first into a basis vector.
    pairs: list[tuple[Element, Element]] = [(image, {a: fmpq(1)}) for a, image in enumerate(images)]
    for a in range(len(pairs)):
        usable = [m for m in range(a, len(pairs)) if not is_zero(without_duals(pairs[m][0].get(a, fmpq(0))))]
        if not usable:
            return None
        chosen = min(usable, key=lambda m: isinstance(pairs[m][0][a], Quotient))
        factor = reciprocal(pairs[chosen][0][a], assume=False)
        image, vector = (scale(factor, x) for x in pairs[chosen])
        pairs[chosen], pairs[a] = pairs[a], (image, vector)
        for m, (x, y) in enumerate(pairs):
            if m != a and a in x:
                tower.budget.spend(len(image) + len(vector))
                pairs[m] = subtract(x, scale(x[a], image)), subtract(y, scale(x[a], vector))
    try:
        for _, vector in pairs if tower.characteristic else ():
            reduced_element(tower, vector)
    except ZeroDivisionError:  # an inverse modulo p would be this one's image
        return None
    tower.assumed += [s.bottom for _, v in pairs for s in v.values() if isinstance(s, Quotient) and s.bottom]
    return [vector for _, vector in pairs]
