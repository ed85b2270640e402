"""Choose and test the names in a certificate's problem, whose rules for names are stricter than a file's."""

import msgspec

from ..base.errors import UndecidedError
from ..base.rejection import Rejection
from ..checker.certified_problem import is_reserved, require_distinct_names
from ..checker.format import schema, schema2
from ..model.model import Model
from ..readers.vocabulary import INDICES


def require_usable_names(problem: schema.Problem | schema2.Problem) -> None:
    """Raise UndecidedError if a name in the problem is malformed, reserved or used for two things."""
    units = () if isinstance(problem.algebra, schema.CayleyDickson) else problem.algebra.names
    names = [
        *units,
        *(problem.field.parameters if isinstance(problem, schema2.Problem) else ()),
        *(s.name for s in problem.sequences),
        *(x for product in problem.symbols for x in product),
    ]
    clashes = [name for name in names if not _is_name(name)]
    try:
        require_distinct_names(problem)
    except Rejection as clash:
        clashes.append(clash.found)
    if clashes:
        raise UndecidedError(
            f"a certificate cannot use the name {clashes[0]} here, because it is reserved, "
            "already taken or not a plain name; choose another"
        )


def _is_name(name: str) -> bool:
    """Return whether the certificate format accepts this text as a name."""
    try:
        msgspec.convert(name, schema.Name)
    except msgspec.ValidationError:
        return False
    return True


def index_name(model: Model, name: str) -> str:
    """Return the name of the index variable with which the solution of the sequence `name` is written.

    The index of the sequence's own equations is preferred. The name must mean nothing else in the file, so
    that the solution can be appended to the file as a claim about all values of the index.
    """
    problem = model.problem
    sequence = problem.indexed.get(name)
    equations = model.sequences.system(sequence).sources if sequence in problem.starts else []
    names = (equation.index.name for equation in equations)
    preferred = [name for name in names if _is_name(name) and not is_reserved(name)]
    taken = {*problem.scalars, *problem.indexed, *(unit.name for unit in problem.algebra.units)}
    return next(
        x for x in (*preferred, *INDICES, "n" * (1 + max(map(len, taken), default=0))) if x not in taken
    )
