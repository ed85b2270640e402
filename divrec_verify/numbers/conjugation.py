"""Computes the complex conjugate of a number, which is a polynomial in radicals and roots (generators)."""

from functools import cache
from math import prod

from flint import acb, ctx, fmpq

from ..base.errors import UndecidedError
from ..language.syntax import Call
from .division import NeedsSingleRoot
from .scalars import Generator, Quotient, Scalar, Tower, power
from .zero_test import is_number, is_real


def complex_conjugate(x: Scalar) -> Scalar:
    """Return the complex conjugate of a number.

    Raises UndecidedError if x contains a symbol.

    A number is a rational polynomial in its generators, so it is enough to conjugate those.
    """
    if not isinstance(x, Quotient):
        return x
    tower = x.tower
    if any(g.kind == "bound" for g in tower.generators_in(x)):
        raise NeedsSingleRoot("a complex conjugate contains the variable of a rootsum")
    if not is_number(tower, x):
        raise UndecidedError(
            "a symbol may be complex, so its conjugate is not known; name the algebra to use conj"
        )
    result: Scalar = fmpq(0)
    for powers, c in list(tower.terms(x.top)):
        result += prod((power(_of_generator(tower, g), e) for g, e in powers.items()), start=c)
    return result


def _of_generator(tower: Tower, g: Generator) -> Scalar:
    """Return the complex conjugate of one generator, adjoining a new one if the tower lacks it."""
    key = f"conjugate of {g.name}"
    if key in tower.known:
        return tower.known[key]
    x = tower.scalar(tower.reduce(tower.context.gen(tower.generators.index(g))))
    if is_real(x):
        tower.known[key] = x
    elif g.degree == 2 and all(map(is_real, g.lower)):  # the other root
        tower.known[key] = -x - g.lower[1]
    else:  # a root of the conjugate relation, with the same bounds on its own conjugates
        lower = list(map(complex_conjugate, g.lower))
        tower.known[key] = tower.adjoin(mirror := _conjugate_generator(g), lower)
        tower.known[f"conjugate of {mirror.name}"] = x
    return tower.known[key]


def _conjugate_generator(g: Generator) -> Generator:
    """Return a new generator whose value is the complex conjugate of the value of g."""

    @cache
    def enclosure(precision: int) -> acb:
        with ctx.workprec(precision):
            return g.ball(precision).conjugate()

    return Generator("number", Call("Conjugate", (g.label,)), ball=enclosure, scale=g.scale, size=g.size)
