"""Find the Jordan chains of one conjugacy class of roots, by linear algebra over the field of scalars.

This works in any associative algebra. A is the companion matrix of the recurrence's polynomial p = c_0 + c_1
x + ... + x^n, and A = U J U^-1 is its Jordan decomposition, with W = U^-1. A *chain* is the set of columns of
U that belong to one Jordan block. Its first row determines all the others.
"""

from itertools import accumulate
from math import comb

from ...checker.format import schema
from ..common.algebra import Algebra, Element, Rows, flatten
from ..common.errors import NoPaperForm
from ..common.recurrence import Recurrence
from .decomposition import Decomposition
from .field import ONE, NumberField, Vector


def decompose(recurrence: Recurrence[NumberField], mu: Element[NumberField], q: Vector) -> Decomposition:
    """Return the Jordan blocks of the class of mu, with their columns of U and rows of U^-1.

    `mu` is any element of the class, and need not be a root of p itself. `q` is its minimal polynomial.
    """
    algebra, p, n = recurrence.algebra, recurrence.p, len(recurrence.p) - 1
    kind, chain_rows = _first_rows(algebra, p, mu)
    roots, first_row = [], []
    for u in chain_rows:  # conjugate, so that the eigenvector is (1, lambda, lambda^2, ...)
        inverse = u[0].inverse()
        roots.append(u[0] * mu * inverse)
        first_row += [x * inverse for x in u]
    blocks = [len(u) for u in chain_rows]
    diagonal = [root for root, size in zip(roots, blocks, strict=True) for _ in range(size)]
    ends = list(accumulate(blocks))
    U = [first_row]
    while len(U) < n:  # A U = U J says that each row is the one above times J
        row = [x * root for x, root in zip(U[-1], diagonal, strict=True)]
        U.append([x if m in (0, *ends) else x + U[-1][m - 1] for m, x in enumerate(row)])
    return Decomposition(kind, q, roots, blocks, U, _inverse_rows(algebra, p, diagonal, ends, U), ONE, ONE)


def _first_rows(
    algebra: Algebra[NumberField], p: list[Element[NumberField]], mu: Element[NumberField]
) -> tuple[schema.Kind, Rows[NumberField]]:
    """Return the kind of the class of mu, and the first row u of each of its chains, longest first.

    Such a row solves sum c_j u J^j = 0, where J is a Jordan block at mu. The kind is "real" if mu is a
    scalar. Otherwise it is "isolated" if there is one chain, "sphere" if every conjugate of mu is a root, and
    "several" in the remaining case.
    """
    field, zero, powers = algebra.field, algebra.zero, mu.powers(len(p))
    derivatives: Rows[NumberField] = []  # [r][a] = sum of binomial(j, r) c_j e_a mu^(j - r)
    solutions: list[list[Vector]] = [[]]  # by the length of the chain
    while len(solutions) < 2 or len(solutions[-1]) > len(solutions[-2]):
        r = len(derivatives)
        terms = [(c * comb(j, r), powers[j - r]) for j, c in enumerate(p) if j >= r]
        derivatives.append([algebra.total((c * e * x for c, x in terms)) for e in algebra.basis])
        # The unknowns run from u_r down to u_0, so that the free ones are those of u_0.
        columns = [
            flatten([zero] * s + [derivative[a] for derivative in derivatives[: r + 1 - s]])
            for s in range(r, -1, -1)
            for a in range(algebra.dimension)
        ]
        solutions.append(field.kernel(columns))
    centralizer = [
        algebra.element(z) for z in field.kernel([(e * mu - mu * e).coordinates for e in algebra.basis])
    ]
    chains: Rows[NumberField] = []
    span: list[Vector] = []  # of the eigenvectors taken so far, over the centralizer
    for vector in (v for of_length in reversed(solutions[:-1]) for v in of_length):
        u = algebra.unflatten(vector)[::-1]
        if u[0] and field.solve(span, u[0].coordinates) is None:
            chains.append(u)
            span += [(u[0] * z).coordinates for z in centralizer]
    if len(centralizer) == algebra.dimension:
        return "real", chains
    if len(chains) == 1:
        return "isolated", chains
    if len(span) == algebra.dimension:
        return "sphere", chains
    return "several", chains


def _inverse_rows(
    algebra: Algebra[NumberField],
    p: list[Element[NumberField]],
    diagonal: list[Element[NumberField]],
    ends: list[int],
    U: Rows[NumberField],
) -> Rows[NumberField]:
    """Return the rows of W = U^-1 that belong to one class, whose columns of U are `U`.

    `diagonal` is the class's part of the diagonal of J, and `ends` are the positions just after each chain.
    The last column y of W determines the others. W U commutes with J, so it is the identity if its columns at
    the ends of the chains are right, and that gives a linear system for y.
    """
    size, zero = len(diagonal), algebra.zero

    def columns(y: list[Element[NumberField]]) -> Rows[NumberField]:
        """Return the columns of W that follow from its last column y, by W A = J W.

        One extra column comes first. It results from taking one step too many, and must be zero.
        """
        found = [y]
        for c in reversed(p[:-1]):
            w = found[-1]
            above = [zero if m + 1 in ends else w[m + 1] for m in range(size)]
            found.append([diagonal[m] * w[m] + above[m] + y[m] * c for m in range(size)])
        return found[::-1]

    def conditions(y: list[Element[NumberField]]) -> Vector:
        """Return the extra column, and the columns of W U at the ends of the chains, as one vector."""
        excess, *W = columns(y)
        products = [
            algebra.total((w[m] * u[end - 1] for w, u in zip(W, U, strict=True) if w[m]))
            for end in ends
            for m in range(size)
        ]
        return flatten(excess + products)

    units = [[e if m == r else zero for m in range(size)] for r in range(size) for e in algebra.basis]
    target = [zero] * size + [algebra.basis[0] if m == end - 1 else zero for end in ends for m in range(size)]
    y = algebra.field.solve([conditions(unit) for unit in units], flatten(target))
    if y is None:
        raise NoPaperForm("the companion matrix has no Jordan form, so the algebra is no division algebra")
    return [list(row) for row in zip(*columns(algebra.unflatten(y))[1:], strict=True)]
