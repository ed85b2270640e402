import cvc5
import pytest
import z3
from flint import fmpq

from divrec_verify import check
from divrec_verify.algebra.algebras import cayley_dickson
from divrec_verify.algebra.elements import add, conj, scale
from divrec_verify.checker.smt import queries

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


def vandermonde(result):
    (found,) = (x for x in result.obligations if x.name == "Vandermonde")
    return found.outcome, found.detail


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


def test_z3_finds_that_V_of_i_j_k_is_singular():
    from divrec_verify import verify

    result = check(vandermonde_of_i_j_k())
    three, kernel = result.rejection["found"].split("; ")
    assert (result.rejection["obligation"], three) == ("Vandermonde", "i, j, k lie in one class")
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


def singular_V():
    """In a split algebra i and i + 2j + k are roots of x^2 - 4, and their difference squares to 0."""
    algebra = cayley_dickson([fmpq(4), fmpq(-1)], fmpq(1))
    times, one, i = algebra.times, {0: fmpq(1)}, {1: fmpq(1)}
    other = {1: fmpq(1), 2: fmpq(2), 3: fmpq(1)}
    y = times({2: fmpq(1)}, add(i, other))  # -i y = y other
    half_inverse = scale(1 / (2 * times(y, conj(y))[0]), conj(y))
    W = [
        [scale(fmpq(1, 2), one), scale(fmpq(1, 8), i)],
        [half_inverse, times(half_inverse, {1: fmpq(-1, 4)})],
    ]

    def matrix(rows):
        return {"rows": [[[str(x.get(a, 0)) for a in range(4)] for x in row] for row in rows]}

    document = certificate("a(n+2) = -4*a(n); a(0) = 1; a(1) = 0")
    document["problem"]["algebra"]["constants"] = ["4", "-1"]
    document["problem"]["sequences"][0]["terms"][0]["coefficient"][0] = "4"
    document["solution"]["classes"][0].update(
        polynomial=["-4", "0", "1"],
        roots=matrix([[i, other]]),
        U=matrix([[one, y], [i, times(y, other)]]),
        U_inverse=matrix(W),
        b=matrix([row[:1] for row in W]),
    )
    return document


def test_a_singular_V_does_not_hold_and_is_not_needed():
    result = check(singular_V())
    outcome, detail = vandermonde(result)
    assert (result.verdict, outcome) == ("valid", "not needed")
    assert detail.startswith("sat: V v = 0 for v = ")


def test_lams_condition_may_fail_in_degree_3():
    result = check(certificate(recurrence(["x^3 - 2"], algebra=CUBIC)))
    assert vandermonde(result) == ("holds", "z3: V v = 0 only for v = 0")


@pytest.mark.parametrize(
    ("name", "uniqueness", "vandermonde"),
    [
        ("diagonal", 2, 1),
        ("irrational", 2, 1),
        ("sphere", 1, 1),
        ("jordan", 1, 0),
        ("octonion", 4, 2),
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
    others = [only_i(), vandermonde_of_i_j_k(), sphere, certificate(recurrence(["x^3 - x - 1"]))]
    results = list(map(check, [*map(example, EXAMPLES), *others]))
    said = [answer for result in results for answer in answers(result)]
    assert {*said} == {"sat", "unsat"}
    assert [cvc5_answer(script) for result in results for _, script in result._scripts] == said


def test_the_dumped_files_stand_alone(tmp_path):
    assert divrec("check", ROOT / "certificates/irrational.cert.json", "--smt-dump", tmp_path).returncode == 0
    assert [cvc5_answer(path.read_text()) for path in sorted(tmp_path.glob("*.smt2"))] == ["unsat"] * 3


@pytest.mark.parametrize("failing", range(3))
def test_unknown_is_undecided(monkeypatch, failing):
    real, calls = z3.Solver.check, iter(range(99))
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown if next(calls) == failing else real(self))
    result = check(example("diagonal"))
    assert (result.verdict, bool(result), result.formula) == ("undecided", False, None)
    assert "z3 answered unknown" in result.reason


def test_enclosures_are_narrowed_until_they_tell():
    result = check(certificate(recurrence(["x - sqrt(2)*i", "x - sqrt(2)*j - k/10^30"])))
    assert vandermonde(result)[0] == "holds"
    assert set(answers(result)) == {"unsat"}
    assert any("2^-64" not in script for _, script in result._scripts)


def test_the_text_of_a_query():
    assert [queries.rational(fmpq(x)) for x in ("3", "-1/2", "2/3")] == [
        "3.0",
        "(- (/ 1.0 2.0))",
        "(/ 2.0 3.0)",
    ]


def test_z3_is_given_its_time_limit(monkeypatch):
    options = []
    monkeypatch.setattr(z3.Solver, "set", lambda _, **given: options.append(given))
    assert check(example("sphere"), limits={"smt-ms": 123_456})
    assert options == [{"timeout": 123_456, "ctrl_c": False}] * 2


@pytest.mark.parametrize(
    "text",
    [
        recurrence(["x - i", "x - 2"]),
        recurrence(["x^2 - 2"]),
        recurrence([f"x - {m} - {m % 3}*j" for m in range(1, 13)]),
        recurrence(["x^2 + 2", "x^3 - x - 1"]),
        recurrence(["x - 1 - i", "x - 1 - i - 1/10^50", "x^2 + 3"]),
        recurrence(["x - 10^30*i", "x - j/10^30", "x^2 - 2"]),
        recurrence(["x^2 + i*x + 1 + j"], algebra="algebra quaternion(-sqrt(2), -1000/7)\n"),
        recurrence(["x - u", "x - w", "x - 1 - u*w"], algebra=CUBIC),
        "a(n+3) = a(n+2)*i + a(n+1)*(1 + j) + a(n)*k; a(0) = 1; a(1) = i; a(2) = 0",
    ],
    ids=range(9),
)
def test_V_is_asked_about_directly(text):
    result = check(certificate(text, "paper"))
    assert vandermonde(result) == ("holds", "z3: V v = 0 only for v = 0")
    assert [x for x, _ in result._scripts].count("Vandermonde") == 1


def test_roots_of_wildly_different_sizes_stay_valid():
    result = check(certificate(recurrence([f"x - 10^{200 * m}" for m in range(12)]), "paper"))
    assert (result.verdict, vandermonde(result)[0]) == ("valid", "not needed")


def test_an_unknown_on_the_triangular_form_leaves_it_valid(monkeypatch):
    real, calls = z3.Solver.check, iter(range(99))
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown if next(calls) == 2 else real(self))
    result = check(example("irrational"))
    assert (result.verdict, vandermonde(result)[0]) == ("valid", "not needed")


def test_a_large_sphere_says_how_far_z3_went():
    def detail(factor):
        result = check(certificate(recurrence([factor]), "paper"))
        return next(x.detail for x in result.obligations if x.name == "root uniqueness")

    assert detail("x^3 - x - 1") == "z3: each class is as declared (sphere)"
    assert "up to its error bound" in detail("x^7 - x - 1")


@pytest.mark.parametrize(
    ("text", "version", "outcome"),
    [
        ("a(n+1) = i*a(n); a(0) = 1", 1, "not needed"),
        ("a(n+1) = (sqrt(2) + j)*a(n); a(0) = 1", 1, "not needed"),
        ("a(n+2) = 2*i*a(n+1) + a(n); a(0) = 1; a(1) = j", 1, "not needed"),  # one block of size 2
        ("param p; a(n+1) = (p + i)*a(n); a(0) = 1", 2, "not needed"),
        ("field GF(3); param u; algebra quaternion(-1, u); a(n+1) = j*a(n); a(0) = 1", 2, "not needed"),
        ("a(n+2) = 2*a(n); a(0) = 1; a(1) = j", 1, "holds"),  # one entry of `classes`, with two embeddings
        ("a(n+2) = -a(n); a(0) = 1; a(1) = j", 1, "holds"),  # one class, with two roots
    ],
)
def test_no_vandermonde_query_is_made_for_a_single_root(text, version, outcome):
    document = certificate(text, "paper")
    result = check(document)
    (found,) = (x for x in result.obligations if x.name == "Vandermonde")
    assert (result.verdict, document["version"], found.outcome) == ("valid", version, outcome)
    assert found.detail.startswith("there is a single root") == (outcome == "not needed")
    assert ("Vandermonde" in dict(result._scripts)) == (outcome == "holds")
