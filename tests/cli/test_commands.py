import json
import os

import pytest

from support import EXAMPLE, FIBONACCI, ROOT, divrec, example

EXAMPLES = ROOT / "certificates"


def test_solve_then_check(tmp_path):
    path = tmp_path / "new" / "a.cert.json"
    done = divrec("solve", "-", "-o", path, "--json", stdin=EXAMPLE)
    answer = json.loads(done.stdout)
    expected = {
        "form": "diagonal",
        "blocks": [1, 1],
        "sequence": "a",
        "index": "n",
        "valid_from": 0,
        "definitions": [],
    }
    assert (done.returncode, {key: answer[key] for key in expected}) == (0, expected)
    assert [x.name for x in path.parent.iterdir()] == ["a.cert.json"]
    done = divrec("check", path, "--against", "-", stdin=EXAMPLE)
    assert done.returncode == 0
    assert "a(n + 2) = (-1 - k)*a(n) + i*a(n + 1)" in done.stdout
    assert f"a(n) = {answer['closed_form']}" in done.stdout
    assert divrec("check", path, "--against", EXAMPLES / "sphere.rec").returncode == 1


def test_a_certificate_through_a_pipe():
    assert divrec("check", "-", stdin=divrec("solve", "-e", FIBONACCI, "-o", "-").stdout).returncode == 0


def test_the_same_bytes_in_every_process():
    runs = [
        divrec("solve", EXAMPLES / "coupled.rec", "-o", "-", env={"PYTHONHASHSEED": seed}).stdout
        for seed in "12"
    ]
    assert runs == [(EXAMPLES / "coupled.cert.json").read_text()] * 2


def test_a_failed_solve_keeps_the_old_certificate(tmp_path):
    (tmp_path / "old.json").write_text("old")
    assert (
        divrec(
            "solve", "-e", "a(n+1) = a(n) + 1; a(0) = 0", "--form", "paper", "-o", tmp_path / "old.json"
        ).returncode
        == 3
    )
    assert (tmp_path / "old.json").read_text() == "old"


def test_the_input_is_never_overwritten(tmp_path):
    (tmp_path / "a.rec").write_text(EXAMPLE)
    assert divrec("solve", tmp_path / "a.rec", "-o", tmp_path / "a.rec").returncode == 2
    assert (
        divrec(
            "check",
            EXAMPLES / "diagonal.cert.json",
            "--against",
            tmp_path / "a.rec",
            "--junit",
            tmp_path / "a.rec",
        ).returncode
        == 2
    )
    assert (tmp_path / "a.rec").read_text() == EXAMPLE


def test_an_output_that_cannot_be_written(tmp_path):
    done = divrec("solve", "-e", EXAMPLE, "-o", tmp_path, "--json")
    assert (done.returncode, "cannot write" in json.loads(done.stdout)["errors"][0]["message"]) == (2, True)


def test_verify_json():
    done = divrec("verify", "--json", "-e", EXAMPLE + "claim a(n) = j^n*(1 + i - k) + (i + j)^n*(k - 1)")
    (result,) = json.loads(done.stdout)["results"]
    assert (done.returncode, result["file"], result["line"], result["verdict"]) == (1, "<text>", 2, "refuted")
    assert [result["counterexample"][key] for key in ("indices", "left", "right")] == [{"n": 0}, "1", "i"]


def test_a_syntax_error_has_a_caret():
    done = divrec("verify", "-e", "x = 1\nclaim x +\t) = 2")
    assert (
        done.stderr
        == "<text>:2:11: error: this ) has no matching bracket\n  | claim x + ) = 2\n  |           ^\n"
    )


def test_roots_and_terms():
    assert "isolated root i + j, multiplicity 1" in divrec("roots", "-x^2 + ix - ij - 1").stdout
    assert (
        json.loads(divrec("roots", "-", "--json", stdin="x^2 + 1").stdout)["classes"][0]["kind"] == "sphere"
    )
    assert divrec("terms", "-e", EXAMPLE, "--count", 3).stdout == "a(0) = 1\na(1) = 1\na(2) = -1 + i - k\n"
    far = divrec("terms", "-e", FIBONACCI, "--at", 1_000_000).stdout
    assert (far[:23], far[-11:], len(far)) == ("F(1000000) = 1953282128", "8242546875\n", 13 + 208_988 + 1)


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve"],
        ["verify"],
        ["check"],
        ["solve", "absent.rec"],
        ["solve", "-e", "x = 1"],
        ["solve", "-e", EXAMPLE, "-e", EXAMPLE],
        ["solve", "-e", EXAMPLE, "--sequence", "b"],
        ["check", "-e", "{}"],
        ["check", EXAMPLES / "diagonal.cert.json", "--against", "absent.rec"],
        ["terms", "-e", EXAMPLE, "--count", "2", "--at", "3"],
        ["verify", "-e", "claim 1 = 1", "--limit", "speed=3"],
        ["verify", "-e", "claim 1 = 1", "--timeout", "nan"],
    ],
)
def test_unusable_input_exits_with_2(arguments):
    done = divrec(*arguments)
    assert (done.returncode, "rror" in done.stderr) == (2, True)


def test_verdicts_are_the_same_without_assertions(tmp_path):
    forged = example("diagonal")
    forged["solution"]["classes"][1] = forged["solution"]["classes"][0]
    (tmp_path / "forged.json").write_text(json.dumps(forged))
    for arguments in (["check", EXAMPLES, tmp_path], ["verify", EXAMPLES, "-e", "claim n^2 = n"]):
        plain, optimised = divrec(*arguments), divrec(*arguments, flags=["-OO"])
        assert (optimised.returncode, optimised.stdout) == (1, plain.stdout)


def test_a_terminal_without_unicode():
    done = divrec("verify", "-e", 'claim "ℓ\x1b[2J" 1 = 1', env={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, "\x1b" in done.stdout) == (0, False)


@pytest.mark.parametrize(
    ("text", "limit", "code"),
    [
        ("claim " + "(" * 101 + "1" + ")" * 101 + " = 1", "nesting", 2),
        ("claim " + "2^" * 200 + "1 = 1", "nesting", 2),
        ("# " + "x" * 300_000, "text-size", 2),
        ("".join(f"a({m}) = 1\n" for m in range(257)), "order", 2),
        ("claim 9^(9^9) = 1", "bits", 2),
        ("claim (1 + i)^(10^12) = 1", "bits", 2),
        ("claim root(x^300 - 2, 1) = 1", "field-degree", 2),
        ("claim root(x^(10^9) - 2, 1) = 1", "root-degree", 2),
        ("claim (n*m*r*s)^99 = (n*m*r*s)^99", "work", 3),
        ("claim sum(t, t, 0, 10^9) = 0", "work", 3),
        (FIBONACCI + "claim F(10^9) = 0", "work", 3),
        ("param a, b, c, d, e, f; claim (a + b + c + d + e + f)^200 = 0", "work", 3),
    ],
    ids=lambda value: str(value)[:24],
)
def test_past_a_limit(text, limit, code):
    done = divrec("verify", "-", stdin=text)
    assert (done.returncode, f"--limit {limit}=N" in done.stdout + done.stderr) == (code, True)


def test_a_limit_can_be_raised():
    text = "claim " + "(" * 300 + "1" + ")" * 300 + " = 1"
    assert divrec("verify", "-e", text, "--limit", "nesting=400").returncode == 0


def test_a_closed_pipe_is_no_success():
    import subprocess
    import sys

    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run(
        [sys.executable, "-m", "divrec_verify", "verify", "-e", "claim 1 = 2"],
        stdout=writer,
        stderr=subprocess.PIPE,
    )
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_what_is_assumed_of_a_leading_coefficient_is_said(tmp_path):
    problem, said = tmp_path / "a.rec", "assuming that these are not zero: p"
    problem.write_text("param p; p*a(n+1) = p*i*a(n); a(0) = 1; claim a(n) = 1")
    assert said in divrec("solve", problem, "-o", tmp_path / "a.cert.json").stdout
    assert said in divrec("solve", problem, "--latex").stderr
    assert said in divrec("terms", problem).stdout
    assert said in divrec("verify", problem).stdout
    assert said in divrec("check", tmp_path, "--paired").stdout
    assert said not in divrec("check", tmp_path).stdout
    assert json.loads(divrec("solve", problem, "--json").stdout)["assumptions"] == ["p"]
