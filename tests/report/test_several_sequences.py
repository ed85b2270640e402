"""`solve` and `terms` account for every sequence of a file."""

import json

import pytest

from divrec_verify import UndecidedError, check, solve, verify
from divrec_verify.api.solution_page import solution_page

from support import FIBONACCI, LUCAS, divrec

A, B = "a(n+1) = i*a(n); a(0) = 1\n", "b(n+1) = 2*b(n); b(0) = j\n"
ONLY_A = "certificate proves the formula for a only; b was checked with its own"


def solved_names(solution):
    return [x.sequence for x in (solution, *solution.others)]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (A + B, "a b"),
        (FIBONACCI + LUCAS + "s(n) = F(n) + i*L(n)", "F L s"),
        ("g(n) = n*2^n; h(n) = sum(g(t), t, 0, n)", "g h"),
        (A + "u(n+1) = v(n); v(n+1) = j*u(n); u(0) = 1; v(0) = k\n" + B, "a u v b"),
        (A + "X(n+1) = [[i, j], [0, k]]*X(n); X(0) = [[1], [1]]", "a X1 X2"),
        (A + "s(n) = fibonacci(n) + a(n)", "a s"),
        (
            "a(n+3) = a(n+1) + a(n); a(0) = 1; a(1) = 0; a(2) = 0\n"
            "b(n+1) = root(x^3 - x - 3, 2)*b(n); b(0) = i",
            "a b",
        ),
    ],
)
def test_every_sequence_is_solved(text, names):
    solution = solve(text)
    assert (solved_names(solution), solution.unsolved) == (names.split(), ())
    formulas = (solution, *solution.others)
    definitions = [line for x in formulas for line in x.definitions]
    assert verify(text, *definitions, claim=[f"{x.sequence}(n) = {x.closed_form}" for x in formulas])
    alone = solve(text, sequence=solution.sequence)
    assert (alone.certificate, alone.closed_form, alone.others) == (
        solution.certificate,
        solution.closed_form,
        (),
    )
    assert check(solution.certificate, against=text)


def test_separate_general_solutions_have_separate_constants():
    solution = solve("a(n+2) = a(n+1) + 2*a(n); b(n+1) = i*b(n); u(n+1) = v(n); v(n+1) = u(n); s(n) = 2*b(n)")
    meanings = {x for formula in (solution, *solution.others) for x in formula.constants}
    assert len(meanings) == len({x.split()[0] for x in meanings}) == 6
    assert solution.closed_form == solve("a(n+2) = a(n+1) + 2*a(n)").closed_form
    assert all(x in str(solution) for x in meanings)


def test_an_assumption_belongs_to_the_formula_that_needs_it():
    solution = solve(A + "param p; s(n) = 2^n/p; t(n) = 3^n")
    assert [x.assumptions for x in (solution, *solution.others)] == [(), ("p",), ()]


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("c(n+1) = (-1)^n*c(n); c(0) = 1", "constant coefficients"),
        ("c(n) = factorial(n)", "no visible linear recurrence"),
        ("c(n) = n for 0 <= n <= 5", "only if its range"),
        ("c(n, m) = n*m", "2 arguments"),
        ("c(x) = i*x*j", "reads as a function"),
    ],
)
def test_a_sequence_that_is_not_solved_is_named(more, reason):
    solution = solve(A + more + "\n" + B)
    ((name, why),) = solution.unsolved
    assert (solved_names(solution), name, reason in why) == (["a", "b"], "c", True)
    assert f"c is not solved: {why}" in solution.notes
    assert solution.to_json()["unsolved"] == [{"sequence": "c", "reason": why}]
    assert all("c is not solved" in x for x in (str(solution), solution_page(solution)))
    assert "not solved: c" in solution._repr_latex_()
    assert solve(A + more, sequence="a").unsolved == ()


def test_if_the_first_is_undecided_the_others_are_named():
    with pytest.raises(UndecidedError, match=r"c is not solved: .* Not tried: a, b;"):
        solve("c(n+1) = (-1)^n*c(n); c(0) = 1\n" + A + B)


def test_each_output_says_what_the_certificate_proves_and_what_is_not_solved():
    text = A + B + "c(n) = factorial(n)"
    plain, latex, written = (
        divrec("solve", "-e", text, *x) for x in (["--growth"], ["--latex"], ["-o", "-"])
    )
    assert [x.returncode for x in (plain, latex, written)] == [0, 0, 0]
    assert all("c is not solved" in x for x in (plain.stdout, latex.stderr, written.stderr))
    assert all(ONLY_A in x for x in (plain.stdout, written.stderr, solution_page(solve(text))))
    assert "growth of a:" in plain.stdout
    assert latex.stdout.splitlines() == ["a_{n} = i^{n}", r"b_{n} = j \cdot 2^{n}"]


def test_terms_names_the_other_sequences():
    text = A + "X(n+1) = [[i, j], [0, k]]*X(n); X(0) = [[1], [1]]; s(n) = n"
    assert "also defines s, X;" in divrec("terms", "-e", text).stdout
    assert json.loads(divrec("terms", "-e", A + B, "--json").stdout)["other_sequences"] == ["b"]
    assert "note" not in divrec("terms", "-e", text, "--sequence", "a").stdout
