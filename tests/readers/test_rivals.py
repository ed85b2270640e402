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
        ("claim F_2k = F_k (2F_{k+1} - F_k)", "as `F(2*k) = "),
        ("claim 3^2p = 9^p for p >= 0", "as `3^(2*p) = "),
        ("claim 2^-2n = 4^-n", "as `2^(-2*n) = "),
        ("claim 1^nm = 1", "as `1^(n*m) = "),
        ("claim F_2n+1 = F_{n+1}^2 + F_n^2", "as `F(2*n + 1) = "),
        ("claim F_n+2 = F_n+1 + F_n", "as `F(n + 2) = F(n + 1) + F(n)"),
        ("a_n+1 = 2a_n; a_0 = 1; claim a_n = 1", "read the other way it is refuted"),
        ("Q_n = F_n + F_n+1i + F_n+2j; claim Q_n*Q_m = Q_m*Q_n", "read the other way it is refuted"),
        ("claim F_n+1F_n-1 - F_n^2 = (-1)^n", "as `F(n + 1)*F(n - 1) - "),
        ("a_n = 2a_n-1+1; a_0 = 0; claim a_n = 2^n-1", "read the other way it is proved"),
        ("claim F_{-n} = (-1)^n+1F_n", "(-1)^(n + 1)*F(n)"),
        ("claim 2e3 = 2000", "as `2*10^3 = 2000`"),
        ("claim [7/2 + 1/3] = 3", "as `floor(7/2 + 1/3) = 3`"),
        ("claim [-3/2] = -2", "as `floor(-3/2) = -2`"),
        (r"claim [\sqrt2] = 1", "as `floor(sqrt(2)) = 1`"),
        ("a = 2; b = 3; claim 12/2 a b = 1", "as `12/(2*a*b) = 1`"),
        (r"claim \sum_{k=0}^n F_{k+1} - F_k = F_{n+1}", "ending at the next"),
        (r"q = 1 + i; claim \vec{q} = q", "read as one name"),
        (r"q = 1 + i; claim \vec{q} = i", "read as one name"),
        (r"\phi = 2; claim \phi - \varphi = 0", "read as one name"),
        (r"claim \mathbf{I} = 1", "bold I"),
        ("claim Quaternion(0, 1, 0, 0)*I = -1", "as by i"),
        (MATRIX + "claim M^t = M", "transpose"),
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
        (FIBONACCI + "b_n=F_n+2F_{n}; claim b_n=3F_n", "proved"),
        ("a_{n+1} = 2a_n+1; a_0 = 0; claim a_n = 2^n - 1", "proved"),
        (FIBONACCI + "b_n=F_n-1; claim b_{n+2}=b_{n+1}+b_n+1", "proved"),
        (r"phi = 2; claim \varphi = 3", "refuted"),
        (r"\mathbf{q} = 2; claim q = 2", "proved"),
        ("claim Quaternion(0, I, 0, 0)^2 = 1", "proved"),
        (MATRIX + "claim M^t = M for t >= 0", "refuted"),
        (r"claim \sum_{k=0}^n k - n = 0", "refuted"),
        (r"claim {n \choose 2} = n(n-1)/2", "proved"),
    ],
)
def test_a_verdict_that_stands(text, verdict):
    assert decide(text).verdict == verdict


def test_a_doubt_in_one_claim_leaves_the_others_alone():
    assert [x.verdict for x in verify("claim 3^2n = 9n; claim 1 = 2")] == ["proved", "refuted"]
