"""The API as a guest in another program."""

import subprocess
import sys

import pytest

from divrec_verify import InputError, UndecidedError, check, roots, solve, verify

from support import EXAMPLE, example

SLOW = "root(x^200 - 2*(10^300*x - 1)^2, 1)"  # one call of FLINT that runs for many minutes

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


def test_a_late_claim_does_not_hide_the_others():
    results = verify(f"claim 1 = 1; claim {SLOW} = 0; claim 1 = 2", timeout=3)
    assert [x.verdict for x in results] == ["proved", "undecided", "refuted"]
    assert "no answer within 3 s" in results[1].reason


def test_each_function_has_a_time_limit():
    problem = f"c = {SLOW}; a(n+1) = c*a(n); a(0) = 1"
    assert [x.verdict for x in verify(problem, claim=["1 = 1", "2 = 2"], timeout=0.5)] == ["undecided"] * 2
    assert check(example("diagonal"), against=problem, timeout=0.5).verdict == "undecided"
    assert "no answer within" in roots(f"c = {SLOW}; x - c", timeout=0.5).reason
    with pytest.raises(UndecidedError, match="no answer within"):
        solve(problem, timeout=0.5)


def test_an_answer_in_time_is_the_same():
    solution = solve(EXAMPLE, timeout=float("inf"))
    assert (solution.to_json(), solution.term(2)) == (solve(EXAMPLE).to_json(), solve(EXAMPLE).term(2))
    assert check(solution.certificate, timeout=300).to_json() == check(solution.certificate).to_json()
    with pytest.raises(InputError, match="limit order=1"):
        solve(EXAMPLE, limits={"order": 1}, timeout=300)
    with pytest.raises(InputError, match="division by zero") as caught:
        verify("claim 1 = 1\nclaim 1/0 = 1", timeout=300)
    assert caught.value.line == 2


@pytest.mark.parametrize("timeout", [0, -1, float("nan"), "3", True])
def test_a_time_limit_is_a_positive_number(timeout):
    with pytest.raises(InputError, match="positive number of seconds"):
        verify("claim 1 = 1", timeout=timeout)
