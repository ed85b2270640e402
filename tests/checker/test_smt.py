import cvc5
import pytest
import z3
from flint import fmpq

from divrec_verify import check
from divrec_verify.checker import smt
from divrec_verify.checker.verdict import check as verdict_of

from support import CUBIC, EXAMPLES, ROOT, certificate, divrec, example, recurrence

I, J, K = (["1" if m == a else "0" for m in range(4)] for a in (1, 2, 3))


def only_i():
    document = certificate(recurrence(["x^2 + 1"]))
    document["solution"]["classes"][0]["kind"] = "isolated"
    return document


def vandermonde_of_i_j_k():
    document = certificate(recurrence(["x^2 + 1", "x - i"]))
    document["solution"]["form"] = "diagonal"
    document["solution"]["classes"][0].update(blocks=[1, 1, 1], roots={"rows": [[I, J, K]]})
    return document


def answers(result):
    return [script.split("; z3 answered ")[1].split()[0] for _, script in result._scripts]


def cvc5_answer(script):
    manager = cvc5.TermManager()
    solver, symbols = cvc5.Solver(manager), cvc5.SymbolManager(manager)
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "query")
    printed = ""
    while not (command := parser.nextCommand()).isNull():
        printed += command.invoke(solver, symbols)
    return printed.strip()


def test_i_is_not_the_only_root_of_x2_plus_1():
    from divrec_verify import verify

    result = check(only_i())
    assert result.rejection["expected"] == "i is the only root in its class"
    assert answers(result) == ["sat"]
    witness = result.rejection["found"].removeprefix("sat: ").removesuffix(" is another root")
    assert [x.verdict for x in verify(f"claim ({witness})^2 = -1; claim {witness} = i")] == [
        "proved",
        "refuted",
    ]


def test_both_queries_find_that_V_of_i_j_k_is_singular():
    from divrec_verify import verify

    result = check(vandermonde_of_i_j_k())
    three, kernel = result.rejection["found"].split("; ")
    assert (result.rejection["obligation"], three) == ("Vandermonde", "sat: i, j, k lie in one class")
    column = "[[" + kernel.removeprefix("sat: V v = 0 for v = (")[:-1].replace(", ", "], [") + "]]"
    claims = f"claim [[1, 1, 1], [i, j, k], [-1, -1, -1]]*{column} = 0; claim {column} = 0"
    assert [x.verdict for x in verify(claims)] == ["proved", "refuted"]


def test_three_in_an_irrational_class():
    document = certificate(recurrence(["x^2 + 2", "x - sqrt(2)*i"]))
    c = document["solution"]["classes"][0]
    document["solution"]["form"], c["blocks"] = "diagonal", [1, 1, 1]
    zero, s, *_ = c["roots"]["rows"][0][0]
    c["roots"]["rows"][0] = [[zero, s, zero, zero], [zero, zero, s, zero], [zero, zero, zero, s]]
    assert check(document).rejection["found"].endswith("lie in one class")


def test_lams_condition_may_fail_in_degree_3():
    result = check(certificate(recurrence(["x^3 - 2"], algebra=CUBIC)))
    assert result
    assert [x.name for x in result.obligations if x.outcome != "holds"] == ["Lam's condition"]


@pytest.mark.parametrize(
    ("name", "uniqueness", "vandermonde"),
    [
        ("diagonal", 2, 2),
        ("irrational", 2, 1),
        ("sphere", 1, 2),
        ("jordan", 1, 1),
        ("octonion", 4, 4),
        ("central", 0, 0),
    ],
)
def test_every_question_is_asked(name, uniqueness, vandermonde):
    result = check(example(name))
    asked = [obligation for obligation, _ in result._scripts]
    assert (asked.count("root uniqueness"), asked.count("Vandermonde")) == (uniqueness, vandermonde)
    assert set(answers(result)) <= {"unsat"}


def test_cvc5_agrees():
    sphere = example("irrational")
    sphere["solution"]["classes"][0]["kind"] = "sphere"
    results = list(map(check, [*map(example, EXAMPLES), only_i(), vandermonde_of_i_j_k(), sphere]))
    said = [answer for result in results for answer in answers(result)]
    assert {*said} == {"sat", "unsat"}
    assert [cvc5_answer(script) for result in results for _, script in result._scripts] == said


def test_the_dumped_files_stand_alone(tmp_path):
    assert divrec("check", ROOT / "certificates/irrational.cert.json", "--smt-dump", tmp_path).returncode == 0
    assert [cvc5_answer(path.read_text()) for path in sorted(tmp_path.glob("*.smt2"))] == ["unsat"] * 3


@pytest.mark.parametrize("failing", range(4))
def test_unknown_is_undecided(monkeypatch, failing):
    real, calls = z3.Solver.check, iter(range(99))
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown if next(calls) == failing else real(self))
    result = check(example("diagonal"))
    assert (result.verdict, bool(result), result.formula) == ("undecided", False, None)
    assert "z3 answered unknown" in result.reason


def test_a_spurious_sat_from_wide_enclosures_is_undecided(monkeypatch):
    from divrec_verify.base.errors import UndecidedError
    from divrec_verify.checker.numbers import Embedding

    monkeypatch.setattr(Embedding, "enclose", lambda *_: (fmpq(-1), fmpq(1)))
    text = (ROOT / "certificates/irrational.cert.json").read_text()
    assert isinstance(verdict_of(text).outcome, UndecidedError)


def test_the_text_of_a_query():
    assert [smt.rational(fmpq(x)) for x in ("3", "-1/2", "2/3")] == ["3.0", "(- (/ 1.0 2.0))", "(/ 2.0 3.0)"]
    assert smt.between("x", (fmpq(1), fmpq(2))) == "(<= 1.0 x 2.0)"


def test_z3_is_given_its_time_limit(monkeypatch):
    options = []
    monkeypatch.setattr(z3.Solver, "set", lambda _, **given: options.append(given))
    assert check(example("jordan"), limits={"smt-ms": 123_456})
    assert options == [{"timeout": 123_456, "ctrl_c": False}] * 2


def test_the_ledger_says_what_was_asked():
    def detail(factors):
        return check(certificate(recurrence(factors))).obligations[-5].detail

    assert detail(["x - i"]) == "z3: V v = 0 only for v = 0"
    assert detail(["x^2 - 2"]) == "z3: the roots are distinct"
    many = [f"x - {m}" for m in range(1, 7)]
    assert detail(many[:5]) == "z3: the roots are distinct, no three in a class, V v = 0 only for v = 0"
    assert detail(many) == detail(["x^3 - 2"]) == "z3: the roots are distinct, no three in a class"
