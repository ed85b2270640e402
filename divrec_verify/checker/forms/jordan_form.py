"""Checks a solution in diagonal or Jordan form, also called the paper's form (its Theorems 1.1 and 1.2).

The certificate claims that the companion matrix A of the recurrence is U J U^-1, with J in Jordan form, and
that b = U^-1 (a_0, ..., a_(n-1)) for the start values. Then a_k is the first entry of U J^k b. The blocks of
J are grouped by the conjugacy class of their roots, and each class is checked in its own field.
docs/reference/certificate.md proves that this is enough.
"""

from itertools import accumulate
from typing import Any

from ...algebra.elements import Element, scale
from ...base.limits import within
from ...base.rejection import require
from ..certified_problem import Recurrence
from ..conjugacy_classes import RootClass, read_class, require_coprime, require_minimal
from ..format import schema, schema2
from ..matrices import Matrix, identity
from ..obligation_log import ObligationLog
from ..smt.uniqueness import confirm_kinds
from ..smt.vandermonde import confirm_vandermonde


def check_jordan(
    data: schema.Diagonal | schema.Jordan | schema2.Diagonal | schema2.Jordan,
    recurrence: Recurrence[Any],
    place: str,
    log: ObligationLog,
) -> list[RootClass[Any]]:
    """Return the classes of roots in `data`, after checking every obligation of the Jordan form.

    Each obligation that holds is recorded in `log`. The first that fails raises a Rejection, which cites a
    JSON path below `place`.
    """
    algebra, n, listed = recurrence.ring.algebra, len(recurrence.c), f"{place}.classes"
    is_known = algebra.is_quaternion or algebra.kind == "cyclic"
    require(is_known, "hypotheses", "$.problem.algebra", "another algebra", "quaternion or cyclic")
    require(0 < len(data.classes) <= n, "completeness", listed, f"{len(data.classes)} classes", f"1 to {n}")
    entries: list[schema.RootClass | schema2.RootClass] = [*data.classes]
    classes = [read_class(c, recurrence, f"{listed}[{m}]") for m, c in enumerate(entries)]
    if classes[0].embeddings:
        degrees = ", ".join(map(str, sorted({c.ring.field.degree for c in classes})))
        log.record("fields", f"irreducible polynomials of degree {degrees}, extending the problem's field")
        log.record("intervals", "each isolates one real root")

    sizes = [size for c in classes for _ in c.places for size in c.blocks]
    require(sum(sizes) == n, "completeness", listed, f"blocks of total size {sum(sizes)}", n)
    log.record("completeness", f"the block sizes add up to the order, {n}")
    is_diagonal = isinstance(data, schema.Diagonal | schema2.Diagonal)
    form = "diagonal" if max(sizes) == 1 else "jordan"
    require(is_diagonal == (form == "diagonal"), "Jordan structure", f"{place}.form", "the other form", form)
    log.record("Jordan structure", f"blocks of size {', '.join(map(str, sizes))}")

    within("work", sum(n * sum(c.blocks) ** 2 for c in classes) * algebra.dimension**2, "the work to check")
    for c in classes:
        for m, root in enumerate(c.roots):
            c.require_root(c.p, root, "p(lambda) = 0", f"{c.place}.roots.rows[0][{m}]")
    log.record("p(lambda) = 0", "for the root of every block")
    for c in classes:
        require_minimal(c)
    log.record("classes", "each class polynomial is the minimal polynomial of its roots")
    require_coprime(classes, listed)
    log.record("distinct classes", "the class polynomials are pairwise coprime")

    if isinstance(data, schema.Diagonal | schema.Jordan):
        confirm_kinds(classes, log)
        confirm_vandermonde(classes, listed, log)
    else:
        from ..smt.at_point import confirm_at_point

        confirm_at_point(classes, data.point, place, log)

    pairs = [(c, _companion_matrix(c), _jordan_matrix(c)) for c in classes]
    for c, A, J in pairs:
        (A @ c.U).require_equal(c.U @ J, "A U = U J", f"{c.place}.U")
    log.record("A U = U J", "eigenvectors and chains")
    for c, A, J in pairs:
        (c.W @ A).require_equal(J @ c.W, "U^-1 A = J U^-1", f"{c.place}.U_inverse")
    log.record("U^-1 A = J U^-1", "the rows of each class")
    for c in classes:
        (c.W @ c.U).require_equal(identity(c.ring, sum(c.blocks)), "U^-1 U = I", f"{c.place}.U_inverse")
    log.record("U^-1 U = I", "within each class; between classes by coprimality")
    for c in classes:
        starts = Matrix(c.ring, [[c.lift(x) for x in value] for value in recurrence.starts], c.ring.field.one)
        c.b.require_equal(c.W @ starts, "b = U^-1 a", f"{c.place}.b")
    log.record("b = U^-1 a", "from the start values")
    return classes


def _companion_matrix(c: RootClass[Any]) -> Matrix:
    """Return the companion matrix A of the characteristic polynomial p, over the field of the class."""
    n, one = len(c.p) - 1, c.ring.field.one
    shifts: list[list[Element]] = [[{0: one} if m == r + 1 else {} for m in range(n)] for r in range(n - 1)]
    return Matrix(c.ring, [*shifts, [scale(-1, x) for x in c.p[:n]]], one)


def _jordan_matrix(c: RootClass[Any]) -> Matrix:
    """Return the part of J that belongs to the class: its roots on the diagonal, and ones within blocks."""
    size = sum(c.blocks)
    rows: list[list[Element]] = [[{} for _ in range(size)] for _ in range(size)]
    for root, length, end in zip(c.roots, c.blocks, accumulate(c.blocks), strict=True):
        for r in range(end - length, end):
            rows[r][r] = root
            if r + 1 < end:
                rows[r][r + 1] = {0: c.denominator}
    return Matrix(c.ring, rows, c.denominator)
