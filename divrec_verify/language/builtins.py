"""The names that the language has built in. A file's own names hide them, except after an @."""

import re

LETTERS = {"i": 1, "j": 2, "k": 3, "l": 4}  # the positions of these units
DIMENSIONS = {"quaternion": 4, "octonion": 8, "sedenion": 16}
FUNCTIONS = {  # with the number of their arguments
    **dict.fromkeys(("sqrt", "conj", "re", "norm", "roots", "sphere", "factorial", "floor", "unit"), 1),
    **{"binomial": 2, "root": 2, "CRootOf": 2, "coordinate": 2, "entry": 3, "rootsum": 3, "sum": 4},
    **{"signedsum": 4, "Binomial": 2},  # as SymPy's Sum and Mathematica's Binomial
}
FUNCTIONS |= {"Root": 2}  # as Mathematica numbers them
COMPLEX = ("Conjugate", "Re", "Im", "abs2")  # of a complex number; conj, re and norm leave it alone
FUNCTIONS |= dict.fromkeys(COMPLEX, 1)
WAVES, ARCS = ("cos", "sin"), ("atan", "acos")
FUNCTIONS |= dict.fromkeys((*WAVES, *ARCS), 1)
ROUNDINGS = ("floor", "ceil", "round")
FUNCTIONS |= {"ceil": 1, "round": 1, "mod": 2, "residue": 2}
FUNCTIONS |= {"cases": 0}  # it takes any number
OF_MATRICES = ("det", "trace", "transpose")
FUNCTIONS |= dict.fromkeys(OF_MATRICES, 1)
EXPONENTIALS = ("exp", "cosh", "sinh")
FUNCTIONS |= dict.fromkeys(EXPONENTIALS, 1)
INFINITY = "oo"  # only as the upper limit of a sum
ARBITRARY = "arbitrary"  # a start value that may be any element
CONSTANT_OF_SOLUTION = re.compile("C[0-9]{1,3}")  # of a general solution
SUMS = ("sum", "signedsum")  # of (summand, variable, low, high)
OF_POLYNOMIALS = ("root", "roots", "rootsum", "CRootOf", "Root")  # in their first argument


def _recurrence(name: str, first: int) -> str:
    return f"{name}(n + 2) = {name}(n + 1) + {name}(n) for all n\n{name}(0) = {first}\n{name}(1) = 1"


SEQUENCES = {
    **{name: _recurrence(name, 0) for name in ("fibonacci", "Fibonacci", "fib")},
    **{name: _recurrence(name, 2) for name in ("lucas", "Lucas", "LucasL")},
}
CONSTANTS = {"I": "I = sqrt(-1)", "GoldenRatio": "GoldenRatio = (1 + sqrt(5))/2"}
CONSTANTS |= {name: f"{name} = acos(-1)" for name in ("pi", "Pi")}


def standard_units(dimension: int) -> dict[str, int]:
    """Each name of a basis element, with its position."""
    letters = {name: position for name, position in LETTERS.items() if position < dimension}
    return letters | {f"e{position}": position for position in range(dimension)}
