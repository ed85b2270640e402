"""Finds readable expressions for the complex roots of a rational polynomial, for the central form.

A real root is written as a rational, a radical or a name such as t1. Two conjugate roots are written by their
modulus r and their angle theta, so that the formula can use r^n*cos(n*theta). The roots are also needed as
exact scalars of a `Tower`, the arithmetic to which radicals and other roots can be adjoined.

`Roots` numbers the complex roots of a polynomial, and a `position` is such a number. `Roots.first` contains a
ball (a complex interval) around each root.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import factorial

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from ...algebra.enclosures import precisions
from ...checker.fields.number_fields import X
from ...language.syntax import Call, Node, operation
from ...numbers.angles import PI, angle, rotation
from ...numbers.division import evaluate, reciprocal
from ...numbers.polynomial_roots import Roots
from ...numbers.radicals import radical
from ...numbers.scalars import Generator, Scalar, Tower
from ...numbers.to_syntax import ONE, multiple, product, root_node, scalar_node
from ...numbers.zero_test import ball, is_negative, is_real, is_zero
from ..values.decimals import accurate, approximate_element
from ..values.index_terms import MonomialBasis
from ..values.names import Names

# The degree up to which each root gets a name, if the coefficients have at most 64 bits.
_MAX_NAMED_DEGREE = 12
_HIGHEST_POWER = 60  # the greatest m for which z^m is tried


@dataclass
class RealRoot:
    """A real root z, with the expression for its n-th power."""

    z: Scalar
    power: Node  # z^n, divided by `FactorRoots.shared`


@dataclass
class ConjugatePair:
    """The complex roots r e^(+-i theta) of x^2 - t x + N, with the expressions for r^n and n theta."""

    t: Scalar
    N: Scalar
    sigma: Scalar  # r sin(theta)
    power: Node  # r^n, divided by `FactorRoots.shared`
    angle: Node  # n theta
    is_explicit: bool = True  # False if t, N and sigma are expressed by named roots, and not by radicals


@dataclass
class FactorRoots:
    """All the roots of one irreducible polynomial."""

    roots: list[RealRoot | ConjugatePair]
    shared: Node = ONE  # a common factor of all their n-th powers, such as 2^(n/3)


@dataclass
class RootFinder:
    """Writes the roots of the irreducible factors of one closed form, and adjoins them to `tower`."""

    tower: Tower
    names: Names
    n: MonomialBasis
    # Pairs (t, N) for which a root may satisfy x^2 - t x + N: the traces and norms of the coefficients.
    known_classes: list[tuple[Scalar, Scalar]]
    degree_budget: float  # the factor by which named roots may still raise the degree of the formula's field

    def roots_of(self, f: fmpq_poly) -> FactorRoots | None:
        """Return the roots of the monic irreducible f, or None if they are too many or too large to list.

        Roots that cannot be written by radicals get names, which uses up some of `degree_budget`.
        """
        if f.degree() == 1:
            return FactorRoots([RealRoot(-f[0], self.n.power(multiple(-f[0])))])
        if f.degree() == 2 and (square := f[1] ** 2 / 4 - f[0]) > 0:
            return FactorRoots(
                [self._real(radical(self.tower, square) * sign - f[1] / 2) for sign in (1, -1)]
            )
        if (found := rational_power(f)) and (f.degree() <= _MAX_NAMED_DEGREE or found[0] == f.degree()):
            return self._radical_roots(f, *found)
        if f.degree() == 2:
            return FactorRoots([self._pair(-f[1], f[0])])
        if (
            f.degree() > _MAX_NAMED_DEGREE
            or f.numer().height_bits() > 64
            or factorial(f.degree()) > self.degree_budget
        ):
            return None
        self.degree_budget /= factorial(f.degree())
        roots = Roots(f)
        return FactorRoots(
            list(
                replace(self, known_classes=self.known_classes + self._quadratic_factors(roots))._named_roots(
                    roots
                )
            )
        )

    def _quadratic_factors(self, roots: Roots) -> list[tuple[Scalar, Scalar]]:
        """Return candidates (t, N) for the real factors x^2 - t x + N of a quartic without real roots.

        The two factors may be conjugate over a quadratic field. Then the product of their t and the sum of
        their N are rational, and can be guessed from the numerical roots. The caller tests each candidate
        exactly. For any other polynomial the list is empty.
        """
        f, upper = roots.f, [z for z in roots.at(256) if z.imag > 0]
        if (f.degree(), len(upper)) != (4, 2):
            return []
        with ctx.workprec(256):
            scale, (y, z) = f.denom() ** 2, upper
            integers = [(x * scale).unique_fmpz() for x in (4 * y.real * z.real, abs(y) ** 2 + abs(z) ** 2)]
        if integers[0] is None or integers[1] is None:
            return []
        traces_product, norms_sum = fmpq(integers[0], scale), fmpq(integers[1], scale)
        dt = radical(self.tower, f[3] ** 2 / 4 - traces_product)
        dN = radical(self.tower, norms_sum**2 / 4 - f[0])
        return [(dt * a - f[3] / 2, dN * b + norms_sum / 2) for a in (1, -1) for b in (1, -1)]

    def _real(self, z: Scalar) -> RealRoot:
        """Return the record of the real root z."""
        return RealRoot(z, self.n.power(scalar_node(z)))

    def _pair(self, t: Scalar, N: Scalar) -> ConjugatePair:
        """Return the record of the two nonreal roots of x^2 - t x + N, with the angle as an atan or acos."""
        sigma, r = radical(self.tower, N - t * t * fmpq(1, 4)), radical(self.tower, N)
        if is_zero(t):
            theta = multiple(fmpq(1, 2), PI)
        elif is_negative(t):
            theta = Call("acos", (scalar_node(t * reciprocal(2 * r)),))
        else:
            theta = Call("atan", (scalar_node(2 * sigma * reciprocal(t)),))
        power = self.n.power(scalar_node(r)) if isinstance(r, fmpq) else self.n.power(scalar_node(N), 2)
        return ConjugatePair(t, N, sigma, power, product(self.n.exponent, theta))

    def _radical_roots(self, f: fmpq_poly, m: int, c: fmpq) -> FactorRoots:
        """Return the roots of f, given that they are among those of x^m - c.

        All have the modulus |c|^(1/m), whose power they share, and their angles are rational multiples of pi.
        """
        base, degree = simplest_root(abs(c), m)
        r, pi = radical(self.tower, base, degree), angle(self.tower, "acos", fmpq(-1))
        found: list[RealRoot | ConjugatePair] = []
        for q in _angles(f, m, c):
            if q in (0, 1):
                found.append(RealRoot(-r if q else r, self.n.power(multiple(fmpq(-1))) if q else ONE))
            else:
                cosine, sine = rotation(self.tower, pi * q)
                found.append(
                    ConjugatePair(2 * r * cosine, r * r, r * sine, ONE, multiple(q, self.n.exponent, PI))
                )
        return FactorRoots(found, self.n.power(multiple(base), degree))

    def _named_roots(self, roots: Roots) -> Iterator[RealRoot | ConjugatePair]:
        """Yield the real roots and the conjugate pairs, from the largest modulus down.

        A root gets a name unless it is a root of one of the `known_classes`.
        """
        balls = roots.first
        for position in sorted(range(len(balls)), key=lambda m: -abs(balls[m]).mid()):
            if balls[position].imag.is_zero():
                yield self._real(self._known_root(roots, position) or self._named_root(roots, position, "t"))
            elif balls[position].imag > 0:
                yield self._known_pair(roots, position) or self._named_pair(roots, position)

    def _known_root(self, roots: Roots, position: int) -> Scalar | None:
        """Return the real root at `position` if it is the double root of a known class, and else None."""
        candidates = (t * fmpq(1, 2) for t, N in self.known_classes if is_zero(t * t - 4 * N))
        return next((z for z in candidates if _is_root(roots, position, z)), None)

    def _known_pair(self, roots: Roots, position: int) -> ConjugatePair | None:
        """Return the pair of the root at `position` if it is that of a known class, and else None."""
        for t, N in self.known_classes:
            square = t * t * fmpq(1, 4) - N
            is_pair = is_real(t) and is_real(N) and not is_zero(square) and is_negative(square)
            if is_pair and _is_root(roots, position, t * fmpq(1, 2) + radical(self.tower, square)):
                return self._pair(t, N)
        return None

    def _named_root(self, roots: Roots, position: int, stem: str) -> Scalar:
        """Define a name such as t1 for the root at `position`, adjoin it to the tower, and return it."""
        name = self.names.numbered(stem)
        exact = root_node(roots.f, roots.at, position, self.names.unused("x"))
        generator = roots.generator(position, self.names.define(name, exact, degree=roots.f.degree()))
        generator.family = str(roots.f)
        return self.tower.adjoin(generator, list(roots.f.coeffs()[:-1]))

    def _named_pair(self, roots: Roots, position: int) -> ConjugatePair:
        """Return the pair of the root at `position`, with names for both roots, r and theta.

        For the roots y and z, the definitions are r = sqrt(y*z) and theta = acos((y + z)/(2*r)). They are
        chosen so that r and sin(theta) cancel symbolically when r^n cos(n theta) and r^n sin(n theta) are
        expanded.
        """
        y, z = self._named_root(roots, position, "z"), self._named_root(roots, roots.mirror(position), "z")

        def defined(stem: str, exact: Node, part: Callable[[acb], arb]) -> Node:
            """Define a new name for `exact`, whose numerical value is part(y), and return it."""
            near = approximate_element({0: y}, [ONE], lambda _: accurate(lambda p: _part_ball(y, part, p)))
            return self.names.define(self.names.numbered(stem), exact, near)

        r = defined("r", Call("sqrt", (scalar_node(y * z),)), abs)
        cosine = operation("*", scalar_node(y + z), operation("/", multiple(fmpq(2), r)))
        theta = defined("theta", Call("acos", (cosine,)), acb.arg)
        label, bound = product(r, Call("sin", (theta,))), roots.generator(position, ONE)
        height = Generator(
            "number",
            label,
            ball=partial(_part_ball, y, lambda w: w.imag),
            scale=2 * bound.scale,
            size=bound.size,
        )
        sigma = self.tower.adjoin(height, [(y - z) * (y - z) * fmpq(1, 4), fmpq(0)])
        return ConjugatePair(
            y + z, y * z, sigma, self.n.power(r), product(self.n.exponent, theta), is_explicit=False
        )


def _part_ball(z: Scalar, part: Callable[[acb], arb], precision: int) -> acb:
    """Return a ball around part(z), where `part` is a real function such as the modulus or the argument."""
    with ctx.workprec(precision):
        return acb(part(ball(z, precision)))


def _is_root(roots: Roots, position: int, z: Scalar) -> bool:
    """Return whether the scalar z is certainly the root at `position`."""
    near = [m for m, y in enumerate(roots.first) if y.overlaps(ball(z, 256))]
    return near == [position] and is_zero(evaluate(roots.f, z))


def rational_power(f: fmpq_poly) -> tuple[int, fmpq] | None:
    """Return the least m > 0 for which z^m is rational for the roots z of the irreducible f, and that z^m.

    Return None if there is no such m up to `_HIGHEST_POWER`.
    """
    power = X % f
    for m in range(1, 1 + (_HIGHEST_POWER if f.degree() <= _HIGHEST_POWER else 0)):
        if power.degree() == 0:
            return m, power[0]
        power = power * X % f
    return None


def simplest_root(c: fmpq, m: int) -> tuple[fmpq, int]:
    """Return the rational b and the least d with b^(1/d) = c^(1/m), for a positive c."""
    for degree in (d for d in range(1, m + 1) if m % d == 0):
        base = fmpq(c.p.root(m // degree), c.q.root(m // degree))
        if base ** (m // degree) == c:
            return base, degree
    return c, m


def _angles(f: fmpq_poly, m: int, c: fmpq) -> list[fmpq]:
    """Return the q in [0, 1] for which a root of f has the angle q*pi, given that f divides x^m - c.

    f is evaluated in balls at the roots of x^m - c. A ball that excludes zero rules a candidate out, so the
    precision is raised until just as many candidates remain as f has roots.
    """
    candidates = [fmpq(e, m) for e in range(int(c < 0), m + 1, 2)]
    for precision in precisions():
        with ctx.workprec(precision):
            r = arb(abs(c)).root(m)
            angles = [q for q in candidates if acb_poly(f)(r * acb(q).exp_pi_i()).contains(0)]
        if sum(1 if q in (0, 1) else 2 for q in angles) == f.degree():
            break
    return angles
