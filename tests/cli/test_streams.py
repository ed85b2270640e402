"""Pipes, standard streams, and what the operating system may refuse."""

import os
import subprocess
import sys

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
