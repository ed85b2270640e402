"""Building a folder with Coq, and reading off the axioms that its theorem uses."""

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
    return [tool for tool in ("coqc", "coq_makefile", "make") if not shutil.which(tool)]


def axioms_of(folder: str, jobs: int, seconds: float) -> list[str]:
    """Raises UndecidedError unless Coq accepts the theorem, from the standard axioms alone."""
    if missing := missing_tools():
        raise UndecidedError(f"the folder is written, but {missing[0]} is not installed to build it")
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
    """make trusts dates. So a compiled file stays only if Coq noted the digest of its present source."""
    for name in ("Statement.vo", "Proof.vo", "Results.vo"):
        (folder / name).unlink(missing_ok=True)
    for source in map(folder.joinpath, library()):
        digest = f"DIGEST {md5(source.read_bytes(), usedforsecurity=False).hexdigest()}"
        glob_file = source.with_suffix(".glob")
        if not (glob_file.exists() and glob_file.read_bytes().startswith(digest.encode())):
            source.with_suffix(".vo").unlink(missing_ok=True)


def _run(command: list[str], folder: str, seconds: float) -> str:
    """Its standard output. An outer make passes none of its options on."""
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
