"""Helpers that the tests share."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import divrec_verify
from divrec_verify.bridge.linear_system import chosen_sequence, linear_system_of
from divrec_verify.encoding.problems import encode_problem
from divrec_verify.model.model import validated
from divrec_verify.readers.reader import read
from divrec_verify.solver.certificates import certify, write

ROOT = Path(__file__).parent.parent
EXAMPLES = sorted(path.stem for path in (ROOT / "certificates").glob("*.rec"))
FIBONACCI = "F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1\n"
LUCAS = "L(n+2) = L(n+1) + L(n); L(0) = 2; L(1) = 1\n"
EXAMPLE = "a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(0) = 1; a(1) = 1\n"
CUBIC = "algebra cyclic(w^3 - 3*w + 1, w -> w^2 - 2, u^3 = 2)\n"


def example(name):
    """Return the stored certificate of that name in certificates/, as JSON data."""
    return json.loads((ROOT / "certificates" / f"{name}.cert.json").read_text())


@cache
def _unchecked(text, form):
    """Return the text of the solver's certificate for the first sequence in `text`."""
    model = validated(read(text).problem)
    problem, _ = encode_problem(model, linear_system_of(model, chosen_sequence(model.problem, None)))
    return write(certify(problem, form)[0])


def certificate(text, form="auto"):
    """Return the solver's certificate for the text as JSON data, without running the checker."""
    return json.loads(_unchecked(text, form))


def recurrence(factors, starts=None, algebra=""):
    """Return the text of the left recurrence whose polynomial is the product of the factors, texts in x."""
    from divrec_verify.model.builtins.root_functions import polynomial
    from divrec_verify.readers.reader import read_polynomial
    from divrec_verify.report.assembly.values import exact

    reading = read_polynomial(algebra + "*".join(f"({factor})" for factor in factors))
    model, (node,) = validated(reading.problem), reading.problem.claims[0].left.operands
    *lower, _ = (str(exact(reading, model, c)) for c in polynomial(model, node, {}))
    starts = starts or [f"{m + 1}" for m in range(len(lower))]
    terms = " + ".join(f"(-({c}))*a(n+{m})" for m, c in enumerate(lower))
    return f"{algebra}a(n+{len(lower)}) = {terms}\n" + "".join(
        f"a({m}) = {starts[m]}\n" for m in range(len(lower))
    )


def decide(text, **options):
    """Return the result of the only claim in the text."""
    (result,) = divrec_verify.verify(text, **options)
    return result


def divrec(*arguments, stdin=None, cwd=None, env=None, flags=()):
    """Run the command line in a new process, assert that it did not crash, and return the process."""
    done = subprocess.run(
        [sys.executable, *flags, "-m", "divrec_verify", *map(str, arguments)],
        input=stdin or "",
        capture_output=True,
        encoding="utf-8",
        cwd=cwd,
        env={**os.environ, **(env or {})},
        timeout=300,
    )
    assert "Traceback" not in done.stderr
    assert "internal fault" not in done.stdout + done.stderr
    return done


def findings(text, name="a.tex"):
    """Return all the findings of an audit of the document `text`, whose file name is `name`."""
    from divrec_verify.audit.documents import DocumentAudit

    audit = DocumentAudit(str(name), text)
    return [found for position in range(len(audit.passages)) for found in audit.findings(position)]
