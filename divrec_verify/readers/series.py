"""A series that defines its coefficients. In a draft it is a formula, whose body says so."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..language.builtins import INFINITY
from ..language.syntax import Apply, Call, Name, Node, children, error, operands_of, operation
from .draft import Sentence


@dataclass(frozen=True)
class Generated(Call):
    """The coefficient of the series, which is the first operand. Then come x and the lower limit."""

    is_exponential: bool


def is_infinite_sum(node: Node) -> bool:
    return (
        isinstance(node, Call) and node.name == "sum" and node.operands[3] == Name(INFINITY, is_built_in=True)
    )


def series_definition(series: Node, value: Node) -> Sentence:
    summand, n, low, _ = children(series)
    factors = list(_factors(summand))
    terms = [x for x in factors if isinstance(x, Apply) and x.operands == (n,) and not x.is_built_in]
    powers = [x for x in factors if operands_of(x, "^")[1:] == (n,)]
    factorials = [x for x in factors if x == operation("/", Call("factorial", (n,)))]
    if len(terms) != 1 or len(powers) != 1 or len(factors) != 2 + min(len(factorials), 1):
        advice = "a claim starts with `claim`"
        raise error(f"a series defines a sequence only as sum(a(n)*x^n, n, 0, oo); {advice}", series.at)
    body = Generated("coefficient", (value, children(powers[0])[0], low), bool(factorials), at=series.at)
    return Sentence("recurrence", terms[0], body, series.at)


def _factors(node: Node) -> Iterator[Node]:
    if factors := operands_of(node, "*"):
        yield from (x for factor in factors for x in _factors(factor))
    else:
        yield node


def series_sides(sentence: Sentence, body: Generated) -> tuple[Node, Node]:
    """As the strict language has them."""
    if sentence.kind != "formula":
        raise error("this sequence has start values already; a claim starts with `claim`", sentence.at)
    (value, x, low), (n,) = body.operands, children(sentence.left)
    factorial = [operation("/", Call("factorial", (n,)))] * body.is_exponential
    summand = operation("*", sentence.left, operation("^", x, n), *factorial)
    return Call("sum", (summand, n, low, Name(INFINITY, is_built_in=True)), at=sentence.at), value
