"""Sums and ranges that are written with dots, and ranges before or after their equation."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide

KNOWN = FIBONACCI


@pytest.mark.parametrize(
    ("text", "claim", "verdict"),
    [
        (
            r"claim F_1 + F_3 + \cdots + F_{2n-1} = F_{2n}",
            "sum(F(2*t + 1), t, 0, n - 1) = F(2*n) for n >= 0, n - 1 >= 0",
            "proved",
        ),
        (
            "claim 1 + 2 + ... + n = n*(n + 1)/2 for n >= 0",
            "sum(t + 1, t, 0, n - 1) = n*(n + 1)/2 for n >= 0",
            "proved",
        ),
        (
            r"claim 1 + F_0 + \dots + F_{n-1} + F_n = F_{n+2}",
            "1 + sum(F(t), t, 0, n) = F(n + 2) for n >= 0",
            "proved",
        ),
        (
            "claim F_0 F_n + F_1 F_{n-1} + … + F_n F_0 = 0",
            "sum(F(t)*F(n - t), t, 0, n) = 0 for n >= 0",
            "refuted",
        ),
        (
            "claim (1 - j)*(1 + j + j^2 + ... + j^n) = 1 - j^(n+1)",
            "(1 - j)*sum(j^t, t, 0, n) = 1 - j^(n + 1) for n >= 0",
            "proved",
        ),
        ("claim -1 - 2 - ... - 4 = -10", "sum(-t - 1, t, 0, 3) = -10", "proved"),
        (r"claim 0^n = 0, \quad n = 1,2,\ldots", "0^n = 0 for n >= 1", "proved"),
        ("claim (-1)^n = -1 for n = 1, 3, 5, ...", "(-1)^n = -1 for n >= 1 if mod(n, 2) = 1", "proved"),
        ("claim 0^r = 0*n (r = 1, 2, ..., n)", "0^r = 0*n for r >= 1, n >= r", "proved"),
        ("claim 0^n = 0; n > 0", "0^n = 0 for n > 0", "proved"),
        ("claim For n > 0, 0^n = 0.", "0^n = 0 for n > 0", "proved"),
    ],
)
def test_readings(text, claim, verdict):
    result, strict = decide(KNOWN + text), read(KNOWN + text).text
    assert (result.claim, result.verdict) == (claim, verdict)
    assert read(strict).text == strict


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim 1 + 2 + 4 + ... + n = 0", "leave the pattern open"),
        ("claim 1 + 2 + ... + 2^n = 0", "leave the pattern open"),
        ("claim 1 + 3 + ... + n = 0", "leave the pattern open"),
        ("claim F_1 + ... + F_{2n-1} = 0", "leave the pattern open"),
        ("claim F_0 + F_1 + F_3 + ... + F_{2n-1} = 0", "leave the pattern open"),
        ("claim F_1 + F_2 + ... + F_n + F_{n+2} = 0", "leave the pattern open"),
        ("claim F_1 - F_2 + ... + F_n = 0", "leave the pattern open"),
        ("claim F_1 + F_2 + ... = 0", "leave the pattern open"),
        ("claim F_1 F_2 ... F_n = 0", "dots are read only"),
        ("claim n = n for n = 1, 2, 4, ...", "no plain pattern"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(KNOWN + text)


@pytest.mark.parametrize(
    "claim",
    [
        r"1 + 2^2 + \cdots + n^2 = n(n+1)(2n+1)/6 for n >= 0",
        r"2 + 2^2 + \cdots + 2^n = 2^{n+1} - 2 for n >= 0",
        r"1 + 2 + 4 + \cdots + 2^n = 2^{n+1} - 1",
        r"1 + 2 + \cdots + 100 = 5050",
        r"F_3 + F_4 + \cdots + F_n = F_{n+2} - 3 for even n",
        r"0^(m - n + 1) = 0 for n = 1, 2, \ldots, m and m > 2",
        r"0^(m - n + 1) + 0^n = 0 for n = 1, 2, \ldots m",
        r"0^(m - n + 1) + 0^n = 0 for n = 1, \ldots, m",
    ],
)
def test_true_claims(claim):
    assert decide(f"{KNOWN}claim {claim}").verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    [
        r"F_0 - F_1 + F_2 - \cdots + F_n = F_{n+2} - 3",
        r"1^2 - 2^2 + 3^2 - \cdots + n^2 = 0",
        r"1 + 3^2 + \cdots + n^2 = 0",
        r"F_1 + F_2 - \cdots + F_n = 0",
        r"1 + F_3 + \cdots + F_n = 0",
        r"F_n + \cdots + F_m = 0 for n >= m",
        "1 + 2 + ... + 64 = 127",
        "1/2 + 1/4 + ... + 1/64 = 63/64",
        "1 + 4 + ... + 100 = 385",
        "2 + 6 + ... + 110 = 440",
        r"0^r = 0*s for r, s = 1, 2, \ldots, n",
        r"(-1)^m = (-1)^n for m, n = 1, 3, 5, \ldots",
    ],
)
def test_more_than_one_pattern(claim):
    with pytest.raises(InputError, match=r"pattern open|several names"):
        verify(f"{KNOWN}claim {claim}")
