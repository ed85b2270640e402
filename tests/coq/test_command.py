"""`divrec coq`, as far as it needs no Coq."""

import json
import re

import pytest
from proving import coq, statement

from support import EXAMPLE, FIBONACCI, ROOT, divrec, example


@pytest.mark.parametrize(
    ("text", "piece"),
    [
        ("algebra split; claim j*j = 1", "an algebra other than"),
        ("algebra sedenion; a(n+1) = e9*a(n); a(0) = 1", "an algebra other than"),
        ("field GF(5); claim 5*n = 0", "the field GF(5)"),
        ("param p; a(n+1) = p*a(n); a(0) = 1", "certificates of version 2"),
        ("a(n+1) = I*j*a(n); a(0) = 1", "complex coefficients"),
        ("claim (I*j)^2 = 1", "the square root of -1"),
        ("claim [[1, 1], [0, 1]]^n = [[1, n], [0, 1]]", "matrices"),
        ("claim sum(binomial(n, t), t, 0, n) = 2^n", "binomial(n, t)"),
        ("claim sum(t*(n - t), t, 0, n) = (n^3 - n)/6", "sum(t*(n - t), t, 0, n), whose summand changes"),
        ("claim n + m + r = r + m + n", "more than two indices"),
        ("claim (-1)^n = 1 for n even", "parity or another remainder, mod(n, 2) = 0"),
        ("claim (-1)^(n*m) = (-1)^(m*n)", "n*m"),
        ("dual eps; claim eps^2 = 0", "eps"),
        ("a(n+1) = i*a(n); claim a(n) = i^n*C0", "a general solution"),
        ("a(n+1) = (-1)^n*a(n); a(0) = 1; claim a(n+4) = a(n)", "periodic coefficients"),
        ("param p; claim sqrt(-1 - p^2)^2 = -1 - p^2", "real for no values"),
        ("claim root(x^2 - 2, 1.4) = sqrt(2)", "a further relation"),
        (
            "claim 1 = 1\nclaim floor(n/2) + floor((n + 1)/2) = n",
            "line 2: Coq proofs do not cover floor(n/2)",
        ),
        ("claim 2^(n^2) = 2^(n*n)", "the claim is undecided"),
    ],
)
def test_what_is_not_supported_is_named_and_nothing_is_written(text, piece, tmp_path):
    code, found = coq(tmp_path / "proofs", "-e", text)
    assert (code, list(tmp_path.iterdir())) == (3, [])
    assert piece in found["reason"]


@pytest.mark.parametrize(
    ("claims", "code"),
    [("claim a(0) = 1", 0), ("claim a(0) = 2", 1), ("misprint a(0) = 2", 0), ("misprint a(0) = 1", 1)],
)
def test_exit_codes(claims, code, tmp_path):
    assert coq(tmp_path, "-e", EXAMPLE + claims)[0] == code
    assert ("~ (a 0 = " in statement(tmp_path)) == claims.endswith("2")


def test_an_invalid_certificate_has_no_folder(tmp_path):
    document = example("diagonal")
    document["problem"]["sequences"][0]["starts"][0][0][0] = "2"
    done = divrec("coq", "-", "-o", tmp_path / "proofs", stdin=json.dumps(document))
    assert (done.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "invalid" in done.stdout


def test_a_named_sequence_is_solved(tmp_path):
    _, found = coq(tmp_path, "-e", f"{FIBONACCI}{EXAMPLE}claim F(0) = 0", "--sequence", "a")
    assert [x["subject"] for x in found["results"]] == ["the closed form of a(n)"]


def test_no_text_of_a_file_reaches_coq(tmp_path):
    attack = "*) Axiom false : False. (*"
    source = tmp_path / f"{attack}.rec"
    source.write_text(
        f'title "{attack}"\nparam `Axiom`, `Admitted`\nclaim "{attack}" `Axiom`*0 = 0*`Admitted`'
    )
    assert coq(tmp_path / "proofs", source)[0] == 0
    texts = [path.read_text(encoding="ascii") for path in (tmp_path / "proofs").rglob("*.v")]
    assert len(texts) > 20
    assert not re.search(r"\b(Axiom|Admitted|admit|Parameter|Conjecture|False)\b", "".join(texts))


def test_assumptions_are_hypotheses(tmp_path):
    coq(tmp_path, "-e", "param p; claim sqrt(p)^2/(p - 1) = 1 + 1/(p - 1)")
    assert "forall p : R, (0 <= p)%R -> (p - 1 <> 0)%R ->" in statement(tmp_path)


def test_a_recurrence_runs_backwards_only_where_that_is_needed(tmp_path):
    coq(tmp_path, "-e", f"{FIBONACCI}claim F(n+2) - F(n) = F(n+1); claim F(-1) = 1")
    _, first, second = statement(tmp_path).split("Definition")
    assert "(forall n : Z, 0 <= n -> F (n + 2)%Z" in first
    assert "(forall n : Z, F (n + 2)%Z" in second


def test_the_library_is_written_once(tmp_path):
    coq(tmp_path, "-e", "claim 1 = 1")
    (tmp_path / "library/Quaternion.v").write_text("changed")
    before = (tmp_path / "library/Jordan.v").stat().st_ino
    coq(tmp_path, "-e", "claim 2 = 2")
    assert (tmp_path / "library/Jordan.v").stat().st_ino == before
    shipped = ROOT / "divrec_verify/coq/library/Quaternion.v"
    assert (tmp_path / "library/Quaternion.v").read_text() == shipped.read_text()


@pytest.mark.parametrize("name", ["Proof.v", "_CoqProject"])
def test_another_project_is_not_overwritten(name, tmp_path):
    (tmp_path / name).write_text("mine")
    code, found = coq(tmp_path, "-e", "claim 1 = 1")
    assert (code, [path.read_text() for path in tmp_path.iterdir()]) == (2, ["mine"])
    assert "would be overwritten" in found["errors"][0]["message"]


def test_a_file_in_place_of_the_folder(tmp_path):
    (tmp_path / "proofs").write_text("mine")
    done = divrec("coq", "-o", tmp_path / "proofs", "-e", "claim 1 = 1")
    assert (done.returncode, "wrote" in done.stdout) == (2, False)


@pytest.mark.parametrize("claim", ["claim 1 = 1", "claim 1 = 2"])
def test_checking_without_coq(claim, tmp_path):
    done = divrec("coq", "-e", claim, "-o", tmp_path, "--check", env={"PATH": str(tmp_path)})
    assert done.returncode == 3
    assert "coqc is not installed" in done.stdout


def test_a_refutation_takes_values_at_which_the_roots_are_real(tmp_path):
    text = "param p, q; w(n+2) = p*w(n+1) - q*w(n); w(0) = 0; w(1) = i; x, y = roots(z^2 - p*z + q)\n"
    assert coq(tmp_path, "-e", f"{text}claim w(n) = i*(x^n + y^n)/(x - y)")[0] == 1
    p, q = (int(re.search(rf"let {x} := \((-?\d+)\)", statement(tmp_path))[1]) for x in "pq")
    assert p * p > 4 * q


def test_a_solved_file_keeps_its_own_recurrence_or_says_so(tmp_path):
    _, found = coq(tmp_path, "-e", "a(n+1) = conj(a(n))*i + 1; a(0) = j")
    assert ("a (n + 1)%Z = conj (a n) * i + 1)" in statement(tmp_path), found["notes"]) == (True, [])
    _, found = coq(tmp_path, "-e", "a(n+1) = sqrt(2)*i*a(n); a(0) = sqrt(3)")
    assert found["notes"] == [
        "the Coq statement has the certificate's form of the recurrence, which may differ from the file's"
    ]


@pytest.mark.parametrize(
    "text",
    [
        "x, y = roots(z^2 - 1); a(n+1) = a(n); a(0) = y; a(1) = 1; claim a(1) = 5",
        "x, y = roots(z^2 - z); y*a(n+1) = a(n); a(0) = 1; claim a(0) = 1",
    ],
)
def test_no_labelling_may_make_the_hypotheses_contradictory(text, tmp_path):
    assert (coq(tmp_path, "-e", text)[0], list(tmp_path.iterdir())) == (2, [])


def test_each_equation_and_each_definition_stands_once(tmp_path):
    system = "u(n+1) + v(n+1) = c*u(n); u(n+1) - v(n+1) = w(n); u(0) = 1; v(0) = 2"
    coq(tmp_path, "-e", f"{system}; c = u(0) + 1; w(n) = 2*v(n); claim c*w(0) = 8")
    pieces = ["= c * u n", "= w n", "let c", "let w"]
    assert [statement(tmp_path).count(piece) for piece in pieces] == [1] * 4
