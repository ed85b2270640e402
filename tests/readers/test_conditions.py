"""Parity, remainders and congruences as conditions, and values by cases."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, LUCAS, decide

ODD = "n >= 0 if mod(n, 2) = 1"
BOTH = "n >= 0, m >= 0 if mod(n, 2) = 1 and mod(m, 2) = 1"
SIGN = "cases(1 if mod(n, 2) = 0, -1)"


@pytest.mark.parametrize(
    ("text", "strict"),
    [
        ("n = n for n odd", f"n = n for {ODD}"),
        ("n = n if n is odd", f"n = n for {ODD}"),
        ("n = n (n odd)", f"n = n for {ODD}"),
        (r"n = n, \quad n \text{ odd}", f"n = n for {ODD}"),
        ("n = n for every odd n", f"n = n for {ODD}"),
        ("n = n for n ≡ -1 (mod 2)", "n = n for n >= 0 if mod(n, 2) = mod(-1, 2)"),
        ("n = n if n = 1 mod 2", f"n = n for {ODD}"),
        ("n = n where n = 1 (mod 2)", f"n = n for {ODD}"),
        ("n = n whenever n is odd", f"n = n for {ODD}"),
        ("if n is odd, n = n", f"n = n for {ODD}"),
        ("n = n for all integers n != 0", "n = n for all integers n if n != 0"),
        ("n = n for positive even n", "n = n for n >= 1 if mod(n, 2) = 0"),
        ("c = 1 where c = mod(5, 2)", "mod(5, 2) = 1"),
        (r"n \equiv 5 \pmod 11", "residue(n, 11) = 5 for n >= 0"),
        ("d = 5; mod = 5; c = 2, d = mod", "d = 5"),
        (r"n = n, n \bmod 2 = 1", f"n = n for {ODD}"),
        ("n = n for all odd integers n", "n = n for all integers n if mod(n, 2) = 1"),
        ("n = n for even n >= 4", "n = n for n >= 4 if mod(n, 2) = 0"),
        ("k = k for k odd", "k = k for k >= 0 if mod(k, 2) = 1"),
        ("n = m for n, m odd", f"n = m for {BOTH}"),
        ("n = m if n and m are both odd", f"n = m for {BOTH}"),
        ("n = m for n odd, m >= 1", "n = m for n >= 0, m >= 1 if mod(n, 2) = 1"),
        ("n = m for n + m even", "n = m for n >= 0, m >= 0 if mod(n + m, 2) = 0"),
        (r"n = n for n \ne 3, n \not\equiv 0 \pmod{5}", "n = n for n >= 0 if n != 3 and mod(n, 5) != 0"),
        ("r = n where r = n mod 2", "mod(n, 2) = n for n >= 0"),
        (r"2^n \equiv 1 \mod 3", "residue(2^n, 3) = 1 for n >= 0"),
        ("1 = cases(1 if n even, -1)", f"1 = {SIGN} for n >= 0"),
        (
            r"1 = \begin{cases} 1, & \text{if $n$ is even}; \\ -1 & \text{otherwise}. \end{cases}",
            f"1 = {SIGN} for n >= 0",
        ),
        (
            r"1 = \left\{\begin{array}{ll} 1 \text{ for even } n \\ -1 & else \end{array}\right.",
            f"1 = {SIGN} for n >= 0",
        ),
        (
            r"1 = \begin{cases} 1 & 0 < n \le 3, n \text{ odd} \end{cases}",
            "1 = cases(1 if n > 0 and 3 >= n and mod(n, 2) = 1) for n >= 0",
        ),
        ("odd*mod = 6; odd = 2; mod = 3", "odd*mod = 6"),
        ("2 mod = 2; o = 1; d = 1", "2*m*o*d = 2 for m >= 0"),
    ],
)
def test_readings(text, strict):
    reading = read(f"claim {text}")
    assert reading.problem.claims[0].text == strict
    assert read(reading.text).text == reading.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("n + 1 mod 2 = 0", "how far this mod reaches"),
        ("n mod 2 + 1 = 0", "how far this mod reaches"),
        ("n mod 2*3 = 0", "how far this mod reaches"),
        (r"3^n \equiv 1 \pmod{4} - 2", "how far this mod reaches"),
        ("3^n = 1 (mod 4)/2", "how far this mod reaches"),
        (r"\sum_{t=0}^n t \bmod 2 = 0", "how far this mod reaches"),
        ("r = 1 where r = 5 mod 2", "a definition or a congruence"),
        ("n = n and F(n) is odd for all n >= 1", "a condition or a claim"),
        ("n = n and L(n) mod 3 != 0", "a condition or a claim"),
        ("n = n if mod(n, 2) = 0 and mod(F(n), 2) = 0 if n >= 2", "a condition or a claim"),
        ("n = n if n even and floor(n/3) = ceil(n/3)", "a condition or a claim"),
        ("n = m for all integers n != m", "what kind of integer m"),
        ("n = m for all integers n != 0, m != 0", "what kind of integer m"),
        ("n = n when n mod 3 = 0 and when n is even", "a second case"),
        ("1 = 1 +\n  %e^x +\n 0", "Maxima's %e"),
        ("n = n, !=", "a condition or a claim"),
        ("n = m for n, m != 0", "its own condition"),
        ("n = m for n >= 1, m >= 1 both odd", "say of each index"),
        ("n = m for n > m even", "say of each index"),
        ("n = m for positive integers n odd, m even", "say of each index"),
        (r"1 = \begin{cases} 1 & n = 0, n = 1 \\ 0 & else \end{cases}", "cannot both hold"),
        ("(-1)^n = cases(1 if n = 2m, -1)", "for some m"),
        ("n = m for odd n, m", "say of each index"),
        ("n = m for all n, m odd", "say of each index"),
        ("n = m if n = m mod 2", "an equation or a congruence"),
        ("L(n) = F(n) mod 2", "two readings"),
        ("i^n = i for n >= 0, mod(n, 4) = 1", "two readings"),
        ("1 = 1, 3!=6", "put a space"),
        (r"F_n \equiv L_n", "needs its modulus"),
        (r"1 = 3 \equiv 5 \pmod 2", "one congruence"),
        ("1 = cases(1 if n <= 5)", "none of these cases applies at n = 6"),
        ("1 = cases(1 if n = 0, 1 if n even, 1)", "more than one of these cases applies at n = 0"),
        ("1 = cases(1, 2)", "needs its condition"),
        (r"1 = \begin{cases} 1 & n = 0, 1 \end{cases}", "expected a condition"),
        ("n = n if n mod 2 = 2", "no index lies in the range"),
        ("f(n) = n/2; f(n) = n/2 if n even", "outside its range"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(f"{FIBONACCI}{LUCAS}claim {text}")


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("F(n + 1)*F(n - 1) = F(n)^2 - 1 for all odd integers n", "proved"),
        ("F(n + 1)*F(n - 1) = F(n)^2 - 1 for n odd, n != 1, n mod 5 != 0", "proved"),
        ("mod(n, 3) = 0 if F(n) even", "proved"),
        ("0^n = cases(1 if n = 0, 0 if n > 0)", "proved"),
        ("0^((n - m)^2) = 0^(n - m) for n >= m", "undecided"),
        ("cases(n if n >= m, m) + cases(m if n >= m, n) = n + m", "proved"),
        ("cases(1 if n = m, 0) = binomial(0, n - m)", "proved"),
        ("sum(cases(F(t) if t odd, 0), t, 0, n) = F(2*ceil(n/2))", "proved"),
        ("binomial(n - 2*r, 0)*0^(n - 2*r + 1) = 0 for 0 <= r <= floor(n/2)", "proved"),
        ("1 = cases(1 if n >= 0, 2 if n >= 500)", "undecided"),
        ("1 = cases(1 if n <= 500)", "undecided"),
        ("1 = cases(1 if n != 700, 2)", "refuted"),
        ("floor(n/301) = 0 if n mod 100 = 7", "refuted"),
    ],
)
def test_verdicts(claim, verdict):
    assert decide(f"{FIBONACCI}claim {claim}").verdict == verdict


def test_a_row_after_a_condition_is_a_claim():
    rows = r"(-1)^n &= 1 \quad n \equiv 0 \pmod 2 \\ F_n &\equiv 1 \pmod 2 \quad n \ge 1"
    results = verify(rf"{FIBONACCI}claim \begin{{align}} {rows} \end{{align}}")
    assert [x.verdict for x in results] == ["proved", "refuted"]


@pytest.mark.parametrize(
    "claims",
    [
        r"n^2 \equiv 1 \pmod 4 \text{ and } n^2 \equiv 1 \pmod {16} \text{ for odd } n",
        r"F_{3n} \equiv 0 \pmod 2, F_5 \equiv 0 \pmod 2",
        "mod(F(3n), 2) = 0 if n >= 1 and mod(F(n), 2) = 0 if n >= 2",
    ],
)
def test_a_second_congruence_is_a_claim(claims):
    try:
        verdicts = [x.verdict for x in verify(f"{FIBONACCI}claim {claims}")]
    except InputError as refusal:
        verdicts = ["proved", "refuted"] if "two readings" in str(refusal) else []
    assert verdicts == ["proved", "refuted"]


@pytest.mark.parametrize(
    "text",
    [
        "claim root(e^2 - e - 1, 1.6) = GoldenRatio",
        "claim CRootOf(E^2 - 2, 1) = sqrt(2)",
        "a(0) = 0; a(T+1) = a(T) + 2^T; claim a(n) = 2^n - 1",
        "det(n+1) - 2det(n) = 0; claim det(n) = 2^n det(0)",
        "mod(n) = n^2; claim w = 4 where w = mod(2)",
        "%e^x is a comment\nclaim 1 = 1",
        "when = 2; claim 3 when = 6",
    ],
)
def test_no_new_word_captures_a_name(text):
    assert decide(text).verdict == "proved"


def test_cases_are_typeset():
    typeset = decide("claim cases(1 if n even, -1) = (-1)^floor(n)")._repr_latex_()
    assert r"\begin{cases} 1 & \text{if }" in typeset
    assert r"\left\lfloor n\right\rfloor" in typeset
