"""Forged kinds, blocks and matrices within a class."""

import pytest

from divrec_verify import check

from forging import CLASS, I, J, first_class, rejected
from support import CUBIC, certificate, example, recurrence


@pytest.mark.parametrize("name", ["diagonal", "irrational"])
def test_an_isolated_root_declared_a_sphere(name):
    document = example(name)
    first_class(document)["kind"] = "sphere"
    rejected(document, "root uniqueness", f"{CLASS}.kind", "is no root")


@pytest.mark.parametrize("factor", ["x^2 + 1", "x^2 + 7"])
def test_a_sphere_declared_isolated(factor):
    document = certificate(recurrence([factor]))
    first_class(document)["kind"] = "isolated"
    rejected(document, "root uniqueness", f"{CLASS}.kind", "is another root")


@pytest.mark.parametrize("unit", ["i", "j", "k", "sqrt(2)*k", "1"])
def test_a_sphere_whose_remainder_has_one_nonzero_coordinate(unit):
    document = certificate(recurrence([f"x - {unit}", "x - sqrt(3)*i - 1"]))
    position = next(m for m, c in enumerate(document["solution"]["classes"]) if c["kind"] == "isolated")
    document["solution"]["classes"][position]["kind"] = "sphere"
    rejected(document, "root uniqueness", f"$.solution.classes[{position}].kind", "sat")


@pytest.mark.parametrize(
    ("name", "kind"), [("diagonal", "real"), ("sphere", "isolated"), ("sphere", "sphere")]
)
def test_real_means_central(name, kind):
    document = example(name)
    first_class(document)["kind"] = kind
    rejected(document, "classes", f"{CLASS}.kind", kind)


def test_a_quaternion_class_never_has_just_several_roots():
    document = example("diagonal")
    first_class(document)["kind"] = "several"
    rejected(document, "root uniqueness", f"{CLASS}.kind", "several")


@pytest.mark.parametrize(
    ("factors", "kind"), [(["x - u"], "isolated"), (["x^2 + u*x + u^2"], "several"), (["x^3 - 2"], "sphere")]
)
def test_the_three_kinds_in_degree_3(factors, kind):
    document = certificate(recurrence(factors, algebra=CUBIC))
    assert first_class(document)["kind"] == kind
    assert check(document)
    for other in {"isolated", "several", "sphere"} - {kind}:
        first_class(document)["kind"] = other
        rejected(document, "root uniqueness", f"{CLASS}.kind", "sat")


def test_a_jordan_block_split_in_two():
    document = example("jordan")
    document["solution"]["form"] = "diagonal"
    first_class(document).update(blocks=[1, 1], roots={"rows": [[I, I]]})
    rejected(document, "Vandermonde", "$.solution.classes", "i and i are equal")


def test_a_jordan_block_split_in_two_at_an_irrational_root():
    document = certificate(recurrence(["x^2 - 2", "x^2 - 2"]))
    document["solution"]["form"] = "diagonal"
    first_class(document)["blocks"] = [1, 1]
    first_class(document)["roots"]["rows"][0] *= 2
    rejected(document, "Vandermonde", "$.solution.classes", "are equal")


def test_a_block_split_at_a_right_eigenvalue():
    document = example("jordan")
    document["solution"]["form"] = "diagonal"
    first_class(document).update(blocks=[1, 1], roots={"rows": [[I, J]]})
    assert rejected(document, "p(lambda) = 0", f"{CLASS}.roots.rows[0][1]", "-2*k")["expected"] == "0"


def test_two_blocks_joined_into_one():
    document = certificate(recurrence(["x^2 + 1"]))
    document["solution"]["form"] = "jordan"
    first_class(document).update(blocks=[2], roots={"rows": [[I]]})
    rejected(document, "A U = U J", f"{CLASS}.U")


@pytest.mark.parametrize(("name", "form"), [("diagonal", "jordan"), ("jordan", "diagonal")])
def test_the_wrong_name_for_the_form(name, form):
    document = example(name)
    document["solution"]["form"] = form
    rejected(document, "Jordan structure", "$.solution.form")


def test_a_right_recurrence_presented_as_left():
    document = example("right")
    for term in document["problem"]["sequences"][0]["terms"]:
        term["side"] = "left"
    rejected(document, "p(lambda) = 0", f"{CLASS}.roots.rows[0][0]")


def test_a_right_recurrence_presented_as_left_where_the_roots_agree():
    document = certificate("a(n+1) = a(n)*i; a(0) = j")
    document["problem"]["sequences"][0]["terms"][0]["side"] = "left"
    assert check(document).formula.closed_form == "i^n*j"  # true of the problem that it now states
    assert check(document, against="a(n+1) = a(n)*i; a(0) = j").rejection["obligation"] == "the same problem"


@pytest.mark.parametrize("polynomial", [["2", "0", "1"], ["1", "1", "1"], ["1", "1"]])
def test_the_wrong_class_polynomial(polynomial):
    document = example("diagonal")
    first_class(document)["polynomial"] = polynomial
    rejected(document, "classes", f"{CLASS}.roots.rows[0][0]")


@pytest.mark.parametrize(
    "polynomial", [[], ["1"], ["0", "0", "0"], ["1", "0", "1", "0"], ["0", "1", "0", "1"]]
)
def test_a_degenerate_class_polynomial(polynomial):
    document = example("diagonal")
    first_class(document)["polynomial"] = polynomial
    rejected(document, "classes", f"{CLASS}.polynomial")


@pytest.mark.parametrize(
    ("name", "polynomial"), [("diagonal", ["1", "1", "1", "1"]), ("sphere", ["-10", "3", "1"])]
)
def test_a_multiple_of_the_minimal_polynomial(name, polynomial):
    document = example(name)
    first_class(document)["polynomial"] = polynomial
    rejected(document, "classes", f"{CLASS}.roots.rows[0][0]", "lower degree")


def test_a_multiple_of_the_minimal_polynomial_over_a_larger_field():
    document = certificate("a(n+1) = sqrt(2)*i*a(n); a(0) = 1")
    first_class(document)["polynomial"] = ["2", "2", "1", "1"]
    rejected(document, "classes", f"{CLASS}.roots.rows[0][0]", "lower degree")


@pytest.mark.parametrize("key", ["roots", "U", "U_inverse", "b"])
def test_a_zero_denominator(key):
    document = example("irrational")
    first_class(document)[key]["denominator"] = "0"
    rejected(document, "shape", f"{CLASS}.{key}.denominator")


def test_a_denominator_that_is_zero_in_the_field():
    document = example("irrational")
    first_class(document)["U"]["denominator"] = first_class(document)["field"]["polynomial"]
    rejected(document, "shape", f"{CLASS}.U.denominator", "7 coefficients")


def test_a_number_without_coefficients():
    document = example("diagonal")
    first_class(document)["b"]["rows"][0][0][2] = []
    rejected(document, "shape", f"{CLASS}.b.rows[0][0][2]")


@pytest.mark.parametrize("position", [0, 1])
@pytest.mark.parametrize(
    ("key", "row", "column", "obligation"),
    [
        ("U", 0, 0, "A U = U J"),
        ("U", 1, 0, "A U = U J"),
        ("U_inverse", 0, 1, "U^-1 A = J U^-1"),
        ("b", 0, 0, "b = U^-1 a"),
    ],
)
def test_a_wrong_entry_in_each_class(position, key, row, column, obligation):
    document = example("diagonal")
    document["solution"]["classes"][position][key]["rows"][row][column] = ["7", "0", "0", "0"]
    rejected(document, obligation, f"$.solution.classes[{position}].{key}")


@pytest.mark.parametrize("position", [0, 1])
def test_an_inverse_that_is_off_by_a_factor(position):
    document = example("diagonal")
    for key in ("U_inverse", "b"):
        document["solution"]["classes"][position][key]["denominator"] = "2"
    fault = rejected(document, "U^-1 U = I", f"$.solution.classes[{position}].U_inverse")
    assert (fault["found"], fault["expected"]) == ("1/2", "1")


def test_the_misprint_of_example_4_1():
    document = example("diagonal")
    document["solution"]["classes"][1]["b"]["rows"] = [[["-1", "0", "0", "1"]]]
    fault = rejected(document, "b = U^-1 a", "$.solution.classes[1].b")
    assert (fault["found"], fault["expected"]) == ("-1 + k", "-i + k")
