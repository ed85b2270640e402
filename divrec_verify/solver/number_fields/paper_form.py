"""Choose a form, and build its certificate."""

from contextlib import suppress

from flint import fmpq, fmpq_poly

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
            raise NoPaperForm("sedenions have zero divisors, so they are no division algebra")
        if constants is not None and all(is_negative(self.algebra.field, c) for c in constants):
            return (
                split_octonion(recurrence, solve_definite) if doublings == 3 else solve_definite(recurrence)
            )
        if doublings == 3:
            raise NoPaperForm("the octonions are split over the reals, so they are no division algebra there")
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

        That form is refused in an algebra that is known to have zero divisors or is given by a table.
        """
        try:
            self.paper_form(is_required=True)
        except NoPaperForm:
            return False
        return True


def _cyclic_algebra(field: NumberField, data: schema.Cyclic) -> Algebra[NumberField]:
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
    sizes = [size for c in classes for _ in c.field.embeddings for size in c.blocks]
    if sum(sizes) != len(recurrence.p) - 1:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")

    def simplicity(c: schema.RootClass) -> tuple[int, fmpq]:
        is_rational = len(c.field.polynomial) == 2
        size = abs(decode(c.polynomial[0])[0]) if is_rational else fmpq(0)
        return len(c.field.polynomial), size

    return (schema.Diagonal if max(sizes) == 1 else schema.Jordan)(sorted(classes, key=simplicity))
