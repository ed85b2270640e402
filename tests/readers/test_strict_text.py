"""What `divrec read` prints is what is decided, and reads as itself."""

import json
import re

import pytest

from divrec_verify import InputError, verify
from divrec_verify.audit import paper
from divrec_verify.readers.reader import read

from support import ROOT, divrec

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
FILES = [
    *(path.read_text() for path in sorted(ROOT.glob("certificates/*.rec"))),
    *(text.decode() for _, text in paper()),
    *(text for page in PAGES for text in re.findall(r"(?ms)^```rec\n(.*?)^```$", page.read_text("utf-8"))),
]


@pytest.mark.parametrize("text", FILES, ids=range(len(FILES)))
def test_the_files_of_the_project_reach_a_fixed_point(text):
    strict = read(text).text
    assert read(strict).text == strict


@pytest.mark.parametrize(
    ("typed", "strict"),
    [
        ("a_{k+1} = ia_k, a_0 = 1", "a(k + 1) = i*a(k) for all k; a(0) = 1"),
        ("element x", "param x_0, x_1, x_2, x_3; x = x_0*e0 + x_1*e1 + x_2*e2 + x_3*e3"),
        ("claim 1 = 1 = 2", "claim 1 = 1; claim 1 = 2"),
        ('title "t"; misprint "a" 1 = 2; note "x"; note "y"', 'title "t"; misprint "a" 1 = 2; note "x y"'),
        ("param x; y = root(x^2 - 2, 1)", "param x; y = root(x -> x^2 - 2, 1)"),
        ("y = root(x -> x^2 - 2, 1)", "y = root(x^2 - 2, 1)"),
        ("all = 2; `for` = all", "`all` = 2; `for` = `all`"),
        ("a(0) = 1; `a_1` = a_0; c = a_1", "a(0) = 1; `a_1` = a(0); c = a_1"),
        (r"p(n) = n^2; claim p(\mathbf{i}) = -1", "p(n) = n^2; claim p(e1) = -1"),
        ("fib(n) = n; c = @fib(1) + fib(1)", "fib(n) = n; c = @fib(1) + fib(1)"),
        (r"F_n = n; \hat{F}_n = F_n", "F(n) = n; F_hat(n) = F(n)"),
        ("algebra triples(-213)", "algebra triples([1, 2, 3])"),
        ("algebra table(x, x^2 = -x*x = 0)", "algebra table(x, x*x = 0, x*x = -0)"),
    ],
)
def test_the_strict_text(typed, strict):
    text = read(typed).text
    assert text.replace("algebra quaternion\n", "") == strict.replace("; ", "\n") + "\n"
    assert read(text).text == text


def test_a_claim_is_shown_as_it_stands_in_the_strict_text():
    text = r"param k; F_0 = 0, F_1 = 1, F_{n+1} = kF_n + F_{n-1}; claim F_2\mathbf{k} = k ij \quad (n > 1)"
    (result,) = verify(text)
    assert read(text).text.endswith(f"\nclaim {result.claim}\n")
    assert result.claim == "F(2)*e3 = k*i*j for n > 1"


def test_a_table_has_no_second_name_for_a_hidden_unit():
    with pytest.raises(InputError, match="hides the unit i"):
        verify(r"algebra table(i, i*i = -1); claim \sum_{i=1}^2 \mathbf{i} = 3")


def test_a_chain_cannot_blow_a_text_up():
    with pytest.raises(InputError, match="text-size"):
        verify("".join(f"c{m} = " for m in range(60)) + "+".join("1" * 100), limits={"text-size": 1000})


def test_the_command():
    done = divrec("read", "-e", "claim fib_k = fib_k")
    assert (done.returncode, done.stdout) == (0, "algebra quaternion\nclaim fib(k) = fib(k) for k >= 0\n")
    assert done.stderr == "note: line 1: k is the index here; the unit is ij or e3\n"
    assert json.loads(divrec("read", "-", "--json", stdin=done.stdout).stdout)["text"] == done.stdout
    assert divrec("read", "-e", "claim x = 1").returncode == 2
    assert divrec("read", "-", stdin="# nothing").returncode == 2
