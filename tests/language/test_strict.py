"""The strict language, with no reader in front of it."""

import pytest

from divrec_verify import InputError
from divrec_verify.language.problem import Term, Use
from divrec_verify.language.resolution.resolve import resolve
from divrec_verify.language.syntax import Call, walk


def problem(text):
    return resolve("algebra quaternion\n" + text.replace("; ", "\n"))


def meanings(text):
    """Each name on the left of the claim, with its role and a number for its symbol."""
    (claim,) = problem(text).claims
    symbols = [x.symbol for x in walk(claim.left) if isinstance(x, Use | Term)]
    distinct = list(dict.fromkeys(symbols))
    return [f"{'@' * x.is_built_in}{x.name}:{x.role}:{distinct.index(x)}" for x in symbols]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("claim k*e3 = 0 for k >= 0", "k:variable:0 @e3:unit:1"),
        ("claim k*@k = 0 for k >= 0", "k:variable:0 @k:unit:1"),
        ("param I; claim I + @I = 0", "I:parameter:0 @I:constant:1"),
        ("t = 1; claim sum(t, t, t, 2) = 0", "t:variable:0 t:variable:0 t:constant:1"),
        (
            "claim rootsum(x^2 - k, x, x) = 0 for k >= 0",
            "x:variable:0 x:variable:0 k:variable:1 x:variable:2 x:variable:2",
        ),
        ("param x; claim root(x -> x, x) = 0", "x:variable:0 x:variable:0 x:parameter:1"),
        ("j(0) = 1; claim j(j) = 0", "j:sequence:0 @j:unit:1"),
        ("fib(n) = n; claim fib(1) + @fib(1) = 0", "fib:formula:0 @fib:sequence:1"),
        ("`for` = 1; claim `for` = 0", "for:constant:0"),
    ],
)
def test_each_occurrence_has_one_meaning(text, expected):
    assert meanings(text) == expected.split()


def test_an_own_name_hides_a_function():
    (claim,) = problem("sqrt(x) = x; claim sqrt(2) = @sqrt(2)").claims
    assert (type(claim.left), type(claim.right)) == (Term, Call)


def test_no_name_of_the_file_reaches_into_a_built_in_definition():
    found = problem("n = 5; sqrt(x) = 0; claim fib(1) = GoldenRatio")
    (equation,) = found.equations
    assert {x.symbol for x in walk(equation.left) if isinstance(x, Use)} == {equation.index}
    assert not any(isinstance(x, Term) for x in walk(*found.constants.values()))


def test_a_claim_keeps_its_text():
    (claim,) = problem('misprint "a = b" n = r for all integers r and n > r; note "x"; note "y"').claims
    assert (claim.role, claim.label, claim.remark) == ("misprint", "a = b", "x y")
    assert claim.text == "n = r for all integers r and n > r"
    assert [x.name for x in claim.indices] == ["r", "n"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim n = n", "n is not defined"),
        ("claim n = r for n >= r", "r is not defined"),
        ("claim n = n for all n", "expected a range"),
        ("claim 2i = 1", "not a valid statement"),
        ("claim 1 = 1 = 1", "not a valid statement"),
        ("claim 2^3^2 = 1", "not a valid statement"),
        ("claim 1 = 1 # comment", "not a valid statement"),
        ("claim 1 =", "not a valid statement"),
        ("claim S(1) = 1", "S has no start values"),
        ("claim l = 1", "no unit of the algebra quaternion"),
        ("claim fib = 1", "needs an index"),
        ("claim fib(1, 2) = 1", "takes 1 argument"),
        ("claim sqrt(1, 2) = 1", "takes 1 argument"),
        ("claim sqrt(x -> x) = 1", "polynomial cannot stand"),
        ("claim sum(1, 2, 3, 4) = 1", "name of a variable"),
        ("claim sum(1, @i, 3, 4) = 1", "name of a variable"),
        ("claim sum(1, t, 0, t) = 1", "t is not defined"),
        ("claim root(x^2 - y, 1) = 1", "name the variable"),
        ("param x; claim root(x, 1) = 1", "name the variable"),
        ("claim [[1], [1, 2]] = 1", "differ in length"),
        ("param p; claim p = p for p >= 0", "already defined"),
        ("claim 1 = 1 for all integers a, b, c, d, e", "at most four"),
        ("param p; dual p", "defined twice"),
        ("f(x) = 1; f(y) = 2", "defined twice"),
        ("@i = 1", "expected a name"),
        ("@fib(0) = 1", "expected a name"),
        ("a(0) = 1; a(0) = 1", "given twice"),
        ("x, y = 1", "need roots"),
        ("f(x) = g(x); g(x) = f(x)", "defined by itself"),
        ("a(0) = 1; a(n + 1) = a(n)", "one lower bound"),
        ("a(0) = 1; a(n + 1) = a(n) for n >= 0, 5 >= n", "one lower bound"),
        ("a(0) = 1; a(n + 1) = a(n) for all integers n, m", "one lower bound"),
        ("a(0) = 1; a(n + 1) = a(n) for n >= n", "n is not defined"),
        ('note "x"', "after the claim"),
        ("algebra octonion", "one algebra"),
        ("claim " + "-(" * 101 + "1" + ")" * 101 + " = 1", "nesting"),
    ],
)
def test_nothing_is_guessed(text, message):
    with pytest.raises(InputError, match=message):
        problem(text)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "one algebra"),
        ("algebra complex", "no algebra complex"),
        ("algebra octonion(1, 1)", "takes 3"),
        ("algebra table(x, x)", "distinct names"),
        ("algebra triples([1, 1, 2])", "three different"),
        ("algebra triples([0, 1, 2])", "three different"),
        ("algebra triples([1, 2, 999])", "limit dimension"),
        ("algebra cyclic(w^2 - 2, w -> -w, u = 3)", "DEGREE"),
    ],
)
def test_a_faulty_algebra_line(line, message):
    with pytest.raises(InputError, match=message):
        resolve(line)


def test_conditions_and_cases():
    text = "claim cases(1 if n = 0 and 2 > n, 2) = 1 for n >= 0 if mod(n, 2) != 1 and n = 0"
    (claim,) = resolve(f"algebra quaternion\n{text}").claims
    assert [x.operator for x in claim.conditions] == [">=", "!=", "="]
    assert [x.operator for x in claim.left.operands[0].operands[1:]] == ["=", ">"]
