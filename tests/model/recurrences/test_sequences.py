import pytest

from divrec_verify import InputError, solve, verify
from divrec_verify.api.terms import exact_terms

from support import EXAMPLE, FIBONACCI, decide


def terms(text, count=5):
    return [str(value) for _, value in exact_terms(text, None, count).values]


def term(text, index):
    return str(exact_terms(text, None, at=index).values[0][1])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a(n) - a(n-1) = a(n-2); a(1) = 1; a(2) = 2", "1, 2, 3, 5, 8"),
        ("a(n) = 2*a(n+1); a(0) = 8", "8, 4, 2, 1, 1/2"),
        ("i*a(n+1) = j*a(n); a(0) = 1", "1, -k, -1, k, 1"),
        ("i*a(n+1) + 2*a(n+1)*i = 3*a(n); a(0) = j", "j, 3*k, -9*j, -27*k, 81*j"),
        (
            "a(n+1) = conj(a(n))/2 + re(a(n)); a(0) = 2 + 16*i",
            "2 + 16*i, 3 - 8*i, 9/2 + 4*i, 27/4 - 2*i, 81/8 + i",
        ),
        ("a(n+3) = sum(a(n+t), t, 0, 2); a(0) = 0; a(1) = 0; a(2) = 1", "0, 0, 1, 1, 2"),
        ("a(n+1) = a(n) + b(n); b(n) = 2*a(n) + n; a(0) = 1", "1, 3, 10, 32, 99"),
        ("a(n+1) = f(a(n)); f(x) = 2*x + 1; a(0) = 0", "0, 1, 3, 7, 15"),
        ("a(n+1) = a(n) + a(0)*n; a(0) = 3", "3, 3, 6, 12, 21"),
        ("a(n+1) = a(n) + a(0); a(0) = 3", "3, 6, 9, 12, 15"),
        ("a(n+1) = b(n+1) + a(n); b(n+1) = 2*b(n); a(0) = 0; b(0) = 1", "0, 2, 6, 14, 30"),
        ("a(n+2) = b(n); b(n+1) = a(n+1) + a(n); a(0) = 1; a(1) = 2; b(0) = 3", "1, 2, 3, 3, 5"),
        ("a(n) = 2*a(n-1) for n >= 2; a(0) = 5; a(1) = 1", "5, 1, 2, 4, 8"),
        ("a(n) = 2^n for n >= 1; a(0) = 5", "5, 2, 4, 8, 16"),
        ("a(n+2) = 2*a(n+1); a(0) = 5; a(1) = 1", "5, 1, 2, 4, 8"),
        ("a(n+1) = 2*a(n); a(0) = 1; a(1) = 2; a(2) = 4", "1, 2, 4, 8, 16"),
        ("a(n+1) = (e1*a(n))*e4; a(0) = e2", "e2, e7, -e2, -e7, e2"),
        ("j(n+1) = j*j(n); j(0) = 1", "1, j, -1, -j, 1"),
    ],
)
def test_any_arrangement(text, expected):
    assert ", ".join(terms(text)) == expected


def test_implied_start_values_do_not_raise_the_order():
    text = FIBONACCI + "F(2) = 1; F(3) = 2\n"
    assert solve(text).blocks == (1, 1)
    assert term(text, -4) == "-3"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a(n+2) = a(n); a(0) = 1", r"a\(1\) is missing"),
        ("a(n+3) = a(n); a(0) = 1; a(2) = 1; a(3) = 1", r"a\(1\) is missing"),
        ("a(n) = a(n-1) for n >= 3; a(0) = 1", r"a\(1\) is missing"),
        ("a(n+1) = b(n); b(n+1) = a(n); a(0) = 1; b(1) = 1", r"is missing"),
        ("a(n+3) = 2*a(n+2); a(0) = 1", r"a\(1\) is missing"),
        ("a(n+1) = a(n); a0 = 1", r"no start values: give a\(0\)"),
        ("a(n) = a(2n)", r"no start values: give a\(0\)"),
        ("a(0) = 1", "no recurrence"),
        ("a(n+1) = a(n); a(n+1) = 2*a(n); a(0) = 1", "already has its recurrence"),
        ("a(n+1) = 2*a(n); a(0) = 1; a(1) = 3", r"a\(1\) contradicts"),
        ("a(n+1) = a(n)^2; a(0) = 2", "not linear"),
        ("a(n+2) = a(n)*a(n+1); a(0) = 2; a(1) = 1", "not linear"),
        ("a(n+1) = n*a(n); a(0) = 1", "not constant"),
        ("a(2*n) = a(n); a(0) = 1", "n plus an integer"),
        ("a(n+1) = sum(a(t), t, 0, n); a(0) = 1", "fixed number of terms"),
        ("a(n+1) = a(n)/i; a(0) = 1", r"i\^-1"),
        ("i*a(n+1) + a(n+1)*i = a(n); a(0) = 1", "does not determine the highest term"),
        ("a(n+1) = c*a(n); c = a(3); a(0) = 1", "in terms of itself"),
        ("a(n+1) = a(n) + a(7); a(0) = 1", "in terms of itself"),
        ("x = y; y = x; a(n) = x", "in terms of itself"),
    ],
)
def test_a_faulty_definition(text, message):
    with pytest.raises(InputError, match=message):
        terms(text)


@pytest.mark.parametrize(
    ("text", "closed_form"),
    [
        (EXAMPLE, "j^n*(1 + i - k) + (i + j)^n*(k - i)"),
        ("a(n+1) = a(n) + n*j; a(0) = 0", "n*(n - 1)*j/2"),
        ("a(n+1) = (i + j)/sqrt(2)*a(n); a(0) = sqrt(3)", "((i + j)/sqrt(2))^n*sqrt(3)"),
        ("a(n) = n^2*i^n", "n^2*i^n"),
    ],
)
@pytest.mark.parametrize("index", [-30_001, 1_000_003])
def test_far_terms(text, closed_form, index):
    assert decide(
        f"f(n) = {closed_form}; claim f({index}) = {term(text, index)}", limits={"text-size": 10**7}
    )


def test_a_term_too_large_is_refused():
    with pytest.raises(InputError, match="limit bits"):
        term(FIBONACCI, 10**12)


def test_a_forcing_runs_backwards_only_where_it_is_defined():
    text = "a(n+1) = a(n) + z(n); a(0) = 0; z(n+1) = 0*z(n); z(-2) = 1\n"
    assert decide(text + "claim a(n) = 0 for n >= -1")
    with pytest.raises(InputError, match="first defined at index -2"):
        decide(text + "claim a(n) = a(n) for all integers n")
    assert decide("a(n+1) = a(n) + sum(1, t, 1, -n - 40); a(0) = 0; claim a(-n) = 0").verdict != "proved"


RANGED = "f(n) = n - 1 for n >= 1; g(x, n) = n; h(x) = sum(x, t, 1, 0); "


@pytest.mark.parametrize(
    "claim",
    [
        "f(n + 1) = n",
        "f(n - r) = n - r - 1 for n > r",
        "sum(f(t), t, 1, n) = n*(n - 1)/2",
        "g(fib(n), n) = n",
        "fib(g(n + 1, n)) = fib(n)",
        "h(2^n) = 0",
    ],
)
def test_a_formula_within_its_range(claim):
    assert decide(f"{RANGED}claim {claim}")


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("f(0) = -1", "outside its range"),
        ("f(40 - n) = 39 - n", "outside its range"),
        ("fib(f(40 - n)) = fib(39 - n)", "outside its range"),
        ("g(1/(n - 40), n) = n", "division by zero"),
        ("2^g(1/(n - 40), n) = 2^n", "division by zero"),
        ("1/g(1/(n - 40), 2^n) = 2^-n", "division by zero"),
        ("h(1/(n - 40)) = 0", "division by zero"),
        ("a(n) = 1; a(n+1) = g(1/(n - 40), a(n)); a(0) = 1", "no unused argument"),
    ],
)
def test_a_call_without_a_value_is_never_proved(claim, message):
    with pytest.raises(InputError, match=message):
        decide(f"{RANGED}claim {claim}")


def test_a_formula_from_zero_also_runs_backwards():
    assert decide("Q_n = fib(n) + i, n >= 0; claim Q_{-1} = 1 + i")


def test_a_claim_s_result_does_not_depend_on_the_claims_before_it():
    claims = [
        "F(n + 40) = F(n + 39) + F(n + 38)",
        "F(-7) = 12",
        "F(n) = (GoldenRatio^n - (1 - GoldenRatio)^n)/sqrt(5)",
        "F(50) = sqrt(2)",
        "2^(n^2) = 2^(n^2)",
        "sum(F(t), t, 0, n) = F(n + 2) - 1",
        "F(n) = n",
        "F(n) = 2n",
    ]

    def shown(result):
        return result.to_json() | {"line": 0}

    together = verify(FIBONACCI, claim=claims + claims[::-1])
    alone = [shown(verify(FIBONACCI, claim=claim)[0]) for claim in claims]
    assert list(map(shown, together)) == alone + alone[::-1]
