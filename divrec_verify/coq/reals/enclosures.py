"""Intervals around the atoms, as Facts.v learns them."""

from collections.abc import Mapping

from flint import fmpq, fmpz

from .atoms import Atom, Inverse, Parameter, Root, SquareRoot
from .intervals import Interval
from .values import Polynomial, Values


class Enclosures:
    """What depends on a parameter has none, unless `sample` gives the parameters values, by their numbers."""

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
        if isinstance(atom, SquareRoot):
            radicand = self.enclosure(self.values.real(atom.argument))
            return radicand.sqrt() if radicand.sign > 0 else None
        if isinstance(atom, Inverse):
            divisor = self.enclosure(self.values.constant(atom.argument)[0])
            return divisor.inverse() if divisor.sign else None
        return atom.roots.interval(atom.position, bits) if isinstance(atom, Root) else None

    def sign(self, f: Polynomial) -> int:
        """0 if it is not shown."""
        return self.enclosure(f).sign

    def enclosure(self, f: Polynomial) -> Interval:
        """By Horner's rule, in the latest atom first."""
        atoms = self.values.atoms_in(f)
        if not atoms:
            return Interval.of(f.leading_coefficient() if f else fmpq(0), self.scale)
        higher, lower = divmod(f, self.values.ring.gen(self.values.variable_index(atoms[-1])))
        return self.enclosure(lower) + self.of_atoms[atoms[-1].number] * self.enclosure(higher)
