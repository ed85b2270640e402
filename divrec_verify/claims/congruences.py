"""A congruence is decided on the grid of the equation, once no denominator can meet the modulus.

A sequence of such numbers that has order d over Q has a monic annihilator of degree d with such coefficients
(Fatou's lemma). So its zeros modulo m propagate as zeros do.
"""

from dataclasses import dataclass, replace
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

    def _space(self, analysis: Analysis, piece: Piece) -> Space:
        for side in (self.claim.left, self.claim.right):
            self._require_residues(analysis, piece, side)
        return super()._space(analysis, piece)

    def _require_residues(self, analysis: Analysis, piece: Piece, side: Node) -> None:
        """Everywhere: it has them on its box, and its least recurrences carry that on."""
        box = covering(analysis, side, piece.bindings)
        for place in box.places(box.sizes):
            residues(self.model.tower, box.value(place), self.modulus)
        for v in box.sizes:
            f = list(map(rational_value, box.annihilator(v)))
            divisors = [c.q if c is not None else 0 for c in f]
            divisors += [f[0].p] if piece.region.whole[v] and f[0] is not None else []  # to run backwards
            if any(gcd(int(x), self.modulus) != 1 for x in divisors):
                raise Outside(side, "its denominators may have a factor in common with the modulus")
