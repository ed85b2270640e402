"""The SMT obligations for a Jordan form whose coefficients are rational functions of parameters.

Two things are checked exactly, over the field of functions. One is the kind of each conjugacy class, which
says whether one or all of its elements are roots. The other is Lam's conditions: the roots are distinct, and
no three lie in one class. z3 computes with real numbers, so it is asked only at one point, which is a
rational value for each parameter that the certificate supplies.
"""

from dataclasses import replace
from typing import Any

from flint import fmpq

from ...algebra.elements import Element
from ...base.rejection import rejection, require, require_length
from ..conjugacy_classes import RootClass
from ..fields.function_fields import Fraction, FunctionField
from ..fields.number_fields import RATIONALS, Number
from ..matrices import Ring
from ..obligation_log import ObligationLog
from .conjugators import OBLIGATION as UNIQUENESS
from .uniqueness import confirm_kinds, is_as_declared
from .vandermonde import OBLIGATION as VANDERMONDE
from .vandermonde import confirm_vandermonde, has_single_root, lam_failures, record_single_root


def confirm_at_point(
    classes: list[RootClass[FunctionField]], point: list[str] | None, place: str, log: ObligationLog
) -> None:
    """Check the kinds and Lam's conditions exactly, and then have z3 confirm its obligations at `point`.

    If `point` is None, z3 is not asked. The outcomes are recorded in `log`. A failure raises a Rejection,
    which cites a JSON path below `place`.
    """
    field, listed = classes[0].ring.field, f"{place}.classes"
    for c in (c for c in classes if c.kind != "real"):
        is_right = c.kind != "several" and is_as_declared(c)
        require(
            is_right,
            "kinds",
            f"{c.place}.kind",
            c.kind,
            "the kind that the remainder of p modulo the class polynomial shows",
        )
    log.record("kinds", "each class is as declared, by the remainder of p on it")
    failures = lam_failures(classes)
    require(not failures, "Lam's conditions", listed, "; ".join(failures), "independent roots")
    log.record("Lam's conditions", "the roots of the blocks are distinct, and no three lie in one class")
    if point is None:
        reason = "z3 computes with real numbers" if field.characteristic else "no point is given for z3"
        log.record(UNIQUENESS, reason, "not applicable")
        if has_single_root(classes):
            record_single_root(log)
        else:
            log.record(VANDERMONDE, reason, "not applicable")
        return
    require(not field.characteristic, "shape", f"{place}.point", "a point", "none in characteristic p")
    require_length(point, len(field.parameters), f"{place}.point")
    values = list(map(fmpq, point))
    try:
        special = [_specialised(c, values) for c in classes]
    except ZeroDivisionError:
        raise rejection(
            "point", f"{place}.point", "a zero of a denominator or a constant", "a point where none vanishes"
        ) from None
    log.detail_prefix = "".join(f"with {x} = {y}, " for x, y in zip(field.parameters, values, strict=True))
    confirm_kinds(special, log)
    if has_single_root(classes):
        log.detail_prefix = ""  # the reason that is recorded next does not depend on the point
    confirm_vandermonde(special, listed, log)
    log.detail_prefix = ""


def _specialised(c: RootClass[Any], point: list[fmpq]) -> RootClass:
    """Return the class over Q that results from substituting `point` for the parameters.

    Only the data that z3 is asked about are converted; U, W and b are not. Raises ZeroDivisionError if a
    denominator, the leading coefficient of q or a constant of the algebra vanishes at the point.
    """

    def number(x: Fraction) -> Number:
        """Return the value of x at the point."""
        return Number([x.at(point)])

    def element(x: Element) -> Element:
        """Return x with each coordinate evaluated at the point."""
        return RATIONALS.field.reduce({a: number(s) for a, s in x.items()})

    if not all(map(number, (c.denominator, c.q[-1], *c.ring.algebra.constants))):
        raise ZeroDivisionError
    return replace(
        c,
        ring=Ring(c.ring.algebra.map(element), RATIONALS.field),
        embeddings=[RATIONALS],
        p=list(map(element, c.p)),
        q=list(map(number, c.q)),
        roots=list(map(element, c.roots)),
        denominator=number(c.denominator),
    )
