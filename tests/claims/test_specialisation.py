"""Every operation commutes with giving a parameter a value.

So a claim that is proved with parameters must be proved at all values that meet its assumptions.
"""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError
from divrec_verify.language.functions import FUNCTIONS

from support import decide

VALUES = ["0", "1", "-1", "2", "1/3", "-5/2"]
DEFINITIONS = "algebra quaternion; U(n+2) = p*U(n+1) + q*U(n); U(0) = 0; U(1) = 1"
CALLS = [
    *(f"{name}(X)" for name, function in FUNCTIONS.items() if function.arguments == 1),
    *(
        f"{name}({x})"
        for name in ("mod", "residue", "binomial", "Binomial")
        for x in ("X, 3", "X, -1", "3, X")
    ),
    *("coordinate(X*j, 2)", "entry([[X, 1], [1, 0]]^-1, 2, 2)", "det([[X, 1], [i, X]])", "2^X", "X^0"),
    *("cases(1 if X > 2, 0)", "cases(1 if X = 1, 0)", "sum(t, t, 1, X)", "(X^2)^(1/2)", "X/X", "U(X)"),
    *("rootsum(z -> z^2 - X, y, y^2)", "root(z -> z^2 - 2, X)", "sum(X/2^t, t, 0, oo)"),
]


def is_proved_at_values(claim, assumptions, p, q):
    """Return None if the values break an assumption, and otherwise whether the claim is proved at them."""
    values = f"p = {p}; q = {q}; {DEFINITIONS}"
    for assumption in assumptions:
        if decide(f"{values}; claim {assumption} = 0").verdict == "proved":
            return None
    return decide(f"{values}; claim {claim}").verdict == "proved"


def formal_result(claim):
    with suppress(InputError):
        return decide(f"param p, q; {DEFINITIONS}; claim {claim}")
    return None


@pytest.mark.parametrize("call", CALLS)
def test_every_function_commutes_with_values(call):
    """The right side is the function's own value, or one of the values that a formal shortcut would give."""
    left = call.replace("X", "(p + 3)")
    claims = [f"{left} = {right}" for right in ("p + 3", "p", "0", "1", "2*p + 6", "(p + 3)^2")]
    for claim, result in zip(claims, map(formal_result, claims), strict=True):
        for p in ("-3", "-2", "4", "1/3") if result else ():
            assert is_proved_at_values(claim, result.assumptions, p, "1") is not False, (claim, p)


@settings(max_examples=40)
@given(
    st.sampled_from(
        [
            "U(n)^2 - U(n - 1)*U(n + 1) = (-q)^(n - 1)",
            "sum(U(t), t, 0, n) = (U(n + 1) + q*U(n) - 1)/(p + q - 1)",
            "U(n) = rootsum(z -> z^2 - p*z - q, z, z^n/(2*z - p))",
            "U(n) = (((p + sqrt(p^2 + 4*q))/2)^n - ((p - sqrt(p^2 + 4*q))/2)^n)/sqrt(p^2 + 4*q)",
            "det([[p, q], [1, 0]]^n) = (-q)^n for all integers n",
            "(p + q*i)^-n*(p + q*i)^n = 1",
            "sum(binomial(n, t)*p^t*q^(n - t), t, 0, n) = (p + q)^n",
            "sum(binomial(p + t, 2), t, 0, n) = binomial(p + n + 1, 3) - binomial(p, 3)",
        ]
    ),
    st.sampled_from(VALUES),
    st.sampled_from(VALUES),
)
def test_proved_identities_hold_at_values(claim, p, q):
    result = formal_result(claim)
    assert result.verdict == "proved"
    assert is_proved_at_values(claim, result.assumptions, p, q) is not False


def test_a_rootsum_assumes_that_its_roots_are_distinct():
    assert formal_result("rootsum(z -> z^2 - p, z, 1) = 2").assumptions == ("p",)
