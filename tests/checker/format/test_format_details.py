"""Each test pins one statement of docs/reference/certificate-2.md about what the checker accepts."""

import pytest

from divrec_verify import check

from forging import CLASS, ONE, I, J, first_class, rejected
from support import CUBIC, certificate, example

POINT = "$.solution.point"


def first_order(root, q, constants=("-1", "-1"), point="1"):
    """Return a certificate over Q(t) for a(n+1) = root*a(n) with a(0) = 1."""
    document = certificate("param t; a(n+1) = (t + i)*a(n); a(0) = 1", "paper")
    document["problem"]["algebra"]["constants"] = list(constants)
    document["problem"]["sequences"][0]["terms"][0]["coefficient"] = root
    matrices = {key: {"rows": [[ONE]]} for key in ("U", "U_inverse", "b")}
    first_class(document).update(polynomial=q, roots={"rows": [[root]]}, **matrices)
    document["solution"]["point"] = [point]
    return document


def at(document, path):
    for key in path.split("."):
        document = document[int(key) if key.isdigit() else key]
    return document


FORCING = "problem.sequences.0.forcing.polynomial"
CLASS_POLYNOMIAL, SUM_POLYNOMIAL = "solution.classes.0.polynomial", "solution.sums.0.polynomial"


@pytest.mark.parametrize(
    ("text", "version", "path", "obligation"),
    [
        ("a(n+1) = sqrt(2)*i*a(n); a(0) = 1", 1, "problem.field.polynomial", None),
        ("a(n+1) = i*a(n); a(0) = 1", 1, "solution.classes.0.field.polynomial", None),
        (CUBIC + "a(n+1) = u*a(n); a(0) = 1", 1, "problem.algebra.polynomial", None),
        (CUBIC + "a(n+1) = u*a(n); a(0) = 1", 1, "problem.algebra.sigma", None),
        ("a(n+1) = i*a(n) + n; a(0) = 1", 1, FORCING, None),
        ("a(n+1) = i*a(n) + n; a(0) = 1", 1, SUM_POLYNOMIAL, None),
        ("a(n+1) = i*a(n); a(0) = 1", 1, CLASS_POLYNOMIAL, "classes"),
        ("param t; a(n+1) = t*a(n) + n; a(0) = 1", 2, FORCING, None),
        ("param t; a(n+1) = t*a(n) + n; a(0) = 1", 2, SUM_POLYNOMIAL, "fields"),
        ("param t; a(n+1) = t*i*a(n); a(0) = 1", 2, CLASS_POLYNOMIAL, "classes"),
        ("param t; a(n+1) = t*a(n); a(0) = 1", 2, CLASS_POLYNOMIAL, "classes"),
    ],
)
def test_a_polynomial_that_ends_in_zero(text, version, path, obligation):
    document = certificate(text)
    assert document["version"] == version
    at(document, path).append("0")
    result = check(document)
    assert (bool(result), (result.rejection or {}).get("obligation")) == (obligation is None, obligation)


@pytest.mark.parametrize("zero", ["7", "3 + 4"])
def test_a_last_coefficient_is_zero_if_it_is_zero_in_the_field(zero):
    text = "field GF(7); a(n+1) = 3*a(n) + 1; a(0) = 1"
    document = certificate(text)
    at(document, FORCING).append(zero)
    assert check(document, against=text)
    at(document, SUM_POLYNOMIAL).append(zero)
    rejected(document, "fields", "$.solution.sums[0].polynomial")


def test_a_number_of_version_1_may_end_in_zeros_up_to_the_degree_of_its_field():
    document = certificate("a(n+1) = sqrt(2)*i*a(n); a(0) = 1")
    start = at(document, "problem.sequences.0.starts.0.0")
    start[0] = ["1", "0"]
    assert check(document)
    start[0] = ["1", "0", "0"]
    rejected(document, "shape", "$.problem.sequences[0].starts[0][0][0]")


def test_a_number_of_version_2_may_have_zero_terms_and_like_terms():
    assert check(first_order(["0", "0*t^2 + t + 1 - t", "0", "0"], ["1", "0", "1"]))


def test_a_quotient_is_reduced_before_it_is_evaluated_at_the_point():
    one = ["t - 1", "t - 1"]
    assert check(first_order(["0", one, "0", "0"], [one, "0", one], constants=(["1 - t", "t - 1"], "-1")))


def test_a_reduced_denominator_must_not_vanish_at_the_point():
    root, q = ["0", ["1", "t - 1"], "0", "0"], [["1", "t^2 - 2*t + 1"], "0", "1"]
    assert check(first_order(root, q, point="2"))
    rejected(first_order(root, q), "point", POINT)


@pytest.mark.parametrize("factor", ["t - 1", ["1", "t - 1"]])
def test_the_denominator_of_the_roots_is_not_cancelled_against_their_entries(factor):
    document = first_order(I, ["1", "0", "1"], point="2")
    first_class(document)["roots"] = {"rows": [[["0", factor, "0", "0"]]], "denominator": factor}
    assert check(document)
    document["solution"]["point"] = ["1"]
    rejected(document, "point", POINT)


@pytest.mark.parametrize("factor", ["t - 1", ["1", "t - 1"]])
def test_q_is_not_made_monic_before_it_is_evaluated_at_the_point(factor):
    assert check(first_order(I, [factor, "0", factor], point="2"))
    rejected(first_order(I, [factor, "0", factor]), "point", POINT)


def test_the_start_values_and_the_other_matrices_are_not_evaluated_at_the_point():
    document, pole = first_order(I, ["1", "0", "1"]), [["1", "t - 1"], "0", "0", "0"]
    document["problem"]["sequences"][0]["starts"] = [[pole]]
    first_class(document).update(
        U={"rows": [[["t - 1", "0", "0", "0"]]]},
        U_inverse={"rows": [[pole]]},
        b={"rows": [[pole]], "denominator": "t - 1"},
    )
    assert check(document)


def test_q_may_be_reducible():
    """In this split algebra j^2 = 1, so the minimal polynomial of j is (x - 1)(x + 1)."""
    assert check(first_order(J, ["-1", "0", "1"], constants=("t", "1")))


def test_q_may_be_a_square():
    """In this split algebra i + j has the square 0, so the minimal polynomial of 1 + i + j is (x - 1)^2."""
    assert check(first_order(["1", "1", "1", "0"], ["1", "-2", "1"], constants=("t", "-t")))


def test_a_table_is_no_quaternion_algebra_even_with_the_same_products():
    document = first_order(I, ["1", "0", "1"])
    assert check(document)

    def unit(sign, position):
        return [sign if m == position else "0" for m in range(4)]

    products = [
        [unit("-1", 0), unit("1", 3), unit("-1", 2)],
        [unit("-1", 3), unit("-1", 0), unit("1", 1)],
        [unit("1", 2), unit("-1", 1), unit("-1", 0)],
    ]
    document["problem"]["algebra"] = {"kind": "table", "names": ["x", "y", "z"], "products": products}
    rejected(document, "hypotheses", "$.problem.algebra")


def test_a_stride_is_positive_even_without_sums():
    document = certificate("field GF(3); a(n+1) = a(n); a(0) = 0", "central")
    document["solution"]["stride"] = 0
    rejected(document, "shape", "$.solution.stride")


def test_a_stride_need_not_be_a_power_of_the_characteristic():
    document = certificate("param t; algebra table; a(n+1) = t*a(n); a(0) = 1", "central")
    sums = [{"polynomial": ["-t^2", "1"], "numerators": [[[[x]]]], "residue": r} for r, x in enumerate("1t")]
    document["solution"].update(stride=2, sums=sums)
    assert check(document)


def test_a_point_where_an_isolated_root_is_no_longer_alone_makes_the_certificate_invalid():
    document = certificate("param t; a(n+2) = t*a(n+1) - (1 + t*i)*a(n); a(0) = 1; a(1) = j", "paper")
    document["solution"]["point"] = ["0"]
    rejected(document, "root uniqueness", f"{CLASS}.kind")
    del document["solution"]["point"]
    assert check(document)


def test_a_point_where_two_roots_of_one_class_meet_makes_the_certificate_invalid():
    document = certificate("param t; a(n+2) = -t^2*a(n); a(0) = 1; a(1) = j", "paper")
    assert first_class(document)["kind"] == "sphere"
    document["solution"]["point"] = ["0"]
    rejected(document, "Vandermonde", "$.solution.classes", "are equal")
    del document["solution"]["point"]
    assert check(document)


def test_a_point_where_two_central_roots_meet_leaves_the_certificate_valid():
    document = certificate("param t; a(n+2) = (1 + t)*a(n+1) - t*a(n); a(0) = 1; a(1) = j", "paper")
    document["solution"]["point"] = ["1"]
    result = check(document)
    (found,) = (x for x in result.obligations if x.name == "Vandermonde")
    assert (result.verdict, found.outcome) == ("valid", "not needed")


def test_a_point_where_a_constant_of_the_algebra_vanishes_makes_the_certificate_invalid():
    document = example("generic")
    document["solution"]["point"] = ["0", "-1"]
    rejected(document, "point", POINT)
