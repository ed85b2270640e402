import json
import os
import pty
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from support import ROOT, divrec

# One call of FLINT that runs for many minutes: it isolates two roots that are 10^-30000 apart.
SLOW = "claim root(x^200 - 2*(10^300*x - 1)^2, 1) = 0"
TEXTS = {0: "claim 1 = 1", 1: "claim 1 = 2", 2: "claim 1 =", 3: "claim 2^(n^2) = 2^(n^2)"}


def folder(tmp_path, **texts):
    for name, text in texts.items():
        (tmp_path / f"{name}.rec").write_text(text)
    return tmp_path


@pytest.mark.parametrize(("codes", "expected"), [([0, 3], 3), ([3, 1, 0], 1), ([1, 2, 3, 0], 2)])
def test_precedence_and_every_item_is_reported(tmp_path, codes, expected):
    done = divrec(
        "verify",
        folder(tmp_path, **{f"f{m}": TEXTS[code] for m, code in enumerate(codes)}),
        "--json",
        "--jobs",
        3,
    )
    document = json.loads(done.stdout)
    assert done.returncode == expected
    assert sorted(x["file"][-5] for x in document["results"] + document["errors"]) == list(
        map(str, range(len(codes)))
    )
    assert document["results"] == sorted(document["results"], key=lambda x: x["file"])


def test_one_bad_claim_does_not_hide_the_next():
    done = divrec("verify", "-e", "claim 1/0 = 1\nclaim 1 = 2\nclaim 2 = 2")
    assert (done.returncode, done.stdout.splitlines()[-1]) == (2, "1 proved, 1 refuted, 1 error")


@pytest.mark.parametrize("command", ["check", "verify", "audit"])
def test_finding_no_file_is_a_failure(tmp_path, command):
    done = divrec(command, tmp_path)
    assert (done.returncode, "contains no" in done.stderr) == (2, True)


def test_a_slow_claim_does_not_hide_the_others(tmp_path):
    done = divrec(
        "verify",
        folder(tmp_path, a=f"{SLOW}\nclaim 1 = 1", b="claim 2 = 2"),
        "--timeout",
        4,
        "--jobs",
        1,
        "--json",
    )
    results = json.loads(done.stdout)["results"]
    assert (done.returncode, [x["verdict"] for x in results]) == (3, ["undecided", "proved", "proved"])
    assert "no answer within 4 s" in results[0]["reason"]


def started_on_a_slow_claim():
    command = [
        sys.executable,
        "-u",
        "-m",
        "divrec_verify",
        "verify",
        "-j",
        "1",
        "-e",
        "claim 1 = 1",
        "-e",
        SLOW,
    ]
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    assert "proved" in process.stdout.readline()
    return process


@pytest.mark.parametrize(
    ("sent", "code"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGHUP, 129)]
)
def test_an_interrupt_stops_the_workers_too(sent, code):
    process = started_on_a_slow_claim()
    process.send_signal(sent)
    _, errors = process.communicate(timeout=60)
    assert (process.returncode, "Traceback" in errors) == (code, False)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def test_no_worker_outlives_a_killed_parent():
    process = started_on_a_slow_claim()
    process.kill()
    assert process.communicate(timeout=60) == ("", "")  # both streams end only with the worker


def test_a_worker_with_a_large_answer_notices_that_nobody_reads():
    script = """
import os
from divrec_verify.cli import files, workers
workers.end_with_parent = lambda pipe: None
def job(source, skipped):
    os.kill(os.getppid(), 9)
    yield "x" * 10**7
list(workers.run(job, [files.Source("a")], 1, 60, {}))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stderr) == (-9, b"")


def test_an_abort_of_flint_leaves_standard_output_alone(capfd):
    from divrec_verify.cli.files import Source
    from divrec_verify.cli.workers import run

    def abort(_source, _skipped):
        import faulthandler

        import flint

        faulthandler.disable()
        yield flint.fmpz_poly([1]).left_shift(2**59)

    ((item,),) = run(abort, [Source("a")], 1, 60, {})
    out, errors = capfd.readouterr()
    assert (item.status, out, "flint" in errors.lower()) == ("undecided", "", True)


def test_jobs_follow_the_affinity():
    script = "import os; from divrec_verify.cli.workers import cores; "
    script += "os.sched_setaffinity(0, [min(os.sched_getaffinity(0))]); print(cores())"
    assert subprocess.check_output([sys.executable, "-c", script]) == b"1\n"


def crash(source, _skipped):
    if source.name == "dies":
        os.kill(os.getpid(), signal.SIGKILL)
    raise RuntimeError("a bug")


def hang_in_z3(_source, _skipped):
    import z3

    pigeons, solver = z3.Ints(" ".join(f"p{m}" for m in range(40))), z3.SimpleSolver()
    solver.add(
        *(z3.And(p >= 0, p < 39) for p in pigeons), *(p != q for p in pigeons for q in pigeons if p is not q)
    )
    yield solver.check()


def test_a_crash_or_a_busy_z3_is_undecided():
    from divrec_verify.cli.files import Source
    from divrec_verify.cli.workers import run

    items = [x for found in run(crash, [Source("dies"), Source("raises")], 1, 60, {}) for x in found]
    items += next(run(hang_in_z3, [Source("hangs")], 1, 1, {}))
    assert [x.status for x in items] == ["undecided"] * 3
    assert [x.message.split()[:2] for x in items] == [
        ["the", "computation"],
        ["internal", "fault:"],
        ["no", "answer"],
    ]


def test_junit(tmp_path):
    texts = {f"f{code}": text for code, text in TEXTS.items()} | {"g<&>": 'claim "]]><a>\x01" i = j'}
    divrec("verify", folder(tmp_path, **texts), "--junit", tmp_path / "report.xml")
    suite = ElementTree.parse(tmp_path / "report.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["5", "2", "2"]
    assert [[child.tag for child in case] for case in suite] == [
        [],
        ["failure"],
        ["error"],
        ["error"],
        ["failure"],
    ]
    assert suite[4].get("name") == "]]><a>\\x01"
    assert {key for case in suite for key in case.attrib} == {"classname", "name"}  # as junit-10.xsd allows


def test_github_annotations(tmp_path):
    folder(tmp_path, **{"::warning::a,b": 'claim 1 = 1\nclaim "100% ##[group]" i = j', "c": "\nclaim 1 = )"})
    done = divrec("verify", "::warning::a,b.rec", "c.rec", cwd=tmp_path, env={"GITHUB_ACTIONS": "true"})
    commands = [line for line in (done.stdout + done.stderr).splitlines() if line.lstrip().startswith("::")]
    assert commands == [
        "::error file=%3A%3Awarning%3A%3Aa%2Cb.rec,line=2,title=divrec%3A refuted::"
        "100%25 ## [group]: left is i and right is j",
        "::error file=c.rec,line=2,col=11,title=divrec%3A error::this ) has no matching bracket",
    ]
    assert "##[" not in done.stdout
    assert json.loads(divrec("verify", "c.rec", "--json", "--github", cwd=tmp_path).stdout)["errors"]


def test_a_progress_bar_only_on_a_terminal():
    assert divrec("check", ROOT / "certificates").stderr == ""
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "divrec_verify", "verify", "-e", TEXTS[0], "-e", TEXTS[0]]
    done = subprocess.run(
        command, stdout=subprocess.PIPE, stderr=theirs, env={**os.environ, "TERM": "xterm"}, text=True
    )
    shown = os.read(ours, 100_000)
    os.close(ours)
    os.close(theirs)
    assert (b"1/2" in shown, done.stdout.splitlines()[-1]) == (True, "2 proved")


def test_a_paired_certificate_must_be_about_the_first_sequence(tmp_path):
    problem = folder(tmp_path, a="a(n+1) = i*a(n) + b(n); a(0) = 1; b(n) = 0") / "a.rec"
    assert divrec("solve", problem, "--sequence", "b", "-o", tmp_path / "a.cert.json").returncode == 0
    assert divrec("check", tmp_path, "--paired").returncode == 1
    assert "valid, for b(n)" in divrec("check", tmp_path, "--against", problem).stdout


def test_a_changed_problem_stands_for_its_certificate(tmp_path):
    folder(tmp_path, a="a(n+1) = i*a(n); a(0) = 1", b="claim 1 = 1")
    divrec("solve", "a.rec", "-o", "a.cert.json", cwd=tmp_path)
    idle = divrec("check", "--changed", "b.rec", "--json", cwd=tmp_path)
    assert (idle.returncode, json.loads(idle.stdout)["results"]) == (0, [])
    assert divrec("check", "--changed", "missing.rec", cwd=tmp_path).returncode == 2
    assert divrec("check", "--changed", "a.rec", "a.cert.json", cwd=tmp_path).stdout.endswith("\n1 valid\n")
    folder(tmp_path, a="a(n+1) = j*a(n); a(0) = 1")
    assert divrec("check", "--changed", "a.rec", "b.rec", cwd=tmp_path).returncode == 1
