"""Roots of polynomials as generators: root, roots and rootsum."""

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
    return sorted(
        (g / g.leading_coefficient() for g, _ in f.factor()[1]), key=lambda g: (g.degree(), g.coeffs())
    )


def is_squarefree(f: fmpq_poly) -> bool:
    return f.gcd(f.derivative()).degree() == 0


class Roots:
    """The roots of a monic squarefree polynomial, numbered once and for all."""

    def __init__(self, f: fmpq_poly) -> None:
        within("field-degree", f.degree(), "the degree of a root")
        self.f, self.first = f, complex_roots(f, 64)
        self.at = cache(self._refined)

    def _refined(self, precision: int) -> list[acb]:
        while True:  # a ball that meets only one of the first balls is around the same root
            balls = complex_roots(self.f, precision)
            matches = [[z for z in balls if z.overlaps(rough)] for rough in self.first]
            if all(len(found) == 1 for found in matches):
                return [found[0] for found in matches]
            precision *= 2

    def mirror(self, position: int) -> int:
        """The position of that root's complex conjugate."""
        image = self.first[position].conjugate(exact=True)
        return next(m for m, z in enumerate(self.first) if z.overlaps(image))

    def generator(self, position: int, label: Node) -> Generator:
        size = max(z.abs_upper().fmpq().ceil() for z in self.first) + fmpz(1)
        return Generator(
            "number", label, ball=lambda p: self.at(p)[position], scale=self.f.denom(), size=size
        )

    def scalar(self, tower: Tower, position: int) -> Scalar:
        """For an irreducible polynomial."""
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


def nearest_root(tower: Tower, f: fmpq_poly, target: Scalar, patience: int) -> Scalar:
    """Raises InputError if `patience` bits do not show one root to be the nearest."""
    families = [Roots(g) for g in factors(f)]
    for precision in precisions():
        with ctx.workprec(precision):
            point = ball(target, precision)
            distances = [(abs(z - point), r, m) for r in families for m, z in enumerate(r.at(precision))]
            least, roots, position = min(distances, key=lambda entry: entry[0].mid())
            if sum(least < distance for distance, _, _ in distances) == len(distances) - 1:
                return roots.scalar(tower, position)
        if 2 * precision > max(patience, 1024):
            break
    raise InputError(
        "two roots are equally near to this number (a tie); give one nearer to the root you mean"
    )


def indexed_root(tower: Tower, f: fmpq_poly, index: int) -> Scalar:
    """SymPy's CRootOf, whose numbering only SymPy defines."""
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
    """Each is a root of the polynomial divided by the roots before it.

    These relations hold under every labelling, and so does whatever is formally zero.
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
    """All the roots of f at once. Nested sums get different generators."""
    key = f"bound {depth} of {f}"
    if key not in tower.known:
        tower.known[key] = tower.adjoin(Generator("bound", Name("z")), list(f.coeffs()[:-1]))
    (generator,) = tower.generators_in(tower.known[key])
    return generator, tower.known[key]


def formal_root(tower: Tower, f: list[Scalar], depth: int) -> tuple[Generator, Scalar]:
    """The same, where the roots have no values. The generator is a multiple with a monic relation."""
    key = f"formal {depth} of {f!r}"
    common = tower.context.constant(1)
    for bottom in filter(None, (tower.parts(c)[1] for c in f)):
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
