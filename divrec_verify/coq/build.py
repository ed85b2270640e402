"""Builds a generated folder with Coq, and reads off the axioms that its theorem uses.

This is the `--check` step of `divrec coq`. It runs after the files from `folder.py` have been written.
"""

import os
import shutil
import signal
import subprocess
from hashlib import md5
from pathlib import Path

from ..base.errors import UndecidedError, brief
from .folder import library

STANDARD_AXIOMS = (  # Coq's real numbers are constructed from these
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
)
_MAKEFILE = "DivrecMakefile"


def missing_tools() -> list[str]:
    """Return the programs that a build needs and that are not on the PATH."""
    return [tool for tool in ("coqc", "coq_makefile", "make") if not shutil.which(tool)]


def axioms_of(folder: str, jobs: int, seconds: float) -> list[str]:
    """Build the folder, and return the sorted names of the axioms that its theorem uses.

    `jobs` is the number of parallel `make` jobs, and `seconds` limits each command. Raise UndecidedError
    unless Coq accepts the theorem and it uses no axioms beyond `STANDARD_AXIOMS`.
    """
    if missing := missing_tools():
        raise UndecidedError(
            f"the folder was written but not checked, because {missing[0]} is not installed; "
            "--check needs Coq and make"
        )
    _remove_stale(Path(folder))
    _run(["coq_makefile", "-f", "_CoqProject", "-o", _MAKEFILE], folder, seconds)
    output = _run(["make", "-s", "-f", _MAKEFILE, f"-j{jobs}", "VERBOSE=1"], folder, seconds)
    _, heading, listed = output.rpartition("Axioms:\n")
    if not heading:
        raise UndecidedError(f"Coq did not list the axioms of the theorem: {brief(output)}")
    axioms = sorted(line.split()[0] for line in listed.splitlines() if line and not line[0].isspace())
    if others := [axiom for axiom in axioms if axiom not in STANDARD_AXIOMS]:
        raise UndecidedError(f"the proof rests on more than the axioms of the reals: {', '.join(others)}")
    return axioms


def _remove_stale(folder: Path) -> None:
    """Delete the compiled files that may not match their sources, since `make` looks only at dates.

    The generated files are always rebuilt. A compiled library file is kept only if the digest that Coq
    recorded in its `.glob` file is that of the present source.
    """
    for name in ("Statement.vo", "Proof.vo", "Results.vo"):
        (folder / name).unlink(missing_ok=True)
    for source in map(folder.joinpath, library()):
        digest = f"DIGEST {md5(source.read_bytes(), usedforsecurity=False).hexdigest()}"
        glob_file = source.with_suffix(".glob")
        if not (glob_file.exists() and glob_file.read_bytes().startswith(digest.encode())):
            source.with_suffix(".vo").unlink(missing_ok=True)


def _run(command: list[str], folder: str, seconds: float) -> str:
    """Run a command in the folder and return its standard output.

    Raise UndecidedError if it fails or takes more than `seconds`. The environment variables of `make` are
    removed, so that an enclosing `make` does not pass its options on.
    """
    environment = {name: x for name, x in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
    ) as process:
        try:
            output, errors = process.communicate(timeout=min(seconds, 10**6))
        except subprocess.TimeoutExpired:
            raise UndecidedError(
                f"Coq did not finish within {seconds:g} s (raise it with --timeout)"
            ) from None
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
    if process.returncode:
        raise UndecidedError(f"Coq did not accept the folder: {brief(errors.decode(errors='replace'), 1200)}")
    return output.decode(errors="replace")
