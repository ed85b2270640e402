"""The API as a guest in another program."""

import subprocess
import sys

from divrec_verify import verify

THREADS = """
from concurrent.futures import ThreadPoolExecutor
from divrec_verify import check, roots, solve, verify

def work(m):
    problem = f"a(n+2) = i*a(n+1) + ({m} + j)*a(n); a(0) = 1; a(1) = k"
    solution = solve(problem)
    verdict = verify(problem, claim=f"a(3) = {solution.term(3)}")
    return verdict and check(solution.certificate) and roots(f"x^2 + {m}")

with ThreadPoolExecutor(4) as pool:
    print(sum(map(bool, pool.map(work, range(1, 25)))))
"""


def test_several_threads():
    assert subprocess.check_output([sys.executable, "-c", THREADS], timeout=300) == b"24\n"


def test_a_long_chain_of_definitions():
    before = sys.getrecursionlimit()
    assert verify("".join(f"c{m} = c{m + 1} + 1\n" for m in range(300)) + "c300 = 0; claim c0 = 300")
    assert sys.getrecursionlimit() == before
