"""Stars, bars and N, and names with a parameter or a superscript."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide

KNOWN = f"{FIBONACCI}Q(n) = F(n) + F(n+1)*i + F(n+2)*j + F(n+3)*k\n"


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        ("claim Q_n Q_n^* = 3F_{2n+3}", "Q(n)*conj(Q(n)) = 3*F(2*n + 3) for n >= 0", "proved"),
        (
            "claim Q^{*}_{n} + Q^*(n) = 2(Q_n)^*",
            "conj(Q(n)) + conj(Q(n)) = 2*conj(Q(n)) for n >= 0",
            "proved",
        ),
        ("Q_n^* = 2Q_n; claim Q^*_n = Q_n^* + 0", "Q_star(n) = Q_star(n) + 0 for n >= 0", "proved"),
        (
            r"claim N(Q_n) + \|Q_n\|^2 = 2|Q_n|^{2}",
            "norm(Q(n)) + norm(Q(n)) = 2*norm(Q(n)) for n >= 0",
            "proved",
        ),
        ("claim N(Q_n) = F_{2n+3}", "norm(Q(n)) = F(2*n + 3) for n >= 0", "refuted"),
        ("claim |3 + 4I| = |3j + 4k|", "sqrt(abs2(3 + 4*I)) = sqrt(norm(3*j + 4*k))", "proved"),
        ("N(x) = 2x; claim N(i) = 2i", "N(i) = 2*i", "proved"),
        (
            "param p; U_{p,0} = 1, U_{p,n+1} = pU_{p,n}; claim U_{p,n} = p^n",
            "U(n) = p^n for n >= 0",
            "proved",
        ),
        ("param p; f_{p,n} = p^n; claim f_{2,n} = 2^n", "f(2, n) = 2^n for n >= 0", "proved"),
        (
            "J_n^{(2)} = 2^n; J^{(3)}_n = 3^n; claim iJ_n^{(2)}J_n^{(3)} = 6^n i",
            "i*J2(n)*J3(n) = 6^n*i for n >= 0",
            "proved",
        ),
    ],
)
def test_readings(text, claim, verdict):
    result, strict = decide(KNOWN + text), read(KNOWN + text).text
    assert (result.claim, result.verdict) == (claim, verdict)
    assert read(strict).text == strict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim N(3 + 4i) = 5", "two readings"),
        ("M = [[0, 1], [i, 0]]; claim M^* = conj(M)", "may transpose"),
        ("algebra split; claim |j|^2 = -1", "more than one meaning"),
        ("claim 2 | F_{3n} = 0", "no partner"),
        ("J_n^{(3)} = 3^n; claim J_n = 3^n", "J is not defined"),
        (
            r"param p; U_{p,0} = 1, U_{p,n+1} = pU_{p,n}; claim \sum_{p=0}^1 U_{p,n} = 2p^n",
            "has no start values|defines nothing|argument",
        ),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(KNOWN + text)


def test_a_script_is_no_product():
    assert decide(f"{KNOWN}claim (-1)^nF_n = -F_{{-n}}").notes == ()


@pytest.mark.parametrize(
    "text",
    [
        "param k; f_{k,n} = k^n; g_{k,n} = 2f_{k,n}; claim g_{2,n} = 2^{n+1}",
        "param k; f_{k,n} = k^n; g(k) = f_{k,2}; claim g(3) = 9",
        "param p; f_{p,n} = p^n; claim f(2,n) = 2^n",
        "a = 2; a^* = 3; claim aa^* = 6",
        "Q_n = 2^n; Q^*_n = 3^n; claim iQ^*_n = 3^n i",
        "param x; Q_n(x) = x^n + i; claim Q_n^*(x) + Q^*_n(x) = 2x^n - 2i",
        r"claim \left|4 - 2\left|-3\right| + 1\right| = \lvert 4 - 2\lvert -3\rvert + 1\rvert = 1",
        "claim |2 - |3|| = 1",
        r"claim ||1 + i||^2 = (1 + i)(1 + i)^\star",
    ],
)
def test_true_claims(text):
    assert verify(text).verdict == "proved"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (r"Q_n = 2^n i; \|Q_n\| = Q_n Q_n^*; claim \|Q_n\|^2 = 4^n", "defined anew"),
        (r"Q_n = 2^n i; claim \|Q_n\| = Q_n Q_n^*", "two readings"),
        (r"param r; J_n^{(r)} = r^n; claim \sum_{r=1}^2 J_n^{(r)} = 2J_n^{(r)}", "cannot vary"),
        (r"claim 2{1 \over 2} = 5/2", "sum or a product"),
        ("claim |I*i|^2 = -1", "more than one meaning"),
        (r"claim (1+\sqrt2)^* = 1-\sqrt2", "two readings"),
        ("algebra sedenion; claim (e6 - e15)/(e3 + e10) = 0", "not central"),
    ],
)
def test_no_verdict(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)
