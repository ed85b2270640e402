"""A name means what the file says, whatever else goes by that name."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from divrec_verify import InputError, UndecidedError, solve, verify
from divrec_verify.language.builtins import CONSTANTS, SEQUENCES
from divrec_verify.language.functions import FUNCTIONS
from divrec_verify.readers.reader import read
from divrec_verify.readers.vocabulary import CONSTRUCTORS, SYNONYMS

from support import decide

# X is the name to be replaced. Each template has a true claim and a false one, and names nothing but by @.
TEMPLATES = [
    "param X; claim (X + @i)*(X - @i) = X^2 + 1; claim X*@k = @i*@j",
    "dual X; claim (1 + X)^3 = 1 + 3*X; claim X = 0",
    "X = 3; claim X*@e3 = 3*@i*@j; claim X = @I",
    "element X; claim X*@conj(X) = @norm(X); claim X*@i = @i*X",
    "X, X2 = @roots(X3 -> X3^2 - X3 - 1); claim X*X2 = -1; claim X = X2",
    "claim @fib(X + 2) = @fib(X + 1) + @fib(X) for all integers X; claim 2^X = X + 1 for X >= 0",
    "claim @sum(X*@k, X, 1, 3) = 6*@k; claim @sum(X^2, X, 1, 2) = -2",
    "claim @rootsum(X^2 - 2, X, X^2) = 4; claim @rootsum(X -> X^2 - 3, X, X^2) = 4",
    "claim @root(X3^2 - X - 2, 1)^2 = 2 for 0 <= X <= 0; "
    "claim @rootsum(X3^2 - X^2 - 2, X2, X2^2) = 4 for X >= 0",
    "X2(X) = X^2*@j; claim X2(3) = 9*@j; claim X2(@sqrt(2)) = -@j",
    "X2(X + 1) = @k*X2(X) for all X; X2(0) = 1; claim X2(2) = -1; claim X2(1) = 0",
    "X(0) = 1; X(X2 + 1) = @i*X(X2) for all X2; claim X(2) = -1; claim X(1) = 1",
    "X(X2) = X2 + 1; claim X(2) = 3; claim X(4) = 2",
    "X2 = 1; X3(X, X4) = @rootsum(X5^2 - X5 - X, X5, X5^X4); claim X3(1, 2) = 3; claim X3(2, 2) = 3",
]
WORDS = "for all in and with where if integers positive claim param algebra note title epsilon varphi Eq"
AWKWARD = [
    *"ijklnmrstexzISNZ",
    *FUNCTIONS,
    *SEQUENCES,
    *CONSTANTS,
    *SYNONYMS,
    *CONSTRUCTORS,
    *("e0", "e1", "e3", "e20", "e_1", "ij", "nn", "sin", "pi", "odd", "eps", "x_1", "x'", "my_rate", "is"),
]


def verdicts(template, name):
    text = template.replace("X", "\0")
    for number in "2345":
        text = text.replace("\0" + number, f"Other{number}")
    text = text.replace("\0", name)
    strict = read(text).text
    assert read(strict).text == strict
    return [result.verdict for result in verify(text)]


@pytest.mark.parametrize("template", TEMPLATES)
def test_an_awkward_name_changes_no_verdict(template):
    names = [*AWKWARD, *(f"`{word}`" for word in WORDS.split())]
    assert [name for name in names if verdicts(template, name) != ["proved", "refuted"]] == []


@settings(max_examples=200)
@given(st.sampled_from(TEMPLATES), st.from_regex(r"[ijkensIS][ijkenms01_']{0,4}", fullmatch=True))
@example(TEMPLATES[0], "a" * 64)
def test_any_name_in_backquotes_changes_no_verdict(template, name):
    assert verdicts(template, f"`{name}`") == ["proved", "refuted"]


@pytest.mark.parametrize("word", WORDS.split())
def test_a_word_of_the_language_is_a_name_or_is_refused(word):
    for template in TEMPLATES:
        try:
            found = verdicts(template, word)
        except InputError:
            continue
        assert found == ["proved", "refuted"], template


@pytest.mark.parametrize(
    "text",
    [
        "i = sqrt(-1); claim i*j = j*i",
        "I = [[1, 0], [0, 1]]; claim I^2 = I",
        r"param sqrt; claim \sqrt{4} = 2",
        "I = 5; claim %i^2 = -1",
        "e_0 = 1; e_1 = 1; e_{n+2} = e_{n+1} + e_n; claim e_4 = 5",
        "param e1; claim e_1^2 = -1",
        "a = 2; b = 3; claim sum(ab, ab, 1, 2) = 3",
        "a = 2; b = 3; claim binomial(6, n)*binomial(n, 7) = 0 for 0 <= n <= ab",
        "eps = 1; epsilon = 2; claim eps + epsilon = 3",
        "conj(a(n+1)) = i*a(n); a(0) = 1; claim a(1) = -i",
        r"claim \sum_{nn=1}^{3} nn = 6",
    ],
)
def test_an_own_name_hides_a_built_in_one(text):
    assert decide(text)


def test_values_are_shown_so_that_they_mean_the_same_in_the_file():
    text = "param I, e3, k, sqrt; "
    left = decide(f"{text}claim @I*@k*@sqrt(2) = 0").counterexample.left
    assert str(left) == "@sqrt(2)*@I*@e3"
    solution = solve(f"{text}a(n+2) = @k*a(n+1) + 2*a(n); a(0) = 0; a(1) = 1")
    assert "@sqrt(7)" in solution.closed_form
    assert verify(
        f"{text}a(n+2) = @k*a(n+1) + 2*a(n); a(0) = 0; a(1) = 1", claim=f"a(n) = {solution.closed_form}"
    )


@pytest.mark.parametrize(
    "text",
    [
        "param I; a(n+1) = a(n); a(0) = I",
        "root(n+1) = root(n); root(0) = 1",
        "param a; a(n+1) = 2*a(n); a(0) = a",
    ],
)
def test_a_name_that_a_certificate_cannot_hold(text):
    with pytest.raises(UndecidedError, match="choose another"):
        solve(text)


def test_an_index_that_a_certificate_cannot_hold_is_renamed():
    assert solve("a(I + 1) = 2*a(I) for all I; a(0) = 1").closed_form == "2^n"
