"""Change every leaf and every list of every form. What is still accepted must still be true."""

import json
import re
from copy import deepcopy
from fractions import Fraction

import pytest

from divrec_verify import InputError, check

from oracle import assert_solves
from support import EXAMPLES, example


def changes(node):
    """Other values for this node alone."""
    if isinstance(node, list):
        yield []
        for m in range(len(node)):
            yield node[:m] + node[m + 1 :]
            yield node[: m + 1] + node[m:]
            if m:
                yield [*node[: m - 1], node[m], node[m - 1], *node[m + 1 :]]
    elif isinstance(node, dict):
        yield from ({key: value for key, value in node.items() if key != dropped} for dropped in node)
    elif node is None:
        yield ["2"]
    elif isinstance(node, int):
        yield from (node + 1, node - 1)
    elif re.fullmatch("[-0-9/]+", node):
        yield str(Fraction(node) + 1)
    elif re.search(r"[-+*^]|^[pquv]$", node):  # a polynomial, or a parameter
        yield from (f"{node} + 1", f"{node}*u", "0")
    else:
        families = ["left right linear", "diagonal jordan octonion central", "real isolated sphere several"]
        yield from next(
            (family.split() for family in families if node in family.split()), ["n", "j", "other"]
        )


def variants(node, path=()):
    yield from ((path, changed) for changed in changes(node) if changed != node)
    for key, child in (
        node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    ):
        yield from variants(child, (*path, key))


def replaced(document, path, value):
    if not path:
        return value
    node = document = deepcopy(document)
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return document


@pytest.mark.parametrize("name", EXAMPLES)
def test_tampering(name):
    original, outcomes = example(name), {"valid": 0, "invalid": 0, "unreadable": 0}
    assert check(original)
    for path, value in variants(original):
        document = replaced(original, path, value)
        try:
            result = check(json.dumps(document))
        except InputError:
            outcomes["unreadable"] += 1
            continue
        outcomes[result.verdict] += 1
        if result:
            assert_solves(document["problem"], result.formula, count=6)
    assert outcomes["invalid"] > 3 * outcomes["valid"]
    assert outcomes["unreadable"] > 0
