"""A formula whose value is a matrix is solved, and compared with a certificate, entry by entry."""

import json
import pickle

import pytest

from divrec_verify import InputError, UndecidedError, check, solve, verify
from divrec_verify.api.solution_page import solution_page
from divrec_verify.api.terms import exact_terms

from support import FIBONACCI, divrec

M = "M = [[i, 1], [0, 2*j]]\n"
POWER = M + "X(n) = M^n\n"
SQUARE = "X11 X12 X21 X22"


def formulas(solution):
    return {x.sequence: x for x in (solution, *solution.others)}


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (POWER, SQUARE),
        (M + "B = [[1], [k]]; X(n) = M^n*B", "X1 X2"),
        (M + "A = [[1, j], [k, 0]]; X(n) = A*M^(2n+1) + n", SQUARE),
        (M + "X(n) = Y(n + 1)*j; Y(n) = M^n", SQUARE + " Y11 Y12 Y21 Y22"),
        (M + "X(m) = f(M)^m; f(x) = x + 1", SQUARE),
        (M + "X(n) = sum(M^t, t, 0, n)", SQUARE),
        (M + "X(n) = transpose([[1], [k]])*M^n", "X1 X2"),
        ("X(n) = [[0, 1], [0, 0]]^n", SQUARE),
        ("X(n) = [[1, 1], [1, 0]]^n", SQUARE),
        ("X(n) = [[i^n]]", "X1"),
        ("a(n) = 2^n; X(n) = [[a(n), n]]", "a X1 X2"),
        (FIBONACCI + "X(n) = [[F(n+1)], [F(n)]]", "F X1 X2"),
        (M + "Y(n+1) = M*Y(n); Y(0) = [[1], [1]]; X(n) = M*Y(n)", "Y1 Y2 X1 X2"),
        ("param p; X(n) = [[p, 1], [0, p]]^n", SQUARE),
        ("field GF(2); algebra table; X(n) = [[1, 1], [0, 1]]^n", SQUARE),
        ("field GF(3); X(n) = [[i, 4], [0, j]]^(n + 3)", SQUARE),
        (POWER + "X12 = 5", "Xx11 Xx12 Xx21 Xx22"),
        (POWER + "X11(n) = 3^n", "Xx11 Xx12 Xx21 Xx22 X11"),
        (POWER + "claim sum(X11, X11, 0, 2) = 3", "Xx11 Xx12 Xx21 Xx22"),
    ],
)
def test_each_entry_is_solved_checked_and_can_be_pasted_back(text, names):
    solution = solve(text)
    assert list(formulas(solution)) == names.split()
    assert {name for name, _ in solution.unsolved} <= {"f"}
    assert check(solution.certificate, against=text)
    for name, x in formulas(solution).items():
        claim = f"{name}({x.index}) = {x.closed_form} for {x.index} >= {x.valid_from}"
        assert verify(text, *x.definitions, claim=claim)
    assert check(solve(text, sequence=name).certificate, against=text)


def test_the_entries_agree_with_those_of_the_recurrence():
    entries = formulas(solve(POWER))
    claims = [f"{name}(n) = {x.closed_form}" for name, x in entries.items()]
    assert verify(M + "X(n+1) = M*X(n); X(0) = [[1, 0], [0, 1]]", claim=claims)


def test_each_output_says_which_entry_it_is_about():
    solution = pickle.loads(pickle.dumps(solve(POWER, sequence="X21")))
    assert str(solution) == "X21(n) = entry(X(n), 2, 1) = 0"
    assert solution.definitions == ("X21(n) = entry(X(n), 2, 1)",)
    assert all("entry" in x for x in (solution.latex, solution_page(solution)))
    assert verify(*solution.to_json()["problem"], *solution.definitions, claim="X21(n) = 0")
    assert check(solution.certificate, against=POWER).notes == (
        "it was compared with X21(n) = entry(X(n), 2, 1)",
    )
    assert exact_terms(POWER, "X21").definitions == solution.definitions


def test_the_extras_are_those_of_the_entry():
    solution = solve(POWER, sequence="X22")
    assert (str(solution.term(2)), solution.growth().rate, solution.values(1)) == ("-4", "2", [1.0])
    assert solution.generating_function().expression == "(1 + 2*j*x)/(1 + 4*x^2)"


def test_a_certificate_of_another_entry_or_another_matrix_is_invalid():
    document = json.loads(solve(POWER, sequence="X12").certificate)
    assert check(document, against=POWER, sequence="X12")
    assert check(document, against=POWER.replace("[i, 1]", "[i, 3]")).verdict == "invalid"
    assert check(document, against=POWER, sequence="X").verdict == "invalid"
    for name in ("X11", "X21", "X22", "X", "y"):
        document["problem"]["sequences"][0]["name"] = name
        assert check(document, against=POWER).verdict == "invalid"


def test_the_first_entry_does_not_pass_for_the_whole_matrix():
    document = json.loads(solve(POWER).certificate)
    assert check(document, against=POWER, sequence="X")
    document["problem"]["sequences"][0]["name"] = "X"
    assert check(document, against=POWER).verdict == "invalid"


def test_a_lone_sequence_may_still_go_by_the_name_of_an_entry():
    certificate = solve("X11(n+1) = 3*X11(n); X11(0) = 1").certificate
    text = "a(n+1) = 3*a(n); a(0) = 1\n" + POWER
    assert "those of a in the file" in check(certificate, against=text).obligations[-1].detail
    assert check(certificate, against=text, sequence="a")
    assert check(certificate, against=text, sequence="X11").verdict == "invalid"


def test_claims_do_not_see_the_names_of_the_entries():
    with pytest.raises(InputError):
        verify(POWER, claim="X11(n) = i^n")


def test_a_matrix_that_changes_its_shape_is_refused():
    with pytest.raises((InputError, UndecidedError), match="shape"):
        solve("X(n) = cases([[1]] if n < 9, [[1, 2], [3, 4]])")


def test_terms_shows_the_whole_matrix():
    assert divrec("terms", "-e", POWER, "--count", 2).stdout.splitlines() == [
        "X(0) = [[1, 0], [0, 1]]",
        "X(1) = [[i, 1], [0, 2*j]]",
    ]
    assert str(exact_terms("X(n) = [[1, i], [0, 1]]^n", None, at=10**9).values[0][1]) == (
        "[[1, 1000000000*i], [0, 1]]"
    )
    assert str(exact_terms("X(n) = [[1/n, 0]]", None, at=5).values[0][1]) == "[[1/5, 0]]"


def test_the_shape_is_that_of_the_formula_in_its_own_range():
    solution = solve("X(n) = [[g(n), 1]] for n >= 9; g(n) = n for n >= 9")
    assert (solution.sequence, solution.valid_from, solution.term(9)) == ("X1", 9, 9)
    assert solve("X(n) = cases([[n, 1], [1, 1]] if n < 5, n) for n >= 5").sequence == "X"
    assert solve("X(n) = cases([[n, 1], [0, 0]] if n >= 6, 0)").term(7) == 7
