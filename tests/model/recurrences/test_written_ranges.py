"""The range that a definition is written with is kept, or is an error."""

import pytest

from divrec_verify import InputError, check, solve, verify
from divrec_verify.readers.reader import read

from support import decide, divrec, findings


@pytest.mark.parametrize(
    ("definition", "message"),
    [
        ("c(n+3) = 2*c(n+2) for all integers n; c(0) = 1; c(1) = 5; c(2) = 10", r"c\(1\) contradicts"),
        ("c(n+3) = 2*c(n+2) for n in Z; c(0) = 1; c(1) = 5; c(2) = 10", r"c\(1\) contradicts"),
        ("c(n+1) = 0*c(n) for all integers n; c(0) = 3", "cannot run backwards"),
        ("c(n+1) = 0*c(n) for n >= -1; c(0) = 3", "cannot run backwards"),
        ("c(n) = (1 + j)*c(n-1) for n >= 0; c(0) = 1; algebra split", "cannot run backwards"),
        ("c(n+1) = (1 + j)*c(n) for all integers n; algebra split", "cannot run backwards"),
        ("c(n+1) = c(n) + 1/(n + 7) for n >= -9; c(0) = 0", "division by zero"),
        ("c(n) = 2*c(n-1) for all integers n, n even; c(n) = c(n-1) if n odd; c(0) = 1", "same lower bound"),
        ("c(n+1) = d(n), d(n+1) = d(n) for all integers n; c(0) = 1; d(0) = 2", "."),
    ],
)
def test_a_range_that_cannot_be_kept_is_an_error(definition, message):
    for call in (verify, solve):
        with pytest.raises(InputError, match=message):
            call(f"{definition}\nclaim c(n) = c(n)")


def test_the_forcing_must_have_a_value_on_the_whole_range():
    text = "f(n) = 1 for n >= -50; c(n+1) = c(n) + f(n) for all integers n; c(0) = 0; claim c(n) = n"
    assert decide(text).verdict == "undecided"


@pytest.mark.parametrize(
    "text",
    [
        "c(n+2) = c(n+1) for all integers n; c(0) = 7; c(1) = 7; claim c(n) = 7 for all integers n",
        "c(n+2) = 2*c(n+1) for all integers n; claim c(n) = 2^n*c(0) for all integers n",
        "c(n) = 2*c(n-1) for n >= -4; c(0) = 1; claim c(n) = 2^n",
        "c(n+1) = c(n) + cases(1 if n = 0, 0) for all integers n; c(0) = 0; claim c(n + 1) = 1",
        "param p; c(n+1) = p*c(n) for all integers n; c(0) = 1; claim c(n) = p^n",
    ],
)
def test_a_range_that_can_be_kept(text):
    result = decide(text)
    assert (result.verdict, result.assumptions) == ("proved", ())
    assert read(read(text).text).text == read(text).text


def test_the_strict_text_keeps_the_range():
    assert "c(n + 1) = 2*c(n) for all integers n\n" in read("c(n+1) = 2c(n) for n in Z; c(0) = 1").text


def test_a_document_keeps_the_range():
    text = (
        "Let $c_0 = 3$, $c_1 = 8$ and, for all integers $n$,\n$$c_{n+2} = c_{n+1}.$$\n\nThen $$c_5 = 8.$$\n"
    )
    assert "proved" not in [found.verdict for found in findings(text, "a.md")]


def test_a_formula_is_solved_on_its_own_range():
    text = "f(n) = cases(n*2^n if n >= 3) for n > 2"
    solution = solve(text)
    assert (solution.valid_from, solution.term(3)) == (3, 24)
    assert check(solution.certificate, against=text).verdict == "valid"
    assert verify(f"{text}\nclaim f(n) = {solution.closed_form} for n >= 3")
    assert divrec("terms", "-e", text).stdout.startswith("f(3) = 24\n")
    with pytest.raises(InputError, match="outside the range n > 2"):
        solution.term(2)


def test_a_certificate_may_continue_a_formula_down_to_zero():
    certificate = solve("f(n) = n*2^n").certificate
    assert check(certificate, against="f(n) = n*2^n for n >= 1").verdict == "valid"
    assert check(certificate, against="f(n) = n*2^n + 1 for n >= 1").verdict == "invalid"


@pytest.mark.parametrize("forcing", ["1/(n + 3)", "factorial(n)/3"])
def test_a_claim_about_one_term_needs_the_whole_range_too(forcing):
    text = f"c(n+1) = c(n) + {forcing} RANGE; c(0) = 0; claim c(1) = 1/3"
    assert decide(text.replace("RANGE", "for all integers n")).verdict == "undecided"
    assert decide(text.replace("RANGE", "for n >= 0")).verdict == "proved"


@pytest.mark.parametrize(
    "claim",
    ["roots(x^2 - c(1)) = {1, -1}", "b(n) = C0; b(n+1) = c(1)*b(n)", "n = n for n >= c(1)", "c(1) = 2"],
)
def test_no_kind_of_claim_is_decided_on_a_narrower_range(claim):
    text = "c(n+1) = c(n) + 1/(n + 1) for all integers n; c(0) = 0"
    assert decide(f"{text}; claim {claim}").verdict == "undecided"
