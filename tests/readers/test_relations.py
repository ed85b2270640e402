"""Algebras that are given by their relations, or by a name."""

import pytest

from divrec_verify import InputError, verify
from divrec_verify.readers.reader import read

from support import decide


@pytest.mark.parametrize(
    ("text", "algebra"),
    [
        ("i^2 = j^2 = k^2 = ijk = -1", "quaternion"),
        (r"\mathbf{e}_1^2 = \mathbf{e}_2^2 = e_3^2 = e_1e_2e_3 = -1", "quaternion"),
        ("i^2 = -1, j^2 = k^2 = 1, ijk = 1", "quaternion(-1, 1)"),
        ("param a, b; i^2 = -a; j^2 = b; ij = -ji = k", "quaternion(-a, b)"),
        ("algebra split-quaternions", "quaternion(-1, 1)"),
        ("algebra split octonion", "octonion(-1, -1, 1)"),
        ("h^2 = 1", "table(h, h*h = 1)"),
    ],
)
def test_the_algebra(text, algebra):
    assert f"algebra {algebra}\n" in read(f"{text}; claim 1 = 1").text


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("i^2 = j^2 = k^2 = -1, ijk = 1", "ij = -k"),
        ("algebra bicomplex", "ij + k^2 = ji + 1"),
        ("algebra hybrid", r"i\varepsilon = 1 - h"),
        ("algebra hybrid numbers", "norm(1 + 2i + 3e + 4h) = 1 + (2 - 3)^2 - 3^2 - 4^2"),
        ("algebra dual; element x, y", "x*y = y*x"),
        ("i^2 = j^2 = -1, ij = ji", "(ij)^2 = 1"),
        ("i^2 = -1", "(1 + i)/(2*i) = (1 - i)/2"),
        ("algebra quaternion; i^2 = j^2 = k^2 = ijk = -1", "ij = k"),
        ("e_0 = 1; e_1^2 = e_2^2 = e_3^2 = e_1e_2e_3 = -1", "e_1e_2 = e_3"),
        ("algebra dual", "(1 + eps)^n = 1 + n*eps"),
        ("algebra dual quaternion", "(i + eps*j)^2 = -1"),
    ],
)
def test_its_products(text, claim):
    assert decide(f"{text}; claim {claim}").verdict == "proved"
    assert read(strict := read(f"{text}; claim {claim}").text).text == strict


@pytest.mark.parametrize("text", ["i^2 = -1, j^2 = 2, ij = -ji = 3k", "algebra hybrid", "algebra bicomplex"])
def test_a_table_is_associative(text):
    assert decide(f"{text}; element x, y, z; claim (x*y)*z = x*(y*z)").verdict == "proved"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("i^2 = j^2 = k^2 = -1", r"do not determine i\*j"),
        ("i^2 = j^2 = k^2 = 1, ij = -ji = k", "no associative algebra"),
        ("i^2 = j^2 = -1, ij = -ji = k, jk = -i", "no associative algebra"),
        ("algebra bicomplex; c = conj(i)", "more than one meaning"),
        ("algebra split; algebra hybrid", "one algebra"),
        ("algebra quaternion; i^2 = -1, j^2 = k^2 = ijk = 1", "one algebra"),
        ("algebra hybrid; param h", "h is a unit"),
        ("x^2 = x + 1", "claim"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        verify(f"{text}; claim 1 = 1")


def test_a_parameter_k_beside_the_bold_unit():
    relations = r"\mathbf{i}^2 = \mathbf{j}^2 = -1, \mathbf{i}\mathbf{j} = \mathbf{k} = -\mathbf{j}\mathbf{i}"
    assert verify(rf"param k; {relations}; claim (k\mathbf{{k}})^2 = -k^2")
