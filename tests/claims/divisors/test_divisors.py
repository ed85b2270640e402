"""The zeros of the divisors that a proof would assume not to be zero."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from divrec_verify import InputError

from support import FIBONACCI, decide

NOT_FORMALLY_ZERO = "(sqrt(7 + 4*sqrt(3)) - 2 - sqrt(3))"


def outcome(definitions, divisor, where=""):
    """Return the result of claiming x^-1*x = 1, or the message of the error."""
    try:
        return decide(f"{definitions}\nclaim ({divisor})^-1*({divisor}) = 1 {where}")
    except InputError as fault:
        return fault.message


def reported_zero(*arguments):
    found = outcome(*arguments)
    assert isinstance(found, str) or found.verdict == "undecided"
    return (found if isinstance(found, str) else found.reason).rpartition(" at ")[2]


@pytest.mark.parametrize(
    ("definitions", "divisor", "place"),
    [
        ("d = 3", "n^d - 27*10^9", "n = 3000"),
        ("", "n^12 - 5000^12", "n = 5000"),
        ("", "binomial(n, 2) - 12497500", "n = 5000"),
        ("", "sum(2*t - 1, t, 1, n) - 10^18", "n = 1000000000"),
        ("a(n+1) = a(n) + 2; a(0) = -2*10^12", "a(n)", "n = 1000000000000"),
        ("param p; a(n+1) = a(n) + p; a(0) = -7000*p", "a(n)", "n = 7000"),
        ("param p", "p*(n - 4000) + (n^2 - 4000^2)/p", "n = 4000"),
        ("param p", "n - 4000 + sqrt(p^2) - p", "n = 4000"),
        ("dual eps", "n - 4000 + eps*2", "n = 4000"),
        ("", f"n - 4000 + {NOT_FORMALLY_ZERO}", "n = 4000"),
        ("", f"(n - 4000)^2*(n + sqrt(2)) + n^3*{NOT_FORMALLY_ZERO}", "n = 4000"),
        ("", "floor(n/3) - 4000", "n = 12000"),
        ("", "1 - 4001/(n + 1)", "n = 4000"),
        ("", "(n - 4000)*i + (n^2 - 4000^2)*j", "n = 4000"),
        ("algebra split", "n + 4000*j", "n = 4000"),
        ("algebra bicomplex", "n + 4000*k", "n = 4000"),
        ("", "[[n, 4000], [4000, n]]", "n = 4000"),
        ("", "[[n*i, 4000*i], [4000*j, n*j]]", "n = 4000"),
        ("", "n^6 + m^6 + r^6 + s^6 - 70^6", "n = 70, m = 0, r = 0, s = 0"),
        ("", "n*m - 1000003", "n = 1000003, m = 1"),
        ("", "(n - 4000)^2 + (m - 5000)^2", "n = 4000, m = 5000"),
        ("param p", "n - 4000 + p*(m - 5000)", "n = 4000, m = 5000"),
        ("", "1009*n + 1013*m - 1009*700 - 1013*300", "n = 700, m = 300"),
    ],
)
def test_a_far_zero_of_a_polynomial_is_found_however_it_is_written(definitions, divisor, place):
    assert reported_zero(definitions, divisor) == place


def test_a_zero_is_sought_at_negative_indices_only_if_they_are_in_the_range():
    assert reported_zero("", "n*sqrt(2) + sqrt(32*10^6)", "for all integers n") == "n = -4000"
    assert outcome("", "n*sqrt(2) + sqrt(32*10^6)").verdict == "proved"


def test_a_divisor_with_parameters_is_searched_beyond_its_first_terms():
    assert reported_zero("param p; a(n+1) = 2*a(n) - 2^90*p; a(0) = 2^90*p - p", "a(n)") == "n = 90"


@pytest.mark.parametrize(
    "divisor",
    ["n^2 - 2", "n + m + 1", "2*n - 4*m + 1", "n - p", "n - 7*sqrt(2)", "n + i", "n*m + 1", "(n - m)^2 + 1"],
)
def test_a_polynomial_without_a_zero_needs_no_note(divisor):
    result = outcome("param p", divisor)
    assert (result.verdict, result.notes) == ("proved", ())


@pytest.mark.parametrize(
    ("divisor", "where", "reach"),
    [
        ("F(n)", "for n >= 1", "1000 points, as far as n = 1000"),
        ("F(n)", "for n odd", "1000 points, as far as n = 1999"),
        ("F(n + m + r + 1)", "", "1000 points, as far as n = 9, m = 9, r = 9"),
    ],
)
def test_a_search_says_how_far_it_went(divisor, where, reach):
    result = outcome(FIBONACCI, divisor, where)
    assert result.notes == (f"{divisor} was only searched for zeros: it has none at {reach}",)


def test_a_polynomial_that_may_have_a_zero_leaves_the_claim_undecided():
    """The least solution of this Pell equation is n = 1766319049."""
    result = outcome("", "n^2 - 61*m^2 - 1", "for n >= 2")
    assert result.verdict == "undecided"
    assert "not known whether it has a zero" in result.reason


def test_a_polynomial_that_is_too_large_to_solve_leaves_the_claim_undecided():
    result = decide(
        "claim (n^90 - 2000^90)^0/(n^90 - 2000^90) = 1/(n^90 - 2000^90)", limits={"work": 200_000}
    )
    assert result.verdict == "undecided"
    assert "not known whether it has a zero" in result.reason


@settings(max_examples=40)
@given(
    st.lists(st.integers(-(10**6), 10**6), min_size=1, max_size=3),
    st.sampled_from(["1", "sqrt(3)", "p", "(1 + j)", f"(1 + n*{NOT_FORMALLY_ZERO})"]),
)
def test_the_least_natural_root_is_reported(roots, factor):
    """The sum hides the factors, so that they are not examined one by one."""
    divisor = f"{factor}*{'*'.join(f'(n - ({x}))' for x in roots)} + 0"
    if natural := [x for x in roots if x >= 0]:
        assert reported_zero("param p", divisor) == f"n = {min(natural)}"
    else:
        assert outcome("param p", divisor).verdict == "proved"
