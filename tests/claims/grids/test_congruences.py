"""Congruences modulo any integer."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import UndecidedError, solve

from support import FIBONACCI, LUCAS, decide

KNOWN = f"{FIBONACCI}{LUCAS}Q(n) = F(n) + F(n+1)*i + F(n+2)*j + F(n+3)*k\n"


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        (r"Q(n + 24) \equiv Q(n) \pmod 6", "proved"),
        (r"Q(n + 12) \equiv Q(n) \pmod 6", "refuted"),
        (r"F(n + 15000) \equiv F(n) \pmod{10000}", "proved"),
        (r"L(n) \equiv 3^{n-1} \pmod 5 for all integers n", "proved"),
        (r"(F(n) + L(n))/2 \equiv F(n + 1) \pmod 4", "proved"),
        (r"2^n \equiv 0 \pmod{1024} for n >= 10", "proved"),
        (r"4^(20 - n) \equiv 0 \pmod 2", "refuted"),
        (r"2^(n + 40) \equiv 0 \pmod 2 for all integers n", "refuted"),
        (r"2^(400 - n) \equiv 0 \pmod 2", "undecided"),
        (r"n/2 \equiv 0 \pmod 2 for n >= 1", "undecided"),
        ("residue(F(n + 3) - F(n), 2) = 2", "refuted"),
        ("residue(n, 2) = residue(n, 4)", "refuted"),
        ("residue(2*n, 2) = 2", "refuted"),
        ("residue(2*n, 2) = residue(2*n, 4)", "refuted"),
        ("residue(2*n, 2) = 2*n", "refuted"),
        ("residue(2*n, 2 + n) = 0", "refuted"),
        ("residue(2*n, -2) = 0", "undecided"),
        ("residue(2*n, 0) = 0", "undecided"),
        ("residue(2*n, 2/3) = 0", "undecided"),
        ("residue(2^(n + 400), 2) = 0 for all integers n", "undecided"),
    ],
)
def test_verdicts(claim, verdict):
    assert decide(f"{KNOWN}claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        (r"w(n+3) \equiv w(n) \pmod 2", "undecided"),
        (r"w(n+2) \equiv w(n) \pmod 2", "refuted"),
        (r"a^2 \equiv a \pmod 2", "undecided"),
        (r"a*(8^n - 1) \equiv 0 \pmod 7", "undecided"),
        (r"a*binomial(n, 60) \equiv 0 \pmod 7", "refuted"),
        ("residue(a + 3*n, 3) = a", "refuted"),
        ("residue(a, 3) + 1 = a + 1", "refuted"),
        ("residue(4*a, 3) - residue(a, 3) = 0", "undecided"),
        (r"(a + 3*n) - a \equiv 0 \pmod 3", "proved"),
        (r"r*(8^n - 1) \equiv 0 \pmod 7 for all integers r and n >= 0", "proved"),
    ],
)
def test_a_residue_that_depends_on_a_parameter_is_never_proved(claim, verdict):
    start = "param a, b; w(0) = a; w(1) = b; w(n+2) = w(n+1) + w(n)"
    assert decide(f"{start}\nclaim {claim}").verdict == verdict


def test_a_definition_cannot_hold_the_residue_of_a_parameter():
    with pytest.raises(UndecidedError, match="depends on a parameter"):
        solve("param p; a(n+1) = 2*a(n); a(0) = residue(p + 5, 5)")


@settings(max_examples=80)
@given(st.integers(2, 12), st.tuples(*[st.integers(-6, 6)] * 4), st.data())
def test_against_plain_iteration(m, numbers, data):
    c, d, *terms = numbers
    start = f"a(0) = {terms[0]}; a(1) = {terms[1]}; a(n+2) = ({c})*a(n+1) + ({d})*a(n) + n\n"
    for n in range(900):
        terms.append((c * terms[-1] + d * terms[-2] + n) % m)
    shifts = [s for s in range(1, 400) if all((terms[n + s] - terms[n]) % m == 0 for n in range(2))]
    shift = data.draw(st.sampled_from(shifts or [1]))
    result = decide(start + rf"claim a(n + {shift}) \equiv a(n) \pmod{{{m}}}")
    failure = next((n for n in range(400) if (terms[n + shift] - terms[n]) % m), None)
    assert result.verdict == ("proved" if failure is None else "refuted")
    assert failure is None or dict(result.counterexample.indices) == {"n": failure}


def test_dual_symbols_raise_the_order_over_the_rationals():
    result = decide(r"algebra dual; claim 2*(1 + eps/2)^n + 0 \equiv 2*(2 + eps/2)^n + 0 \pmod 2")
    assert (result.verdict, dict(result.counterexample.indices)) == ("refuted", {"n": 3})


def test_a_constant_side_adds_one_to_the_order():
    assert (
        "order at most 3 in n" in decide(r"algebra dual; claim 4*(3 + eps/2)^n + 0 \equiv 0 \pmod 2").reason
    )


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("mod(3^n + 5^n, 1000003) = mod(1000006^n + (-999998)^n, 1000003)", "proved"),
        ("mod(F(n)*(1000004^n - 1), 1000003) = 0", "proved"),
        ("mod(1000004^n, 1000003) = residue(1 + 1000003*F(n)/2, 1000003)", "proved"),
        ("mod(F(n), 1000003) = mod(F(n) + binomial(n, 50), 1000003)", "refuted"),
        ("mod(7*2^(400 - n), 7) = 0", "undecided"),
        ("mod(7*2^(400 + n), 7) = 0 for all integers n", "undecided"),
        ("mod(n + floor(2^n/3), 1) = 0", "proved"),
    ],
)
def test_equal_remainders_are_a_congruence_between_integers(claim, verdict):
    assert decide(f"{KNOWN}claim {claim}").verdict == verdict
