"""Coherent forgeries. Each must be rejected by the obligation that it breaks, at the right place."""

from copy import deepcopy

import pytest

from divrec_verify import check

from support import CUBIC, EXAMPLE, FIBONACCI, certificate, example, recurrence

ZERO, ONE, I, J, K = (["1" if m == a else "0" for m in range(4)] for a in range(-1, 4))
CLASS = "$.solution.classes[0]"


def rejected(document, obligation, place, found=""):
    result = check(document)
    assert (result.verdict, bool(result), result.formula) == ("invalid", False, None)
    assert (result.rejection["obligation"], result.rejection["place"].split(" (")[0]) == (obligation, place)
    assert found in result.rejection["found"]
    assert (result.obligations[-1].name, result.obligations[-1].outcome) == (obligation, "fails")
    return result.rejection


def first_class(document):
    return document["solution"]["classes"][0]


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


LATE = {
    "by its order": "a(n+5) = a(n); a(0) = 0; a(1) = 0; a(2) = 0; a(3) = 0; a(4) = 1",
    "by its forcing": "a(n+1) = a(n) + binomial(n, 9); a(0) = 0",
    "by a coupled sequence": "a(n+1) = b(n); b(n+6) = a(n); a(0) = 0; b(5) = 1;"
    + "".join(f"b({m}) = 0;" for m in range(5)),
    "as a formula": "a(n) = binomial(n, 7)",
    "in one symbol": "param x; a(n+2) = a(n); a(0) = 0; a(1) = x",
}


@pytest.mark.parametrize("text", LATE.values(), ids=LATE)
def test_the_zero_form_for_a_sequence_that_starts_late(text):
    document = certificate(text, "central")
    document["solution"] = {"form": "central", "valid_from": 0, "sums": []}
    rejected(document, "terms", "$.solution.sums")


def test_a_central_form_that_agrees_for_long():
    document = certificate("a(n+1) = a(n); a(0) = 0", "central")
    for impostor in (
        "a(n) = binomial(n, 12)",
        "a(n+9) = 2*a(n); a(8) = 1;" + "".join(f"a({m}) = 0;" for m in range(8)),
    ):
        document["solution"] = certificate(impostor, "central")["solution"]
        rejected(document, "terms", "$.solution.sums")


def test_a_central_form_wrong_in_the_last_symbol_only():
    document = certificate("param x, y; a(n+1) = 2*a(n); a(0) = x + y", "central")
    document["solution"]["sums"][0]["numerators"][0][0][1] = ZERO
    rejected(document, "terms", "$.solution.sums")


def test_a_central_form_claimed_too_early():
    document = certificate("a(n+2) = 2*a(n+1) + 0*a(n); a(0) = 5; a(1) = 2")
    assert document["solution"]["valid_from"] == 1
    document["solution"]["valid_from"] = 0
    assert "index 0" in rejected(document, "terms", "$.solution.sums")["place"]


@pytest.mark.parametrize("valid_from", [-1, 7, 10**9])
def test_a_central_form_from_an_absurd_index(valid_from):
    document = example("central")
    document["solution"]["valid_from"] = valid_from
    rejected(document, "shape", "$.solution.valid_from")


def test_malformed_root_sums():
    def changed(**keys):
        document = certificate("a(n+1) = 2*a(n); a(0) = 1", "central")
        document["solution"]["sums"][0].update(keys)
        return document

    place = "$.solution.sums[0]"
    rejected(changed(polynomial=["0", "1"]), "fields", f"{place}.polynomial", "the root 0")
    rejected(changed(polynomial=["-4", "0", "1"]), "fields", f"{place}.polynomial", "factor")
    rejected(changed(numerators=[]), "shape", f"{place}.numerators")
    rejected(changed(numerators=[[[ONE], [ZERO]]]), "shape", f"{place}.numerators[0]")
    document = changed(polynomial=["-6", "3"])
    assert check(document).formula.closed_form == "2^n"
    document["solution"]["sums"].append(
        {**deepcopy(document["solution"]["sums"][0]), "numerators": [[[ZERO]]]}
    )
    rejected(document, "fields", "$.solution.sums", "1 distinct")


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
