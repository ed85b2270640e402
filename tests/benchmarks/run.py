"""Time whole processes, beside SymPy and Maxima, as Markdown tables: python tests/benchmarks/run.py [WORD]

With WORD, only the rows whose name holds it are run.
"""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random
from statistics import median
from threading import Timer

import sympy

import divrec_verify

SYMPY_SECONDS = 20
DIVREC = [sys.executable, "-m", "divrec_verify"]
PAPER = Path(__file__).parents[2] / "docs/examples/paper"
RSOLVE = """from sympy import *
n, y = Symbol('n', integer=True), Function('y')
rsolve(y(n+3) - y(n+2) - y(n+1) - y(n), y(n), {y(0): 0, y(1): 1, y(2): 1})"""
SOLVE_REC = "load(solve_rec)$ solve_rec(y[n+3] = y[n+2] + y[n+1] + y[n], y[n], y[0] = 0, y[1] = 1, y[2] = 1);"
MAXIMA = ["maxima", "--very-quiet", f"--batch-string={SOLVE_REC}"] if shutil.which("maxima") else []
JORDAN = """from sympy import *
cs = {}
A = zeros(2*len(cs))
A[:-2, 2:] = eye(2*len(cs) - 2)
for m, (a, b, c, d) in enumerate(cs):
    A[-2:, 2*m:2*m + 2] = Matrix([[a + b*I, c + d*I], [-c + d*I, a - b*I]])
A.jordan_form()"""


def random_elements(seed, count, dimension=4):
    random = Random(seed)
    return [[random.choice([-3, -2, -1, 1, 2, 3]) for _ in range(dimension)] for _ in range(count)]


def rational_roots(order):
    """The coefficients of a product of linear factors in distinct classes."""
    p = [sympy.Quaternion(1, 0, 0, 0)]
    for m, (a, b, c, _) in enumerate(random_elements(order, order)):
        root, zero = sympy.Quaternion(a, b, c, 4 + m), sympy.Quaternion(0, 0, 0, 0)
        p = [x - y * root for x, y in zip([zero, *p], [*p, zero], strict=True)]
    return [[-int(s) for s in c.args] for c in p[:-1]]


def problem(coefficients):
    def spelled(x):
        return " + ".join(f"({s})*e{a}" for a, s in enumerate(x))

    order = len(coefficients)
    terms = " + ".join(f"({spelled(c)})*a(n+{m})" for m, c in enumerate(coefficients))
    starts = random_elements(0, order, len(coefficients[0]))
    return f"a(n+{order}) = {terms}\n" + "".join(f"a({m}) = {spelled(x)}\n" for m, x in enumerate(starts))


def once(command, patience):
    """Seconds, peak megabytes and the exit code."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    timer = Timer(patience, process.kill)
    timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    return time.perf_counter() - start, usage.ru_maxrss / 1024, process.returncode


def timed(*command, patience=600, code=0):
    """The median of five runs, or one run if it takes more than four seconds."""
    runs = [once(command, patience)]
    if runs[0][2] != code:
        return f"over {patience} s" if runs[0][2] == -9 else "fails"
    runs += [once(command, patience) for _ in range(4 if runs[0][0] < 4 else 0)]
    return f"{median(run[0] for run in runs):.2f} s, {max(run[1] for run in runs):.0f} MB"


def in_sympy(code):
    return timed(sys.executable, "-c", code, patience=SYMPY_SECONDS)


def solving(folder, text, form, rival):
    source, certificate = folder / "problem.rec", folder / "problem.json"
    source.write_text(text)
    solve = timed(*DIVREC, "solve", source, "--form", form, "-o", certificate)
    size = f"{certificate.stat().st_size / 1000:.0f} kB"
    return solve, timed(*DIVREC, "check", certificate), size, in_sympy(rival) if rival else ""


def tribonacci(folder):
    """Maxima has no quaternions, so this is the one row that it can do."""
    return *solving(folder, TRIBONACCI, "paper", RSOLVE), timed(*MAXIMA) if MAXIMA else ""


def quaternions(coefficients, form):
    return lambda folder: solving(folder, problem(coefficients), form, JORDAN.format(coefficients))


def thousand(folder):
    for seed in range(1000):
        (folder / f"{seed}.json").write_text(
            divrec_verify.solve(problem(random_elements(seed, 2))).certificate
        )
    return "", timed(*DIVREC, "check", folder), "", ""


def refusal(text, code):
    return lambda _: (timed(*DIVREC, "verify", "-e", text, code=code), "", "", "")


def claims(text):
    def row(folder):
        (folder / "claims.rec").write_text(text)
        return timed(*DIVREC, "verify", folder / "claims.rec"), "", "", ""

    return row


def in_coq(folder, source):
    """The first run builds the library, which the others find there."""
    return once([*DIVREC, "coq", source, "-o", folder / "coq", "--check"], 600)


def coq_rows():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        texts = {"The library, with `claim 1 = 1`": "claim 1 = 1"}
        texts |= {
            f"Example {path.stem[-3]}.{path.stem[-1]}": path.read_text()
            for path in sorted(PAPER.glob("*.rec"))
        }
        texts |= {f"Random quaternion order {n}": problem(random_elements(n, n)) for n in (2, 3, 4)}
        texts["Random octonion order 2"] = problem(random_elements(2, 2, 8))
        for title, text in texts.items():
            (folder / "problem.rec").write_text(text)
            seconds, _, code = in_coq(folder, folder / "problem.rec")
            lines = (folder / "coq/Statement.v").read_text().count("\n")
            yield title, "fails" if code else f"{seconds:.1f} s", str(lines)


def ratio(ours, theirs):
    """Of the medians of 21 runs of each, taken in turn so that both meet the same load."""
    runs = [(once(ours, 600), once(theirs, 600)) for _ in range(21)]
    if any(run[2] for pair in runs for run in pair):
        return ["fails"] * 3
    x, y = (median(run[0] for run in column) for column in zip(*runs, strict=True))
    return f"{x:.3f} s", f"{y:.3f} s", f"{x / y:.2f}"


EXAMPLE = "a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(0) = 1; a(1) = 1"
FIBONACCI = "F(n+2) = F(n+1) + F(n); F(0) = 0; F(1) = 1\n"
TRIBONACCI = "T(n+3) = T(n+2) + T(n+1) + T(n); T(0) = 0; T(1) = 1; T(2) = 1\n"
ROWS = {
    "Importing SymPy": lambda _: ("", "", "", in_sympy("import sympy")),
    "Example 4.1": quaternions([[-1, 0, 0, -1], [0, 1, 0, 0]], "paper"),
    "Tribonacci": tribonacci,
    **{f"Random quaternion order {n}": quaternions(random_elements(n, n), "paper") for n in (2, 5, 6, 8)},
    "Order 32, rational roots": lambda folder: quaternions(rational_roots(32), "paper")(folder),
    "Central form, quaternion order 100": lambda folder: solving(
        folder, problem(random_elements(1, 100)), "central", ""
    ),
    "Central form, octonion order 16": lambda folder: solving(
        folder, problem(random_elements(1, 16, 8)), "central", ""
    ),
    "Refusing `(1 + i)^(10^12)`": refusal("claim (1 + i)^(10^12) = 1", 2),
    "Refusing `T(10^9)`": refusal(TRIBONACCI + "claim T(10^9) = 1", 3),
    "Refusing `(n*m*r*s)^99`": refusal("claim (n*m*r*s)^99 = (n*m*r*s)^99", 3),
    "3,000 short claims on one sequence": claims(
        FIBONACCI + "".join(f"claim F(n+{m + 2}) = F(n+{m + 1}) + F(n+{m})\n" for m in range(3000))
    ),
    "A 280 kB claim, n + n + ...": claims(f"claim {' + '.join('n' * 70_000)} = 70000*n"),
    "1,000 random order-2 certificates": thousand,
}
RATIOS = {
    "Example 4.1, over `import sympy`": (
        [*DIVREC, "solve", "-e", EXAMPLE],
        [sys.executable, "-c", "import sympy"],
    ),
    "Tribonacci, over Maxima": ([*DIVREC, "solve", "-e", TRIBONACCI], MAXIMA),
    "`verify -e 'claim 1=1'`, over `import flint`": (
        [*DIVREC, "verify", "-e", "claim 1=1"],
        [sys.executable, "-c", "import flint"],
    ),
}


def print_row(cells, width):
    print("| " + " | ".join([*cells, *[""] * width][:width]) + " |", flush=True)


def print_head(columns):
    print()
    print_row(columns, len(columns))
    print("|---" * len(columns) + "|")


def main(word=""):
    print(f"Python {platform.python_version()}, SymPy {sympy.__version__}, {os.cpu_count()} cores")
    columns = [
        "Work",
        "`solve`, with its check",
        "`check`",
        "Certificate",
        "SymPy",
        *["Maxima"] * bool(MAXIMA),
    ]
    print_head(columns)
    for name, row in ROWS.items():
        if word in name:
            with tempfile.TemporaryDirectory() as folder:
                print_row([name, *row(Path(folder))], len(columns))
    print_head(["Side by side", "Ours", "The other", "Ratio"])
    for name, (ours, theirs) in RATIOS.items():
        if word in name and theirs:
            print_row([name, *ratio(ours, theirs)], 4)
    if word in "Coq" and shutil.which("coqc"):
        print_head(["Work", "`coq --check`", "Lines of Statement.v"])
        for row in coq_rows():
            print_row(row, 3)


if __name__ == "__main__":
    main(*sys.argv[1:])
