from pathlib import Path

import pytest

from divrec_verify import check, solve, verify

from support import EXAMPLES, ROOT


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_are_what_the_solver_emits(name):
    problem = ROOT / "certificates" / f"{name}.rec"
    assert solve(problem).certificate == problem.with_suffix(".cert.json").read_text()


@pytest.mark.parametrize(
    "problem", sorted(Path(__file__).parent.glob("version-*/*.rec")), ids=lambda path: path.stem
)
def test_each_version_stays_readable(problem):
    assert check(problem.with_suffix(".cert.json"), against=problem)
    assert verify(problem)
