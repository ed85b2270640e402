"""Find the minimal polynomial of a linearly recurrent sequence of rational vectors.

That is the monic rational f of least degree that *annihilates* the sequence u, in the sense that f_0 u(m) +
f_1 u(m+1) + ... = 0 for all m. For the Fibonacci numbers it is x^2 - x - 1.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from random import Random

from flint import fmpq, fmpq_mat, fmpq_poly, nmod, nmod_mat

from ...base.limits import within

SparseVector = Mapping[Hashable, fmpq]
_PRIMES = (2**61 - 1, 2**62 - 57, 2**63 - 25)


def minimal_polynomial_by_guessing(term: Callable[[int], SparseVector], order: int) -> fmpq_poly:
    """Return the minimal polynomial over Q of the sequence term(0), term(1), ...

    A term maps the names of its coordinates to their values. The polynomial is guessed from one random
    combination of the coordinates, using twice as many terms after each failure, and is then tested on all
    coordinates. `order` must bound the sequence's order over some commutative ring of coefficients, so that a
    guess which holds at `order` consecutive indices holds at all.
    """
    size, random = 4, Random(0)
    while True:
        prime = random.choice(_PRIMES)
        weights: dict[Hashable, int] = defaultdict(lambda: random.randrange(1, 1000))
        u = [sum((weights[key] * c for key, c in term(m).items()), fmpq(0)) for m in range(2 * size)]
        residues = [nmod(c.p, prime) / (c.q % prime or 1) for c in u]
        rank = nmod_mat([residues[r : r + size] for r in range(size)], prime).rank()
        if rank < size and (f := _solve_hankel(u, rank)) and _annihilates(f, term, order):
            return f
        within("root-degree", size, "the order of the sequence over Q")
        size *= 2


def _solve_hankel(u: list[fmpq], degree: int) -> fmpq_poly | None:
    """Return the monic polynomial of this degree whose recurrence the first 2 * degree terms of u follow.

    Return None if those terms do not determine it.
    """
    hankel = fmpq_mat(degree, degree, [c for r in range(degree) for c in u[r : r + degree]])
    try:
        lower = hankel.solve(fmpq_mat(degree, 1, u[degree : 2 * degree]), "dixon")
    except ZeroDivisionError:
        return None
    return fmpq_poly([*(-c for c in lower.entries()), 1])


def _annihilates(f: fmpq_poly, term: Callable[[int], SparseVector], count: int) -> bool:
    """Return whether all coordinates follow the recurrence of f at the first `count` indices."""
    terms, reciprocal = [term(m) for m in range(f.degree() + count)], fmpq_poly(f.coeffs()[::-1])
    return not any(
        fmpq_poly([x.get(key, 0) for x in terms]).mul_low(reciprocal, len(terms)).right_shift(f.degree())
        for key in {key for x in terms for key in x}
    )
