"""The names in a certificate."""

import msgspec

from ..base.errors import UndecidedError
from ..base.rejection import Rejection
from ..checker.certified_problem import is_reserved, require_distinct_names
from ..checker.format import schema, schema2
from ..model.model import Model
from ..readers.vocabulary import INDICES


def require_usable_names(problem: schema.Problem | schema2.Problem) -> None:
    """A file has more freedom in its names than a certificate."""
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
        raise UndecidedError(f"a certificate cannot give the name {clashes[0]} this meaning; choose another")


def _is_name(name: str) -> bool:
    try:
        msgspec.convert(name, schema.Name)
    except msgspec.ValidationError:
        return False
    return True


def index_name(model: Model, name: str) -> str:
    """One that is a free index in a claim appended to the file."""
    problem = model.problem
    sequence = problem.indexed.get(name)
    equations = model.sequences.system(sequence).sources if sequence in problem.starts else []
    names = (equation.index.name for equation in equations)
    own = [name for name in names if _is_name(name) and not is_reserved(name)]
    taken = {*problem.scalars, *problem.indexed, *(unit.name for unit in problem.algebra.units)}
    return next(x for x in (*own, *INDICES, "n" * (1 + max(map(len, taken), default=0))) if x not in taken)
