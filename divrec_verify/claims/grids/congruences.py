"""Decides a congruence on one grid of terms, without going through the residue classes of its index.

If no denominator can share a factor with the modulus m, each side satisfies a monic recurrence that can be
taken modulo m. Their product annihilates the difference, so if its first terms are zero modulo m, all are.
The recurrences are found from a box, which is a grid of values large enough to determine a side.
"""

from collections import Counter
from dataclasses import dataclass, field
from math import gcd

from flint import fmpq

from ...base.errors import UndecidedError
from ...language.problem import Claim
from ...language.syntax import Call, Node
from ...model.builtins.residues import residues
from ...model.indices.forms import OutsideDecidableClass
from ...model.model import Model
from ...model.values import Value, negative, rational_value, scalar_of, total, vanishes
from ..bounds.analysis import Analysis
from ..bounds.boxes import covering
from ..bounds.spaces import CONSTANTS, Space
from .pieces import Piece
from .sizes import Grids

_REMAINDERS = ("residue", "mod")


def grids_of(model: Model, claim: Claim) -> Grids:
    """Return the grids that decide the claim, which are those of a congruence if it is one."""
    modulus = _modulus(model, claim)
    return Grids(model, claim) if modulus is None else _Congruence(model, claim, modulus=modulus)


def _is_remainder(node: Node) -> bool:
    return isinstance(node, Call) and node.name in _REMAINDERS


def _modulus(model: Model, claim: Claim) -> int | None:
    """Return m if each side is a remainder modulo a fixed m, or a constant that is its own remainder."""
    sides = claim.left, claim.right
    moduli = [x.operands[1] for x in sides if isinstance(x, Call) and _is_remainder(x)]
    constants = [x for x in sides if not _is_remainder(x)]
    if not moduli or model.problem.characteristic or any(map(model.variables, moduli + constants)):
        return None
    modulus, *others = (model.rational(x, {}) for x in moduli)
    if modulus is None or modulus.q != 1 or modulus <= 0 or any(x != modulus for x in others):
        return None
    for value in (model.value(x, {}) for x in constants):
        try:
            remainder = residues(model.tower, value, int(modulus.p))
        except UndecidedError:
            return None
        if not vanishes(total(value, negative(remainder))):
            return None
    return int(modulus.p)


@dataclass
class _Congruence(Grids):
    """The grids for a claim that two values of `residue` or `mod` are equal."""

    modulus: int = 1
    _degrees: Counter[int] = field(default_factory=Counter)  # of the annihilator, in each variable

    def _sizes(self, piece: Piece) -> list[int]:
        """Return the number of terms to compare in each variable of a piece of the range."""
        self._degrees.clear()
        return [max(size, self._degrees[v]) for v, size in enumerate(super()._sizes(piece))]

    def _space(self, analysis: Analysis, piece: Piece) -> Space:
        """Find the degrees that decide the congruence. For `mod`, the residue classes are the fallback."""
        sides = self.claim.left, self.claim.right
        try:
            self._degrees = sum((self._degrees_of(analysis, piece, side) for side in sides), Counter())
        except OutsideDecidableClass:
            if any(isinstance(x, Call) and x.name == "residue" for x in sides):
                raise
            return super()._space(analysis, piece)
        return CONSTANTS

    def _degrees_of(self, analysis: Analysis, piece: Piece, side: Node) -> Counter[int]:
        """Return the degree, in each variable, of a monic annihilator that can be taken modulo m.

        Raises OutsideDecidableClass unless the side has a remainder everywhere. That is so if it has one on
        its box, and the coefficients of its least recurrences carry that on.
        """
        degrees = Counter(range(len(piece.region.two_sided)))  # E - 1 annihilates what is constant
        if not isinstance(side, Call) or not _is_remainder(side):
            return degrees
        box = covering(analysis, side.operands[0], piece.bindings)
        for place in box.places(box.sizes):
            self._require_remainder(side, box.value(place))
        for v in box.sizes:
            f = list(map(rational_value, box.annihilator(v)))
            degrees[v] = len(f) - 1
            if piece.region.two_sided[v]:  # the recurrence must also run backwards
                f.append(1 / f[0] if f[0] else None)
            if not all(self._is_integral(side, c) for c in f):
                raise OutsideDecidableClass(
                    side.operands[0], "its denominators may have a factor in common with the modulus"
                )
        return degrees

    def _require_remainder(self, side: Call, value: Value) -> None:
        """Raise unless this value of the first argument of `residue` or `mod` has a remainder."""
        if side.name == "residue":
            residues(self.model.tower, value, self.modulus)
        elif (x := scalar_of(value)) is None or not self._is_integral(side, rational_value(x)):
            raise OutsideDecidableClass(side, "it is not always an integer")

    def _is_integral(self, side: Call, x: fmpq | None) -> bool:
        """Return whether x is an integer, or for `residue` a rational whose denominator is coprime to m."""
        if x is None:
            return False
        return bool(x.q == 1) if side.name == "mod" else gcd(int(x.q), self.modulus) == 1
