"""Powers, determinants and sums of matrices, over every kind of algebra."""

import pytest

from divrec_verify import InputError, verify

from support import FIBONACCI, decide

NOT_ASSOCIATIVE = "algebra table(x, y, x*x = y, x*y = 1, y*x = 0, y*y = x)"


@pytest.mark.parametrize(
    ("algebra", "claim", "verdict"),
    [
        ("bicomplex", "[[i, j], [0, i]]^n = [[i^n, n*j*i^(n - 1)], [0, i^n]] for all integers n", "proved"),
        ("bicomplex", "det([[i, j], [k, 2]]^n) = (2*i - j*k)^n", "proved"),
        ("bicomplex", "det([[i, j], [k, 2]]^n) = (2*i + j*k)^n", "refuted"),
        ("bicomplex", "(i + 2)^n*j/(i + 2) = j*(i + 2)^(n - 1)", "proved"),
        ("hybrid", "[[1, e], [0, 1]]^n*[[h], [i]] = [[h + n*e*i], [i]]", "proved"),
        ("hybrid", "[[1, e], [0, 1]]^n*[[h], [i]] = [[h + n*i*e], [i]]", "refuted"),
        ("hybrid", "(h^n*i)^-1 = -i*h^n", "proved"),
        ("octonion", "[[e1, e6]]*[[1, 1], [0, 1]]^n = [[e1, n*e1 + e6]] for all integers n", "proved"),
        ("sedenion", "[[e9, 0], [0, e1]]*[[1, 1], [1, 0]]^n*[[0], [1]] = [[e9*F(n)], [e1*F(n-1)]]", "proved"),
    ],
)
def test_associativity_is_found_where_it_holds(algebra, claim, verdict):
    assert decide(f"algebra {algebra}\n{FIBONACCI}claim {claim}").verdict == verdict


def test_a_table_may_be_associative_only_modulo_p():
    text = "algebra table(x, y, x*x = y, x*y = 1, y*x = 4, y*y = x)\nclaim [[x]]^(3*n) = 1"
    assert decide(f"field GF(3)\n{text}").verdict == "proved"
    with pytest.raises(InputError, match="not associative"):
        verify(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim [[e1, e2], [e4, 0]]^3 = 0", "not associative"),
        ("claim 0*[[e4*binomial(n, 40), 0], [0, 1]]^3 = 0", "not associative"),
        (f"{NOT_ASSOCIATIVE}\nclaim [[x]]^n = 0", "not associative"),
        (f"{NOT_ASSOCIATIVE}\nclaim det([[x, 0], [0, x]]) = y", "entries that commute"),
        ("algebra hybrid\nclaim det([[i, 0], [0, h]]) = i*h", "entries that commute"),
        ("claim [[1, 2]]^n = 0", "square"),
    ],
)
def test_what_has_no_meaning_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        verify(text)


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("trace(sum(M^t, t, 0, n - 1)) = F(n + 2) + F(n) - 1", "proved"),
        ("trace(1 + sum(M^t, t, 1, n)) = lucas(n + 2) - 1", "proved"),
        ("trace(1 + sum(M^t, t, 1, n)) = lucas(n + 2) - 2", "refuted"),
        ("det(signedsum(M, t, 1, n)) = -n^2 for all integers n", "proved"),
        ("sum(transpose(M^t*B), t, 1, n)*B = [[F(n + 3) - 2]]", "proved"),
        ("entry(S(n, B), 2, 1) = 0; S(n, X) = sum(t*X, t, 1, n)", "proved"),
        ("trace(sum(cases(M if t odd, 0), t, 1, 0)) = 0", "proved"),
    ],
)
def test_an_empty_sum_has_the_shape_of_its_terms(claim, verdict):
    assert decide(f"{FIBONACCI}M = [[1, 1], [1, 0]]; B = [[1], [0]]\nclaim {claim}").verdict == verdict


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("claim det([[2, 1], [3, 4]]^(r*n + 1)) = 5^(r*n + 1)", "proved"),
        ("claim det([[2, 1], [3, 4]]^(r*n)) = 5^(r*n) + binomial(n, 9)*binomial(r, 7)", "refuted"),
        ("algebra bicomplex; claim det([[i, 1], [0, j]]^(r*n)) = (i*j)^(r*n)", "proved"),
        ("D(X, n) = det(X*[[1, 1], [0, 1]]^n); claim D([[1, 0], [0, 3]], r*n) = 3", "proved"),
        ("D(X) = det(2*X); claim 0*D([[i, 0], [0, j*binomial(n, 400)]]) = 0", "undecided"),
    ],
)
def test_a_determinant_at_a_product_of_indices(text, verdict):
    assert decide(text).verdict == verdict


@pytest.mark.parametrize("unused", ["[[1, 0, 0]]", "[[1]]", "[[1, 0], [0, 1]]"])
def test_a_case_that_never_applies_does_not_give_the_shape(unused):
    factor = f"cases({unused} if n < 0, 1)"
    result = decide(f"claim det({factor}*[[n, 0, 0], [0, n - 1, 0], [0, 0, n - 2]]) = 0")
    assert dict(result.counterexample.indices) == {"n": 3}
    identity = f"{factor}*[[1, 0, 0], [0, 1, 0], [0, 0, 1]]"
    with pytest.raises(InputError):
        verify(f"claim trace(1 + sum({identity}, t, 1, 0)) = 3")
