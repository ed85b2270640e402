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
        (r"Next, \[F_{n+1}=2F_n.\] Then \[F_{n+2}=F_{n+1}+F_n.\]", "undecided undecided"),
        (r"Now let $F_{n+1}=\lfloor F_n \star 2\rfloor$. Then \[F_{n+2}=F_{n+1}+F_n.\]", "not-read"),
        (r"The norm is \[N(Q_n)=\sqrt{3F_{2n+3}}.\] So \[N(Q_n)=3F_{2n+3}.\]", "undecided undecided"),
        (r"Let $P_n$ be the Pell numbers. " + theorem(r"\[P_n = 2^n.\]"), "not-read"),
        (r"The generating function of $L_n$ is \[g(t) = \frac{2}{1-t}.\]", "refuted"),
        (r"The generating function of $L_n$ is \[g(t) = \frac{2-t}{1-t-t^2}.\]", "proved"),
        (r"The generating function of $L_n$ is \[g(t) = \frac{t+2t^2}{1-t-t^2}.\]", "undecided"),
        (r"The generating function of $L_n^2$ is \[g(t) = \frac{2-t}{1-t-t^2}.\]", "not-read"),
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


PELL = r"\section{Pell} Let $P_0=0$, $P_1=1$ and $P_{n+2}=2P_{n+1}+P_n$. "
GOLDEN = r"Put $a=(1+\sqrt5)/2$ and $b=1-a$. "
OLD = r" So \[Q_{n+2}=Q_{n+1}+Q_n.\]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (theorem(r"\[Q_n=Q_{n-1}+2Q_{n-2},\] with $Q_0=i+j+2k$."), "refuted proved"),
        (theorem(r"The $Q_n$ defined above admit the recurrence \[Q_n=2Q_{n-1}.\]"), "refuted"),
        (theorem(r"They can be defined by \[Q_n=2Q_{n-1}.\]"), "undecided"),
        (r"We can write \[L_n=F_{n+2}.\] Hence \[L_n-F_{n+2}=0.\]", "refuted refuted"),
        (r"\begin{exercise} Verify \[F_{n+3}=3F_{n+1}+F_n.\]\end{exercise}", "refuted"),
        (theorem(r"\[K_{n+1}K_{n-1}-K_n^2=4(-1)^n.\]"), "not-read"),
        (r"Also \[K_{n+1}K_{n-1}-K_n^2=4(-1)^n.\]", "not-read"),
        (theorem(r"The sum $S$ is \[S=F_{n+2}-2.\]"), "undecided"),
        (r"Another sequence satisfies $F_{n+1}=F_n$ and $F_0=0$. So \[F_2=1.\]", "undecided"),
    ],
)
def test_a_false_claim_does_not_pass_as_a_definition(text, expected):
    assert verdicts(START + text) == expected


@pytest.mark.parametrize(
    "text",
    [
        r"Put $r=1$. " + theorem(r"For all $n\ge r\ge0$, \[F_{n+r}F_{n-r}-F_n^2=(-1)^nF_r^2.\]"),
        r"Let $q=1+i$ and $p=2+3i$. " + theorem(r"For all quaternions $p$ and $q$, \[pq=qp.\]"),
        GOLDEN + theorem(r"For every real number $a$, \[a^n=F_na+F_{n-1}.\]"),
        GOLDEN + PELL + r"Let $a$ and $b$ be the roots of $x^2-2x-1=0$. So \[a+b=1.\]",
        GOLDEN + r"Let $a$ and $b$ be the roots of $x^2-2x-1=0$. So \[a+b=1.\]",
        GOLDEN + PELL + r"This gives the root $a=1+\sqrt2$. So \[a^2=a+1.\]",
        rf"For even $n$, {EVEN} and for all $n\ge1$ we have {EVEN}",
        rf"Let $n$ be even. Then {EVEN} In general, {EVEN}",
        rf"Let $n$ be even. Then {EVEN} For any $n$ we have {EVEN}",
        rf"{EVEN} where $n$ is even in no case.",
        r"Let $i^2=j^2=k^2=ijk=-1$. Define the split quaternion $q=i+j$. So \[q^2=-2.\]",
        r"The units multiply as in Table 1. So \[(i+j)^2=-2.\]",
        PELL + r"Similarly, the Pell quaternions are \[Q_n=P_n+P_{n+1}i.\]" + OLD,
        r"Now let $F_n$ denote the $n$th Fermat number." + OLD,
        r"Let $(F_n)$ be any sequence." + OLD,
        r"We have \[\mathbf F_{n+1}\mathbf F_{n-1}-\mathbf F_n^2=(-1)^n.\]",
        r"\textbf{Example 1.} Let $F_0=1$ and $F_{n+1}=2F_n$." + "\n\nBack to the text: " + FALSE,
        r"Let $A$ and $B$ be $2\times2$ matrices. Then \[AB=BA.\]",
        r"In the octonions, \[(uv)w=u(vw).\]",
        r"We have \[F_{n+2}-{\color{red}F_n+F_{n+1}}=0.\]",
        r"We have \[F_{10}/F_9=55/34\approx2.618.\]",
        r"For every negative integer $n$, \[\sum_{t=0}^n F_t=F_{n+2}-1.\]",
    ],
)
def test_no_proof_of_what_the_text_does_not_say(text):
    assert findings(START + text)[-1].verdict != "proved"


@pytest.mark.parametrize(
    "text",
    [
        rf"\subsection{{The case of even $n$}} We have {EVEN}",
        r"We work in $\mathbb Z_2$. Then \[F_{n+3}=F_n.\]",
        r"Up to sign, \[F_{n+1}F_{n-1}-F_n^2=1.\]",
        f"It was erroneously claimed that {FALSE}",
        rf"\noindent{{\bf Proof.}} We have {FALSE}",
        r"We have \[\sum_{k=0}^n (F_k+F_{k+1}i+F_{k+2}j+F_{k+3}k) = Q_{n+2}-Q_1.\]",
    ],
)
def test_no_false_alarm(text):
    assert verdicts(START + text) == "undecided"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (GOLDEN + r"Let $a$ and $b$ be the roots of $x^2=x+1$. So \[\sqrt5F_n=a^n-b^n.\]", "proved"),
        (r"\[F_{n+r}=F_{n+1}+F_n,\] where $r=2$.", "proved"),
        (r"We have \[F_{2n}=F_nL_n \quad \text{(Lucas)}\]", "proved"),
        (r"{\bf Proof.} It is clear. $\square$" + f"\n\nWe have {FALSE}", "refuted"),
        (
            r"Define $W_n=W_n(p)$ by $W_0=1$ and $W_{n+1}=pW_n$. The characteristic equation is $x-p=0$ "
            r"with $p+1>0$ say. So \[W_2=p.\]",
            "refuted",
        ),
    ],
)
def test_usual_turns_of_phrase(text, expected):
    assert verdicts(START + text) == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", "So\n\\[\nF_{2n} = F_{n+1}^2\n- F_n^2\n\\]"),
        ("a.md", "So\n$$\nF_{2n}\n=\nF_n\n$$"),
        ("a.md", "<div>\n\\[F_2=3\\]\n</div>"),
        ("a.md", "!!! note\n\n    $$F_2=3$$"),
        ("a.tex", r"\import{parts/}{missing}"),
        ("a.tex", r"\begin{tabular}{p{5cm}} \[F_2=3\] \end{tabular}"),
        ("a.tex", r"\begin{numcases}{F_n=} F_2 & always \end{numcases}"),
    ],
)
def test_no_display_goes_missing(name, text):
    assert verdicts(START + text, name) in ("refuted", "not-read")


SUM = r"\[\sum_{k=5}^n F_k=F_{n+2}-8.\]"
WHERE = r"\[F_{n+3}=A_n+F_n,\] where $A_n=%s$."
CASES = r"\begin{cases}0,&n=0,\\1,&n=1,\\a_{n-1}+a_{n-2},&n\ge 2.\end{cases}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (rf"For $n\geq5$, {SUM}", "proved"),
        (rf"Fix $n\ge5$. Then {SUM}", "proved"),
        (r"For all $n\leq0$, \[\sum_{k=0}^n F_k=F_{n+2}-1.\]", "not-read"),
        (r"For $n\equiv0\pmod2$, " + EVEN, "proved"),
        (rf"For any natural number $n\ge1$ we have {FALSE}", "refuted"),
        (rf"For $n\in\mathbb N^*$ we have {FALSE} For $n\in\mathbb{{Z}}_{{\ge 5}}$, {SUM}", "refuted proved"),
        (theorem(WHERE % "2F_{n+1}") + theorem(WHERE % r"\gcd(F_n,6)"), "proved not-read"),
        (theorem(WHERE % "2F_{n+1}") + theorem(WHERE % "3F_{n+1}"), "proved refuted"),
        (r"\[F_2=c,\] where $c=1$. Also \[F_2=c,\] where $c$ equals $2$.", "proved not-read"),
        (r"Consider the formula \[F_n=2^n.\] Then \[F_{n+2}=F_{n+1}+F_n.\]", "undecided undecided"),
        (r"\begin{align}F_{n+2}&=3F_{n+1}+F_n\\F_2&=1\\F_3&=2\end{align}", "refuted proved proved"),
        (r"Let $S_n$ denote the sum. Then \[S_n=F_{n+2}.\]", "not-read"),
        (r"Let $p=1+i$ and $r=pj$. \begin{example}The product is \[r=j-k.\]\end{example}", "undecided"),
        (r"Let $a_n=2^n$. \begin{example}The sequence $a_n=3^n$ satisfies \[a_2=9.\]\end{example}", "proved"),
        (r"Let $a_n=2^n$. \begin{example}Take $a_n=3^n$. So \[a_2=9.\]\end{example}", "proved"),
        (r"Let $a_n=2^n$. From now on, $a_n=3^n$. So \[a_2=9.\]", "proved"),
        (r"Either \[F_{n+2}F_n-F_{n+1}^2=1\] or \[F_{n+2}F_n-F_{n+1}^2=-1.\]", "undecided undecided"),
        (r"Let $a_0=1$, $a_{n+1}=2a_n$. For example, let $a_0=3$. " + theorem(r"\[a_n=2^n\]"), "proved"),
        (theorem(r"If $a_0=1$ and $a_{n+1}=2a_n+1$, then \[a_n=2^n-1\]"), "refuted"),
        (r"We have \[(1-x)\sum_{t=0}^n x^t=1-x^n.\]", "refuted"),
        (r"Put $q\mathrel{:=}1+i$. So \[q^2=2i.\]", "proved"),
        (rf"Put \[a_n={CASES}\] So \[a_3=2.\]", "proved"),
        (r"Let $P_{n+1}=2P_n$ with \[P_0=1.\] So \[P_1=2.\]", "proved"),
        ("% divrec: P(0) = 0; P(1) = 1; P(n+2) = 2*P(n+1) + P(n)\n" + r"\[P_2=7\]", "refuted"),
        ("% divrec: param a, b\n% divrec: algebra quaternion(a, b)\n" + r"So \[(i+j)^2=a+b\]", "proved"),
        ("% divrec: skip, it is a limit\n" + FALSE, "skipped"),
    ],
)
def test_more_turns_of_phrase(text, expected):
    assert verdicts(START + text) == expected
