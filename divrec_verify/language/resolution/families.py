"""Resolves the parameters of a family of sequences, such as the x of U(n, x).

The start values U(0, x), U(1, x), ... name them. In the family's definitions they are variables, which
hide the file's own names as those of a formula do.
"""

from collections.abc import Iterable
from dataclasses import replace

from ..grammar import Statement
from ..problem import Problem, Symbol
from ..syntax import Apply, Name, error, walk
from .scope import Scope


def declare_families(problem: Problem, start_heads: Iterable[Apply]) -> None:
    """Record in the problem the parameters of each family, given the left sides of all start values.

    Parameters with the same name are one variable in all families, so that the families can be coupled.
    """
    variables: dict[str, Symbol] = {}
    names_of: dict[str, list[str]] = {}
    for head in start_heads:
        names = [x.name for x in head.operands[1:] if isinstance(x, Name) and not x.is_built_in]
        if len({*names}) < len(head.operands) - 1:
            raise error(
                f"in a start value of {head.name}, the arguments after the index must be distinct names",
                head.at,
            )
        if names_of.setdefault(head.name, names) != names:
            raise error(f"all start values of {head.name} must name the same parameters", head.at)
        if names:
            own = (variables.setdefault(name, Symbol(name, "variable")) for name in names)
            problem.families[problem.indexed[head.name]] = tuple(own)


def scope_of_definition(problem: Problem, statement: Statement, scope: Scope) -> Scope:
    """Return the scope of a start value or a recurrence, which includes the parameters of its family.

    The statement belongs to the first sequence that it names.
    """
    terms = (x for x in walk(*statement.left, statement.right) if isinstance(x, Apply) and not x.is_built_in)
    symbols = (problem.indexed.get(term.name) for term in terms)
    first = next((x for x in symbols if x and x.role == "sequence"), None)
    variables = problem.families.get(first, ()) if first else ()
    return replace(scope, scalars={**scope.scalars, **{x.name: x for x in variables}}) if variables else scope
