"""Gives values to the parameters of a family of sequences, and checks that the family has one meaning."""

from collections.abc import Mapping, Sequence

from ...language.problem import Equation, Problem, Symbol, Term, Use, use
from ...language.syntax import Node, error, walk
from ..dependencies import nodes_reached
from ..evaluator import Evaluator
from ..values import Scope, variable_value


def declared_arguments(problem: Problem, sequence: Symbol) -> list[Node]:
    """Return the file's parameters of the same names as the family's, which give its general member."""
    arguments: list[Node] = []
    for variable in problem.families.get(sequence, ()):
        declared = problem.scalars.get(variable.name)
        if declared is None or declared.role != "parameter":
            advice = f"to solve it for every value, declare `param {variable.name}`"
            message = f"{sequence.name} is a family of sequences; {advice}"
            raise error(message, next(iter(problem.starts[sequence].values())).at)
        arguments.append(use(declared))
    return arguments


def family_scope(model: Evaluator, sequence: Symbol, arguments: Sequence[Node], scope: Scope) -> Scope:
    """Return the values that these arguments give to the family's variables."""
    pairs = zip(model.problem.families.get(sequence, ()), arguments, strict=True)
    return {variable: variable_value(model.value(x, scope)) for variable, x in pairs}


def require_one_meaning(model: Evaluator, equations: Mapping[Symbol, Equation]) -> None:
    """Raise InputError unless a system has one list of parameters, and depends on them only as arguments.

    After `param x; c = 2*x`, a recurrence for U(n, x) that holds c would leave open what c is in U(n, 1).
    """
    problem = model.problem
    first, source = next(iter(equations.items()))
    variables = problem.families.get(first, ())
    for sequence, equation in equations.items():
        used = {*model.variables(equation.left), *model.variables(equation.right)}
        if problem.families.get(sequence, ()) != variables:
            raise error("coupled sequences must name the same parameters", equation.at)
        if not used <= {equation.index, *variables}:
            raise error(f"write {sequence.name} first in its recurrence", equation.at)
    if not variables:
        return
    definitions = [x for e in equations.values() for x in (e.left, e.right)]
    definitions += [x for sequence in equations for x in problem.starts[sequence].values()]
    names = [x for x in walk(*definitions) if isinstance(x, Use | Term) and x.symbol not in equations]
    for x in nodes_reached(problem, *(use(x.symbol) for x in names), *problem.algebra.arguments):
        if isinstance(x, Use) and x.symbol.role == "parameter" and x.name in (y.name for y in variables):
            raise error(
                f"{first.name} takes {x.name} as an argument, but also depends on the parameter {x.name} "
                f"through another definition; give that definition {x.name} as an argument too",
                source.at,
            )
