"""Collects the real numbers that one theorem uses, while its statement and proof are being built.

Each parameter, root of a polynomial, square root and inverse becomes an atom: a number that is treated as a
variable of polynomials. An atom may get a relation x^d = tail, where the tail is of lower degree, so that
proofs can use equations such as sqrt(6) = sqrt(2) * sqrt(3).

A number is symbolic if it depends on a parameter. The theorem assumes that symbolic radicands are nonnegative
and that symbolic divisors are nonzero. For other numbers, interval arithmetic must show this.
"""

from collections.abc import Callable
from functools import reduce
from random import Random

from flint import acb, fmpq, fmpq_poly

from ...base.budget import Budget
from ...base.errors import brief
from ..errors import Unsupported
from ..syntax import expressions as expr
from ..syntax.expressions import Expression
from ..syntax.names import Names
from .annihilators import dependence
from .atoms import Atom, Inverse, Parameter, Relation, Root, SquareRoot
from .denesting import in_earlier_roots
from .enclosures import Enclosures
from .root_isolation import IsolatedRoots, precisions, primitive
from .values import Polynomial, Values

_ONE = expr.integer(1)
_MAX_DEGREE = 64


class Reals:
    """The growing list of a theorem's atoms.

    Asking again for the same root or inverse reuses its atom.

    `names` gives out the theorem's identifiers, and `dimension` is that of the algebra.
    """

    def __init__(self, names: Names, dimension: int) -> None:
        self.names, self.dimension, self.budget = names, dimension, Budget()
        self.atoms: list[Atom] = []
        self._bits = next(precisions())  # a precision that is enough for every sign asked for so far
        self._values: Values | None = None
        self._for_steps: dict[Expression, Inverse] = {}

    def values(self, unknowns: int = 0) -> Values:
        """Return the polynomial arithmetic for the present atoms and this number of unknown elements.

        The same object is returned until either changes. Polynomials of different objects must not be mixed.
        """
        known = self._values
        if known is None or (len(known.atoms), known.unknowns) != (len(self.atoms), unknowns):
            known = self._values = Values(self.atoms, self.dimension, self.budget, unknowns)
        return known

    def enclosures(self) -> Enclosures:
        """Return intervals around the atoms that are narrow enough to show their side conditions.

        Raise Unsupported if the highest precision is not enough.
        """
        for bits in precisions(self._bits):
            if (found := Enclosures(self.values(), bits)).is_complete:
                self._bits = bits
                return found
        raise Unsupported("numbers that are too close together to tell apart")

    def sign(self, *polynomials: Polynomial) -> int:
        """Return the sign of the first polynomial that intervals show to be nonzero, or 0 if none is.

        The precision is raised as needed. The polynomials must come from `values()`, and must not be
        symbolic.
        """
        for bits in precisions(self._bits) if any(polynomials) else ():
            found = Enclosures(self.values(), bits)
            if found.is_complete and (sign := next(filter(None, map(found.sign, polynomials)), 0)):
                self._bits = bits
                return sign
        return 0

    def is_any_nonzero(self, numbers: list[Expression]) -> bool:
        """Return whether intervals show that one of the numbers has a nonzero real part.

        Symbolic numbers are ignored.
        """
        real_parts = [self.values().constant(expr.element(x))[0] for x in numbers]
        return self.sign(*(f for f in real_parts if not self.is_symbolic(f))) != 0

    def is_symbolic(self, f: Polynomial) -> bool:
        """Return whether a polynomial in the atoms depends on a parameter."""
        atoms = self.values().atoms_in(f)
        return any(x.is_assumed or isinstance(x, Parameter) for x in atoms)

    def _next_atom(self, text: str, level: int = expr.ATOM) -> Expression:
        """Return the expression for the next atom to be added, shown as `text` of precedence `level`."""
        return expr.atom(len(self.atoms), text, level)

    def parameter(self, name: str) -> Expression:
        """Add a parameter with this Coq name, and return its expression."""
        self.atoms.append(Parameter(self._next_atom(name)))
        return self.atoms[-1].x

    def root(self, f: fmpq_poly, ball: Callable[[int], acb], relate_to_earlier: bool = True) -> Expression:
        """Return the expression for a real root of the irreducible f.

        An atom is added if the root is new and irrational. `ball(bits)` must enclose the root, more narrowly
        as `bits` grows. With `relate_to_earlier`, the atom also gets a relation that follows from its being
        different from the roots of f added earlier.
        """
        if f.degree() == 1:
            return expr.rational(-f[0] / f[1])
        earlier = [x for x in self.atoms if isinstance(x, Root) and x.roots.f == primitive(f)]
        roots = earlier[0].roots if earlier else IsolatedRoots(f)
        positions = (roots.position_of(ball(bits), bits) for bits in precisions(64))
        position = next((m for m in positions if m is not None), None)
        if position is None:
            raise Unsupported("roots that are too close together to tell apart")
        if same := [x for x in earlier if x.position == position]:
            return same[0].x
        t = self._next_atom(self.names.numbered("t"))
        atom = Root(t, roots=roots, position=position)
        self.atoms.append(atom)
        if earlier and relate_to_earlier:
            self._divide_out(atom, earlier)
        return t

    def _divide_out(self, atom: Root, earlier: list[Root]) -> None:
        """Give a root of f the relation g = 0, where g is f divided by x - r for each `earlier` root r of f.

        The product of the x - r is the cofactor, which is nonzero because the roots are distinct.
        """
        values = self.values()
        x = values.real(atom.x)
        f = (
            sum(c * x**power for power, c in enumerate(atom.roots.f.coeffs()))
            / atom.roots.f.leading_coefficient()
        )
        for other in earlier:
            f //= x - values.real(other.x)
        degree = atom.roots.f.degree() - len(earlier)
        tail = values.expression(values.reduced(x**degree - f))
        self._set_relation(
            atom, Relation(degree, tail, reduce(expr.times, (expr.minus(atom.x, y.x) for y in earlier)))
        )

    def _set_relation(self, atom: Atom, relation: Relation) -> None:
        """Give the atom a relation, and discard the cached arithmetic, which lacks that relation."""
        atom.relation, self._values = relation, None

    def square_root(self, radicand: Expression) -> Expression | None:
        """Return the square root of a real expression.

        Return None unless the radicand is symbolic or is shown to be positive. If the root is a polynomial in
        earlier square roots, its atom gets that equation as a relation.
        """
        values = self.values()
        f = values.real(radicand)
        if same := [x for x in self.atoms if isinstance(x, SquareRoot) and values.real(x.argument) == f]:
            return same[0].x
        if not self.is_symbolic(f) and self.sign(f) <= 0:
            return None
        x = self._next_atom(f"sqrt {radicand.operand_text(expr.ATOM)}", expr.APPLICATION)
        atom = SquareRoot(x, argument=radicand, is_assumed=self.is_symbolic(f))
        root = in_earlier_roots(values, f)
        tail = None if root is None else values.expression(root * self.sign(root))
        self.atoms.append(atom)
        if tail:
            self._set_relation(atom, Relation(1, tail, expr.plus(x, tail)))
        return x

    def inverse(self, divisor: Expression) -> Inverse:
        """Return the atom for 1/divisor, adding it if it is new.

        The divisor is a real expression or a norm.
        """
        argument = expr.element(divisor)
        if same := [x for x in self.atoms if isinstance(x, Inverse) and x.argument == argument]:
            return same[0]
        f = self.values().constant(argument)[0]
        return self._add_inverse(
            divisor, expr.rational(1 / f.leading_coefficient()) if f and f.is_constant() else None
        )

    def inverse_for_steps(self, divisor: Expression) -> Inverse:
        """Return an atom for 1/divisor, for use in a step along a recurrence or from one power to the next.

        Where possible, the atom gets a relation that rationalises its denominator, so that a step and the
        reverse step cancel when polynomials are reduced.
        """
        if divisor not in self._for_steps:
            tail = self._rationalised(divisor)
            self._for_steps[divisor] = self._add_inverse(divisor, tail) if tail else self.inverse(divisor)
        return self._for_steps[divisor]

    def _rationalised(self, divisor: Expression) -> Expression | None:
        """Return 1/divisor with no root in its denominator, or None if it has no root or none can be removed.

        Let y be the divisor. If y^d + ... + c_1 y + c_0 = 0, then 1/y is -(y^(d-1) + ... + c_1)/c_0.
        """
        values = self.values()
        y, powers = values.constant(expr.element(divisor))[0], [values.ring.constant(1)]
        if not any(isinstance(x, Root | SquareRoot) for x in values.atoms_in(y)):
            return None
        lower = None
        while lower is None and len(powers) <= _MAX_DEGREE:
            powers.append(values.reduced(values.product(powers[-1], y)))
            lower = dependence(values, [[f] for f in powers])
        if lower is None or not lower[0]:
            return None
        top = values.expression(-sum(c * f for c, f in zip([*lower[1:], 1], powers, strict=False)))
        return self.quotient(top, values.expression(lower[0]))

    def _add_inverse(self, divisor: Expression, tail: Expression | None) -> Inverse:
        """Add and return an atom for 1/divisor.

        `tail`, if given, is an equal expression to reduce it to.

        Raise Unsupported unless the divisor is symbolic or is shown to be nonzero.
        """
        f = self.values().constant(expr.element(divisor))[0]
        if not self.is_symbolic(f) and not self.sign(f):
            raise Unsupported(f"a division by {brief(divisor.text)}, which could not be shown to be nonzero")
        x = self._next_atom(f"/ {divisor.operand_text(expr.APPLICATION)}", expr.NEGATION)
        atom = Inverse(x, argument=expr.element(divisor), is_assumed=self.is_symbolic(f))
        self.atoms.append(atom)
        if tail:
            self._set_relation(atom, Relation(1, tail, _ONE))
        return atom

    def quotient(self, x: Expression, divisor: Expression) -> Expression:
        """Return x / divisor for a real divisor. Any divisor but a positive numeral gets an inverse atom."""
        if divisor.text.isdigit() and divisor != expr.integer(0):
            return expr.fraction(x, divisor.operands[0])
        return expr.quotient(x, divisor, self.inverse(divisor).x)

    def require_possible_assumptions(self) -> None:
        """Raise Unsupported unless some values of the parameters meet the theorem's assumptions.

        These are that radicands are nonnegative and divisors nonzero. A theorem whose hypotheses no real
        parameters meet would say nothing. Up to 400 random rational values are tried, of growing size.
        """
        if not any(x.is_assumed for x in self.atoms):
            return
        random = Random(0)
        for attempt in range(400):
            reach = 2 + attempt // 4 if attempt < 300 else 2 ** (attempt - 290)
            parameters = (x.number for x in self.atoms if isinstance(x, Parameter))
            sample = {x: fmpq(random.randint(-reach, reach), random.randint(1, 8)) for x in parameters}
            if Enclosures(self.values(), max(self._bits, 192), sample).is_complete:
                return
        raise Unsupported("square roots that are real for no values of the parameters that were tried")
