"""A congruence is decided on a grid, once no denominator can meet the modulus.

Then each side has a monic annihilator with such coefficients. Their product annihilates the difference, so
its zeros modulo m propagate as zeros do.
"""

from collections import Counter
from dataclasses import dataclass, field, replace
from math import gcd

from ..language.problem import Claim
from ..language.syntax import Call, Node
from ..model.forms import Outside
from ..model.model import Model
from ..model.residues import residues
from ..model.values import negative, rational_value, total, vanishes
from .analysis import Analysis
from .boxes import covering
from .domain import Piece
from .grids import Grids
from .spaces import Space


def grids_of(model: Model, claim: Claim) -> Grids:
    """A side without `residue` must be a constant that is its own residue."""
    sides = claim.left, claim.right
    calls = [x for x in sides if isinstance(x, Call) and x.name == "residue"]
    fixed = [*(x.operands[1] for x in calls), *(x for x in sides if all(x is not y for y in calls))]
    if not calls or model.problem.characteristic or any(map(model.variables, fixed)):
        return Grids(model, claim)
    modulus, *others = (model.rational(x.operands[1], {}) for x in calls)
    if modulus is None or modulus.q != 1 or modulus <= 0 or any(x != modulus for x in others):
        return Grids(model, claim)
    for constant in (model.value(x, {}) for x in fixed[len(calls) :]):
        if not vanishes(total(constant, negative(residues(model.tower, constant, int(modulus.p))))):
            return Grids(model, claim)
    left, right = (x.operands[0] if isinstance(x, Call) and x.name == "residue" else x for x in sides)
    return _Congruence(model, replace(claim, left=left, right=right), modulus=int(modulus.p))


@dataclass
class _Congruence(Grids):
    modulus: int = 1
    _degrees: Counter[int] = field(default_factory=Counter)  # of that product, in each variable of a piece

    def _sizes(self, piece: Piece) -> list[int]:
        self._degrees.clear()
        return [max(size, self._degrees[v]) for v, size in enumerate(super()._sizes(piece))]

    def _space(self, analysis: Analysis, piece: Piece) -> Space:
        for side in (self.claim.left, self.claim.right):
            self._require_residues(analysis, piece, side)
        return super()._space(analysis, piece)

    def _require_residues(self, analysis: Analysis, piece: Piece, side: Node) -> None:
        """Everywhere: it has them on its box, and its least recurrences carry that on."""
        box = covering(analysis, side, piece.bindings)
        for place in box.places(box.sizes):
            residues(self.model.tower, box.value(place), self.modulus)
        self._degrees.update(v for v in range(len(piece.region.whole)) if v not in box.sizes)  # E - 1
        for v in box.sizes:
            f = list(map(rational_value, box.annihilator(v)))
            self._degrees[v] += len(f) - 1
            divisors = [c.q if c is not None else 0 for c in f]
            divisors += [f[0].p] if piece.region.whole[v] and f[0] is not None else []  # to run backwards
            if any(gcd(int(x), self.modulus) != 1 for x in divisors):
                raise Outside(side, "its denominators may have a factor in common with the modulus")
