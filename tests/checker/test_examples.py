import pytest

from divrec_verify import InputError, check

from oracle import assert_solves
from support import CUBIC, EXAMPLE, EXAMPLES, ROOT, certificate, example, recurrence

PAPER = [
    "fields",
    "intervals",
    "completeness",
    "Jordan structure",
    "p(lambda) = 0",
    "classes",
    "distinct classes",
]
PAPER += ["root uniqueness", "Vandermonde", "A U = U J", "U^-1 A = J U^-1", "U^-1 U = I", "b = U^-1 a"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_are_valid_and_true(name):
    result = check(example(name), against=ROOT / "certificates" / f"{name}.rec")
    others = [(x.name, x.outcome) for x in result.obligations if x.outcome != "holds"]
    single_root = ("Vandermonde", "not needed")
    unasked = {"jordan": [single_root], "modular": [("root uniqueness", "not applicable"), single_root]}
    assert others == unasked.get(name, [])
    assert_solves(example(name)["problem"], result.formula)


@pytest.mark.parametrize(
    "text",
    [
        "algebra octonion(-2, -3, -5); a(n+2) = a(n+1)*(e1 + e6) + a(n)*(1 + e4); a(0) = e3 + e7; a(1) = e5",
        "a(n+2) = (sqrt(2)*e1 + e4)*a(n+1) + (e2 + e7)*a(n); a(0) = e3; a(1) = e5",
        "algebra quaternion(-sqrt(2), -1); a(n+2) = i*a(n+1) + j*a(n); a(0) = 1; a(1) = k",
        "a(n+1) = sqrt(2)*a(n)*i + n*j; a(3) = sqrt(2)",
        "param x; a(n+2) = conj(a(n)) + x*2^n + 1; a(-2) = x; a(-1) = i",
        "a(n+3) = (1 + i)*a(n+2) + j*a(n+1) + (2 + k)*a(n); a(0) = 1; a(1) = j; a(2) = 0",
        CUBIC + "a(n+1) = a(n)*(u + sqrt(2)*w); a(0) = w",
    ],
)
def test_unusual_problems_are_valid_and_true(text):
    assert_solves(certificate(text)["problem"], check(certificate(text), against=text).formula)


@pytest.mark.parametrize(
    "factors", [["x^2 + 1", "x^2 + 1", "x - j"], ["x - i/2"] * 3, ["x^2 - 2", "x^2 - 2", "x - 1"]]
)
def test_long_chains_are_valid_and_true(factors):
    document = certificate(recurrence(factors))
    assert_solves(document["problem"], check(document).formula)


@pytest.mark.parametrize(
    ("name", "obligations"),
    [
        ("jordan", ["problem", "hypotheses", *PAPER]),
        ("octonion", ["problem", "hypotheses", "splitting", *PAPER, *PAPER]),
        ("central", ["problem", "fields", "terms"]),
    ],
)
def test_each_obligation_is_listed(name, obligations):
    assert [x.name for x in check(example(name)).obligations] == obligations


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        (EXAMPLE, 12),
        ("a(n+1) = 2*a(n) + n; a(0) = 1", 9),
        ("a(n+1) = b(n); b(n+2) = 2*a(n); a(0) = 1; b(0) = 0; b(1) = 0", 15),
    ],
)
def test_the_central_form_compares_as_many_terms_as_specified(text, bound):
    assert f"order at most {bound}," in check(certificate(text, "central")).obligations[-1].detail


@pytest.mark.parametrize(
    ("name", "limit", "value"),
    [
        ("diagonal", "certificate-size", 100),
        ("diagonal", "order", 1),
        ("central", "order", 1),
        ("octonion", "dimension", 7),
        ("cyclic", "dimension", 8),
        ("table", "dimension", 3),
        ("irrational", "field-degree", 5),
        ("coupled", "root-degree", 1),
        ("jordan", "generators", 1),
        ("diagonal", "work", 40),
        ("central", "work", 40),
    ],
)
def test_limits(name, limit, value):
    with pytest.raises(InputError, match=f"limit {limit}={value}"):
        check(example(name), limits={limit: value})


def test_terms_that_grow_too_long_are_refused_early():
    document = certificate("a(n+1) = 2*a(n); a(0) = 1", "central")
    sequence = document["problem"]["sequences"][0]
    sequence["starts"] *= 200
    sequence["terms"][0].update(offset=199, coefficient=["9" * 12_000, "0", "0", "0"])
    document["solution"]["valid_from"] = 800
    with pytest.raises(InputError, match="limit work"):
        check(document)


def test_a_box_may_rest_on_the_real_axis():
    document = certificate("a(n+1) = root(x^3 - 2, I)*a(n); a(0) = 1")
    document["problem"]["field"].update(real=["-2", "2"], imaginary=["0", "2"])
    assert check(document)


def test_long_constants_of_the_problem_are_exact_in_json():
    found = check(certificate(f"a(n+1) = {'9' * 71}*a(n); a(0) = 1")).to_json()
    assert found["problem_definitions"] == [f"c1 = {'9' * 71}"]
    assert found["problem"][-1] == "#   c1 ~ 10^71"
