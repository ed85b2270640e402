"""An equation that was taken for a claim may in truth be a new definition. Later verdicts then rest on it."""

import re

from .doubts import has_decimals
from .equations import Equation
from .letters import GENERAL, head_of, order_of
from .operators import operator_of
from .phrases import any_of
from .roles import Roles
from .scopes import Scope
from .uses import uses_of

_NEW = any_of(r"now new next instead another different second chang\w+ replac\w+ sequence numbers")


def redefined(equation: Equation, roles: Roles) -> str:
    """The name to which it may give a new meaning, if any."""
    scope, mood = roles.scope, roles.mood(equation)
    key = head_of(equation.sides[0], scope.definitions)
    if scope.role == "proof" or has_decimals(equation.statement):
        return ""
    if key and not key[1] and key in scope.definitions:
        return key[0] if mood != "asserting" or scope.is_outdated(key) else ""
    if key and key[1] == GENERAL and key in scope.definitions and roles.has_starts(key[0], equation):
        return key[0] if _recurs(scope, key[0]) else ""
    if mood == "asserting":
        return ""
    is_stated = mood == "neutral" and scope.role == "theorem"
    if not key:
        is_about_defined = bool(uses_of(equation.statement, scope.definitions).defined)
        return operator_of(equation.sides[0]) if is_about_defined and not is_stated else ""
    name, slot = key
    if slot != GENERAL:
        is_start = bool(slot) and (name, GENERAL) in scope.definitions and abs(int(slot)) <= 2
        return (
            name
            if key in scope.definitions or (is_start and mood != "neutral" and _recurs(scope, name))
            else ""
        )
    if key not in scope.definitions:
        return ""
    if mood != "neutral":
        return name
    is_apart = scope.role == "example" or scope.definitions[key].sentence < scope.section.start
    is_new = (is_apart or re.search(_NEW, roles.outline.text)) and order_of(equation.statement.parts[0], name)
    return name if not is_stated and (is_new or _uses_later_sequence(scope, name, equation)) else ""


def _recurs(scope: Scope, name: str) -> bool:
    return scope.definitions[name, GENERAL].is_recurrence_of(name)


def _uses_later_sequence(scope: Scope, name: str, equation: Equation) -> bool:
    known = scope.definitions
    since = known[name, GENERAL].sentence
    return any(
        key[1] == GENERAL and known[key].sentence > since
        for key in uses_of(equation.statement, known).defined
    )
