"""What Coq itself says of a folder."""

import os
import re
import subprocess

import pytest
from proving import REAL_AXIOMS, coq, needs_coq

from divrec_verify import UndecidedError
from divrec_verify.coq.build import axioms_of

from support import EXAMPLE, ROOT

pytestmark = needs_coq
IRRATIONAL = ROOT / "certificates/irrational.cert.json"


def replace(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_plain_make_prints_only_the_axioms_of_the_reals(folder):
    coq(folder, IRRATIONAL)
    subprocess.run(["coq_makefile", "-f", "_CoqProject", "-o", "Makefile"], cwd=folder, check=True)
    done = subprocess.run(
        ["make", "--no-print-directory"], cwd=folder, capture_output=True, text=True, check=True
    )
    assert (
        sorted(re.findall(r"^(\w+\.\w+)\s+:", done.stdout.partition("Axioms:")[2], re.MULTILINE))
        == REAL_AXIOMS
    )
    assert done.stderr == ""


@pytest.mark.parametrize(
    ("source", "old", "new"),
    [
        ("diagonal.rec", "(k - i)", "(k - 1)"),
        ("diagonal.rec", "(-1 - k)", "(-2 - k)"),
        ("diagonal.rec", "a 1 = 1", "a 1 = i"),
        ("diagonal.rec", "0 <= n -> a n =", "-1 <= n -> a n ="),
        ("octonion.cert.json", "(1 - k)", "(2 - k)"),
        ("irrational.cert.json", "359", "358"),
        ("irrational.cert.json", "48*t", "47*t"),
        ("irrational.cert.json", "3.3079", "3.3078"),
        ("central.cert.json", "5 * k", "4 * k"),
    ],
)
def test_a_changed_statement_is_rejected(source, old, new, folder):
    coq(folder, ROOT / "certificates" / source)
    replace(folder / "Statement.v", old, new)
    with pytest.raises(UndecidedError, match=r"(?s)Coq did not accept the folder.*Proof\.v"):
        axioms_of(folder, 1, 120)


@pytest.mark.parametrize("claim", ["", "claim a(n) = j^n*(1 + i - k)*7 + (i + j)^n*(k - i)*7"])
def test_a_change_in_the_statement_and_its_data_is_rejected(claim, folder):
    """So it is the verified checker that fails, and not only the match of the two."""
    coq(folder, "-e", EXAMPLE.replace("= 1", "= 7") + claim)
    replace(folder / "Statement.v", "a 1 = 7", "a 1 = 8")
    proof = (folder / "Proof.v").read_text()
    start = r"(Term 1 \[\(Fixed 1\)\]\)|\[\(Scalar \(Integer 7\)\);)( \(Scalar \(Integer )7"
    changed, count = re.subn(start.replace(" ", r"\s+"), r"\g<1>\g<2>8", proof)
    assert count
    (folder / "Proof.v").write_text(changed)
    with pytest.raises(UndecidedError) as rejection:
        axioms_of(folder, 1, 120)
    line = int(re.search(r"line (\d+)", str(rejection.value))[1])
    assert changed.splitlines()[line - 1] == "Qed."


def test_an_admitted_proof_is_reported(folder):
    coq(folder, "-e", "claim i*j = k")
    replace(folder / "Proof.v", "Qed.", "Admitted.")
    with pytest.raises(UndecidedError, match=r"more than the axioms of the reals: Proof\.Of_result_1\.holds"):
        axioms_of(folder, 1, 120)


def test_the_algebras_are_the_textbook_ones(folder):
    (folder / "Table.v").write_text(
        """
From Coq Require Import Reals Lra.
From DivRec Require Quaternion Octonion.
Ltac coordinates := cbv - [Rplus Rmult Ropp Rminus Rinv IZR];
  repeat (apply f_equal4 || apply (f_equal2 Octonion.Octonion)); field; lra.
Module H. Import Quaternion.
Goal i * i = -1 /\\ j * j = -1 /\\ k * k = -1 /\\ i * j * k = -1 /\\ (1 + i)^(-2) = - i / 2 /\\ 0^0 = 1.
Proof. repeat split; coordinates. Qed.
Goal sum (fun t => t) (-1) 3 = 5 /\\ sum (fun t => 1) 3 1 = 0 /\\ binomial 5 2 = 10 :> quaternion.
Proof. repeat split; coordinates. Qed.
End H.
Module O. Import Octonion.
Goal l * l = -1 /\\ l * i = - (i * l) /\\ i * (j * l) = - (k * l) /\\ conj (1 + l) = 1 - l.
Proof. repeat split; coordinates. Qed.
End O.
"""
    )
    done = subprocess.run(
        ["coqc", "-Q", ".", "DivRec", "Table.v"], cwd=folder, capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")


def test_the_time_limit(folder):
    coq(folder, IRRATIONAL)
    with pytest.raises(UndecidedError, match="did not finish"):
        axioms_of(folder, 1, 0.001)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [("Statement", "i * j = k", "j * i = k"), ("library/RootSums", "Qed.", "Abort.")],
)
def test_dates_do_not_decide_what_is_built(name, old, new, folder):
    coq(folder, "-e", "claim i*j = k", "--check")
    replace(folder / f"{name}.v", old, new)
    os.utime(folder / f"{name}.v", (0, 0))
    with pytest.raises(UndecidedError, match="did not accept"):
        axioms_of(folder, 1, 120)
