"""What `check` prints means what it checked: pasted into a file, the problem and its closed form verify."""

import json

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, check, solve, verify
from divrec_verify.language.spelling import Spelling

from support import CUBIC, EXAMPLES, certificate, example

HYBRID = "algebra table(i, e, h, i^2 = -1, e^2 = 0, h^2 = 1, i*h = -h*i = e + i, e*h = -h*e = -e, "
HYBRID += "i*e = 1 - h, e*i = 1 + h)\n"
PROBLEMS = [
    "param p; a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(0) = p; a(1) = 1",
    "param p; a(n+2) = i*a(n+1) for n >= 3; a(3) = p; a(4) = j",
    "param p; a(n+1) = i*a(n)*j + n*2^n; a(-2) = p",
    "param p; a(n+1) = b(n-3) + p; b(n-2) = sqrt(-2)*a(n) for n >= 1; a(1) = 1; b(-2) = k",
    "param p; a(n+1) = conj(a(n))*l; a(0) = i + p*l",
    "param p; a(n) = p*n*2^n + k",
    "param p; algebra quaternion(2, sqrt(3)); a(n+1) = j*a(n); a(0) = p",
    CUBIC + "param p; a(n+1) = u*a(n)*w; a(0) = p",
    HYBRID + "param p; a(n+1) = h*a(n) + a(n)*e; a(0) = p*i",
    "param p; algebra doubling(-1, -1, -1, -1, 2); a(n+1) = 2*a(n); a(0) = p*e17",
    "param p; algebra table; a(n+1) = 2*a(n); a(0) = p",
    "param p; a(n+1) = (root(x^3 - x - 1, 1.3) + i)*a(n); a(0) = p",
]
NAMES = [*"ijklnmtxzeS", "I", "e1", "e_1", "ij", "nn", "sum", "re", "for", "claim", "Eq", "fib", "coordinate"]
NAMES += ["g1", "T1", "c1", "t1", "b_1", "a_0", "x_", "y'", "epsilon", "Re", "sin", "a" * 64]


def pasted(result):
    found = result.to_json()
    sequence, index = (Spelling().name(found[key]) for key in ("sequence", "index"))
    claim = f"claim {sequence}({index}) = {found['closed_form']} for {index} >= {found['valid_from']}"
    return "\n".join([*found["problem"], *found["problem_definitions"], *found["definitions"], claim])


def assert_pastes(data):
    result = check(data)
    assert result
    assert verify(pasted(result)), pasted(result)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples(name):
    try:
        assert_pastes(example(name))
    except InputError as fault:
        assert "past the limit" in fault.message


@pytest.mark.parametrize("text", PROBLEMS)
def test_each_kind_of_problem(text):
    data = certificate(text)
    assert_pastes(data)
    assert check(data, against=pasted(check(data)))


@settings(max_examples=150)
@given(st.sampled_from(PROBLEMS), st.lists(st.sampled_from(NAMES), min_size=4, max_size=4, unique=True))
def test_whatever_the_names(text, names):
    renamed = json.dumps(certificate(text))
    for old in "apnw":
        renamed = renamed.replace(f'"{old}"', f'"<{old}>"')
    for old, new in zip("apnw", names, strict=True):
        renamed = renamed.replace(f'"<{old}>"', f'"{new}"')
    result = check(renamed)
    assume(result or result.rejection["obligation"] != "names")
    assert_pastes(renamed)
    problem = pasted(result).rpartition("\n")[0]
    if "(--json" not in str(result.formula):
        assert verify(problem, claim=str(result.formula).split("\n")[0])


def test_a_late_start_keeps_its_range():
    lines = solve(PROBLEMS[1]).to_json()["problem"]
    assert lines == [
        "algebra quaternion",
        "param p",
        "a(n + 2) = i*a(n + 1) for n >= 3",
        "a(3) = p",
        "a(4) = j",
    ]
