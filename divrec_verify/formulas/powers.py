"""The n-th power of a root."""

from ..checker.problem import Problem
from ..language.syntax import Node, operation
from ..numbers import display
from .statement import shifted


def power(base: Node, problem: Problem) -> Node:
    exponent = shifted(problem.index, -problem.sequences[0].first)
    return base if base == display.ONE else operation("^", base, exponent)
