"""Adjoins square roots and higher radicals to the tower of scalars, as generators with a monic relation.

The radical of a number has its principal value. That of an expression with parameters is formal: it has no
value, and only its relation is known.
"""

from functools import cache, reduce
from math import prod

from flint import acb, ctx, fmpq, fmpz

from ..base.errors import InputError, UndecidedError
from ..base.limits import within
from ..language.syntax import Call, Node, Number, operation
from .division import NeedsSingleRoot, reciprocal
from .modular import reduced
from .scalars import Generator, Quotient, Scalar, Tower, power
from .to_syntax import IMAGINARY, scalar_node
from .zero_test import ball, is_negative, is_number, is_real, is_zero, scale_and_size


def is_nonnegative(x: Scalar) -> bool:
    """Return whether the number x is real and at least 0."""
    return is_zero(x) or (is_real(x) and not is_negative(x))


def radical(tower: Tower, x: Scalar, degree: int = 2) -> Scalar:
    """Return the root of x of the given degree.

    Raises InputError for a higher root of a number that is not positive, since conventions differ there.
    """
    within("field-degree", degree, "the degree of a radical")
    kinds = {g.kind for g in tower.generators_in(x)}
    if "bound" in kinds:
        raise NeedsSingleRoot("a radical contains the variable of a rootsum")
    if "dual" in kinds:
        raise UndecidedError("roots of dual numbers are not supported")
    x = reduced(tower, x)
    if is_zero(x):
        return fmpq(0)
    if tower.characteristic:  # no root is the principal one
        return _adjoin(tower, x, degree)
    if degree > 2 and is_number(tower, x) and not is_nonnegative(x):
        raise InputError(
            "a cube root or higher root of a number that is not positive has more than one reading"
        )
    if not isinstance(x, Quotient):
        return _of_rational(tower, x, degree)
    if is_number(tower, x):
        return _adjoin(tower, x, degree)
    content = reduce(fmpq.gcd, x.top.coeffs(), fmpq(0))  # positive, so it comes out of the principal root
    return _of_rational(tower, content, degree) * _adjoin(tower, x * (1 / content), degree)


def _of_rational(tower: Tower, x: fmpq, degree: int) -> Scalar:
    """Return the radical of a rational number.

    Each prime factor gets a generator of its own, so that sqrt(2)*sqrt(3) - sqrt(6) reduces to 0.
    """
    radicand = abs(x.p) * x.q ** (degree - 1)
    if (exact := radicand.root(degree)) ** degree == radicand:
        factors = [(exact, degree)]
    else:
        factors = radicand.factor_smooth(16) if radicand.bit_length() < 2000 else [(radicand, 1)]
    value: Scalar = fmpq(prod((p ** (e // degree) for p, e in factors), start=fmpz(1)), x.q)
    for p, e in [*factors, (fmpz(-1), int(x < 0))]:
        if e % degree:
            value *= power(_adjoin(tower, fmpq(p), degree), e % degree)
    return value


def _adjoin(tower: Tower, x: Scalar, degree: int) -> Scalar:
    """Return the radical of x, adjoining a generator for it unless the tower has one already."""
    key = f"radical {degree} of {x!r}"
    if key not in tower.known:
        # The generator is the radical times the denominator of x, so that its relation is monic.
        bottom = tower.as_fraction(x)[1]
        cleared = tower.scalar(tower.reduce(bottom)) if bottom else fmpq(1)
        top = tower.scalar(tower.as_fraction(x)[0]) * power(cleared, degree - 1)
        label = _label(scalar_node(x), degree) if x != -1 else IMAGINARY
        generator = Generator("formal", operation("*", scalar_node(cleared), label) if bottom else label)
        if is_number(tower, x) and not tower.characteristic:
            generator = _valued(x, degree, label)
        root = tower.adjoin(generator, [-top, *[fmpq(0)] * (degree - 1)])
        tower.known[key] = root * reciprocal(cleared)
    return tower.known[key]


def _valued(x: Scalar, degree: int, label: Node) -> Generator:
    """Return a generator whose value is the principal radical of the number x."""
    on_axis = is_real(x)  # there a ball may straddle the branch cut, so use the real part
    sign = -1 if on_axis and is_negative(x) else 1

    @cache
    def enclosure(precision: int) -> acb:
        value = ball(x, precision)
        with ctx.workprec(precision):
            root = acb((sign * value.real).root(degree)) if on_axis else value.sqrt()
            return root * acb(0, 1) if sign < 0 else root

    scale, size = scale_and_size(x)
    return Generator("number", label, ball=enclosure, scale=scale, size=size.root(degree) + 1)


def _label(radicand: Node, degree: int) -> Node:
    """Return the expression by which a radical is printed: sqrt(x) or x^(1/3)."""
    if degree == 2:
        return Call("sqrt", (radicand,))
    return operation("^", radicand, operation("*", Number("1"), operation("/", Number(str(degree)))))
