import pytest

from divrec_verify import InputError, check, solve

from support import CUBIC, EXAMPLE, FIBONACCI, LUCAS, certificate, example

FORCED = "a(n+1) = 2*a(n) + n; a(0) = 1"
COUPLED = "a(n+1) = b(n); b(n+1) = a(n) + b(n); a(0) = 1; b(0) = 1"


@pytest.mark.parametrize(
    ("certified", "other", "place"),
    [
        (EXAMPLE, EXAMPLE.replace("a(1) = 1", "a(1) = 1 + k/10^50"), "sequences[0].starts[1]"),
        (EXAMPLE, EXAMPLE.replace("a(0) = 1; a(1)", "a(1) = 1; a(2)"), "sequences[0].first"),
        (EXAMPLE, EXAMPLE.replace("i*a(n+1)", "a(n+1)*i"), "sequences[0].terms"),
        (EXAMPLE, EXAMPLE.replace(" + i*a(n+1)", ""), "sequences[0].terms"),
        (EXAMPLE.replace(" + i*a(n+1)", ""), EXAMPLE, "sequences[0].terms"),
        (EXAMPLE, EXAMPLE.replace("i*a(n+1)", "i*a(n+1) + binomial(n, 30)"), "sequences[0].forcing"),
        (EXAMPLE, "algebra quaternion(-1, -2)\n" + EXAMPLE, "algebra"),
        (EXAMPLE, "algebra octonion\n" + EXAMPLE, "algebra"),
        (EXAMPLE, "a(n+1) = a(n); a(0) = 1", "sequences[0].starts"),
        ("a(n+1) = sqrt(2)*a(n); a(0) = 1", "a(n+1) = -sqrt(2)*a(n); a(0) = 1", "sequences[0].terms"),
        ("a(n+1) = I*a(n); a(0) = 1", "a(n+1) = -I*a(n); a(0) = 1", "sequences[0].terms"),
        (
            "param x, y; a(n+1) = a(n); a(0) = x",
            "param x, y; a(n+1) = a(n); a(0) = y",
            "sequences[0].starts[0]",
        ),
        ("param x; a(n+1) = a(n); a(0) = x", "x = 1; a(n+1) = a(n); a(0) = x", "symbols"),
        (FORCED, FORCED.replace("+ n", "+ n + binomial(n, 20)"), "sequences[0].forcing"),
        (FORCED.replace("+ n", "+ n + binomial(n, 20)"), FORCED, "sequences[0].forcing"),
        (FORCED, FORCED.replace(" + n", ""), "sequences[0].forcing"),
        (COUPLED, COUPLED.replace("b(0) = 1", "b(0) = 2"), "sequences[1].starts[0]"),
        (COUPLED, "a(n+1) = a(n); a(0) = 1", "sequences"),
        (
            CUBIC + "a(n+1) = u*a(n); a(0) = 1",
            CUBIC.replace("= 2)", "= 3)") + "a(n+1) = u*a(n); a(0) = 1",
            "algebra",
        ),
    ],
)
def test_a_valid_certificate_of_another_problem(certified, other, place):
    assert check(certificate(certified), against=certified)
    result = check(certificate(certified), against=other)
    assert (result.verdict, result.formula) == ("invalid", None)
    assert (result.rejection["obligation"], result.rejection["place"].split(" (")[0]) == (
        "the same problem",
        f"$.problem.{place}",
    )


@pytest.mark.parametrize(
    "text",
    [
        "a_{k+2} - ia_{k+1} + (1 + ij)a_k = 0, a_0 = 1, a_1 = 1",
        "j*b(m) = j*i*b(m-1) - j*(1 + k)*b(m-2); b(0) = 1; b(1) = sqrt(3 + 2*sqrt(2)) - sqrt(2)",
        EXAMPLE + "a(2) = i - 1 - k",
    ],
)
def test_the_same_problem_spelled_otherwise(text):
    assert check(example("diagonal"), against=text)


def test_another_generator_of_the_field():
    document = certificate("a(n+1) = sqrt(2)*a(n); a(0) = 1", "central")
    document["problem"]["field"] = {"polynomial": ["-8", "0", "1"], "real": ["-3", "-2"]}
    document["problem"]["sequences"][0]["terms"][0]["coefficient"][0] = ["0", "-1/2"]
    document["solution"]["sums"][0]["numerators"][0][0][0][0] = ["0", "-1/2"]
    assert check(document, against="a(n+1) = sqrt(2)*a(n); a(0) = 1")


def test_which_sequence():
    lucas = solve(FIBONACCI + LUCAS, sequence="L").certificate
    assert check(lucas, against=FIBONACCI + LUCAS)
    assert not check(lucas, against=FIBONACCI + LUCAS, sequence="F")
    assert not check(lucas, against=FIBONACCI)
    built_in = solve(FIBONACCI.replace("F", "fibonacci")).certificate
    assert not check(built_in, against="a(n+1) = a(n) + fibonacci(n); a(0) = 1")


def test_a_file_that_does_not_fix_the_labelling():
    text = "x, y = roots(z^2 - 2); a(n+1) = x*a(n); a(0) = 1"
    with pytest.raises(InputError, match="labelled"):
        solve(text)


@pytest.mark.parametrize("other", ["b(n+1) = j*b(n); b(0) = 1", "b(n) = n", "b = 2"])
def test_a_name_that_means_something_else_in_the_file(other):
    data, text = certificate("b(n+1) = i*b(n); b(0) = 1"), "a(n+1) = i*a(n); a(0) = 1"
    assert check(data, against=text, sequence="a")
    rejection = check(data, against=f"{text}; {other}", sequence="a").rejection
    assert (rejection["found"], rejection["expected"]) == ("b", "a")


@pytest.mark.parametrize(
    ("certified", "text"),
    [
        ("a(n+1) = I*a(n); a(0) = 1", "q = I + i; a(n+1) = Re(coordinate(q, 0))*a(n); a(0) = 1"),
        ("a(n+1) = 9*a(n); a(0) = 1000", "a(n+1) = 9*a(n); a(0) = [2001/2]"),
    ],
)
def test_a_file_with_two_readings(certified, text):
    with pytest.raises(InputError, match="two readings"):
        check(certificate(certified), against=text)


def test_no_solution_hangs_on_one_of_two_equal_readings():
    with pytest.raises(InputError, match="two readings"):
        solve("a_n+1 = 2a_n; a_0 = 1")


def test_the_reading_taken_is_said():
    text = "a(n+1) = 1/2 i*a(n); a(0) = 1"
    assert "a product after /" in check(certificate(text), against=text).notes[0]


def test_a_formula_whose_range_ends_is_no_sequence():
    with pytest.raises(InputError, match="only if its range"):
        check(certificate("f(n) = 1"), against="f(n) = binomial(n, n) for -5 <= n <= -1")
    assert check(certificate("f(n) = 1"), against="f(n) = 1 for n >= 2")
