"""Forgeries in version 2 of the format."""

import pytest

from divrec_verify import InputError, check

from forging import CLASS, I, J, K, first_class, rejected
from support import FIBONACCI, ROOT, certificate, example

SUM = "$.solution.sums[0]"
GENERIC = "param u, v; algebra quaternion(u, v)\n"
SPHERE = GENERIC + "a(n+2) = u*a(n); a(0) = 1; a(1) = k"


def outcomes(document):
    return {x.name: x.outcome for x in check(document).obligations}


@pytest.mark.parametrize("characteristic", ["1", "9", "561"])
def test_the_characteristic_is_prime(characteristic):
    document = example("periodic")
    document["problem"]["field"]["characteristic"] = characteristic
    rejected(document, "fields", "$.problem.field.characteristic")


@pytest.mark.parametrize("characteristic", ["0", "11"])
def test_a_solution_modulo_7_is_none_elsewhere(characteristic):
    document = certificate("field GF(7); a(n+1) = 3*a(n) + 1; a(0) = 1")
    document["problem"]["field"]["characteristic"] = characteristic
    rejected(document, "terms", "$.solution.sums")


def test_no_doubling_in_characteristic_2():
    document = example("periodic")
    document["problem"]["field"]["characteristic"] = "2"
    rejected(document, "algebra", "$.problem.algebra")


@pytest.mark.parametrize(
    ("parameters", "place"),
    [
        (["p", "p"], "$.problem.field.parameters"),
        (["p", "q", "n"], "$.problem"),
        (["p", "q", "w"], "$.problem"),
        (["p", "q", "sqrt"], "$.problem"),
        (["p", "q", "e1"], "$.problem"),
        (["p"], "$.problem.sequences[0].terms[0].coefficient[0]"),
    ],
)
def test_names(parameters, place):
    document = example("horadam")
    document["problem"]["field"]["parameters"] = parameters
    rejected(document, "names", place)


def test_a_symbol_is_no_parameter():
    document = example("horadam")
    document["problem"]["symbols"] = [["p"]]
    rejected(document, "names", "$.problem")


@pytest.mark.parametrize("zero", ["7", "0", "3 + 4"])
def test_a_denominator_that_vanishes(zero):
    document = example("periodic")
    document["problem"]["sequences"][0]["starts"][0][0][1] = ["0", zero]
    rejected(document, "shape", "$.problem.sequences[0].starts[0][0][1]", "denominator 0")


def test_a_constant_that_vanishes():
    document = example("periodic")
    document["problem"]["algebra"]["constants"][1] = "14"
    rejected(document, "algebra", "$.problem.algebra.constants")


@pytest.mark.parametrize(
    ("f", "found"),
    [
        (["u", "0", "1"], "a repeated root"),  # its derivative is zero
        (["1", "0", "1"], "a repeated root"),
        (["0", "1"], "the root 0"),
        (["u", "1", "2"], "u"),
        (["1"], "1"),
        ([], ""),
    ],
)
def test_the_polynomial_of_a_sum(f, found):
    document = example("inseparable")
    document["solution"]["sums"][0]["polynomial"] = f
    rejected(document, "fields", f"{SUM}.polynomial", found)


def test_sums_of_one_residue_share_no_root():
    document = example("horadam")
    zero = [["0"] * 4]
    multiple = ["q", "p - q", "-p - 1", "1"]  # times z - 1
    document["solution"]["sums"].append({"polynomial": multiple, "numerators": [[zero] * 3]})
    rejected(document, "fields", "$.solution.sums", "common root")


@pytest.mark.parametrize(("key", "value"), [("stride", 0), ("stride", -2), ("residue", 2), ("residue", -1)])
def test_stride_and_residue(key, value):
    document = example("inseparable")
    (document["solution"] if key == "stride" else document["solution"]["sums"][0])[key] = value
    rejected(document, "shape", f"{'$.solution' if key == 'stride' else SUM}.{key}")


def test_a_long_stride_is_compared_in_full():
    """Each formula is right at its first index, and the sequence has order 1."""
    document = certificate("field GF(101); algebra table; a(n+1) = 2*a(n); a(0) = 1", "central")
    sums = [{"polynomial": ["-1", "1"], "numerators": [[[[str(2**r)]]]], "residue": r} for r in range(9)]
    document["solution"].update(stride=9, sums=sums)
    assert "index 9" in rejected(document, "terms", "$.solution.sums")["place"]


def test_a_late_binomial_is_seen():
    """Modulo 3, no polynomial in n gives binomial(n, 9), which is zero up to 8."""
    document = certificate("field GF(3); algebra table; a(n+1) = a(n); a(0) = 1", "central")
    document["solution"]["sums"][0]["numerators"] += [[[["0"]]]] * 8 + [[[["1"]]]]
    assert "index 9" in rejected(document, "terms", "$.solution.sums")["place"]


def test_a_parameter_is_no_element_of_the_prime_field():
    document = certificate("field GF(3); param u; a(n+1) = u*a(n); a(0) = 1", "central")
    document["solution"]["sums"][0]["polynomial"][0] = "-u^3"
    rejected(document, "terms", "$.solution.sums")


@pytest.mark.parametrize(
    ("name", "kind"), [("generic", "sphere"), ("modular", "sphere"), ("modular", "several")]
)
def test_a_wrong_kind(name, kind):
    document = example(name)
    first_class(document)["kind"] = kind
    rejected(document, "kinds", f"{CLASS}.kind")


def test_a_sphere_is_not_isolated():
    document = certificate(SPHERE, "paper")
    first_class(document)["kind"] = "isolated"
    rejected(document, "kinds", f"{CLASS}.kind")


def test_equal_roots():
    document = certificate(SPHERE, "paper")
    first_class(document)["roots"]["rows"] = [[I, I]]
    rejected(document, "Lam's conditions", "$.solution.classes", "i and i are equal")


def test_one_class_twice():
    document = example("generic")
    document["solution"]["classes"][1] = first_class(document)
    rejected(document, "distinct classes", "$.solution.classes", "a common root")


def test_a_root_only_at_the_point():
    document = example("generic")
    document["solution"]["point"] = ["-1", "-1"]
    first_class(document)["roots"]["rows"] = [[["0", "-u", "0", "0"]]]
    rejected(document, "p(lambda) = 0", f"{CLASS}.roots.rows[0][0]")


@pytest.mark.parametrize(
    ("point", "obligation"),
    [(["0", "-1"], "point"), (["2", "-2"], "point"), (["-1"], "shape"), ([], "shape")],
)
def test_a_point_where_nothing_can_be_asked(point, obligation):
    document = example("generic")
    document["solution"]["point"] = point
    rejected(document, obligation, "$.solution.point")


def test_a_point_where_the_kind_changes():
    document = example("generic")
    document["solution"]["point"] = ["-1", "-1"]
    assert outcomes(document)["root uniqueness"] == "holds"
    document = certificate("param t; a(n+2) = t*a(n+1) - (1 + t*i)*a(n); a(0) = 1; a(1) = j", "paper")
    document["solution"]["point"] = ["0"]
    rejected(document, "root uniqueness", f"{CLASS}.kind")


def test_no_point_in_characteristic_p():
    document = example("modular")
    document["solution"]["point"] = ["1"]
    rejected(document, "shape", "$.solution.point")


def test_z3_is_listed_as_asked_only_if_it_was():
    document = example("generic")
    asked = [x.detail for x in check(document).obligations if "z3" in x.detail]
    assert [x.startswith("with u = -6, with v = -3, z3") for x in asked] == [True, True]
    assert "with" not in check(document).obligations[-1].detail
    del document["solution"]["point"]
    assert check(document)
    assert not check(document)._scripts
    assert [outcomes(document)[x] for x in ("root uniqueness", "Vandermonde")] == ["not applicable"] * 2


def test_the_papers_form_needs_quaternions():
    document = example("generic")
    products = [[I, J, K]] * 3
    document["problem"]["algebra"] = {"kind": "table", "names": ["x", "y", "z"], "products": products}
    rejected(document, "hypotheses", "$.problem.algebra")


@pytest.mark.parametrize(
    ("name", "text", "place"),
    [
        ("periodic", FIBONACCI, "$.problem.field"),
        ("periodic", "field GF(11)\n" + FIBONACCI, "$.problem.field"),
        ("horadam", "param p; w(n+2) = p*w(n+1) + w(n); w(0) = 1; w(1) = i", "$.problem.field.parameters"),
        (
            "horadam",
            "param p, q; w(n+2) = q*w(n+1) + p*w(n); w(0) = 1; w(1) = i",
            "$.problem.sequences[0].terms",
        ),
        ("diagonal", "field GF(7)\n" + (ROOT / "certificates/diagonal.rec").read_text(), "$.problem.field"),
    ],
)
def test_another_problem(name, text, place):
    result = check(example(name), against=text)
    assert (result.verdict, result.rejection["place"].split(" (")[0]) == ("invalid", place)


@pytest.mark.parametrize(
    ("number", "limit"), [("p^999999999", "root-degree"), ("p^400*p^400*p^400", "root-degree")]
)
def test_a_huge_degree_is_refused(number, limit):
    document = example("horadam")
    document["problem"]["sequences"][0]["terms"][0]["coefficient"][0] = number
    with pytest.raises(InputError, match=f"limit {limit}"):
        check(document)


def test_a_huge_stride_without_sums_costs_nothing():
    document = certificate("field GF(3); a(n+1) = a(n); a(0) = 0", "central")
    document["solution"]["stride"] = 10**9
    assert check(document).formula.closed_form == "0"
