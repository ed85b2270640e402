"""Where one statement, or one equation, ends and the next begins."""

import pytest

from divrec_verify import InputError, verify

from support import decide


def test_a_line_with_its_own_equation_keeps_its_range():
    assert decide("claim sum(1, t, 2, n) = n - 1\nfor n >= 1, g(n) = n").verdict == "refuted"
    assert verify(
        "a(0) = 5; a(1) = 1; b(n+1) = b(n)\nfor n >= 2, a(n) = 2a(n-1); b(0) = 1; claim a(2) = 2b(1)"
    )


@pytest.mark.parametrize(
    "text",
    [
        "claim sum(1, t, 2, n) = n - c\nfor n >= 1, where c = 1",
        "a(n) = 2a(n-1) + f(n)\nfor n >= 2, where f(n) = n\na(0) = 5; a(1) = 1; claim a(2) = 4",
        "S(n) = n, T(n, r) = n - r, 0 <= r <= n; claim S(2) = 2",
        "a(n) = 2a(n-1)\nfor n >= 2, a(0) = 5 and a(1) = 1\nclaim a(2) = 2",
    ],
)
def test_a_range_on_the_next_line(text):
    assert decide(text).verdict == "proved"


@pytest.mark.parametrize(
    "display", [r"\begin{multline} 1 = 3 \\ - 2 = 1 \end{multline}", r"\[ 3 = 1 \\ + 2 = 3 \]"]
)
def test_a_row_that_starts_with_a_sign_carries_on(display):
    assert [x.verdict for x in verify(f"claim {display}")] == ["proved", "proved"]


@pytest.mark.parametrize(
    ("display", "message"),
    [
        (r"\begin{align} 1 &= 3. \\ & - 2 \end{align}", "full stop"),
        (r"\begin{align} 3 &= (2 - \\ & - 1) \end{align}", "both sides of a line break"),
    ],
)
def test_a_row_that_may_or_may_not_carry_on(display, message):
    with pytest.raises(InputError, match=message):
        verify(f"claim {display}")


def test_an_aligned_row_with_its_own_equation():
    rows = r"\begin{align} i^2 &= 1 \\ -ij &= ji \\ +jk &= i \\ (n+1)^2 &= n^2 + 2n + 1 \end{align}"
    assert [x.verdict for x in verify(f"claim {rows}")] == ["refuted", "proved", "proved", "proved"]
