import pytest

from divrec_verify import InputError, verify
from divrec_verify.claims import decide as decision
from divrec_verify.language.resolution.resolve import resolve

from support import CUBIC, EXAMPLE, FIBONACCI, LUCAS, decide

TRIBONACCI = "K(n+3) = K(n+2) + K(n+1) + K(n); K(0) = 3; K(1) = 1; K(2) = 3\n"
ZERO_ROOT = "z(n+2) = 2*z(n+1) + 0*z(n); z(0) = 5; z(1) = 2\n"
KNOWN = (
    FIBONACCI + LUCAS + TRIBONACCI + EXAMPLE + ZERO_ROOT + "Q(n) = F(n) + F(n+1)*i + F(n+2)*j + F(n+3)*k\n"
)

TRUE = [
    "F(n) = rootsum(x^2 - x - 1, y, y^n/(2*y - 1))",
    "K(n) = rootsum(x^3 - x^2 - x - 1, y, y^n) for all integers n",
    "rootsum(x^2 - 2, y, rootsum(x^2 - 2, v, (y + v)^2)) = 16",
    "rootsum(x^2 - 5*x + 5, y, sqrt(y))^2 = 5 + 2*sqrt(5)",
    "rootsum((x - 2)*(x^2 + 1), y, y^n) = 2^n + I^n + (-I)^n",
    "K(n) = root(x^3 - x^2 - x - 1, 2)^n + root(x^3 - x^2 - x - 1, I)^n + root(x^3 - x^2 - x - 1, -I)^n",
    "root(x^3 - x^2 - x - 1, 2) = (1 + (19 + 3*sqrt(33))^(1/3) + (19 - 3*sqrt(33))^(1/3))/3",
    "CRootOf(x^3 - 2, 0) = 2^(1/3)",
    "sqrt(-4) = 2*I",
    "sqrt(2*I) = 1 + I",
    "sqrt(-2*I) = 1 - I",
    "sqrt(root(x^3 - 2, -1 + I)*root(x^3 - 2, -1 - I)*(-1)) = I*2^(1/3)",
    "sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)",
    "1/(sqrt(3 + 2*sqrt(2)) + 1 + sqrt(2)) = (sqrt(2) - 1)/2",
    "2^(n/2)*2^(n/2) = 2^n",
    "6^n/(2^n*3^(n-1)) = 3",
    "(2^n)^-2*4^n = 1",
    "((1 + i)^n*j)^-1 = -j*(1 + i)^-n",
    "0^0 + 0^(n+1) = 1",
    "Q(n-1)*Q(n+1) - Q(n)^2 = (-1)^n*(2*Q(1) - 3*k) for n >= 1",
    "norm(Q(n)) = 3*F(2*n+3)",
    "F(n+r)*F(n+s) - F(n)*F(n+r+s) = (-1)^n*F(r)*F(s) for all integers n, r, s",
    "F(m+n)*F(r+s) = (F(m)*F(n+1) + F(m-1)*F(n))*F(s+r)",
    "F(-n) = (-1)^(n+1)*F(n)",
    "a(n) = j^n*(1 + i - k) + (i + j)^n*(k - i) for all integers n",
    "z(n) = 2^n for n >= 1",
    "z(n - r) = 2^(n - r) for n > r",
    "z(n - r - s) = 2^n/2^(r + s) for n > r + s",
    "z(2*n - 3*r) = 2^(2*n - 3*r) for 2*n > 3*r",
    "n*(n - 1)*(n - 2) = 0 for 0 <= n <= 2",
    "sum(F(t), t, 0, n) = F(n+2) - 1",
    "sum(F(t), t, 5, n) = F(n+2) - 8 for n >= 4",
    "sum(F(t), t, n, 3) = 0 for n >= 4",
    "sum(F(t), t, r, n) = F(n+2) - F(r+1) for n >= r - 1, r >= 1",
    "sum(1, t, r, n)*sum(1, t, n + 1, r - 1) = 0 for all integers n, r",
    "sum(F(t)*F(t+1), t, 0, 2*n - 1) = F(2*n)^2",
    "sum(sum(F(s), s, 0, t), t, 0, n) = F(n+4) - n - 3",
    "sum(sum(1, s, 0, n - t), t, 0, n) = binomial(n + 2, 2)",
    "sum(t^n, t, 1, 3) = 1 + 2^n + 3^n",
    "sum(F(t)*L(n-t), t, 0, n) = (n + 1)*F(n)",
    "sum(z(t)*z(n-t), t, 0, n) = (n + 9)*2^n + 16*0^n",
    "sum(i^t*j^(n-t), t, 0, n)*j - i*sum(i^t*j^(n-t), t, 0, n) = j^(n+1) - i^(n+1)",
    "sum(binomial(n, t)*Q(t), t, 0, n) = Q(2*n)",
    "sum(binomial(n, t)*(-1)^t*F(t+m), t, 0, n) = (-1)^n*F(m - n)",
    "sum(binomial(n, n - t)*t, t, 1, n) = n*2^(n-1)",
    "sum(binomial(2*n + 1, t)*F(t)^2, t, 0, 2*n + 1) = 5^n*F(2*n+1)",
    "sum(binomial(n + 1, t + 1), t, 0, n - 1) = 2^(n+1) - 2",
    "sum(binomial(n, t), t, -2, n + 3) = 2^n",
    "sum(binomial(n, t)*sum(binomial(t, s), s, 0, t), t, 0, n) = 3^n",
    "sum(sum(binomial(n, t)*binomial(t, s)*Q(s), s, 0, t), t, 0, n) = sum(binomial(n, t)*Q(2*t), t, 0, n)",
    "sum(F(n + s)*e_s, s, 0, 3) = Q(n)",
    "binomial(n, n - 2) = n*(n - 1)/2",
    "binomial(-n, 3) = -binomial(n + 2, 3)",
    "binomial(2, n) = 0 for n >= 3",
    "[[0, 1], [1, 1]]^n = [[F(n-1), F(n)], [F(n), F(n+1)]] for all integers n",
    "conj([[i, 1]])*[[j], [2]] = [[2 - k]]",
    "roots(x^3 - 2*x^2 + x - 2) = {2, sphere(j)}",
    "roots((x - j)*(x - i)*x) = {i, 0}",
]


@pytest.mark.parametrize("claim", TRUE)
def test_proved(claim):
    assert decide(f"{KNOWN}claim {claim}").verdict == "proved"


@pytest.mark.parametrize(
    "claim", [x for x in TRUE if "n" in x.replace("binomial", "").replace("conj", "") and "<= 2" not in x]
)
def test_refuted_by_an_error_that_starts_late(claim):
    equation, _, domain = claim.partition(" for ")
    late = "*".join(f"(n - {m})" for m in range(-2, 26))
    result = decide(f"{KNOWN}claim {equation} + {late}" + f" for {domain}" * bool(domain))
    assert result.verdict == "refuted"
    assert not -2 <= result.counterexample.indices["n"] < 26


@pytest.mark.parametrize(
    ("claim", "indices", "left", "right"),
    [
        ("a(n) = j^n*(1 + i - k) + (i + j)^n*(k - 1)", {"n": 0}, "1", "i"),
        ("F(n) = n for n >= 5", {"n": 6}, "8", "6"),
        ("F(n) = -F(-n) for n >= -2", {"n": -1}, "1", "-1"),
        ("z(n) = 2^n", {"n": 0}, "5", "1"),
        ("sum(1, t, 3, n) = n - 2", {"n": 0}, "0", "-2"),
        ("sum(1, t, n, 40) = 41 - n", {"n": 42}, "0", "-1"),
        ("sum(1, t, 40, n) = 0", {"n": 40}, "1", "0"),
        ("sum(1, t, 1, n) = n for all integers n", {"n": -1}, "0", "-1"),
        ("sum(1, t, n + 9, r) = 0", {"n": 0, "r": 9}, "1", "0"),
        ("sum(1, t, r + 1, n) = n - r for n >= 20", {"n": 20, "r": 21}, "0", "-1"),
        ("binomial(30, n)*binomial(n, 30) = 0", {"n": 30}, "1", "0"),
        ("sum(binomial(n, t), t, 6, n) = 0", {"n": 6}, "1", "0"),
        ("F(n) = n for 0 <= n < 5/2", {"n": 2}, "1", "2"),
        ("binomial(0, n - 1) = 0 for n > 1/2", {"n": 1}, "1", "0"),
        ("binomial(0, n - 1) = 0 for n >= 1/2", {"n": 1}, "1", "0"),
        ("binomial(0, n - 2*r - 1) = 0 for 0 <= r < n/2", {"r": 0, "n": 1}, "1", "0"),
        ("binomial(3, n - 20) = 0", {"n": 20}, "1", "0"),
        ("binomial(3, 20 - n) = 0", {"n": 17}, "1", "0"),
        ("binomial(30, n) = 1", {"n": 1}, "30", "1"),
        ("n*m*r*s = 0", {"n": 1, "m": 1, "r": 1, "s": 1}, "1", "0"),
        ("(i*j)*l = i*(j*l)", {}, "e7", "-e7"),
        ("I = i", {}, "I", "i"),
        ("sqrt(3 - 2*sqrt(2)) = 1 - sqrt(2)", {}, "sqrt(3 - 2*sqrt(2))", "1 - sqrt(2)"),
        ("sqrt(-2)*sqrt(-3) = sqrt(6)", {}, "-sqrt(6)", "sqrt(6)"),
        ("2^(n^2) = 2^n", {"n": 2}, "16", "4"),
        ("sum(binomial(n, t)^2, t, 0, n) = 2^n", {"n": 2}, "6", "4"),
    ],
)
def test_the_first_counterexample(claim, indices, left, right):
    found = decide(f"{KNOWN}claim {claim}").counterexample
    assert (found.indices, str(found.left), str(found.right)) == (indices, left, right)


@pytest.mark.parametrize(
    "error", ["1/10^3000", "(sqrt(2) - 1)^900", "I/10^500", "(root(x^5 - x - 1, 1) - 1)^400"]
)
def test_a_tiny_error_is_no_zero(error):
    assert decide(f"claim sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3) + {error}").verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "named"),
    [
        ("2^(n^2) = (2^n)^n", "2^(n^2)"),
        ("root(x^2 - 2, n + 1) = sqrt(2)", "root("),
        ("sum(binomial(t, r), t, 0, n) = binomial(n + 1, r + 1)", "binomial(t, r)"),
        ("sum(binomial(t + n, n), t, 0, 3 + n) = sum(binomial(t + n, n), t, 0, n + 3)", "binomial(t + n, n)"),
        ("sum(binomial(n, t)*z(n - t - 1), t, 0, n - 1) = (3^n - 1)/2 + 4*n", "z(n - t - 1)"),
        ("sqrt(n^2) = n", "sqrt(n^2)"),
        ("binomial(2*n, n) = binomial(2*n, n)", "binomial(2*n, n)"),
        ("sum(binomial(n, t)^2, t, 0, n) = sum(binomial(n, t)^2, t, 0, n)", "binomial(n, t)"),
        ("sum(binomial(n + t, t), t, 0, n) = sum(binomial(n + t, n), t, 0, n)", "binomial(n + t, t)"),
        ("sum(binomial(2*n, t), t, 0, n) = sum(binomial(2*n, t), t, n, 2*n)", "binomial(2*n, t)"),
        ("sum(binomial(2*n, t), t, n, 2*n) = sum(binomial(2*n, t), t, n, 2*n)", "binomial(2*n, t)"),
        ("sum(1, t, 1, n^2) = n^2", "sum(1, t, 1, n^2)"),
        ("(4^n)^(1/2) = 2^n", "(4^n)^(1/2)"),
        ("factorial(n + 1) = (n + 1)*n!", "factorial(n + 1)"),
    ],
)
def test_true_but_outside_the_class(claim, named):
    result = decide(f"{KNOWN}claim {claim}", limits={"work": 600_000})
    assert (result.verdict, bool(result)) == ("undecided", False)
    assert result.reason.startswith(named)
    assert "is outside the decidable class" in result.reason


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("z(n - 1) = 0", r"first defined at index 0"),
        ("z(500 - n) = z(500 - n)", r"first defined at index 0"),
        ("z(n) = z(n) for all integers n", r"first defined at index 0"),
        ("0^(500 - n) = 0^(500 - n)", "division by zero"),
        ("0^n = 0^n for all integers n", "division by zero"),
        ("1/0^n = 1", "division by zero"),
        ("1/(0*2^n) = 1", "division by zero"),
        ("1/(sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)) = 1", "division by zero"),
        ("rootsum(x^2 - 2, y, 1/(y - sqrt(2))) = 0", "division by zero"),
        ("[[1, 1], [i, i]]^-1 = 0", "division by zero"),
        ("F(n/2) = 0", "must be an integer at n = 1"),
        ("i/j = 1", r"write i\*j\^-1 or j\^-1\*i"),
        ("sqrt(i) = 1", "must be a number"),
        ("(-8)^(1/3) = -2", "more than one reading"),
        ("root(x^2 + 1, 3) = I", "tie"),
        ("root(x^2 - sqrt(2), 1) = 1", "rational coefficients"),
        ("rootsum(x^2, y, y) = 0", "squarefree"),
        ("roots(x*i - j) = {k}", "stand on the left"),
        ("roots(x -> sum(x*unit(t), t, 1, 1) - j) = {-k}", "stand on the left"),
        ("roots(x -> sum(x^t*i^t, t, 1, 1) - j) = {-k}", "stand on the left"),
        ("roots(x -> coordinate(x, 0) - 1) = {1}", "coordinate of the variable"),
        ("roots(x -> residue(x, 2) - 1) = {1}", "residue of the variable"),
        ("roots(conj(x) - i) = {i}", "conj of the variable"),
        ("roots(norm(x) + 1) = {sphere(i)}", "norm of the variable"),
        ("roots(i*(j*x) - l) = {l}", "multiply out"),
        ("sum(e_{2s}, s, 0, 2) = 0", "algebra octonion"),
        ("n = n for n >= 3, n <= 2", "no index lies in the range"),
        ("[[1, 2]]*[[1, 2]] = 0", "cannot multiply"),
        ("[[1, 2]] = [[1], [2]]", "differ in shape"),
        ("[[e1, e2], [e4, 0]]^3 = 0", "not associative"),
        ("1 = 1; algebra doubling(-1)", "two or more numbers"),
    ],
)
def test_no_meaning(claim, message):
    with pytest.raises(InputError, match=message):
        verify(f"{KNOWN}claim {claim}")


def test_an_exponent_that_is_not_rational():
    assert decide("claim 1^(n*sqrt(2)) = 1").verdict == "undecided"


def test_an_index_too_low_inside_a_sum_is_never_proved():
    assert (
        decide(f"{ZERO_ROOT}claim sum(z(900 - t), t, 0, n) = sum(z(900 - t), t, 0, n)").verdict == "undecided"
    )
    assert (
        decide(f"{ZERO_ROOT}claim sum(binomial(n, t)*z(t - 1), t, 1, n) = (3^n - 1)/2 + 4*n").verdict
        == "undecided"
    )


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("alpha^n + beta^n + gamma^n = K(n)", "proved"),
        ("1/alpha = beta*gamma", "proved"),
        (
            "*".join(f"({x} - root(x^3 - x^2 - x - 1, 2))" for x in ("alpha", "beta", "gamma")) + " = 0",
            "proved",
        ),
        *(
            (f"{x} = root(x^3 - x^2 - x - 1, {near})", "refuted")
            for x in ("alpha", "gamma")
            for near in ("2", "I", "-I")
        ),
    ],
)
def test_every_labelling(claim, verdict):
    assert (
        decide(f"{TRIBONACCI}alpha, beta, gamma = roots(x^3 - x^2 - x - 1)\nclaim {claim}").verdict == verdict
    )


@pytest.mark.parametrize(
    ("entries", "reason"),
    [
        ("{j}", "missing"),
        ("{j, i + j, i}", "i is not a root"),
        ("{sphere(j), i + j}", "only root"),
        ("{j, j}", "missing"),
    ],
)
def test_a_wrong_list_of_roots(entries, reason):
    result = decide(f"claim roots(x^2 - i*x + k + 1) = {entries}")
    assert (result.verdict, reason in result.reason) == ("refuted", True)


def test_lists_of_roots_need_a_real_division_algebra():
    assert decide("claim roots(x^2 + 1) = {i, -i}").verdict == "refuted"
    for text in (
        "algebra quaternion(1, 1); claim roots(x - 1) = {1}",
        "claim roots(x - I) = {I}",
        "claim roots(x - e9) = {e9}",
    ):
        assert decide(text).verdict == "undecided"


@pytest.mark.parametrize(
    ("algebra", "claim", "verdict"),
    [
        (CUBIC, "u^n*w*u^-n = u^(n+3)*w*u^(-n-3)", "proved"),
        (CUBIC, "u^n*w = w*u^n", "refuted"),
        ("algebra sedenion", "(e1 + e10)*(e5 + e14) = 0", "proved"),
        ("algebra octonion(-1, -1, 1)", "(1 + l)^n = 2^(n-1)*(1 + l) for n >= 1", "proved"),
        (
            "algebra triples(124, 235, 346, 457, 561, 672, 713)",
            "norm((e1 + e3)^n*(e2 + e7)^m) = 2^(n + m)",
            "proved",
        ),
        ("algebra triples(-(1, 2, 3))", "e1*e2 = -e3", "proved"),
        ("algebra table(x, y, x^2 = y, x*y = 0, y*x = 1, y*y = 0)", "x^(n+3) = x^n", "proved"),
        ("algebra table(x, y, x^2 = y, x*y = 0, y*x = 1, y*y = 0)", "x^(n+1) = x*x^n", "refuted"),
        ("algebra table(x, y, x^2 = y, x*y = y*x = y*y = 0)", "x^n*x^2 = 0^n*y", "proved"),
    ],
)
def test_other_algebras(algebra, claim, verdict):
    assert decide(f"{algebra}\nclaim {claim}").verdict == verdict


@pytest.mark.parametrize(
    ("algebra", "message"),
    [
        ("table(x, y, x*x = 1)", r"lacks x\*y"),
        ("table(x, x*x = 1, x^2 = 2)", "contradicts"),
        ("table(x, x*x = x*x)", "cannot be multiplied"),
        ("triples(123, 213)", "contradicts"),
        ("triples(112)", "three different"),
        ("quaternion(0, 1)", "not be zero"),
        ("octonion(1, 1)", "takes 3"),
        ("cyclic(w^3 - 2, w -> w^2, u^3 = 2)", "sigma"),
        ("cyclic(w^2 - 2, w -> -w, u^3 = 2)", "DEGREE"),
    ],
)
def test_a_faulty_algebra(algebra, message):
    with pytest.raises(InputError, match=message):
        verify(f"algebra {algebra}\nclaim 1 = 1")


def test_the_counterexample_is_the_first_under_any_labelling():
    text = "x, y = roots(z^2 - 1); claim (1 - {0})*n*(n - 1)*(n - 2) + 1 + {0} = 0"
    assert [decide(text.format(name)).counterexample.indices for name in "xy"] == [{"n": 0}] * 2


def test_one_claim_leaves_nothing_behind_for_the_next():
    results = verify("claim sqrt(n^2 + 1)^2 = n^2 + 1; claim sqrt(100003)^2 = 100003")
    assert [x.verdict for x in results] == ["undecided", "proved"]


@pytest.mark.parametrize(
    "text",
    [
        "g0(n) = n;" + "".join(f"g{m + 1}(n) = g{m}(n) + g{m}(n);" for m in range(40)) + "claim 1^g40(n) = 1",
        FIBONACCI + "claim 0*sum(F(t)^(10^8), t, 1, n)^(10^8) = 0",
        "param p; claim (p^(10^30) - 1)/(p^2 - 1) = 1",
        "dual eps; claim sum(t*binomial(n, t)*eps^(t-1), t, 1, n) = n*(1 + eps)^(n-1)",
    ],
)
def test_undecided_rather_than_a_hang_or_a_false_error(text):
    assert decide(text, limits={"work": 300_000}).verdict == "undecided"


def test_a_refuted_closed_form_comes_with_the_right_one():
    result = decide(f"{EXAMPLE}claim a(n) = j^n*(1 + i - k) + (i + j)^n*(k - 1)")
    assert (str(result.counterexample.difference), result.correction.closed_form) == (
        "1 - i",
        "j^n*(1 + i - k) + (i + j)^n*(-i + k)",
    )


def test_the_verdict_does_not_depend_on_the_solver(monkeypatch):
    from divrec_verify.api import certificates

    monkeypatch.setattr(certificates, "certify", lambda *_: 1 / 0)
    assert decide(f"{EXAMPLE}claim a(n) = j^n*(1 + i - k) + (i + j)^n*(k - i)")
    result = decide(f"{EXAMPLE}claim a(n) = j^n")
    assert (result.verdict, result.correction) == ("refuted", None)


def test_the_reason_gives_the_bound():
    result = decide(f"{FIBONACCI}claim F(n)^2 - F(n+r)*F(n-r) = (-1)^(n-r)*F(r)^2 for all integers n, r")
    assert "order at most 4 in n, 8 in r, and the 32 terms" in result.reason


@pytest.mark.parametrize(
    ("number", "floor"),
    [
        ("sqrt(2)", "1"),
        ("-sqrt(2)", "-2"),
        ("sqrt(3 + 2*sqrt(2)) - sqrt(2)", "1"),
        ("1 - sqrt(2)/10^90", "0"),
        ("1 + sqrt(2)/10^90", "1"),
        ("(1 + sqrt(2))^200", "(1 + sqrt(2))^200 + (1 - sqrt(2))^200 - 1"),
        ("root(x^3 - x - 1, 1.3)*1000", "1324"),
        ("-7/2", "-4"),
    ],
)
def test_the_floor_of_a_real_number(number, floor):
    assert decide(f"claim floor({number}) = {floor}")


def test_other_floors():
    assert decide("param p; claim floor(p) = p").verdict == "undecided"
    with pytest.raises(InputError, match="real number"):
        decide("claim floor(1 + I) = 1")


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("claim coordinate((1 + 2j)*3^n, 2) = 2*3^n", "proved"),
        ("claim coordinate(i^n, 1) = 0", "refuted"),
        ("a(n+1) = coordinate(a(n), 1)*j + i; a(0) = 3i; claim a(n + 2) = i + j", "proved"),
        ("algebra doubling(-1, -1, -1, -1, 2); claim e16^2 = 2, e1*e16 = e17", "proved"),
        ("algebra table; claim sqrt(2)^2 = 2", "proved"),
    ],
)
def test_coordinates_and_any_number_of_doublings(text, verdict):
    assert verify(text).verdict == verdict


@pytest.mark.parametrize(
    "text",
    [
        "claim sum(1/0, t, 1, n)^0 = 1",
        "g(x) = 1; claim g(sum(1/0, t, 1, n)) = 1",
        "a(0) = 0; a(n+1) = a(n) + a(100)*mod(n, 2); claim a(n)^0 = 1",
    ],
)
def test_a_part_that_does_not_count_must_have_a_value(text):
    with pytest.raises(InputError):
        verify(text)


def test_coefficients_inside_a_sum_of_a_polynomial():
    assert decide("claim roots(x -> sum(i^t*x^t*t, t, 1, 1) - j) = {-k}")
    for text in (
        "y*c; claim roots(x -> sum(f(x, e1^t), t, 1, 1)",
        "sum(y*c^t, t, 1, 1); claim roots(f(x, e1)",
    ):
        with pytest.raises(InputError, match="stand on the left"):
            decide(f"f(y, c) = {text} - j) = {{-k}}")


def test_the_trusted_code_demands_braces_around_roots():
    problem = resolve("algebra quaternion\nclaim roots(x -> x^2 - 3*x + 2) = 1 + 2")
    with pytest.raises(InputError, match="in braces"):
        decision.decide(problem, problem.claims[0])


def test_brackets_in_an_octonion_polynomial():
    for body in ("i*y", "i*y^1"):
        with pytest.raises(InputError, match="multiply out"):
            decide(f"algebra octonion; g(y) = {body}; claim roots(x -> g(j*x) - l) = {{-k*l}}")
    assert decide("algebra octonion; claim roots(x -> i*(x^2 + 1)) = {sphere(i)}")
    assert decide("c = i*i; claim roots(x -> sum(i*x^t*c^t, t, 0, 1)) = {1}")


def test_a_labelling_that_contradicts_the_recurrence_refutes_nothing():
    with pytest.raises(InputError, match="contradicts"):
        decide("x, y = roots(z^2 - 1); a(n+1) = a(n); a(0) = y; a(1) = 1; claim a(0) = 1")
