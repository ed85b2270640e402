"""Forged lists of classes, fields and intervals."""

import pytest

from divrec_verify import check

from forging import CLASS, first_class, rejected
from support import FIBONACCI, certificate, example, recurrence


def test_a_class_twice_in_place_of_a_missing_one():
    document = example("diagonal")
    document["solution"]["classes"][1] = first_class(document)
    rejected(document, "distinct classes", "$.solution.classes", "2 distinct complex roots")


@pytest.mark.parametrize("text", [FIBONACCI, "a(n+2) = (1 + i)*a(n+1) + (j + 2*i)*a(n); a(0) = 1; a(1) = k"])
def test_an_irrational_class_twice_in_two_entries(text):
    document = certificate(text)
    del first_class(document)["field"]["embeddings"][1]
    document["solution"]["classes"] *= 2
    rejected(document, "distinct classes", "$.solution.classes")


def test_a_rational_class_twice_under_two_embeddings_of_a_needless_field():
    document = example("diagonal")
    del document["solution"]["classes"][1]
    first_class(document)["field"] = {
        "polynomial": ["-2", "0", "1"],
        "embeddings": [["1", "2"], ["-2", "-1"]],
    }
    rejected(document, "distinct classes", "$.solution.classes")


def test_one_class_twice_among_others():
    document = certificate(recurrence(["x - 1", "x - 2", "x - 3"]))
    document["solution"]["classes"][2] = document["solution"]["classes"][1]
    assert rejected(document, "distinct classes", "$.solution.classes", "2 distinct")["expected"] == "3"


def test_classes_that_differ_by_very_little_are_distinct():
    assert check(certificate(recurrence(["x - 1", "x - 1 - 1/10^400"])))
    assert check(certificate(recurrence(["x^2 - 2", "x^2 - 2 - 1/10^400"])))


def test_a_missing_class():
    document = example("diagonal")
    del document["solution"]["classes"][1]
    rejected(document, "completeness", "$.solution.classes", "total size 1")


def test_too_many_blocks():
    document = example("sphere")
    document["solution"]["classes"].append(document["solution"]["classes"][0])
    rejected(document, "completeness", "$.solution.classes", "total size 4")


def test_no_classes():
    document = example("diagonal")
    document["solution"]["classes"] = []
    rejected(document, "completeness", "$.solution.classes", "0 classes")


@pytest.mark.parametrize("blocks", [[], [0], [-1, 2], [0, 1], [3]])
def test_no_blocks_or_impossible_ones(blocks):
    document = example("diagonal")
    first_class(document)["blocks"] = blocks
    rejected(document, "Jordan structure", f"{CLASS}.blocks")


def test_the_same_embedding_under_two_intervals():
    document = example("irrational")
    first_class(document)["field"]["embeddings"] = [["3", "4"], ["33/10", "17/5"]]
    rejected(document, "intervals", f"{CLASS}.field.embeddings", " and ")


def test_intervals_may_touch():
    document = certificate(FIBONACCI)
    first_class(document)["field"]["embeddings"] = [["0", "9"], ["-9", "0"]]
    assert check(document)


def test_no_embedding():
    document = example("diagonal")
    first_class(document)["field"]["embeddings"] = []
    rejected(document, "intervals", f"{CLASS}.field.embeddings")


@pytest.mark.parametrize(
    ("interval", "found"),
    [
        (["5", "6"], "0 roots"),
        (["-9", "9"], "2 roots"),
        (["4", "3"], "(4, 3)"),
        (["3", "3"], "(3, 3)"),
        (["0", "2"], "0 roots"),
    ],
)
def test_an_interval_that_isolates_nothing(interval, found):
    document = example("irrational")  # it has complex roots whose real part is 1
    first_class(document)["field"]["embeddings"][0] = interval
    rejected(document, "intervals", f"{CLASS}.field.embeddings[0]", found)


@pytest.mark.parametrize("interval", [["0", "1"], ["-1", "0"]])
def test_an_interval_is_open(interval):
    document = example("diagonal")
    first_class(document)["field"]["embeddings"] = [interval]
    rejected(document, "intervals", f"{CLASS}.field.embeddings[0]", "as an end")


@pytest.mark.parametrize(("digits", "is_inside"), [("0", True), ("9", False)])
def test_an_end_very_near_the_root(digits, is_inside):
    document = example("right")
    low = f"141421356237309504880168872420969807856967187537694807317667973799{digits}/1{'0' * 66}"
    document["problem"]["field"]["real"] = [low, "2"]
    assert bool(check(document)) == is_inside


@pytest.mark.parametrize(
    ("polynomial", "found"),
    [
        (["0", "-5", "1"], "factor"),
        (["0", "0", "1"], "factor"),
        (["1"], "constant"),
        (["0"], "constant"),
        ([], "constant"),
    ],
)
def test_a_reducible_or_constant_field_polynomial(polynomial, found):
    document = example("diagonal")
    first_class(document)["field"]["polynomial"] = polynomial
    rejected(document, "fields", f"{CLASS}.field.polynomial", found)


def test_the_conjugate_of_the_problems_generator():
    document = example("right")
    document["problem"]["field"]["real"] = ["-2", "-1"]
    rejected(document, "fields", f"{CLASS}.field.base", "a conjugate")


def test_the_conjugate_generator_under_a_second_embedding():
    document = certificate("a(n+2) = 2*a(n); a(0) = 1; a(1) = sqrt(2)")
    both, dropped = document["solution"]["classes"]
    both["field"]["embeddings"] = [*both["field"]["embeddings"], ["-99", both["field"]["embeddings"][0][0]]]
    if both["field"]["embeddings"][0][0].startswith("-"):
        both["field"]["embeddings"][1] = [both["field"]["embeddings"][0][1], "99"]
    document["solution"]["classes"].remove(dropped)
    rejected(document, "fields", f"{CLASS}.field.base", "a conjugate")


def test_a_generator_that_is_near_but_wrong():
    document = example("right")
    first_class(document)["field"]["base"] = "141/100"
    rejected(document, "fields", f"{CLASS}.field.base", "f(base)")


def test_intervals_that_overlap_without_nesting():
    document = example("irrational")
    first_class(document)["field"]["embeddings"] = [["3", "7/2"], ["16/5", "4"]]
    rejected(document, "intervals", f"{CLASS}.field.embeddings", " and ")


@pytest.mark.parametrize("real", [1, -1])
def test_classes_that_share_one_complex_root(real):
    """With i^2 = 1, both i and the number are roots of p, and x^2 - 1 is not coprime to x - 1 or x + 1."""
    document = certificate(recurrence(["x - i", "x - 2"]))
    document["problem"] = certificate(
        recurrence([f"x - ({real})", "x - i"], algebra="algebra quaternion(1, 1)\n")
    )["problem"]
    quadratic, linear = document["solution"]["classes"]
    quadratic["polynomial"], linear["polynomial"] = ["-1", "0", "1"], [str(-real), "1"]
    linear["roots"] = {"rows": [[[str(real), "0", "0", "0"]]]}
    rejected(document, "distinct classes", "$.solution.classes", "2 distinct")
    document["solution"]["classes"].reverse()
    rejected(document, "distinct classes", "$.solution.classes", "2 distinct")


def test_a_class_polynomial_with_a_double_root():
    document = certificate("a(n+1) = i*a(n); a(0) = 1")
    document["problem"] = certificate("algebra quaternion(1, 1); a(n+1) = (2 + i + k)*a(n); a(0) = 1")[
        "problem"
    ]
    first_class(document).update(polynomial=["4", "-4", "1"], roots={"rows": [[["2", "1", "0", "1"]]]})
    rejected(document, "distinct classes", "$.solution.classes", "1 distinct")


def test_a_root_on_the_edge_of_a_box_is_outside():
    document = example("coupled")
    for imaginary in (["0", "1"], ["1", "2"]):
        document["problem"]["field"]["imaginary"] = imaginary
        rejected(document, "intervals", "$.problem.field", "0 roots")
