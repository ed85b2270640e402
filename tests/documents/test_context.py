"""Whole documents. Each row gives the verdicts on all that is no definition, in order."""

import pytest

from support import findings

START = r"""Let $F_0=0$, $F_1=1$, $F_{n+2}=F_{n+1}+F_n$ and $L_0=2$, $L_1=1$, $L_{n+2}=L_{n+1}+L_n$.
Define the quaternion $Q_n=F_n+F_{n+1}i+F_{n+2}j+F_{n+3}k$.

"""
EVEN = r"\[L_n^2 = 5F_n^2 + 4\]"  # for even n only
FALSE = r"\[F_{2n} = F_n^2\]"


def verdicts(text, name="a.tex"):
    return " ".join(x.verdict.replace(" ", "-") for x in findings(text, name) if x.verdict != "definition")


def theorem(text):
    return rf"\begin{{theorem}} {text} \end{{theorem}}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"For even $n$, {EVEN}", "proved"),
        (f"{EVEN} holds for all even $n$.", "proved"),
        (f"{EVEN} Here $n$ is even.", "proved"),
        (theorem(f"Let $n$ be an even integer. Then {EVEN}"), "proved"),
        (theorem(f"Let $n$ be even. Then {EVEN}") + theorem(f"For $n>0$, {EVEN}"), "proved refuted"),
        (rf"For even $n$, {EVEN} and for odd $n$, \[L_n^2 = 5F_n^2 - 4.\]", "proved proved"),
        (f"If $n$ is odd, then {EVEN}", "refuted"),
        (theorem(rf"Let $m, n \ge 0$. Then {EVEN}"), "refuted"),
        (r"For $n \equiv 0 \pmod 3$ we have \[F_n \equiv 0 \pmod 2.\]", "proved"),
        (r"For all $n \in \mathbb{Z}$, \[F_{-n} = (-1)^{n+1}F_n.\]", "proved"),
        (r"For $n \ge 0$, \[\sum_{s=1}^{n-2} F_s = F_n - 1.\]", "refuted"),
    ],
)
def test_ranges(text, expected):
    assert verdicts(START + text) == expected


@pytest.mark.parametrize(
    "text",
    [
        f"We want to solve {FALSE}",
        f"If $n$ is a prime, then {FALSE}",
        f"For $n$ below two, {FALSE}",
        rf"When $3 \mid n$, {FALSE}",
        f"For $n=1$ we have {FALSE}",
        f"Suppose that {FALSE}",
        f"It is not true that {FALSE}",
        f"For some $n$, {FALSE}",
        rf"\begin{{proof}} We have {FALSE} \end{{proof}}",
        theorem(f"Let $n$ be a divisor of $1$. Then {FALSE}"),
        theorem(f"{FALSE} The index $n$ must be small."),
        "Throughout, $n$ denotes an idempotent.\n\nSome words. More words. And more.\n\n" + theorem(FALSE),
        r"We have \[\sum_{s=1}^{n-2} F_s = F_n - 1.\]",
        r"We have \[F_n = c\,2^n.\]",
        r"We have \[F_1/L_2 = 0.333.\]",
    ],
)
def test_a_failure_in_a_context_that_is_not_understood(text):
    (found,) = findings(START + text)
    assert found.verdict == "undecided"
    assert found.result.counterexample


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\[F_n = (a^n - b^n)/\sqrt5,\] where $a = (1+\sqrt5)/2$ and $b = 1 - a$.", "proved"),
        (r"Let $a$ and $b$ be the roots of $x^2 - x - 1 = 0$. Then \[L_n = a^n + b^n.\]", "proved"),
        (r"\begin{example} Let $F_0=F_1=1$. Then \[F_2=2.\] \end{example} So \[F_2=1.\]", "proved proved"),
        (r"Now let $F_0=1$ and $F_{n+1}=2F_n$. Then \[F_n=2^n.\] So \[F_2=1.\]", "proved refuted"),
        (r"\[F_{n+1}=2F_n.\] Then \[F_{n+2}=F_{n+1}+F_n.\]", "undecided undecided"),
        (r"Now let $F_{n+1}=\lfloor F_n \star 2\rfloor$. Then \[F_{n+2}=F_{n+1}+F_n.\]", "not-read"),
        (r"The norm is \[N(Q_n)=\sqrt{3F_{2n+3}}.\] So \[N(Q_n)=3F_{2n+3}.\]", "undecided undecided"),
        (r"Let $P_n$ be the Pell numbers. " + theorem(r"\[P_n = 2^n.\]"), "not-read"),
        (r"The generating function of $L_n$ is \[g(t) = \frac{2}{1-t}.\]", "not-read"),
        (r"Put \[G(x)=\sum_{n=0}^\infty F_nx^n=\frac{x}{1-x-x^2}.\]", "proved"),
        (r"We have \[pq = qp.\] For real $p$ and $q$, \[pq = qp.\]", "undecided proved"),
        (r"For $m, n \in \mathbb{H}$ we have \[mn = nm.\]", "refuted"),
        (r"Let $A$ and $B$ be matrices. Then \[AB = BA.\]", "not-read"),
    ],
)
def test_what_names_mean(text, expected):
    assert verdicts(START + text) == expected


def test_parameters_and_their_special_values():
    start = "Let $w_0=a$, $w_1=b$ and $w_n=pw_{n-1}-qw_{n-2}$ for $n>1$.\n\n"
    claim = r"\[\sum_{r=0}^n w_r = w_{n+2}-b.\]"
    assert (
        verdicts(start + theorem(f"If $p=1$ and $q=-1$, then {claim}") + theorem(claim)) == "proved refuted"
    )


def test_the_same_recurrence():
    text = r"""Let $u_{n+2}=u_{n+1}+u_n$, $u_0=0$, $u_1=1$. The $v_n$ obey the same recurrence, with $v_0=2$
    and $v_1=1$. Then \[v_n=u_{n+1}+u_{n-1}.\]"""
    assert verdicts(text) == "proved"


@pytest.mark.parametrize(
    ("units", "expected"),
    [
        ("We use quaternions.", "refuted"),
        ("The units satisfy $i^2=-1$, $j^2=k^2=1$ and $ijk=1$.", "proved"),
        ("We use split quaternions.", "not-read"),
        ("We use split quaternions.\n% divrec: algebra split\n", "proved"),
        ("The units satisfy $i^2=j^2=k^2=1$.", "not-read"),
    ],
)
def test_the_algebra(units, expected):
    assert verdicts(units + "\n\n" + r"Let $q=i+j$. Then \[q^2=0.\]") == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"% divrec: skip\n{FALSE} We have {FALSE}", "skipped refuted"),
        ("% divrec: skip\nSo \\begin{align} F_1&=2 \\\\ F_2&=3 \\end{align}", "skipped skipped"),
        ("So % divrec: skip inline\n$F_3=7$ and $F_4=3$.", "proved"),
        (f"If $n$ is a prime, then\n% divrec: for n >= 2\n{FALSE}", "refuted"),
        ("% divrec: P(n) = 2^n\nWe have \\[P_{n+1}=2P_n.\\]", "proved"),
        ("% divrec: claim F(n+2) - F(n) = F(n+1)\n", "proved"),
        ("% divrec: clam\n", "not-read"),
        (r"\input{missing}", "not-read"),
    ],
)
def test_comments(text, expected):
    assert verdicts(START + text) == expected


def test_each_label_of_a_chain_has_its_verdict():
    text = "So \\begin{align} F_{2n} &= F_nL_n \\label{a} \\\\\n &= F_n^2 \\label{b} \\end{align}"
    assert [(x.label, x.line, x.verdict) for x in findings(START + text)] == [
        ("a", 4, "proved"),
        ("b", 5, "refuted"),
    ]


def test_markdown():
    text = "Let $b_0=2$, $b_{n+1}=3b_n$.\n\n**Theorem.** $$b_n = 2 \\cdot 3^n$$\n\n"
    text += "- $b_2 = 19$\n\n**Proof.** So $$b_1=0$$"
    assert verdicts(text, "a.md") == "proved refuted undecided"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"Let $x_0=0$, $x_{n+1}=kx_n+1+i$. So \[x_{n+4}=x_n.\]", "proved"),
        (r"Let $x_0=1$, $x_{n+1}=kx_n$. So \[x_n=k^n.\] So \[x_4=1.\]", "proved undecided"),
        (r"Let $x_0=1$, $x_{n+1}=kx_n$. So \[x_4=2.\]", "refuted"),
        (r"Let $x=k+i$. So \[x^2=k^2+2ki-1.\]", "undecided"),
        (r"For the $k$-th time, take quaternions. Let $x=k$. So \[x^2=-1.\]", "proved"),
        (r"The $k$-Pell quaternions have $p=2k$ and $q=i+pj+k$. So \[q^2=-6.\]", "not-read"),
        (r"Let $x=2k$. So \[\sum_{j=0}^n\binom{n}{j}x^j=(1+2k)^n.\] So \[x^2=-4.\]", "proved undecided"),
    ],
)
def test_k_as_a_unit_or_a_number(text, expected):
    assert verdicts(text) == expected
