import json
from xml.etree import ElementTree

import pytest

from support import divrec

START = "Let $a_0=1$ and\n\\[a_{n+1}=2a_n.\\]\n"
TRUE, FALSE = "So \\[a_n=2^n \\tag{T}\\]\n", "So \\[a_n=3^n \\label{f}\\]\n"
UNREAD = "So \\[\\lim a_n=\\infty\\]\n"


def audit(folder, text, *options, name="a.tex"):
    (folder / name).write_text(text)
    return divrec("audit", name, *options, cwd=folder)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (TRUE, 0),
        (TRUE + UNREAD + FALSE, 1),
        (TRUE + UNREAD, 3),
        (TRUE + "% divrec: skip\n" + UNREAD, 0),
        ("", 3),
        ("% divrec: skip\n" + FALSE, 3),
        (TRUE + r"\def\a{\a}\a", 2),
    ],
)
def test_exit_codes(tmp_path, text, code):
    assert audit(tmp_path, START + text).returncode == code


def test_every_report_points_at_the_source_line(tmp_path):
    (tmp_path / "b.tex").write_text("\n" * 6 + FALSE)
    text = START + TRUE + "\\input{b}\n" + UNREAD
    done = audit(tmp_path, text, "--github", "--junit", "r.xml")
    assert 'b.tex:7: refuted: "f" a(n) = 3^n for n >= 0' in done.stdout
    assert "::error file=b.tex,line=7," in done.stdout
    assert "to settle it, write before it: % divrec: skip" in done.stdout
    assert ElementTree.parse(tmp_path / "r.xml").find(".//failure").text.startswith("b.tex:7: refuted")
    results = json.loads(audit(tmp_path, text, "--json").stdout)["results"]
    assert [(x["file"], x["line"], x["label"], x["verdict"]) for x in results] == [
        ("a.tex", 2, "", "definition"),
        ("a.tex", 3, "T", "proved"),
        ("b.tex", 7, "f", "refuted"),
        ("a.tex", 5, "", "not read"),
    ]
    assert divrec("verify", "-e", results[2]["problem"]).returncode == 1


def test_a_file_in_the_language_stays_one(tmp_path):
    done = audit(tmp_path, "a(n) = 2^n\nclaim a(n+1) = 2*a(n)\n")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "1 proved")


def test_a_manuscript_is_not_overwritten(tmp_path):
    (tmp_path / "b.tex").write_text(TRUE)
    assert audit(tmp_path, START + r"\input{b}", "--html", "b.tex").returncode == 2
    assert (tmp_path / "b.tex").read_text() == TRUE


def test_verify_points_to_audit(tmp_path):
    (tmp_path / "a.tex").write_text(rf"\begin{{document}}{START}\end{{document}}")
    assert "use `divrec audit`" in divrec("verify", tmp_path / "a.tex").stderr


def test_read_prints_one_problem_for_each_equation(tmp_path):
    (tmp_path / "a.tex").write_text(START + FALSE + UNREAD)
    definition, claim, unread = divrec("read", "a.tex", cwd=tmp_path).stdout.split("\n\n")
    assert definition.startswith("# a.tex:2\n")
    assert claim.startswith("# a.tex:3 f\n")
    assert divrec("verify", "-e", claim).returncode == 1
    assert unread == "# a.tex:4: not read: the command \\lim is not supported\n"
