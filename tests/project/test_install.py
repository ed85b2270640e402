"""Install the package outside the checkout, as a user, a workflow and pre-commit would."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from support import ROOT

WORKFLOW, HOOKS = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/guide/ci.md").read_text(), re.DOTALL)
GIT = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]


def run(*command, cwd, env=None, code=0):
    outside = {key: value for key, value in os.environ.items() if not key.startswith(("GIT_", "PYTHONPATH"))}
    done = subprocess.run(command, cwd=cwd, env={**outside, **(env or {})}, capture_output=True, text=True)
    assert done.returncode == code, done.stdout + done.stderr
    return done.stdout


def committed(folder):
    run(*GIT, "init", "-q", cwd=folder)
    run(*GIT, "add", "-A", cwd=folder)
    run(*GIT, "commit", "-qm", "all", cwd=folder)
    return folder


@pytest.fixture
def repository(tmp_path):
    """The working tree's package, as a git repository of its own."""
    folder = tmp_path / "source"
    shutil.copytree(
        ROOT / "divrec_verify", folder / "divrec_verify", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in ("pyproject.toml", "README.md", "LICENSE", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, folder)
    return committed(folder)


@pytest.fixture
def project(tmp_path):
    shutil.copytree(ROOT / "certificates", tmp_path / "project/certificates")
    return tmp_path / "project"


def spoil(project):
    path = project / "certificates/diagonal.rec"
    path.write_text(path.read_text().replace("a(1) = 1", "a(1) = 2"))


@pytest.mark.slow
def test_the_workflow_from_git_and_then_a_wheel_and_a_folder(repository, project, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "venv", cwd=tmp_path)
    env = {"PATH": f"{tmp_path / 'venv/bin'}{os.pathsep}{os.environ['PATH']}", "GITHUB_ACTIONS": "true"}
    install, *gates = (
        step["run"] for step in yaml.safe_load(WORKFLOW)["jobs"]["gate"]["steps"] if "run" in step
    )
    for step in (install, *gates):
        run("bash", "-ec", step, cwd=project, env={**env, "DIVREC": f"git+{repository.as_uri()}"})
    spoil(project)
    assert [
        "::error file=certificates/diagonal." in run("bash", "-ec", step, cwd=project, env=env, code=1)
        for step in gates
    ] == [True] * 2

    run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path / "dist", cwd=repository)
    for source in (*(tmp_path / "dist").glob("*.whl"), "."):
        run("python", "-m", "pip", "uninstall", "--yes", "divrec-verify", cwd=project, env=env)
        run("python", "-m", "pip", "install", source, cwd=repository, env=env)
        assert "refuted as expected" in run(
            tmp_path / "venv/bin/divrec", "audit", "--html", "a.html", cwd=project
        )
        shutil.rmtree(project / "proofs", ignore_errors=True)
        run(tmp_path / "venv/bin/divrec", "coq", "-e", "claim i*j = k", "-o", "proofs", cwd=project)
        assert "Theorem closed_form" in (project / "proofs/library/Jordan.v").read_text()


@pytest.mark.slow
def test_the_pre_commit_hooks(repository, project, tmp_path):
    commit = run(*GIT, "rev-parse", "HEAD", cwd=repository).strip()
    (project / ".pre-commit-config.yaml").write_text(
        HOOKS.replace("URL", str(repository)).replace("COMMIT", f'"{commit}"')
    )
    command, env = (
        (sys.executable, "-m", "pre_commit", "run", "--all-files"),
        {"PRE_COMMIT_HOME": str(tmp_path / "cache")},
    )
    (project / "paper.tex").write_text(r"Let $a_n = 2^n$. \input{part}")
    (project / "part.tex").write_text(r"Then \[a_3 = 8.\]")
    assert run(*command, cwd=committed(project), env=env).count("Passed") == 3
    spoil(project)
    (project / "part.tex").write_text(r"Then \[a_3 = 9.\]")
    assert run(*command, cwd=project, env=env, code=1).count("Failed") == 3
    only_the_problem = (*command[:-1], "divrec-check", "--files", "certificates/diagonal.rec")
    assert "invalid" in run(*only_the_problem, cwd=project, env=env, code=1)
