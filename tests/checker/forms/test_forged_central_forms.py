"""Forged central forms."""

from copy import deepcopy

import pytest

from divrec_verify import check

from forging import ONE, ZERO, rejected
from support import certificate, example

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
    rejected(document, "fields", "$.solution.sums", "two polynomials with a common root")
