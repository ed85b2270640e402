"""Coq accepts the proofs of claims, and of their negations."""

from random import Random

import pytest
from proving import checked, coq, needs_coq, statement

from support import FIBONACCI, LUCAS, ROOT

pytestmark = needs_coq
KNOWN = f"{FIBONACCI}{LUCAS}Q(n) = F(n) + F(n+1)*i + F(n+2)*j + F(n+3)*k\n"
HORADAM = "param p, q, a, b; w(n+2) = p*w(n+1) + q*w(n); w(0) = a; w(1) = b\n"
KINDS = {  # the definitions, true claims, and false ones
    "products": (
        KNOWN,
        [
            "Q(n-1)*Q(n+1) - Q(n)^2 = (-1)^n*(2Q(1) - 3k) for all integers n",
            "norm(Q(n)) = 3*F(2n + 3)",
            "Q(n) + conj(Q(n)) = 2*re(Q(n))",
            "coordinate(Q(n), 2) = F(n + 2)",
            "sum(F(n + s)*unit(s), s, 0, 3) = Q(n)",
            "F(n)^4 - F(n-2)*F(n-1)*F(n+1)*F(n+2) = 1",
            "(i + j)^n/(i + j) = (i + j)^(n - 1)",
            "F(n) = n for 0 <= n <= 1",
            "0.5^n*2^n = 1",
        ],
        ["Q(n)*Q(n+1) = Q(n+1)*Q(n)", "F(-n) = F(n)", "1 = 2"],
    ),
    "two indices": (
        KNOWN,
        [
            "F(n + m) = F(n)*F(m + 1) + F(n - 1)*F(m) for all integers n, m",
            "F(n)^2 - F(n - r)*F(n + r) = (-1)^(n - r)*F(r)^2 for n > r",
            "Q(n + r) + (-1)^r*Q(n - r) = L(r)*Q(n) for 2n >= 3r + 1",
            "(n - 2m + 1)^2 = n^2 + (2m - 1)*(2m - 1 - 2n) for all integers n, m",
        ],
        ["F(n + m) = F(n)*F(m + 1) + F(n)*F(m)"],
    ),
    "sums": (
        KNOWN,
        [
            "sum(Q(t), t, 0, n) = Q(n + 2) - Q(1)",
            "sum(t*F(t), t, 1, n) = n*F(n + 2) - F(n + 3) + 2",
            "sum(F(t), t, m, n) = F(n + 2) - F(m + 1) for n >= m",
            "sum(F(t + m), t, 0, n) = F(n + m + 2) - F(m + 1)",
            "sum(sum(F(s), s, 0, t), t, 0, n) = F(n + 4) - n - 3",
            "sum(F(t)/2^t, t, 0, n) = 2 - F(n + 3)/2^n",
            "sum(F(t), t, -n, n) = F(n + 2) - F(1 - n)",
            "sum(t, t, 0, n + 2) - sum(t, t, 2, n + 1) = n + 3",
            "sum(t, t, 0, n) = binomial(n + 1, 2)",
            "sum(1, t, 3, n) = 0 for -3 <= n <= 2",
        ],
        ["sum(F(t), t, 5, n) = F(n + 2) - 8"],
    ),
    "roots": (
        f"{KNOWN}T(n+3) = 3*T(n+1) - T(n); T(0) = 3; T(1) = 0; T(2) = 6\n",
        [
            "F(n) = (((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5) for all integers n",
            "F(m - n) = (GoldenRatio^(m - n) - (1 - GoldenRatio)^(m - n))/sqrt(5)",
            "GoldenRatio^n = fibonacci(n)*GoldenRatio + fibonacci(n - 1)",
            "sqrt(8)^n*sqrt(3)^n = 2^n*sqrt(6)^n",
            "sqrt(5 + 2*sqrt(6))^n = (sqrt(2) + sqrt(3))^n",
            "sqrt(3 - 2*sqrt(2)) = sqrt(2) - 1",
            "(2^(1/3))^(3n) = 2^n",
            "T(n) = " + " + ".join(f"root(x^3 - 3x + 1, {x})^n" for x in (1.5, 0.3, -1.9)),
        ],
        ["F(n) = GoldenRatio^n/sqrt(5)", "sqrt(2) = 1.41421356237309504880168872420969807856967187537694"],
    ),
    "complex numbers": ("w = (-1 + sqrt(-3))/2\n", ["w^(2n) = w^-n", "abs2(w^n) = 1"], ["w^n = I^n"]),
    "parameters": (
        f"{HORADAM}d = sqrt(p^2 + 4q); alpha = (p + d)/2; beta = (p - d)/2\n",
        [
            "w(n) = ((b - a*beta)*alpha^n - (b - a*alpha)*beta^n)/d",
            "w(m - n) = ((b - a*beta)*alpha^(m - n) - (b - a*alpha)*beta^(m - n))/d",
            "w(n + r)*w(n - r) - w(n)^2 = (-q)^(n - r)*(a*w(2r) - w(r)^2)",
            "w(n+1)*w(n-1) - w(n)^2 = (-q)^(n - 1)*(a*w(2) - b^2)",
            "sum(w(t), t, 0, n) = (a + b - p*a - w(n + 1) - q*w(n))/(1 - p - q)",
        ],
        ["w(n + 2) = p*w(n + 1) - q*w(n)", "sqrt(p^2) = p"],
    ),
    "recurrences": (
        "(1 + i)*a(n+1) = 2j*a(n); a(0) = 1\n"
        "u(n+1) = i*u(n) + v(n); v(n+1) = -u(n); u(0) = 1; v(0) = 0\n"
        "b(n+1) = i*b(n)*j + n; b(0) = 1\n"
        "c(n) = 2*c(n-1) for n >= 3; c(1) = 7; c(2) = k\n"
        "g(n+2) = (-1 - k)*g(n) + i*g(n+1)\n",
        [
            "a(n) = (j - k)^n for all integers n",
            "u(n+2) = i*u(n+1) - u(n)",
            "b(n+2) - b(n) = n + 1 + n*k",
            "c(n) = 2^(n - 2)*k for n >= 2",
            "g(n+4) + 3*g(n+2) + 2*g(n) = 0",
        ],
        ["c(n) = 2^(n - 2)*k for n >= 1", "g(n+2) = g(n)"],
    ),
    "octonions": (
        "algebra octonion; element x, y\n",
        ["(x*x)*y = x*(x*y)", "(i*j)*l = -i*(j*l)", "1/(unit(1)*unit(2)*unit(4)) = -e7"],
        ["(x*y)*l = x*(y*l)"],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_kinds(kind, folder):
    definitions, true, false = KINDS[kind]
    text = definitions + "".join(f"claim {claim}\n" for claim in (*true, *false))
    assert checked(folder, "-e", text) == ["proved"] * len(true) + ["refuted"] * len(false)


@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("4-1", ["refuted", "proved"]),
        ("4-2", ["proved"]),
        ("5-3", ["proved"]),
        ("5-4", ["refuted", "proved"] * 2),
    ],
)
def test_the_paper(name, verdicts, folder):
    path = ROOT / f"docs/examples/paper/example-{name}.rec"
    assert checked(folder, path) == verdicts
    assert statement(folder).count("~ (forall n : Z, 0 <= n -> a n =") == verdicts.count("refuted")
    assert coq(folder, path)[0] == 0


def test_each_labelling_has_its_theorem(folder):
    text = (
        f"{FIBONACCI}x, y = roots(z^2 - z - 1)\n"
        "claim F(n) = (x^n - y^n)/(x - y); claim F(n) = (x^n - y^n)/sqrt(5)"
    )
    assert checked(folder, "-e", text) == ["proved", "proved", "refuted"]
    assert statement(folder).count("let x := ((1 - sqrt 5) / 2)%R in") == 2


def test_names_that_coq_or_a_proof_uses(folder):
    names = [
        "forall",
        "Admitted",
        "R",
        "Z",
        "S",
        "O",
        "x0",
        "atoms",
        "known",
        "sum_",
        "real",
        "t1",
        "a1'",
        "k",
    ]
    listed = [f"`{name}`" for name in names]
    text = f"param {', '.join(listed)}\n`in`(n) = n*e3*({' + '.join(listed)})\nclaim `in`(2n) = 2*`in`(n)"
    assert checked(folder, "-e", text) == ["proved"]


@pytest.mark.slow
def test_random_expressions(folder):
    """Coq must read each text as its data, whatever the signs and brackets."""
    random = Random(16)

    def expression(depth):
        if depth == 0:
            return random.choice(
                ["2", "(-3)", "i", "l", "p", "n", "F(n)", "sqrt(2)", "0.25", "(-2)^n", "j^(1-n)"]
            )
        x, y = expression(depth - 1), expression(random.randrange(depth))
        shapes = [
            f"{x} + {y}",
            f"{x} - {y}",
            f"{x}*{y}",
            f"-{x}",
            f"{x}/(-3)",
            f"{x}/(1 + p^2)",
            f"conj({x})",
        ]
        return f"({random.choice([*shapes, f'norm({y})' if depth == 1 else x])})"

    sides = [expression(3) for _ in range(12)]
    text = f"{FIBONACCI}param p; algebra octonion\n" + "".join(f"claim {x} + {x} = 2*{x}\n" for x in sides)
    assert checked(folder, "-e", text) == ["proved"] * 12
