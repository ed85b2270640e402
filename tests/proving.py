"""Running `divrec coq`, and Coq."""

import json

import pytest

from divrec_verify.coq.build import missing_tools

from support import divrec

needs_coq = pytest.mark.skipif(
    bool(missing_tools()), reason="Coq is not installed, so no proof is built: `apt install coq`"
)
REAL_AXIOMS = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
]


def coq(folder, *arguments):
    """The exit code and the JSON."""
    done = divrec("coq", *arguments, "-o", folder, "--json")
    return done.returncode, json.loads(done.stdout)


def checked(folder, *arguments):
    """The verdicts, once Coq has accepted them."""
    code, found = coq(folder, *arguments, "--check")
    assert code in (0, 1), found
    assert found["checked"]
    assert {*found["axioms"]} <= {*REAL_AXIOMS}
    return [result["verdict"] for result in found["results"]]


def statement(folder):
    return " ".join((folder / "Statement.v").read_text().split())
