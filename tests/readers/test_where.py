import pytest

from divrec_verify import InputError, verify

from support import decide


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("claim r^2 = 4 where r = 2", "2^2 = 4"),
        ("claim 2r = 2n + 2, where r = n + 1, n >= 1", "2*(n + 1) = 2*n + 2 for n >= 1"),
        ("claim a*b = 6 with a = b + 1 and b = 2", "(2 + 1)*2 = 6"),
        ("claim fib(n) = 1 if n = 2", "fib(2) = 1"),
        ("claim sum(t, t, 0, t) = 3 where t = 2", "sum(t, t, 0, 2) = 3"),
        ("claim k^2 = 4 where k = 2", "2^2 = 4"),
        ("claim nn = 3 where nn = 3", "3 = 3"),
        ("claim root(x^2 - c, 1)^2 = 2 where c = 2", "root(x^2 - 2, 1)^2 = 2"),
        ("c = 2; a(n) = c^n; claim a(1) = c where c = 2", "a(1) = c"),
        ("param p; claim p^2 = 1 where p = -1", "(-1)^2 = 1"),
    ],
)
def test_the_value_is_written_in_its_place(text, meant):
    result = decide(text)
    assert (result.verdict, result.claim) == ("proved", meant)


def test_it_ends_with_its_statement():
    assert [x.verdict for x in verify("claim r = 2 where r = 2; claim r = 2")] == ["proved", "refuted"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("param p; a(n) = p^n; claim a(n) = 1 where p = 1", "definitions use p"),
        ("c = 2; a(n) = c^n; claim a(n) = 3^n where c = 3", "definitions use c"),
        ("claim sum(c, t, 0, n) = 0 where c = t^2", "bound one or not"),
        ("claim a = 1 where a = b, b = a", "in terms of itself"),
        ("claim r = 1 where r = 1, r = 2", "a new name"),
        ("claim r = 1 where r = 1, r >= 0", "both a range and a value"),
        ("claim n = 0 if fib(n) = 0", "no hypotheses"),
        ("claim n = 0 with fib_0 = 0", "no hypotheses"),
        ("claim 0^n = 1, n = 0", "claim or a condition"),
        ("claim fib_k = 1, k = 1", "claim or a condition"),
        ("param p; claim p^2 = 1 and p = 1", "claim or a condition"),
        ("claim fib(r + s) = fib(n) and r + s = n", "not as a condition"),
        ("param p, q; claim p^2 = q^2, p + q = 0", "not as a condition"),
        (r"c = 1; claim \[ r = 2 \text{ where } r = 2 \\ c = 5 \]", "part of the `where`"),
        ("c = 1; claim r = 2 where r = 2, c = 5", "does not use c"),
        ("claim x0 = 0 where " + ", ".join(f"x{m} = x{m + 1} + x{m + 1}" for m in range(40)), "text-size"),
    ],
)
def test_what_is_no_such_definition(text, message):
    with pytest.raises(InputError, match=message):
        verify(text, limits={"text-size": 5000})


def test_identities_in_a_list_are_no_conditions():
    assert [x.verdict for x in verify("param p; claim p + p = 2p, p*p = p^2")] == ["proved", "proved"]
