"""Adjoins roots of polynomials to the tower of scalars, for `root`, `roots` and `rootsum`.

Each root becomes a generator: a symbol with a monic relation and, if the polynomial is rational, with
rigorous enclosures (balls) of its value.
"""

from collections.abc import Callable, Sequence
from functools import cache

from flint import acb, ctx, fmpq, fmpq_poly, fmpz

from ..algebra.enclosures import complex_roots, precisions
from ..base.errors import InputError
from ..base.limits import within
from ..language.syntax import Name, Node
from .division import assume_invertible, is_zero_divisor, reciprocal
from .modular import reduced
from .radicals import radical
from .scalars import Generator, Quotient, Scalar, Tower, power
from .to_syntax import root_node
from .zero_test import ball


def factors(f: fmpq_poly) -> list[fmpq_poly]:
    """Return the distinct monic irreducible factors of f, in a fixed order."""
    return sorted(
        (g / g.leading_coefficient() for g, _ in f.factor()[1]), key=lambda g: (g.degree(), g.coeffs())
    )


def is_squarefree(f: fmpq_poly) -> bool:
    """Return whether f has no repeated root."""
    return f.gcd(f.derivative()).degree() == 0


class Roots:
    """The complex roots of a monic squarefree polynomial, in a fixed order.

    `first` lists a rough ball around each, and `at(precision)` lists narrower balls in the same order.
    """

    def __init__(self, f: fmpq_poly) -> None:
        within("field-degree", f.degree(), "the degree of a root")
        self.f, self.first = f, complex_roots(f, 64)
        self.at = cache(self._refined)

    def _refined(self, precision: int) -> list[acb]:
        """Return balls around the roots at this precision or a higher one, in the order of `first`."""
        while True:  # a ball that meets only one of the first balls is around the same root
            balls = complex_roots(self.f, precision)
            matches = [[z for z in balls if z.overlaps(rough)] for rough in self.first]
            if all(len(found) == 1 for found in matches):
                return [found[0] for found in matches]
            precision *= 2

    def mirror(self, position: int) -> int:
        """Return the position of the complex conjugate of the root at this position."""
        image = self.first[position].conjugate(exact=True)
        return next(m for m, z in enumerate(self.first) if z.overlaps(image))

    def generator(self, position: int, label: Node) -> Generator:
        """Return a generator whose value is the root at this position, to be printed as `label`."""
        size = max(z.abs_upper().fmpq().ceil() for z in self.first) + fmpz(1)
        return Generator(
            "number", label, ball=lambda p: self.at(p)[position], scale=self.f.denom(), size=size
        )

    def scalar(self, tower: Tower, position: int) -> Scalar:
        """Return the root at this position as a scalar of the tower.

        The polynomial must be irreducible.

        A root of a quadratic is written with a square root, so that it shares its generator with that
        radical.
        """
        f, key = self.f, f"root {position} of {self.f}"
        if f.degree() == 1:
            return -f[0]
        if f.degree() == 2:
            offset = radical(tower, f[1] ** 2 / 4 - f[0])
            for precision in precisions():
                near = [
                    x
                    for x in (offset - f[1] / 2, -offset - f[1] / 2)
                    if ball(x, precision).overlaps(self.first[position])
                ]
                if len(near) == 1:
                    return near[0]
        if key not in tower.known:
            generator = self.generator(position, root_node(f, self.at, position))
            generator.family = str(f)
            tower.known[key] = tower.adjoin(generator, list(f.coeffs()[:-1]))
        return tower.known[key]


def nearest_root(tower: Tower, f: fmpq_poly, target: Scalar, max_bits: int) -> Scalar:
    """Return the root of f that is nearest to the number `target`.

    Raises InputError if two roots still look equally near at `max_bits` bits of precision, or at 1024 if that
    is more.
    """
    families = [Roots(g) for g in factors(f)]
    for precision in precisions():
        with ctx.workprec(precision):
            point = ball(target, precision)
            distances = [(abs(z - point), r, m) for r in families for m, z in enumerate(r.at(precision))]
            least, roots, position = min(distances, key=lambda entry: entry[0].mid())
            if sum(least < distance for distance, _, _ in distances) == len(distances) - 1:
                return roots.scalar(tower, position)
        if 2 * precision > max(max_bits, 1024):
            break
    raise InputError(
        "two roots are equally near to this number (a tie); give one nearer to the root you mean"
    )


def indexed_root(tower: Tower, f: fmpq_poly, index: int) -> Scalar:
    """Return SymPy's CRootOf(f, index). Only SymPy defines that numbering, so SymPy locates the root."""
    import sympy

    squarefree = f / f.gcd(f.derivative())
    balls = complex_roots(squarefree, 64)
    gaps = [abs(y - z).lower().fmpq() for m, y in enumerate(balls) for z in balls[:m]]
    step = sympy.Rational(str(min(gaps, default=fmpq(1)) / 8))
    root = sympy.CRootOf(sympy.Poly([int(c) for c in reversed(f.numer().coeffs())], sympy.Dummy()), index)
    factor, bare = root.as_coeff_Mul()
    near = root if root.is_Rational else factor * bare.eval_rational(step / abs(factor), step / abs(factor))
    real, imaginary = (fmpq(str(part)) for part in sympy.expand(near).as_real_imag())
    return nearest_root(tower, f, radical(tower, fmpq(-1)) * imaginary + real, 0)


def labelled_roots(
    tower: Tower, names: Sequence[str], monic: list[Scalar], value: Callable[[int, Node], Generator] | None
) -> list[Scalar]:
    """Adjoin all roots of a monic polynomial under the given names, and return them.

    Each is a root of the polynomial divided by the linear factors of the roots before it. These relations
    hold whichever root gets which name, and so does every equation that follows from them. `value` makes the
    generator for a position if the roots are numbers, and is None if they depend on parameters.
    """
    found = []
    for position, name in enumerate(names):
        generator = value(position, Name(name)) if value else Generator("formal", Name(name))
        found.append(tower.adjoin(generator, monic[:-1]))
        quotient = [monic[-1]]
        for c in reversed(monic[1:-1]):
            quotient.append(quotient[-1] * found[-1] + c)
        monic = quotient[::-1]
    return found


def bound_root(tower: Tower, f: fmpq_poly, depth: int) -> tuple[Generator, Scalar]:
    """Return a generator that stands for all roots of f at once, and the same as a scalar.

    It is the variable of a `rootsum`. Nested sums differ in `depth`, and get different generators.
    """
    key = f"bound {depth} of {f}"
    if key not in tower.known:
        tower.known[key] = tower.adjoin(Generator("bound", Name("z")), list(f.coeffs()[:-1]))
    (generator,) = tower.generators_in(tower.known[key])
    return generator, tower.known[key]


def formal_root(tower: Tower, f: list[Scalar], depth: int) -> tuple[Generator, Scalar]:
    """Return the generator and the variable of a `rootsum` whose polynomial contains parameters.

    This also serves in characteristic p, where roots have no numerical values either. The generator is the
    variable times the leading coefficient, so that its relation is monic.
    """
    key = f"formal {depth} of {f!r}"
    common = tower.context.constant(1)
    for bottom in filter(None, (tower.as_fraction(c)[1] for c in f)):
        common *= bottom / common.gcd(bottom)
    *lower, leading = (c * tower.scalar(common) for c in f)
    if key not in tower.generator_of:
        tower.generator_of[key] = Generator("formal", Name("z"))
        relation = [c * power(leading, len(lower) - 1 - e) for e, c in enumerate(lower)]
        tower.known[key] = tower.adjoin(tower.generator_of[key], relation) * reciprocal(leading)
    z = tower.known[key]
    slope: Scalar = fmpq(0)
    for e in reversed(range(1, len(f))):
        slope = slope * z + f[e] * e
    slope = reduced(tower, slope)
    if not slope or (isinstance(slope, Quotient) and is_zero_divisor(slope)):
        raise InputError("this polynomial must have no repeated root")
    if isinstance(slope, Quotient):
        assume_invertible(slope)  # at other values of the parameters, two roots coincide
    return tower.generator_of[key], z
