import fcntl
import os
import shutil

import pytest
from proving import checked


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    """It is built once, by the first process that asks."""
    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with open(base / "coq.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (base / "coq/Results.vo").exists():
            checked(base / "coq", "-e", "claim 1 = 1")
    return base / "coq"


@pytest.fixture
def folder(library, tmp_path):
    return shutil.copytree(library, tmp_path / "proofs")
