"""The paper's hypotheses on the shape of a recurrence, which are the same over every field."""

from typing import Literal

from ...checker.format import schema, schema2
from .errors import NoPaperForm


def side_of(problem: schema.Problem | schema2.Problem) -> Literal["left", "right"]:
    """Raises NoPaperForm unless it is one homogeneous, one-sided recurrence with c_0 != 0."""
    sequence = problem.sequences[0]
    sides = {type(t) for t in sequence.terms}
    is_linear = any(issubclass(side, schema.Linear) for side in sides)
    obstacles = {
        "the recurrence is coupled to another": len(problem.sequences) > 1,
        "the sequence is given by a formula": not sequence.starts,
        "the recurrence has a forcing term": sequence.forcing is not None,
        "the coefficients do not all stand on one side": len(sides) > 1 or is_linear,
        "c_0 = 0, so zero is a root": all(t.offset for t in sequence.terms),
    }
    for obstacle, is_met in obstacles.items():
        if is_met:
            raise NoPaperForm(obstacle)
    return "right" if isinstance(sequence.terms[0], schema.Right) else "left"
