import pytest

from divrec_verify import InputError, verify

from support import decide

FROM_ONE = "sum(1, t, 2, {0}) = {0} - 1"  # fails at 0 and below
N, R, S = (FROM_ONE.format(index) for index in "nrs")


def both(first, second):
    (a, b), (c, d) = first.split(" = "), second.split(" = ")
    return f"{a} + 2*{c} = {b} + 2*({d})"


@pytest.mark.parametrize(
    ("clause", "meant"),
    [
        ("", "n >= 0, r >= 0"),
        ("for n > 1", "r >= 0, n > 1"),
        ("for all n, r >= 2", "n >= 2, r >= 2"),
        ("for 1 <= r <= n", "r >= 1, n >= r"),
        ("for all integers r and n >= 1", "all integers r and n >= 1"),
        (r"\quad \text{for all } n, r \in \mathbb{Z}.", "all integers n, r"),
        (r", \quad n \geq r", "r >= 0, n >= r"),
        (r", \quad n, r \ge 1", "n >= 1, r >= 1"),
        ("for all positive integers n", "r >= 0, n >= 1"),
        ("for n ∈ ℕ₀, r ∈ ℤ⁺", "n >= 0, r >= 1"),
        ("\n  for n ≥ −1", "r >= 0, n >= -1"),
        ("for all n, r with n >= 2r", "r >= 0, n >= 2*r"),
        ("for all n, r, n >= 2r", "r >= 0, n >= 2*r"),
        ("for all n and r such", None),
        ("for n, r >= n", "n >= 0, r >= n"),
        ("for all n where r > 3", "n >= 0, r > 3"),
        ("for all n and all r >= 1", "n >= 0, r >= 1"),
        ("for all n, for r >= 1", "n >= 0, r >= 1"),
        ("for nonnegative integers n, r with n >= r - 5", "n >= 0, r >= 0, n >= r - 5"),
        ("for positive integers n >= r", "r >= 0, n >= 1, n >= r"),
        ("for positive integers n and r", "n >= 1, r >= 1"),
        ("for positive integers n and all r", "r >= 0, n >= 1"),
        ("for positive integers n and r >= 0", "n >= 1, n >= 0, r >= 0"),
        ("for all integers n, r with n >= r", "all integers r and n >= r"),
        ("for integers 0 <= r <= n", "r >= 0, n >= r"),
        ("for n in N, r in Z with n > r", "all integers r and n >= 0, n > r"),
        ("(n >= 1 and r >= 2)", "n >= 1, r >= 2"),
        ("for n >= 1, odd", None),
        ("for prime n", None),
        ("for n >= 1 or n >= 2", None),
        ("for n in Q", None),
        ("for n = 1", None),
        ("for all", None),
        ("for", None),
        ("where", None),
        ("for n >= 1 all", None),
        ("if n is prime", None),
        ("is", None),
        (r"\text{ mit } n \ge 1", None),
    ],
)
def test_a_range_is_read_or_refused(clause, meant):
    if meant is None:
        with pytest.raises(InputError):
            verify(f"claim n + r = r + n {clause}")
    else:
        assert decide(f"claim n + r = r + n {clause}").claim == f"n + r = r + n for {meant}"


def test_a_bound_is_not_shared_with_a_name_that_it_holds():
    result = decide("claim sum(1, t, 1, r) = 0 for all n, r with n >= 2r")
    assert result.counterexample.indices == {"n": 2, "r": 1}


@pytest.mark.parametrize(
    "claim",
    [
        f"{both(N, R)} for all n and r >= 1",
        f"{both(N, R)} for all integers n and r >= 1",
        f"{both(R, S)} for 1 <= r, s <= n",
        f"{both(R, S)} for 1 <= r, s",
        "sum(1, t, 1, s) = s for -3 <= r, s <= n",
        f"{N} for n in N",
        "sum(1, t, 1, r) = r for all integers n and all r",
        f"{R} for positive integers n with r <= n",
        f"{R} for positive integers n > r",
        "sum(1, t, 1, r) = r for all integers n >= r",
    ],
)
def test_a_range_with_two_readings_that_disagree(claim):
    with pytest.raises(InputError, match="two readings"):
        verify(f"claim {claim}")


def test_each_row_keeps_its_range():
    rows = rf"\begin{{align*}} {N}, \quad n \ge 0, \\ {N}, \quad n \ge 1. \end{{align*}}"
    assert [x.verdict for x in verify(f"claim {rows}")] == ["refuted", "proved"]


def test_a_range_after_a_list_is_for_all_of_it():
    assert verify(f"claim {N}, 2*{N} + n - 1 for n >= 1")
    assert verify(f"claim for n >= 1, {N} and {both(N, R)} for r >= 1")


def test_each_recurrence_keeps_its_range():
    text = "a_n = 2a_{n-1} for n >= 2, b_k = 3b_{k-1} for k >= 1, a_0 = 5, a_1 = 1, b_0 = 1"
    assert verify(text, claim="a_3 + b_2 = 13")


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        (rf"\begin{{align}} {N} \\ n = n, \quad n \ge 1 \end{{align}}", "two readings"),
        (f"n = n for n >= 1, {N}", "two readings"),
        (f"for n >= 0, {N}, for n >= 1, {N}", "before or after it"),
    ],
)
def test_a_range_that_may_not_be_this_equation_s(claim, message):
    with pytest.raises(InputError, match=message):
        verify(f"claim {claim}")


@pytest.mark.parametrize("claim", ["x*y = y*x for all x, y", "x*i = i*x for all x", "floor(x) = x for all x"])
def test_all_x_need_not_be_integers(claim):
    with pytest.raises(InputError, match="nothing shows that x is an integer"):
        verify(f"claim {claim}")


@pytest.mark.parametrize(
    "claim",
    ["x*y = y*x for all integers x, y", "2^x*i = i*2^x for all x", "(x + 1)^2 = x^2 + 2x + 1 for all x"],
)
def test_all_x_where_it_is_clear(claim):
    assert decide(f"claim {claim}").verdict == "proved"


@pytest.mark.parametrize("formulas", ["for n >= 1, f(n) = n - 1", "f(n) = n - 1, g(n) = n for n >= 1"])
def test_a_formula_keeps_a_leading_or_a_shared_range(formulas):
    assert decide(f"{formulas}; claim f(1) = 0").verdict == "proved"
    with pytest.raises(InputError, match="f"):
        verify(f"{formulas}; claim f(0) = -1")


def test_a_formula_does_not_take_the_range_of_a_recurrence():
    assert verify("Q_n = 2F_n, F_n = F_{n-1} + F_{n-2}, n >= 2, F_0 = 0, F_1 = 1; claim Q_1 = 2")
