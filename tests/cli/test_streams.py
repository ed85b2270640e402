"""Pipes, standard streams, and what the operating system may refuse."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from support import EXAMPLE, ROOT

SLOW = "claim root(x^200 - 2*(10^300*x - 1)^2, 1) = 0"
CERTIFICATE = ROOT / "certificates/diagonal.cert.json"


@pytest.fixture
def shell(tmp_path):
    def run(line, **env):
        script = f'set -o pipefail; divrec() {{ "{sys.executable}" -m divrec_verify "$@"; }}; {line}'
        done = subprocess.run(
            ["bash", "-c", script],
            cwd=tmp_path,
            env=os.environ | env,
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert "Traceback" not in done.stderr
        return done

    return run


def test_a_pipe_outlasts_a_timeout(shell):
    done = shell(f"divrec verify --timeout 3 <(echo '{SLOW}; claim 1 = 2')")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "1 refuted, 1 undecided")


def test_one_pipe_serves_many_certificates(shell):
    done = shell(f"divrec check {CERTIFICATE} <(cat {CERTIFICATE}) -j 2 --against <(echo '{EXAMPLE}')")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "2 valid")


def test_a_polynomial_in_a_pipe(shell):
    assert "sphere" in shell("divrec roots <(echo 'x^2 + 1')").stdout


def test_a_named_pipe_in_a_folder_is_not_waited_for(shell):
    assert "not a regular file" in shell("mkfifo a.rec; divrec verify .").stderr


def test_a_loop_of_links_is_left_alone(shell, tmp_path):
    done = shell(f"ln -s a b; ln -s b a; divrec solve -e '{EXAMPLE}' -o a")
    assert (done.returncode, "symbolic links" in done.stderr) == (2, True)
    assert os.readlink(tmp_path / "a") == "b"


@pytest.mark.parametrize(
    "line",
    [
        "divrec verify -e 'claim 1 = 1' > /dev/full",
        "divrec verify -e 'claim 1 = 1' --json > /dev/full",
        "divrec verify -e 'claim 1 = 1' --junit /dev/full",
        "divrec --help > /dev/full",
        "ulimit -n 8; divrec verify -e 'claim 1 = 1' -e 'claim 1 = 1' -j 2",
    ],
)
def test_an_error_of_the_system_is_no_refutation(shell, line):
    done = shell(line)
    assert (done.returncode, "error: " in done.stderr) == (2, True)


def test_nor_is_a_full_standard_error(shell):
    assert shell("divrec verify -e 'claim 1 =' 2> /dev/full").returncode == 2


@pytest.mark.parametrize("where", ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/5 5>>", "log >>"])
def test_a_log_is_appended_to(shell, tmp_path, where):
    assert shell(f"echo before > log; divrec verify -e 'claim 1 = 1' --junit {where} log").returncode == 0
    log = (tmp_path / "log").read_text()
    assert (log.startswith("before\n"), "</testsuites>" in log) == (True, True)


def test_a_dash_is_standard_output(shell, tmp_path):
    done = shell("divrec verify -e 'claim 1 = 2' --junit -")
    assert (ElementTree.fromstring(done.stdout).get("failures"), "1 refuted" in done.stderr) == ("1", True)
    assert shell("divrec audit -e 'claim 1 = 1' --html -").stdout.lower().startswith("<!doctype html>")
    assert shell(f"divrec check {CERTIFICATE} --smt-dump -").stdout.count("(check-sat)\n(reset)") == 3
    assert shell("divrec verify -e 'claim 1 = 1' --junit - --json").returncode == 2
    assert not list(tmp_path.iterdir())


def test_files_are_written_when_nobody_reads(tmp_path):
    gone, pipe = os.pipe()
    os.close(gone)
    command = ["-m", "divrec_verify", "audit", "-e", "claim 1 = 1", "--html", "a.html", "--junit", "a.xml"]
    done = subprocess.run([sys.executable, *command], stdout=pipe, cwd=tmp_path)
    os.close(pipe)
    assert (done.returncode, sorted(x.name for x in tmp_path.iterdir())) == (141, ["a.html", "a.xml"])


@pytest.mark.parametrize(
    "command",
    [
        "verify --json",
        "verify --no-github",
        "verify --junit -",
        "audit --html -",
        "read",
        "solve '##[warning].rec'",
        "solve --json -e '(##[warning]'",
        "terms --sequence '##[warning]'",
        "verify --limit '##[warning]=1'",
    ],
)
def test_no_command_reaches_the_runner(shell, command):
    text = "" if command.startswith("solve") else """ -e 'a(n) = n; claim "##[warning]" 1 = 2'"""
    done = shell(f"divrec {command}{text}", GITHUB_ACTIONS="true")
    assert "##[" not in done.stdout + done.stderr
    assert done.stdout + done.stderr


def test_a_label_survives_in_json_and_xml(shell):
    command = """divrec verify -e 'claim "##[a]" 1 = 1'"""
    assert json.loads(shell(f"{command} --json").stdout)["results"][0]["label"] == "##[a]"
    assert ElementTree.fromstring(shell(f"{command} --junit -").stdout)[0][0].get("name") == "##[a]"


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (f"ulimit -f 1; divrec check {CERTIFICATE} --json > out.json", 2),
        (f"divrec check {CERTIFICATE} 2>&-", 0),
        (f"divrec check {CERTIFICATE} <&- >&- 2>&-", 0),
        (f"divrec check {CERTIFICATE} --junit - >&-", 2),
        (f"divrec solve -e '{EXAMPLE}' -o - >&-", 2),
        (f"divrec check {CERTIFICATE} --json --junit /dev/stdout", 2),
        (f"echo '{EXAMPLE}' > p.txt; divrec check {CERTIFICATE} --against p.txt --junit p.txt", 2),
    ],
)
def test_nothing_is_lost_in_silence(shell, line, code):
    assert shell(line, PYTHONUNBUFFERED="1").returncode == code
