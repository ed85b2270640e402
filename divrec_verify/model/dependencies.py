"""Finds what depends on what in a problem, from its syntax alone.

It tells which sequences are coupled, so that their terms must be computed together, and which definitions and
parameters an expression reaches.
"""

from ..language.problem import Claim, Coefficient, Equation, Problem, Symbol, Term, Use, is_series, use
from ..language.syntax import Call, Node, error, operands_of, walk


def sequences_in(problem: Problem, *nodes: Node) -> list[Symbol]:
    """Return the recursively defined sequences that the expressions use, directly or through formulas."""
    found: dict[Symbol, None] = {}
    pending = list(nodes)
    for node in pending:
        for term in (x for x in walk(node) if isinstance(x, Term) and x.symbol not in found):
            found[term.symbol] = None
            if term.symbol.role == "formula":
                pending.append(problem.formulas[term.symbol].body)
    return [symbol for symbol in found if symbol.role == "sequence"]


def coupled(problem: Problem, sequence: Symbol) -> dict[Symbol, Equation]:
    """Return the sequences that depend on this one and on which it depends, each with its own recurrence.

    They include the sequence itself.
    """
    mentions = [sequences_in(problem, e.left, e.right) for e in problem.equations]
    owned = _matching(problem, mentions)

    def reach(start: Symbol) -> list[Symbol]:
        seen = [start]
        for x in seen:
            seen += [y for y in mentions[owned[x]] if y not in seen]
        return seen

    members = {x for x in reach(sequence) if sequence in reach(x)}
    return {x: problem.equations[owned[x]] for x in problem.starts if x in members}


def _matching(problem: Problem, mentions: list[list[Symbol]]) -> dict[Symbol, int]:
    """Assign to each sequence one equation that mentions it, and return the positions of those equations.

    `mentions` lists the sequences of each equation. Raises InputError unless there is a perfect matching.
    """
    owned: dict[Symbol, int] = {}

    def place(equation: int, tried: set[Symbol]) -> bool:  # an augmenting path
        for candidate in sorted(mentions[equation], key=lambda x: x in owned):
            if candidate not in tried:
                tried.add(candidate)
                if candidate not in owned or place(owned[candidate], tried):
                    owned[candidate] = equation
                    return True
        return False

    for position, equation in enumerate(problem.equations):
        if not place(position, set()):
            message = "every sequence here already has its recurrence; a claim starts with `claim`"
            raise error(message, equation.at)
    for sequence, values in problem.starts.items():
        if sequence not in owned:
            raise error(f"{sequence.name} has start values but no recurrence", next(iter(values.values())).at)
    return owned


def parameters_of(problem: Problem, claim: Claim) -> list[Symbol]:
    """Return the parameters on which the claim or the algebra may depend."""
    if not problem.parameters:
        return []
    reached = nodes_reached(problem, claim.left, claim.right, *problem.algebra.arguments)
    found = {x.symbol for x in reached if isinstance(x, Use)}
    return [parameter for parameter in problem.parameters if parameter in found]


def is_free_of_units(problem: Problem, node: Node) -> bool:
    """Return whether neither the expression nor a definition that it uses contains a unit or a matrix.

    Its values are then scalars, if those of its variables are.
    """
    return not any(map(may_be_noncentral, nodes_reached(problem, node)))


def may_be_noncentral(node: Node) -> bool:
    """Return whether the node can have a value that is not a scalar, even if its operands are scalars."""
    return is_unit(node) or bool(operands_of(node, "matrix"))


def is_unit(node: Node) -> bool:
    """Return whether the node names a basis element of the algebra, as i and unit(3) do."""
    if isinstance(node, Use):
        return node.symbol.role == "unit"
    return isinstance(node, Call) and node.name == "unit"


def nodes_reached(problem: Problem, *nodes: Node) -> list[Node]:
    """Return all nodes of the expressions, and of the definitions on which their values may depend."""
    definitions: dict[Symbol, list[Node]] = {x: [value] for x, value in problem.constants.items()}
    definitions |= {x: [formula.body] for x, formula in problem.formulas.items()}
    definitions |= {x: [polynomial] for symbols, polynomial in problem.labelled for x in symbols}
    definitions |= {x: list(starts.values()) for x, starts in problem.starts.items()}
    for equation in problem.equations:
        for sequence in sequences_in(problem, equation.left, equation.right):
            definitions[sequence] += [equation.left, equation.right]
    reached = list(walk(*nodes))
    of_series: list[Node] = []
    for x in reached:
        if isinstance(x, Use | Term):
            reached += walk(*definitions.pop(x.symbol, ()))
        elif isinstance(x, Coefficient):  # it does not depend on the variable of its series
            of_series += [y for y in nodes_reached(problem, x.series) if y != use(x.x) and not is_series(y)]
    return reached + of_series
