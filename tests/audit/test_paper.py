import json
import re
from html.parser import HTMLParser

from divrec_verify.audit import paper

from support import divrec


def findings(*arguments, **options):
    done = divrec("audit", "--json", *arguments, **options)
    return done.returncode, json.loads(done.stdout)["results"]


def test_the_paper():
    code, results = findings()
    assert code == 0
    refuted = [
        (x["section"].split(":")[0].split(",")[0], x["label"]) for x in results if x["verdict"] == "refuted"
    ]
    assert refuted == [
        ("Sections 1 and 2", "The display after Proposition 2.1, for Fibonacci numbers"),
        ("Example 4.1", "The coefficients"),
        ("Example 4.1", "The solution"),
        ("Example 5.4", "The first line"),
        ("Example 5.4", "The second line"),
        ("Theorems 1.1 and 1.2", "Theorem 1.1 for right eigenvalues"),
        ("Theorems 1.1 and 1.2", "Proof of Theorem 1.2: one Jordan block for each class"),
        ("Theorems 1.1 and 1.2", "The index ranges of Theorem 1.2"),
        ("Theorem 1.3", "p also has the roots lambda2 and mu2"),
        ("Theorem 1.3", "In the proof, c comes from (s, t)"),
    ]
    for m, result in enumerate(results):
        if result["verdict"] == "refuted":
            assert "counterexample" in result or "roots" in result
            assert (results[m + 1]["role"], results[m + 1]["verdict"]) == ("mended", "proved")
    values = {x["label"]: x["counterexample"] for x in results if "counterexample" in x}
    assert (values["The solution"]["right"], values["The second line"]["right"]) == ("i", "3/4 - i/4")
    general = next(x for x in results if "arbitrary start" in x["section"] and x["label"] == "The solution")
    assert "identically in the symbols" in general["reason"]


def test_a_mended_misprint_changes_its_verdict_and_fails_the_gate():
    text = dict(paper())["03-example-4-1.rec"].decode().replace("(i+j)^k(ij-1)", "(i+j)^k(ij-i)")
    code, results = findings("-", stdin=text)
    (changed,) = [x for x in results if not x["as_expected"]]
    assert (code, changed["label"], changed["verdict"]) == (1, "The solution", "proved")


def test_exit_codes_of_a_users_audit():
    cases = {
        "claim i = j": 1,
        "misprint i = j": 0,
        "misprint i = j; mended i = k": 1,
        "misprint 2^(n^2) = 2^(n^2)": 3,
        "x = 1": 2,
    }
    assert {text: divrec("audit", "-e", text).returncode for text in cases} == cases
    assert divrec("verify", "-e", "misprint i = j").returncode == 1


class Tags(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def test_the_page_is_self_contained(tmp_path):
    assert divrec("audit", "--html", tmp_path / "a.html").returncode == 0
    text = (tmp_path / "a.html").read_text(encoding="utf-8")
    page = Tags(text)
    assert {"math", "mfrac", "mtable", "svg", "circle"} <= page.tags
    assert not {"script", "link", "img"} & page.tags
    assert all(link.startswith("#") for link in page.links)
    assert not re.search(r"https?:|url\(", text)


def test_a_users_text_stays_text_on_the_page(tmp_path):
    markup = "<script>&amp;</script>"
    (tmp_path / "<b>.rec").write_text("claim <i> = 1")
    (tmp_path / "x.rec").write_text(
        f'title "{markup}"\nclaim "{markup}" roots(x - 1) = {{2}}\nnote "{markup}"'
    )
    assert divrec("audit", tmp_path, "--html", tmp_path / "a.html").returncode == 2
    page = Tags((tmp_path / "a.html").read_text(encoding="utf-8"))
    assert not {"script", "b", "i"} & page.tags
    assert page.text.count(markup) >= 3
