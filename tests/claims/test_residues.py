"""floor, ceil, round and mod."""

import pytest
import sympy

from divrec_verify import InputError, verify

from support import decide


@pytest.mark.parametrize(
    ("claim", "verdict"),
    [
        ("ceil(7/2) + ceil(-7/2) + ceil(3) = 4", "proved"),
        (r"\lceil \sqrt2 \rceil + ⌈-1/3⌉ + Ceiling[GoldenRatio] = 4", "proved"),
        ("round(7/3) + round(-5/3) + Round[sqrt(3)] = 2", "proved"),
        ("mod(-1, 5) + Mod[17, 5] = 6", "proved"),
        ("round(5/2) = 3", "undecided"),
        ("round(5/2) = 2", "undecided"),
        ("mod(1/2, 5) = 1/2", "undecided"),
        ("mod(3, -5) = -2", "undecided"),
        ("mod(3, 0) = 3", "undecided"),
    ],
)
def test_values(claim, verdict):
    assert decide(f"claim {claim}").verdict == verdict


@pytest.mark.parametrize(
    ("claim", "message"), [(r"\lfloor 5/3 \rceil = 1", "closing bracket"), ("ceil(I) = 0", "a real number")]
)
def test_no_meaning(claim, message):
    with pytest.raises(InputError, match=message):
        verify(f"claim {claim}")


def test_from_sympy():
    assert verify(
        "",
        claim=sympy.Eq(
            sympy.Mod(7, 4, evaluate=False), sympy.ceiling(sympy.sqrt(5), evaluate=False), evaluate=False
        ),
    )
