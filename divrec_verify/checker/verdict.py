"""The checker's entry point: `check` takes the text of a certificate and returns a verdict.

A certificate is a JSON file with a recurrence and its claimed solution. It is decoded (`format/`), its
problem is validated (`certified_problem.py`), and its solution is checked (`forms/`). Each named condition
that is tested is an obligation. Only `check` builds a `Checked`, and only after every obligation has held.
"""

from dataclasses import dataclass
from typing import Any

from ..base.errors import UndecidedError
from ..base.rejection import Rejection
from .certified_problem import CertifiedProblem, as_left_recurrence, read_problem
from .conjugacy_classes import RootClass
from .fields.number_fields import NumberField
from .format import schema, schema2
from .format.decoding import read
from .forms.central_form import CentralForm, check_central
from .forms.jordan_form import check_jordan
from .forms.octonion_form import Splitting, check_octonion
from .obligation_log import ObligationLog


@dataclass
class Checked:
    """A problem with its proved solution. Everything that is shown to the user is derived from this."""

    problem: CertifiedProblem[Any]
    solution: list[RootClass[Any]] | Splitting | CentralForm
    is_reversed: bool = False  # the solution is in the opposite algebra

    @property
    def has_number_field(self) -> bool:
        """Whether the problem is over a number field, rather than a field of rational functions or GF(p)."""
        return isinstance(self.problem.ring.field, NumberField)


@dataclass
class Verdict:
    """The result of a check, with the log of its obligations.

    `outcome` is a `Checked` if the certificate is valid, a Rejection if it is invalid, and an UndecidedError
    if the check could not be finished.
    """

    log: ObligationLog
    outcome: Checked | Rejection | UndecidedError


def check(text: bytes | str) -> Verdict:
    """Check the certificate with this JSON text, and return the verdict.

    Raises InputError if the text is not a certificate at all, or exceeds a limit.
    """
    certificate, log = read(text), ObligationLog()
    try:
        return Verdict(log, _check(certificate, log))
    except (Rejection, UndecidedError) as fault:
        return failed(log, fault)


def failed(log: ObligationLog, fault: Rejection | UndecidedError) -> Verdict:
    """Record `fault` as the last entry of the log, and return the invalid or undecided verdict."""
    if isinstance(fault, Rejection):
        log.record(fault.obligation, f"at {fault.place}", "fails")
    else:
        log.record("the rest", str(fault), "undecided")
    return Verdict(log, fault)


def _check(certificate: schema.Certificate | schema2.Certificate, log: ObligationLog) -> Checked:
    """Check the problem and then its solution, and raise a Rejection at the first obligation that fails."""
    problem, data, place = read_problem(certificate.problem), certificate.solution, "$.solution"
    log.record("problem", "the field, the algebra and the recurrence are well defined")
    if isinstance(data, schema.Central | schema2.Central):
        return Checked(problem, check_central(data, problem, place, log))
    recurrence = as_left_recurrence(problem)
    log.record("hypotheses", "one homogeneous, one-sided recurrence with c_0 != 0")
    if isinstance(data, schema.Octonion):
        return Checked(problem, check_octonion(data, recurrence, place, log), recurrence.is_reversed)
    return Checked(problem, check_jordan(data, recurrence, place, log), recurrence.is_reversed)
