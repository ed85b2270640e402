"""Declares the built-in functions. Each is declared here once, and the other packages derive their tables.

A declaration contains the function's spellings and the properties that need no arithmetic. Its value is
computed in `model/builtins/calls.py`, and its order bound is chosen in `claims/bounds/dispatch.py`.
Both dispatch on the function's group wherever the members of a group follow one rule.
"""

from typing import Literal, NamedTuple

Group = Literal[
    "",
    "complex",  # functions of a complex scalar, which conj, re and norm leave unchanged
    "exponential",
    "hyperbolic",
    "inverse trigonometric",
    "matrix",
    "polynomial",  # the first argument is a polynomial in a bound variable
    "rounding",
    "sum",  # the arguments are (summand, variable, low, high)
    "trigonometric",
]


class Function(NamedTuple):
    """The declaration of a built-in function.

    Attributes:
        name: Its name in the strict language.
        arguments: The number of its arguments, or 0 if it takes any number.
        group: The functions with which it shares its rules.
        synonyms: Its names in other systems.
        latex: Its LaTeX command without the backslash, if it has one.
        sympy: Its name in SymPy, if that function takes the same arguments.
        is_even: Whether it is cos or cosh, rather than its odd partner sin or sinh.
        is_analytic: Whether it needs the real or complex numbers, and so has no meaning in characteristic p.
        integers_from: The position from which its arguments are integers, even in characteristic p.
        keeps_rationals: Whether it gives a rational number at rational arguments, so may stand in an index.
        may_be_sequence: Whether its name could plausibly also mean a sequence or a product of letters.
    """

    name: str
    arguments: int = 1
    group: Group = ""
    synonyms: tuple[str, ...] = ()
    latex: str = ""
    sympy: str = ""
    is_even: bool = False
    is_analytic: bool = False
    integers_from: int | None = None
    keeps_rationals: bool = False
    may_be_sequence: bool = False


def _transcendental(
    name: str, group: Group, *synonyms: str, latex: str = "", is_even: bool = False
) -> Function:
    """Declare a function of one number that SymPy, and by default LaTeX, know by the same name."""
    may_be_sequence = group in ("exponential", "hyperbolic")
    return Function(
        name, 1, group, synonyms, latex or name, name, is_even, True, may_be_sequence=may_be_sequence
    )


def _of_integers(name: str, arguments: int, group: Group, *synonyms: str, sympy: str = "") -> Function:
    """Declare a function that takes rational numbers to an integer."""
    return Function(name, arguments, group, synonyms, sympy=sympy, integers_from=0, keeps_rationals=True)


_DECLARATIONS = (
    Function("sqrt", synonyms=("Sqrt",)),
    Function("conj"),
    Function("re"),
    Function("norm"),
    Function("unit", integers_from=0),
    Function("coordinate", 2, integers_from=1),
    Function("sphere"),
    Function("cases", 0, keeps_rationals=True, may_be_sequence=True),
    Function("residue", 2, may_be_sequence=True),
    Function("binomial", 2, keeps_rationals=True),
    Function("Binomial", 2, keeps_rationals=True),  # as in Mathematica
    _of_integers("factorial", 1, "", "Factorial", sympy="factorial"),
    _of_integers("mod", 2, "", "Mod", sympy="Mod")._replace(may_be_sequence=True),
    _of_integers("floor", 1, "rounding", "Floor", sympy="floor"),
    _of_integers("ceil", 1, "rounding", "Ceiling", "ceiling", sympy="ceiling")._replace(may_be_sequence=True),
    _of_integers("round", 1, "rounding", "Round")._replace(may_be_sequence=True),
    Function("sum", 4, "sum", ("Sum",), integers_from=1, keeps_rationals=True),
    Function("signedsum", 4, "sum", integers_from=1, keeps_rationals=True),  # as SymPy's Sum
    Function("Conjugate", 1, "complex", ("conjugate",), is_analytic=True),
    Function("Re", 1, "complex", ("realpart",), sympy="re", is_analytic=True),
    Function("Im", 1, "complex", ("im", "imagpart"), sympy="im", is_analytic=True),
    Function("abs2", 1, "complex", is_analytic=True),
    _transcendental("cos", "trigonometric", "Cos", is_even=True),
    _transcendental("sin", "trigonometric", "Sin"),
    _transcendental("atan", "inverse trigonometric", "ArcTan", "arctan", latex="arctan"),
    _transcendental("acos", "inverse trigonometric", "ArcCos", "arccos", latex="arccos"),
    _transcendental("exp", "exponential", "Exp"),
    _transcendental("cosh", "hyperbolic", "Cosh", is_even=True),
    _transcendental("sinh", "hyperbolic", "Sinh"),
    Function("entry", 3, integers_from=1),
    Function("det", 1, "matrix", ("Det", "determinant"), latex="det", may_be_sequence=True),
    Function("trace", 1, "matrix", ("Tr", "tr"), may_be_sequence=True),
    Function("transpose", 1, "matrix", ("Transpose",), may_be_sequence=True),
    Function("roots", 1, "polynomial"),
    Function("rootsum", 3, "polynomial"),
    Function("root", 2, "polynomial", is_analytic=True),
    Function("CRootOf", 2, "polynomial", is_analytic=True),  # numbered as in SymPy
    Function("Root", 2, "polynomial", is_analytic=True),  # numbered as in Mathematica
)
FUNCTIONS = {function.name: function for function in _DECLARATIONS}


def names_of(*groups: Group) -> tuple[str, ...]:
    """Return the names of the functions in these groups."""
    return tuple(function.name for function in _DECLARATIONS if function.group in groups)


COMPLEX = names_of("complex")
EXPONENTIALS = names_of("exponential", "hyperbolic")
INVERSE_TRIGONOMETRIC = names_of("inverse trigonometric")
OF_MATRICES = names_of("matrix")
OF_POLYNOMIALS = names_of("polynomial")
ROUNDINGS = names_of("rounding")
SUMS = names_of("sum")
TRIGONOMETRIC = names_of("trigonometric")
