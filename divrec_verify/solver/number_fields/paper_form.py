"""Find the paper's form over a number field, by the method that suits the algebra.

The paper's form writes the solution in powers of the roots, in the algebra, of the recurrence's polynomial p.
It needs a division algebra. An algebra is *definite* if it is a Cayley-Dickson algebra whose doubling
constants are all negative. Definite quaternions go to `definite_quaternions.py`, and definite octonions to
`octonion.py` first. Indefinite quaternions and cyclic algebras go to `rational_roots.py`.
"""

from contextlib import suppress
from math import gcd

from flint import fmpq, fmpq_poly, nmod_poly

from ...base.limits import limit
from ...checker.format import schema
from ..common.algebra import Algebra, decode_algebra
from ..common.errors import NoPaperForm, NoRoot
from ..common.recurrence import Recurrence, left_recurrence
from .definite_quaternions import definite_classes
from .field import Number, NumberField, Polynomial, T, constant_coefficients, decode
from .octonion import split_octonion
from .point_fields import is_negative
from .rational_roots import central_factors, rational_classes, root_of

# The largest degree of a field that the form "auto" accepts for a class of roots.
AUTO_DEGREE = 90  # a random quaternion recurrence needs 66 at order 6, and 91 at order 7


class NumberFieldRootFinder:
    """The `RootFinder` for a problem over a number field, which a certificate of version 1 states."""

    success_reason = "the paper's hypotheses hold"

    def __init__(self, problem: schema.Problem) -> None:
        self.problem, base, data = problem, problem.field, problem.algebra
        field = NumberField(decode(base.polynomial), base.real) if base else NumberField(T)
        self.algebra = (
            _cyclic_algebra(field, data) if isinstance(data, schema.Cyclic) else decode_algebra(field, data)
        )

    def paper_form(self, is_required: bool) -> schema.Diagonal | schema.Jordan | schema.Octonion:
        """Return a certificate's record of the solution in the paper's form, or raise NoPaperForm.

        Unless `is_required`, give up on roots that need a very large field or lie very close together.
        """
        problem, recurrence = self.problem, left_recurrence(self.problem, self.algebra)
        if problem.field and problem.field.imaginary:
            raise NoPaperForm("the coefficients or start values are not real")
        if isinstance(problem.algebra, schema.Table):
            raise NoPaperForm("an algebra given by its table is not known to be a division algebra")
        max_degree = limit("field-degree") if is_required else min(AUTO_DEGREE, limit("field-degree"))

        def solve_definite(part: Recurrence[NumberField]) -> schema.Diagonal | schema.Jordan:
            return _assemble(list(definite_classes(part, max_degree, is_required)), part)

        constants = self.algebra.doubling_constants
        doublings = len(constants or ())
        if doublings > 3:
            raise NoPaperForm("sedenions have zero divisors, so they are not a division algebra")
        if constants is not None and all(is_negative(self.algebra.field, c) for c in constants):
            return (
                split_octonion(recurrence, solve_definite) if doublings == 3 else solve_definite(recurrence)
            )
        if doublings == 3:
            raise NoPaperForm(
                "the octonions are split over the reals, so they are not a division algebra there"
            )
        return _assemble(list(rational_classes(recurrence)), recurrence)

    def central_factor_with_roots(self, recurrence: Recurrence[NumberField]) -> Polynomial:
        """Return the product of the rational factors for which a root is found, each to the power deg p."""
        product, order = fmpq_poly([1]), len(recurrence.p) - 1
        for f in central_factors(recurrence):
            with suppress(NoRoot):
                root_of(f, recurrence)
                product *= f**order
        return constant_coefficients(product)

    def is_known_division_algebra(self) -> bool:
        """Return whether the problem, which must be a(n+1) = a(n), gets the paper's form.

        That form is refused in an algebra that is known to have zero divisors or is given by a table. A
        cyclic algebra of degree above 2 gets it without a test, so it is tested here.
        """
        data = self.problem.algebra
        if isinstance(data, schema.Cyclic) and len(data.polynomial) > 3 and not _has_full_local_index(data):
            return False
        try:
            self.paper_form(is_required=True)
        except NoPaperForm:
            return False
        return True


def _has_full_local_index(data: schema.Cyclic) -> bool:
    """Return whether some prime shows that a cyclic algebra of degree d is a division algebra.

    If the polynomial stays irreducible modulo p, the field of w is unramified of degree d at p. The algebra
    is then a division algebra over the p-adic numbers if the exponent of p in gamma is coprime to d.
    """
    f, gamma = decode(data.polynomial).numer(), fmpq(data.gamma)
    for p, exponent in (gamma.p * gamma.q).factor_smooth(16):
        if p.bit_length() < 64 and p.is_prime() and gcd(int(exponent), f.degree()) == 1:
            _, factors = nmod_poly([int(c % p) for c in f.coeffs()], int(p)).factor()
            if any(factor.degree() == f.degree() for factor, _ in factors):
                return True
    return False


def _cyclic_algebra(field: NumberField, data: schema.Cyclic) -> Algebra[NumberField]:
    """Return the cyclic algebra that a certificate describes, over `field`.

    It is generated by a root w of `data.polynomial`, of degree d, and by u with u w = sigma(w) u and u^d =
    gamma. The basis element at position b d + e is w^e u^b.
    """
    maximal, sigma = NumberField(decode(data.polynomial)), decode(data.sigma)
    d, products = maximal.degree, {}
    for x in range(d * d):
        for y in range(d * d):
            moved = T ** (y % d)
            for _ in range(x // d):  # carry each u to the right
                moved = maximal.substitute(moved, sigma)
            wraps, u = divmod(x // d + y // d, d)
            value = maximal.mul(T ** (x % d), moved) * fmpq(data.gamma) ** wraps
            products[x, y] = [(u * d + e, Number([c])) for e, c in enumerate(value.coeffs()) if c]
    return Algebra(field, d * d, products)


def _assemble(
    classes: list[schema.RootClass], recurrence: Recurrence[NumberField]
) -> schema.Diagonal | schema.Jordan:
    """Return a certificate's record of the solution that consists of these classes of roots, simplest first.

    Raise NoPaperForm unless the sizes of their Jordan blocks add up to the order of the recurrence.
    """
    sizes = [size for c in classes for _ in c.field.embeddings for size in c.blocks]
    if sum(sizes) != len(recurrence.p) - 1:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")

    def simplicity(c: schema.RootClass) -> tuple[int, fmpq]:
        """Return a sort key: the size of the class's field, and over Q that of its constant term."""
        is_rational = len(c.field.polynomial) == 2
        size = abs(decode(c.polynomial[0])[0]) if is_rational else fmpq(0)
        return len(c.field.polynomial), size

    return (schema.Diagonal if max(sizes) == 1 else schema.Jordan)(sorted(classes, key=simplicity))
