"""Run what the README and the docs show."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from divrec_verify.base.limits import DEFAULTS

from support import ROOT, divrec

PAGES = [
    *sorted(ROOT.glob("*.md")),
    *sorted(x for x in ROOT.glob("docs/**/*.md") if "examples" not in x.parts),
]
PATH = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"


def blocks(page):
    return re.findall(
        r"^```([\w{}-]*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL
    )


def run_session(text, folder):
    """`$` starts a command and `>` goes on with it. In the output, a line `...` stands for any lines."""
    steps = re.findall(r"^\$ (.*\n(?:> .*\n)*)((?:(?!\$ ).*\n)*)", text, re.MULTILINE)
    script = "".join(command.replace("\n> ", "\n") + 'echo "@exit $?"\n' for command, _ in steps)
    done = subprocess.run(
        ["bash", "-c", script], cwd=folder, env={**os.environ, "PATH": PATH}, capture_output=True, text=True
    )
    assert (done.stderr, bool(steps)) == ("", True)
    for (command, expected), (output, code) in zip(
        steps, re.findall(r"(.*?)@exit (\d+)\n", done.stdout, re.DOTALL), strict=True
    ):
        pattern = "".join(
            "(?:.*\n)*" if line == "...\n" else re.escape(line) for line in expected.splitlines(True)
        )
        assert re.fullmatch(pattern, output), f"{command}{output}"
        assert code == (re.findall(r"# exit (\d)", command) or ["0"])[0]


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_snippets(page, tmp_path):
    shutil.copytree(ROOT / "certificates", tmp_path / "certificates")
    shutil.copytree(ROOT / "docs/examples", tmp_path / "docs/examples")
    for kind, text in blocks(page):
        if kind == "console":
            run_session(text, tmp_path)
        elif kind == "python":
            subprocess.run([sys.executable, "-c", text], cwd=tmp_path, check=True)
        elif kind == "rec":
            assert divrec("audit", "-", stdin=text).returncode == 0, text
        elif kind == "latex":
            (tmp_path / "snippet.tex").write_text(text)
            assert divrec("audit", tmp_path / "snippet.tex").returncode == 0, text
        elif kind == "sh":  # running these here would run the tests inside the tests
            assert all(
                f"\n{line.split('#')[0].strip()}\n" in (ROOT / ".ci/run").read_text()
                for line in text.splitlines()
            )
        elif kind in ("{toctree}", "{eval-rst}"):  # `make docs` checks these
            assert page.name in ("index.md", "api.md")
        else:  # test_install.py runs the YAML, and the one JSON block is an outline
            assert (kind, page.name) in (("yaml", "ci.md"), ("json", "certificate.md"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_make_targets_exist(page):
    text = page.read_text(encoding="utf-8")
    assert all((page.parent / target).exists() for target in re.findall(r"\]\(([\w./-]+)[#)]", text))
    for target in re.findall(r"`make (\w+)`", text):
        subprocess.run(["make", "--dry-run", target], cwd=ROOT, check=True, capture_output=True)


@pytest.mark.slow
def test_the_benchmark_runs():
    done = subprocess.run(
        [sys.executable, ROOT / "tests/benchmarks/run.py", "octonion"], capture_output=True, text=True
    )
    assert re.search(r"octonion order 16 \| [\d.]+ s, \d+ MB \| [\d.]+ s", done.stdout)


def test_the_stated_limits():
    rows = re.findall(
        r"^\| `([a-z-]+)` \| ([\d,]+) \|", (ROOT / "docs/reference/limits.md").read_text(), re.MULTILINE
    )
    assert {name: int(value.replace(",", "")) for name, value in rows} == DEFAULTS


def test_the_stated_line_counts():
    rows = re.findall(
        r"^\| `([a-z/.]+)` \| ([\d,]+) \|", (ROOT / "docs/theory/trust.md").read_text(), re.MULTILINE
    )
    assert len(rows) >= 4
    for name, stated in rows:
        files = (ROOT / "divrec_verify").glob(name if name.endswith(".py") else f"{name}**/*.py")
        assert sum(len(path.read_text().splitlines()) for path in files) == pytest.approx(
            int(stated.replace(",", "")), rel=0.05
        )
