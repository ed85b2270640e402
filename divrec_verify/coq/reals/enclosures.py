"""Computes intervals that contain the atoms of a theorem, in order to decide signs.

An atom is a real number that is treated as a variable: a parameter, a root, a square root or an inverse. The
computation mirrors Facts.v, the library file that derives equations and intervals from the atoms'
definitions, so that Coq can confirm each sign found here.
"""

from collections.abc import Mapping

from flint import fmpq, fmpz

from .atoms import Atom, Inverse, Parameter, Root, SquareRoot
from .intervals import Interval
from .values import Polynomial, Values


class Enclosures:
    """Intervals around the atoms, with ends that are multiples of 2^-bits.

    `of_atoms` has them by number.

    Atoms that depend on a parameter get no interval, unless `sample` gives each parameter a value, by atom
    number. `is_complete` says whether the intervals show every side condition: that radicands are positive,
    and that divisors and (without a sample) the cofactors of relations are nonzero.
    """

    def __init__(self, values: Values, bits: int, sample: Mapping[int, fmpq] | None = None) -> None:
        self.values, self.scale = values, fmpz(2) ** bits
        self.of_atoms = {number: Interval.of(c, self.scale) for number, c in (sample or {}).items()}
        self.is_complete = True  # every side condition is shown
        for atom in values.atoms:
            if isinstance(atom, Parameter) or (atom.is_assumed and sample is None):
                continue
            if (found := self._of_atom(atom, bits)) is None:
                self.is_complete = False
                return
            self.of_atoms[atom.number] = found
            if atom.relation and sample is None and not self.sign(values.real(atom.relation.cofactor)):
                self.is_complete = False

    def _of_atom(self, atom: Atom, bits: int) -> Interval | None:
        """Return an interval around the atom, or None if this precision cannot show that it exists."""
        if isinstance(atom, SquareRoot):
            radicand = self.enclosure(self.values.real(atom.argument))
            return radicand.sqrt() if radicand.sign > 0 else None
        if isinstance(atom, Inverse):
            divisor = self.enclosure(self.values.constant(atom.argument)[0])
            return divisor.inverse() if divisor.sign else None
        return atom.roots.interval(atom.position, bits) if isinstance(atom, Root) else None

    def sign(self, f: Polynomial) -> int:
        """Return the sign of a polynomial in the atoms, or 0 if its interval contains zero."""
        return self.enclosure(f).sign

    def enclosure(self, f: Polynomial) -> Interval:
        """Return an interval around a polynomial in the atoms, by Horner's rule in the latest atom."""
        atoms = self.values.atoms_in(f)
        if not atoms:
            return Interval.of(f.leading_coefficient() if f else fmpq(0), self.scale)
        higher, lower = divmod(f, self.values.ring.gen(self.values.variable_index(atoms[-1])))
        return self.enclosure(lower) + self.of_atoms[atoms[-1].number] * self.enclosure(higher)
