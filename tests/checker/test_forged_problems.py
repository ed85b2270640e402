"""Forged splittings, and problems that are malformed or lack a hypothesis."""

import pytest

from divrec_verify import check

from forging import CLASS, J, rejected
from support import CUBIC, EXAMPLE, certificate, example


def test_an_l_not_orthogonal_to_Q():
    document = example("octonion")
    document["solution"]["l"] = ["0", "1", "0", "0", "1", "0", "0", "0"]
    rejected(document, "splitting", "$.solution.l")


def test_a_j_not_orthogonal_to_i():
    document = example("octonion")
    document["solution"]["j"] = ["0", "1", "1", "0", "0", "0", "0", "0"]
    rejected(document, "splitting", "$.solution.j")


@pytest.mark.parametrize("value", [["0"] * 8, ["1", "0", "0", "0", "1", "0", "0", "0"]])
def test_an_l_whose_square_is_no_nonzero_number(value):
    document = example("octonion")
    document["solution"]["l"] = value
    rejected(document, "splitting", "$.solution.l", "square")


@pytest.mark.parametrize("term", [0, 1])
@pytest.mark.parametrize("position", [4, 7])
def test_a_coefficient_outside_Q(term, position):
    document = example("octonion")
    document["problem"]["sequences"][0]["terms"][term]["coefficient"][position] = "1"
    rejected(document, "splitting", "$.solution", f"c_{term}")


def test_the_slip_in_the_proof_of_theorem_1_3():
    text = "a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(1) = 0; a(0) = "
    document = certificate(text + "i*l")
    document["solution"] = certificate(text + "conj(i)*l")["solution"]
    rejected(document, "b = U^-1 a", "$.solution.conj_A.classes[0].b")


def test_forms_in_the_wrong_algebra():
    document = example("octonion")
    document["solution"] = document["solution"]["A"]
    rejected(document, "hypotheses", "$.problem.algebra")
    for problem in (example("diagonal"), certificate("a(n+1) = e9*a(n); a(0) = 1"), example("cyclic")):
        rejected({**problem, "solution": example("octonion")["solution"]}, "hypotheses", "$.problem.algebra")


@pytest.mark.parametrize("triples", ["123", "123, 145, 176, 246, 257, 347, 365"])
@pytest.mark.parametrize("name", ["diagonal", "octonion"])
def test_nothing_is_assumed_of_a_table(triples, name):
    document = certificate(f"algebra triples({triples})\n{EXAMPLE}")
    rejected({**document, "solution": example(name)["solution"]}, "hypotheses", "$.problem.algebra")


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("a(n+2) = (-1 - k)*a(n) + i*a(n+1) + 1; a(0) = 1; a(1) = 1", "$.problem.sequences"),
        ("a(n+1) = i*a(n) + b(n); b(n+1) = a(n); a(0) = 1; b(0) = 1", "$.problem.sequences"),
        ("a(n+2) = (-1 - k)*a(n) + a(n+1)*i; a(0) = 1; a(1) = 1", "$.problem.sequences[0].terms"),
        ("a(n+1) = conj(a(n)); a(0) = i", "$.problem.sequences[0].terms"),
        ("a(n+2) = i*a(n+1) + 0*a(n); a(0) = 1; a(1) = 1", "$.problem.sequences[0].terms"),
        ("a(n+1) = I*a(n); a(0) = 1", "$.problem.field"),
    ],
)
def test_the_papers_form_needs_its_hypotheses(text, place):
    rejected({**certificate(text), "solution": example("diagonal")["solution"]}, "hypotheses", place)


def test_terms_at_one_offset_add_up():
    document = example("diagonal")
    terms = document["problem"]["sequences"][0]["terms"]
    terms += [{**terms[1], "coefficient": J}]
    rejected(document, "p(lambda) = 0", f"{CLASS}.roots.rows[0][0]")
    terms += [{**terms[1], "coefficient": ["0", "0", "-1", "0"]}]
    assert check(document, against=EXAMPLE)


@pytest.mark.parametrize(
    ("key", "value", "place", "found"),
    [
        ("sigma", ["0", "1"], "sigma", "order 1"),
        ("sigma", ["1", "1"], "sigma", "f(sigma(w))"),
        ("sigma", ["-1", "-3", "1", "1"], "sigma", ""),
        ("gamma", "0", "gamma", "0"),
        ("polynomial", ["0", "-1", "0", "1"], "polynomial", ""),
        ("polynomial", ["0", "1"], "polynomial", ""),
        ("polynomial", [], "polynomial", ""),
    ],
)
def test_the_data_of_a_cyclic_algebra(key, value, place, found):
    document = example("cyclic")
    document["problem"]["algebra"][key] = value
    rejected(document, "algebra", f"$.problem.algebra.{place}", found)


def test_an_automorphism_of_too_small_an_order():
    document = example("cyclic")
    document["problem"]["algebra"].update(
        polynomial=["1", "1", "1", "1", "1"], sigma=["-1", "-1", "-1", "-1"]
    )
    rejected(document, "algebra", "$.problem.algebra.sigma", "order 2")


@pytest.mark.parametrize("constants", [["-1"], ["-1", "0"], ["0", "-1"], []])
def test_the_constants_of_a_doubling(constants):
    document = example("diagonal")
    document["problem"]["algebra"]["constants"] = constants
    rejected(document, "algebra", "$.problem.algebra.constants")


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        *(("jordan", "index", x) for x in ("a", "x", "I", "e3", "e12", "sqrt")),
        ("jordan", "symbols", [["x"], ["e1"]]),
        ("table", "index", "h"),
        ("cyclic", "index", "u"),
    ],
)
def test_a_name_with_two_meanings(name, key, value):
    document = example(name)
    document["problem"][key] = value
    rejected(document, "names", "$.problem")


@pytest.mark.parametrize("names", [["i", "i", "h"], ["i", "I", "h"]])
def test_units_need_names_of_their_own(names):
    document = example("table")
    document["problem"]["algebra"]["names"] = names
    rejected(document, "names", "$.problem")


def test_one_product_of_symbols_twice():
    document = example("jordan")
    document["problem"]["symbols"] = [["x", "y"], ["y", "x"]]
    rejected(document, "names", "$.problem.symbols")


@pytest.mark.parametrize("key", ["symbols", "sequences"])
def test_an_empty_problem(key):
    document = example("central")
    document["problem"][key] = []
    rejected(document, "shape", f"$.problem.{key}")


@pytest.mark.parametrize(("key", "value"), [("offset", -1), ("offset", 2), ("sequence", "b")])
def test_a_term_that_refers_to_nothing(key, value):
    document = example("diagonal")
    document["problem"]["sequences"][0]["terms"][0][key] = value
    rejected(document, "shape", f"$.problem.sequences[0].terms[0].{key}")


@pytest.mark.parametrize(("polynomial", "key"), [(["1", "-2", "2"], "polynomial"), (["-1", "1"], "starts")])
def test_a_malformed_forcing(polynomial, key):
    document = example("central")
    document["problem"]["sequences"][0]["forcing"]["polynomial"] = polynomial
    rejected(document, "shape", f"$.problem.sequences[0].forcing.{key}")


def test_a_complex_box_holds_one_root():
    document = example("coupled")
    for imaginary, found in ((["-2", "2"], "2 roots"), (["2", "3"], "0 roots"), (["2", "0"], "(2, 0)")):
        document["problem"]["field"]["imaginary"] = imaginary
        rejected(document, "intervals", "$.problem.field", found)


def test_sigma_must_be_reduced():
    document = certificate(CUBIC + "a(n+1) = w*a(n); a(0) = 1")
    document["problem"]["algebra"]["sigma"] = ["-1", "-3", "1", "1"]  # w^2 - 2, plus f
    rejected(document, "algebra", "$.problem.algebra.sigma")
