"""Text that the grammar would accept, but that its writer may mean otherwise."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import FIBONACCI, decide


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("claim 3 = F(4) % fibonacci(3)", "remainder"),
        ("mm = 2; claim 3 = F(4) % mm", "remainder"),
        (r"claim \[ \sum_{t=2}^n 1 = n - 1 \tag{$n \geq 1$} \]", "tag holds a range"),
        ("l(n) = 2; claim l^2(n) = 4", "also a sequence"),
        ("t(n) = 2; claim t^2(n) = 4", "also a sequence"),
        (r"j(n) = 2; claim j^{2}{\left(n\right)} = 4", "also a sequence"),
        (r"j(n) = 2; claim j{\left(n\right)} = 2", "also a sequence"),
        ("claim (ii) F_2 = 1", "label of an item"),
        ("claim (ii) $F_2 = 1$", "label of an item"),
        ("claim (2.1) F_2 = 1", "label of an item"),
        (r"claim \[ F_{-n} = F_n \tag{$n$ odd} \]", "tag holds a range"),
        (r"j(n) = 2; claim \sum_{j=0}^1 j(j+1) = 2", "summed over"),
        ("claim root(s + 1, 2) = sqrt(s + 1)", "for a radical"),
        ("claim [2^n/3 + 1/2] = (2^n - (-1)^n)/3", "two readings"),
        (r"Q_n = F_n + i; V_n = \vec{Q}_n; claim V_n = Q_n", "two readings"),
        ("a = 8; claim root(a, 3) = 2", "for a radical"),
        ("claim root(n + 1, 2)^2 = n + 1", "for a radical"),
    ],
)
def test_it_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        verify(FIBONACCI + text)


@pytest.mark.parametrize(
    "text",
    [
        "claim 1 = 1 % Cassini (1680), well-known",
        "alpha = 1; claim 1 = alpha % alpha is the root",
        "% alpha = 2\nclaim 1 = 1",
        "claim 1 = 1 % Cassini/Simson",
        "claim 1 = 1 % Theorem(3.1)",
        "claim (i)j = k",
        "claim root(t^2 - 4, 2) = 2",
        "claim root(n -> n^2 - 4, 2) = 2 + root(x -> x, 2)",
    ],
)
def test_its_neighbour_is_read(text):
    assert decide(text).verdict == "proved"
    assert decide(read(text).text).verdict == "proved"
