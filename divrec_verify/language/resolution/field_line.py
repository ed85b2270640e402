"""Resolves the statement `field GF(p)`, which puts a file in characteristic p.

This is the last step of name resolution. It refuses what has no meaning modulo p, and works out which
expressions stay integers. For example, in 5*a(n + 5) under GF(5), the first 5 is zero in the field, and the
second is the integer 5.
"""

from collections import defaultdict

from flint import fmpz

from ...base.errors import brief
from ..functions import (
    FUNCTIONS,
    SUMS,
)
from ..grammar import Statement
from ..printer import text
from ..problem import Problem, Symbol, Term, Use, bound_variable
from ..syntax import BOUNDS, Call, Node, Operation, Place, children, error, operands_of, walk

_MAX_DIGITS = 100  # the most digits that p may have


def set_field(problem: Problem, lines: list[Statement]) -> None:
    """Set the problem's characteristic from its `field` statements, and record which nodes are integers.

    Raises InputError unless there is just one such statement, p is prime, and the problem has a meaning
    modulo p.
    """
    digits, at = lines[0].label, lines[-1].at
    if len(lines) > 1:
        raise error("a file has one field; remove the extra `field` line", at)
    if not digits.isdigit() or len(digits) > _MAX_DIGITS or not fmpz(digits).is_prime():
        advice = "for any other modulus m, write a congruence with (mod m)"
        raise error(f"GF(p) needs a prime p, of at most {_MAX_DIGITS} digits; {advice}", at)
    problem.characteristic = int(digits)
    _require_defined_modulo_p(problem, at)
    classified = _NodeClassifier(problem)
    problem.integer_places = frozenset(classified.integers - classified.elements)
    problem.field_places = frozenset(classified.elements - classified.integers)


def _require_defined_modulo_p(problem: Problem, at: Place) -> None:
    """Raise InputError if the algebra or a function in use is not available in the problem's characteristic.

    `at` is the position of the `field` statement.
    """
    p, algebra = problem.characteristic, problem.algebra
    if algebra.kind == "cyclic":
        raise error(
            "a cyclic algebra is defined over the rationals only; use `algebra table(...)` instead",
            algebra.at,
        )
    if p == 2 and algebra.kind == "cayley-dickson":
        reason = "there ij = -ji makes the units commute, so doubling gives no quaternions"
        raise error(f"this algebra does not exist in characteristic 2: {reason}; write a table", at)
    for call in (x for x in walk(*problem.expressions()) if isinstance(x, Call)):
        if call.name == "residue":
            raise error(
                f"no other modulus can be used under `field GF({p})`, where every equation is modulo {p}",
                call.at,
            )
        if call.name in FUNCTIONS and FUNCTIONS[call.name].is_analytic:
            raise error(f"{call.name} has no meaning in characteristic {p}", call.at)
        if p == 2 and call.name in ("conj", "norm") and algebra.dimension > 1:
            raise error(
                "conj and norm are not available in characteristic 2, where negation changes nothing",
                call.at,
            )
        if problem.has_series:
            raise error(f"infinite sums are not decided in characteristic {p}", call.at)


class _NodeClassifier:
    """Finds which syntax nodes are evaluated as integers, and which as elements over GF(p).

    Indices, exponents, limits of sums and conditions are integers, where "integer" also covers exact
    rationals. Everything else lies in the field. The definition of a constant or a formula is classified like
    the places where it is used, and an argument like the uses of its variable. So a node can be both.

    The constructor fills the sets `integers` and `elements` with the ids of the nodes.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.integers, self.elements = problem, set[int](), set[int]()
        self._algebra_arguments = {*map(id, problem.algebra.arguments)}
        self._arguments = defaultdict[Symbol, list[Node]](list)
        for term in (x for x in walk(*problem.expressions()) if isinstance(x, Term)):
            formula = problem.formulas.get(term.symbol)
            variables = formula.variables if formula else problem.families.get(term.symbol, ())
            for variable, argument in zip(variables, term.operands[0 if formula else 1 :], strict=True):
                self._arguments[variable].append(argument)
        polynomials = (
            x for x in walk(*problem.expressions()) if not isinstance(x, Call) or x.name not in SUMS
        )
        self._root_variables = {*filter(None, map(bound_variable, polynomials))}
        for equation in problem.equations:
            self._visit([equation.since] if equation.since else [], True)
        definitions = [*problem.constants.values(), *(x.body for x in problem.formulas.values())]
        known = {*map(id, definitions), *self.integers}
        self._visit([x for x in problem.expressions() if id(x) not in known], False)
        for node in (*definitions, *(x for listed in self._arguments.values() for x in listed)):
            self._visit([node] * (id(node) not in self.integers), False)  # an unused one lies in the field

    def _visit(self, nodes: list[Node], is_integer: bool) -> None:
        """Mark the nodes as integers or as field elements, and then mark everything that they depend on.

        Raises InputError if a node that must be an integer can only lie in the field.
        """
        pending = [(node, is_integer) for node in nodes]
        while pending:
            node, is_integer = pending.pop()
            seen = self.integers if is_integer else self.elements
            if id(node) not in seen:
                seen.add(id(node))
                if is_integer:
                    _require_rational(node, self._root_variables)
                integers, others = self._dependencies(node)
                pending += [*((x, True) for x in integers), *((x, is_integer) for x in others)]

    def _dependencies(self, node: Node) -> tuple[tuple[Node, ...], tuple[Node, ...]]:
        """Return two groups of the expressions on which the value of the node depends.

        The first group are always integers. The second are classified like the node itself.
        """
        operands = children(node)
        if isinstance(node, Use):
            value = self.problem.constants.get(node.symbol)
            return (), (value,) if value else (*self._arguments[node.symbol],)
        if isinstance(node, Term):
            formula = self.problem.formulas.get(node.symbol)
            return ((), (formula.body,)) if formula else (operands[:1], ())
        if isinstance(node, Call) and node.name in ("binomial", "Binomial"):
            return operands, operands[:1]  # the upper one must also exist modulo p
        function = FUNCTIONS.get(node.name) if isinstance(node, Call) else None
        if function and function.integers_from is not None:
            return operands[function.integers_from :], operands[: function.integers_from]
        if operands_of(node, "^"):
            return operands[1:], operands[:1]
        is_product_of_units = id(node) in self._algebra_arguments
        if isinstance(node, Operation) and node.operator in (*BOUNDS, "=", "!=") and not is_product_of_units:
            return operands, ()
        return (), operands


def _require_rational(node: Node, roots: set[Symbol]) -> None:
    """Raise InputError if the node, which stands where an integer is needed, can only lie in the field.

    Its operands are not examined. `roots` contains the variables that stand for roots of polynomials.
    """
    if isinstance(node, Use | Term):
        is_rational = node.symbol.role in ("variable", "constant", "formula") and node.symbol not in roots
    else:
        is_rational = not isinstance(node, Call) or FUNCTIONS[node.name].keeps_rationals
    if not is_rational:
        places = "an index, an exponent, a limit, a condition, or under floor, mod or binomial"
        raise error(f"{brief(text(node))} lies in the field, so it cannot stand in {places}", node.at)
