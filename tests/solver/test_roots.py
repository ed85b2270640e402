import pytest

from divrec_verify import InputError, roots, verify

from support import CUBIC


def listed(text, **options):
    result = roots(text, **options)
    assert result
    return [(c.kind, c.root, c.multiplicity) for c in result.classes]


@pytest.mark.parametrize(
    ("text", "classes"),
    [
        ("x^2 - ix + ij + 1", [("isolated", "j", 1), ("isolated", "i + j", 1)]),
        ("p(x) = (x - j)(x - i)", [("isolated", "i", 2)]),
        (r"\overline{p(x)} = x^2 + ix + 1 - ij", [("isolated", "j", 1), ("isolated", "-i + j", 1)]),
        ("x^2 = -1", [("sphere", "i", 2)]),
        ("(x^2 + 7)(x - 3)^2 x^3", [("real", "0", 3), ("real", "3", 2), ("sphere", "sqrt(7)*i", 2)]),
        ("i*t - j", [("isolated", "-k", 1)]),
        ("x^2", [("real", "0", 2)]),
        ("c = e3 + e4\n2*x - c", [("isolated", "e3/2 + e4/2", 1)]),
        ("(x - e1)(x - e4)", [("isolated", "e4", 2)]),
        (CUBIC + "x^2 + u*x + u^2", None),
    ],
)
def test_classes(text, classes):
    assert listed(text) == classes if classes else [kind for kind, *_ in listed(text)] == ["several"]


@pytest.mark.parametrize("p", ["x^2 + (1 + i)*x + 2*j", "x^2 + (e1 + e6)*x + 1 + e4 + e3", "x^3 - x - 1"])
def test_irrational_roots_are_roots(p):
    result = roots(p)
    entries = ", ".join(f"sphere({c.root})" if c.kind == "sphere" else c.root for c in result.classes)
    assert verify(*result.definitions, f"claim roots({p}) = {{{entries}}}")


def test_an_algebra_may_be_named():
    assert listed("x^2 - 3", algebra="quaternion(-1, 3)")[0][::2] == ("sphere", 2)


def test_roots_that_exist_are_listed_even_if_others_do_not():
    result = roots(CUBIC + "(x^2 - x - 1)(x - u)")
    assert (bool(result), [c.root for c in result.classes]) == (False, ["u"])
    assert "x^2 - x - 1 of the minimal polynomial has no root" in result.reason


@pytest.mark.parametrize("p", ["x^3 + e1*x^2 + e2*x + e4", "e1*x^2 + e2*x + e4"])
def test_octonion_polynomials_outside_one_subalgebra_are_undecided(p):
    assert (bool(roots(p)), roots(p).classes) == (False, ())


@pytest.mark.parametrize(
    ("text", "message"),
    [("x - x + 3", "constant"), ("x*y", "one variable"), ("1/x + 1", "not a polynomial"), ("", "expected")],
)
def test_no_polynomial(text, message):
    with pytest.raises(InputError, match=message):
        roots(text)


@pytest.mark.parametrize(
    ("gamma", "is_complete"), [("2", True), ("3/4", True), ("1", False), ("8", False), ("17", False)]
)
def test_a_list_in_a_cyclic_algebra_is_complete_only_if_it_is_known_to_be_a_division_algebra(
    gamma, is_complete
):
    """Each of 1, 8 and 17 is a norm from the field of w, so those algebras are matrix algebras."""
    result = roots("x^2 - 1", algebra=f"cyclic(w^3 - 3*w + 1, w -> w^2 - 2, u^3 = {gamma})")
    assert result.complete == is_complete
