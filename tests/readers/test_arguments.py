"""The (x) of F_n(x), however it is typeset."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import decide

POLYNOMIALS = "param x; F_{n+2}(x) = xF_{n+1}(x) + F_n(x); F_0(x) = 0; F_1(x) = 1\n"


@pytest.mark.parametrize("term", [r"F_{3}{\left(x\right)}", "{F_3}(x)", "F_3[x]", "F(3)(x)", "F[3][x]"])
def test_every_bracket_holds_the_argument(term):
    assert decide(f"{POLYNOMIALS}claim {term} = x^2 + 1").claim == "F(3) = x^2 + 1"


def test_after_a_bar_or_a_power():
    assert verify(POLYNOMIALS + r"Q_n(x) = iF_n(x); claim {F_3}^2(x) = Q_3(x)\overline{Q_3}(x)")


def test_a_bracket_after_a_fraction_is_a_factor():
    assert decide(POLYNOMIALS + r"claim \frac{1}{F_2}(x) = \frac{F_2}{(x)}").verdict == "proved"


@pytest.mark.parametrize(
    "text", [r"claim \sum_{x=0}^2 F_2(x) = 3x", "g(x) = F_2(x); claim g(1) = x", "claim F(3)(2) = 5"]
)
def test_it_is_not_taken_at_another_value(text):
    with pytest.raises(InputError, match="another value"):
        verify(POLYNOMIALS + text)


def test_a_number_in_brackets_may_be_a_value():
    with pytest.raises(InputError, match="two readings"):
        verify("param x; F_{n+2} = xF_{n+1} + F_n; F_0 = 0; F_1 = 1; claim F_3(2) = 5")


def test_a_formula_with_a_numbered_name_keeps_its_argument():
    text = "param x; f_1(x) = x + 1; claim f_1(2) = 3"
    assert decide(text).verdict == "proved"
    assert read(read(text).text).text == read(text).text
