"""Where a text has two plausible readings, a verdict must not hang on the choice."""

import pytest

from divrec_verify import InputError, verify

from support import FIBONACCI, decide

MATRIX = "M = [[1, 1], [1, 0]]; "


@pytest.mark.parametrize(
    ("text", "both"),
    [
        ("claim 1/2 n = n/2 + 1/(2n) - n/2 for n >= 1", "as `1/(2*n) = "),
        ("claim 3^2n = 9^n", "as `3^(2*n) = 9^n"),
        ("claim F_2n = F_n (2F_{n+1} - F_n)", "as `F(2*n) = "),
        ("claim 2e3 = 2000", "as `2*10^3 = 2000`"),
        ("claim [7/2] = 3", "as `floor(7/2) = 3`"),
        (MATRIX + "claim M^2 = M + I", "as `M^2 = M + 1`"),
        (MATRIX + "N = M + I; claim M^2 = N", "read the other way it is proved"),
        ("claim 3^2n + [7/2] = 9^n + 3", "as `3^(2*n) + floor(7/2) = "),
        ("claim 2^2n + 3^2n + 4^2n + 5^2n = 4^n + 9^n + 16^n + 25^n", "5^(2*n)"),
        ("claim 1 = 1, 3^2n = 9^n", "as `3^(2*n) = 9^n"),
        ('misprint 1 = 2; note "x"; mended 3^2n = 9^n', "as `3^(2*n) = 9^n"),
    ],
)
def test_refuted_one_way_and_proved_the_other(text, both):
    with pytest.raises(InputError, match="two readings") as caught:
        verify(FIBONACCI + text)
    assert both in caught.value.message
    assert caught.value.line == 2


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("claim 3^2n = 9n", "proved"),
        ("claim 3^2n = 8^n", "refuted"),
        ("claim 1/2 i = i", "refuted"),  # 1/(2*i) has no meaning
        (MATRIX + "claim M^2 = M + @I", "refuted"),
        (MATRIX + "claim M^2 = M + 2I", "refuted"),
        (MATRIX + "claim (I*M)^2 = -M - 1", "proved"),
        ("claim I = 1", "refuted"),
    ],
)
def test_a_verdict_that_stands(text, verdict):
    assert decide(text).verdict == verdict


def test_a_doubt_in_one_claim_leaves_the_others_alone():
    assert [x.verdict for x in verify("claim 3^2n = 9n; claim 1 = 2")] == ["proved", "refuted"]
