import json
import subprocess
import sys
from fractions import Fraction

import pytest
import sympy
from sympy import Eq, Function, Quaternion, Rational, Symbol, rsolve, sqrt, symbols

import divrec_verify
from divrec_verify import InputError, check, roots, solve, verify

from support import EXAMPLE, FIBONACCI, ROOT, example

n, y = Symbol("n", integer=True), Function("y")
i, j, k, l = symbols("i j k l", commutative=False)


def test_the_public_names():
    assert all(hasattr(divrec_verify, name) for name in divrec_verify.__all__)
    assert not hasattr(divrec_verify, "decide")
    assert (ROOT / "divrec_verify/py.typed").exists()


@pytest.mark.parametrize(
    ("statement", "absent"),
    [
        ("import divrec_verify.checker.verdict", "divrec_verify.solver"),
        (f"import divrec_verify as d; d.solve({EXAMPLE!r})", "sympy"),
        ("import divrec_verify as d; d.verify('claim 1 = 1')", "z3"),
    ],
)
def test_what_is_not_loaded(statement, absent):
    assert (
        subprocess.run(
            [sys.executable, "-c", f"{statement}; import sys; sys.exit({absent!r} in sys.modules)"]
        ).returncode
        == 0
    )


def test_only_a_proof_is_true():
    results = verify("claim 1 = 1; claim 1 = 2; claim 2^(n^2) = 2^(n^2)")
    assert [bool(x) for x in results] == [True, False, False]
    assert (bool(results), results.verdict) == (False, "refuted")
    assert not verify("claim 1 = 1; claim 2^(n^2) = 2^(n^2)")
    assert not divrec_verify.VerifyResult(())
    assert verify("claim 1 = 1")
    assert solve(EXAMPLE)
    with pytest.raises(InputError, match="no claim"):
        verify(FIBONACCI)


def test_gating_rsolve():
    f, starts = y(n + 2) - y(n + 1) - y(n), {y(0): 0, y(1): 1}
    assert verify(f, starts, claim=Eq(y(n), rsolve(f, y(n), starts)))
    f, starts = y(n + 5) + 6 * y(n + 2) - y(n + 1) - y(n), {y(m): m for m in range(5)}
    (result,) = verify(f, starts, claim=Eq(y(n), 0))
    assert (result.verdict, result.counterexample.indices, result.counterexample.left.to_sympy()) == (
        "refuted",
        {"n": 1},
        1,
    )


def test_sympy_symbols_are_indices_or_parameters():
    p, m = Symbol("p"), Symbol("k")
    assert verify(Eq(y(m + 1), p * y(m)), {y(0): Fraction(1, 2)}, claim=Eq(y(m), p**m / 2))
    assert verify(claim=Eq(sympy.Sum(m, (m, 0, n)), n * (n + 1) / 2))
    assert verify(
        claim=Eq(sympy.fibonacci(n), (sympy.GoldenRatio**n - (1 - sympy.GoldenRatio) ** n) / sqrt(5))
    )
    assert verify(claim=Eq(i * j, j * i, evaluate=False)).verdict == "refuted"
    x = Symbol("x")
    assert verify(claim=Eq(sum(sympy.CRootOf(x**3 - x - 1, e) ** 2 for e in range(3)), 2, evaluate=False))


def test_sympy_quaternions():
    q = Quaternion(1, Rational(1, 2), 0, sqrt(2))
    solution = solve(Eq(y(n + 1), q * y(n), evaluate=False), {y(0): Quaternion(0, 0, 1, 0)})
    assert solution.term(3).to_sympy() == (q**3 * Quaternion(0, 0, 1, 0)).expand()
    assert "on the left" in solution.notes[0]


def test_what_sympy_may_have_rearranged_is_refused():
    with pytest.raises(InputError, match="commutative=False"):
        solve(Eq(y(n + 1), i * y(n)), {y(0): j})
    with pytest.raises(InputError, match="commutative=False"):
        verify("y(n+1) = i*y(n); y(0) = j", claim=Eq(y(n + 1) * y(n), -i))
    with pytest.raises(InputError, match="is not the unit"):
        verify("y(n+1) = ky(n); y(0) = 1", claim=Eq(y(1), Symbol("k")))
    with pytest.raises(InputError, match="without reversing"):
        verify(claim=Eq(sympy.conjugate(i * j), -k))
    with pytest.raises(InputError, match="two different symbols"):
        verify(claim=Eq(sympy.Dummy("x"), sympy.Dummy("x")))
    a = Function("a", commutative=False)
    assert solve(Eq(a(n + 1), i * a(n)), {a(0): j}).closed_form == "i^n*j"
    assert "left to right" in verify(claim=Eq(i * (j * l), k * l))[0].notes[0]


def test_more_sympy_objects():
    a, m, x = sympy.IndexedBase("a"), Symbol("m"), Symbol("x")
    assert verify(Eq(a[m + 1], 2 * a[m]), {a[0]: 1}, claim=[Eq(a[m], 2**m), "a(3) = 8", {a[1]: 2}])
    assert verify(
        claim=Eq(
            sympy.RootSum(x**3 - x - 1, sympy.Lambda(x, x**n * 0 + sympy.fibonacci(n))),
            3 * sympy.fibonacci(n),
            evaluate=False,
        )
    )
    assert verify("claim [[1, 0]] = [[1, 2]]")[0].counterexample.right.to_sympy() == sympy.Matrix([[1, 2]])
    assert solve(FIBONACCI).term(10) == 55
    assert solve(y(n + 1) - y(n), {y(0): solve(EXAMPLE).term(2)}).closed_form == "-1 + i - k"


def test_a_claim_is_never_taken_for_a_definition():
    with pytest.raises(InputError, match="one statement"):
        verify("a(n+2) = a(n); a(0) = 1", claim="a(0) = 1\na(1) = 1")


def test_expressions_keep_the_order_of_factors():
    assert solve(EXAMPLE).to_sympy(n) == j**n * (1 + i - k) + (i + j) ** n * (k - i)
    assert solve("a(n+1) = a(n)*j; a(0) = i").to_sympy() == i * j**n
    assert sympy.simplify(solve(FIBONACCI).to_sympy(10)) == 55


@pytest.mark.parametrize(
    "text",
    [
        "a(n+2) = (-1 - k)*a(n) + i*a(n+1); a(0) = i*l; a(1) = 1 + j*l",
        "a(n+1) = a(n)*(1 + j); a(0) = i*l",
        "a(n+1) = (1 + j)*a(n); a(0) = i*l",
        "a(n+2) = (1 + i)*a(n+1) + (j + 2*i)*a(n); a(0) = 1; a(1) = k",
        "a(n+1) = i*a(n) + 2^n; a(0) = j",
    ],
)
def test_a_sympy_closed_form_verifies(text):
    assert verify(text, claim=Eq(Function("a")(n), solve(text).to_sympy(n), evaluate=False))


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (0.5, "float"),
        (sympy.Float(2) * n, "float"),
        (sympy.tan(n), "no counterpart"),
        (None, "no expression"),
    ],
)
def test_what_is_not_exact_or_not_known(value, message):
    with pytest.raises(InputError, match=message):
        solve(y(n + 1) - y(n), {y(0): value})


def test_certificates_as_text_mapping_or_path():
    path = ROOT / "certificates/diagonal.cert.json"
    assert check(path) == check(path.read_text()) == check(example("diagonal"))
    assert json.loads(solve(path.with_name("diagonal.rec")).certificate) == example("diagonal")
    with pytest.raises(InputError, match="cannot read"):
        check(path.with_name("absent.json"))


def test_roots_of_a_sympy_polynomial():
    x = Symbol("x")
    assert [c.root for c in roots(x**2 - i * x + k + 1).classes] == ["j", "i + j"]


def test_notebooks():
    solution = solve(EXAMPLE)
    assert (
        solution._repr_latex_()
        == r"$a_{n} = j^{n} \left(1 + i - k\right) + \left(i + j\right)^{n} \left(-i + k\right)$"
    )
    assert solution.term(2)._repr_latex_() == "$-1 + i - k$"
    assert r"\text{valid}" in check(solution.certificate)._repr_latex_()
    assert r"\text{refuted}" in verify("claim i = j")._repr_latex_()
    assert r"\text{sphere}" in roots("x^2 + 1")._repr_latex_()


@pytest.mark.parametrize("definition", ["c = 2^sqrt(2)", "c = sum(t, t, 0, 10^9)"])
def test_what_cannot_be_computed_is_undecided_and_no_exception(definition):
    assert [x.verdict for x in verify(f"{definition}; claim c = 1; claim 1 = 1")] == ["undecided"] * 2
    assert check(example("diagonal"), against=f"{definition}; {EXAMPLE}").verdict == "undecided"
    assert roots(f"{definition}; x - c").reason
