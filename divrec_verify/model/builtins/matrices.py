"""Computes the transpose, the trace and the determinant of a matrix of elements of the algebra."""

from itertools import combinations

from ...algebra.elements import Element, add, scale
from ...base.errors import InputError
from ..values import Arithmetic, Matrix, Value, entries, vanishes


def transpose(x: Value) -> Matrix:
    """Return the transpose of a matrix."""
    return Matrix([list(column) for column in zip(*_matrix("transpose", x).rows, strict=True)])


def trace(x: Value) -> Element:
    """Return the sum of the diagonal of a square matrix."""
    return add(*(row[m] for m, row in enumerate(_square("trace", x).rows)))


def determinant(arithmetic: Arithmetic, x: Value) -> Element:
    """Return the determinant of a matrix whose entries commute, by Bird's division-free algorithm."""
    matrix = step = _square("det", x)
    if not commute(arithmetic, matrix):
        raise InputError("det needs entries that commute")
    size = len(matrix.rows)
    for _ in range(size - 1):
        below = [add(*(step.rows[m][m] for m in range(r + 1, size))) for r in range(size)]
        rows = [[*[{}] * r, scale(-1, below[r]), *row[r + 1 :]] for r, row in enumerate(step.rows)]
        step = _matrix("det", arithmetic.times(Matrix(rows), matrix))
    return scale((-1) ** (size - 1), step.rows[0][0])


def commute(arithmetic: Arithmetic, x: Value) -> bool:
    """Return whether the entries of x lie in a commutative and associative subring of the algebra.

    The conditions tested have degree at most 2 in the coordinates, on which the order bound relies.
    """
    vectors = [vector for y in entries(x) if (vector := {a: s for a, s in y.items() if a})]
    if not vectors:
        return True
    if arithmetic.is_associative:
        pairs = ((arithmetic.product(y, z), arithmetic.product(z, y)) for y, z in combinations(vectors, 2))
    elif arithmetic.algebra.kind == "cayley-dickson":
        # They must be multiples of one vector, whose square is a scalar.
        pairs = ((scale(y[a], z), scale(z.get(a, 0), y)) for y, z in combinations(vectors, 2) for a in y)
    else:
        return all(map(vanishes, vectors))
    return all(arithmetic.are_equal(*pair) for pair in pairs)


def _matrix(function: str, x: Value) -> Matrix:
    """Return x, or raise InputError in the name of `function` if it is not a matrix."""
    if not isinstance(x, Matrix):
        raise InputError(f"{function} needs a matrix")
    return x


def _square(function: str, x: Value) -> Matrix:
    """Return x, or raise InputError in the name of `function` if it is not a square matrix."""
    matrix = _matrix(function, x)
    if matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"{function} needs a square matrix")
    return matrix
