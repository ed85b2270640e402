"""Write the parse table of each `.lark` grammar to a JSON file beside it.

Run this with `make tables`. `divrec_verify/base/lalr_parser.py` reads the tables, and describes their format.
"""

import json
from pathlib import Path

import lark
from lark.lexer import PatternStr
from lark.parsers.lalr_analysis import Shift

PACKAGE = Path(__file__).parent.parent / "divrec_verify"


def child_positions(rule):
    """Yield which symbols of a Lark rule become children, as they would in Lark's own trees.

    Each item is a position in the rule, [position] for an inlined rule whose children are spliced in, or None
    for an optional part that is absent.
    """
    positions = iter(enumerate(rule.expansion))
    for is_left_out in rule.options.empty_indices or [False] * len(rule.expansion):
        if is_left_out:
            yield None
            continue
        position, symbol = next(positions)
        if not symbol.is_term:
            yield [position] if symbol.name.startswith("_") else position
        elif not symbol.filter_out:
            yield position


def rule_entry(rule):
    """Return the table's entry for a Lark rule.

    The entry lists the rule's name, its length, its child positions, whether a single child replaces it, and
    the name of the builder's method.
    """
    origin = str(rule.origin.name)
    method = "" if origin.startswith("_") else str(rule.alias or rule.options.template_source or origin)
    is_transparent = rule.options.expand1 and not rule.alias
    if not rule.expansion:
        raise ValueError(f"the parser takes no empty rule, such as {rule}")
    return [origin, len(rule.expansion), list(child_positions(rule)), is_transparent, method]


def table(grammar):
    """Return the JSON text of the LALR(1) table for the grammar at the path `grammar`.

    The states are renumbered in breadth-first order, since Lark's numbers change from run to run.
    """
    parser = lark.Lark(grammar.read_text(), parser="lalr", lexer="basic")
    parsed = parser.parser.parser._parse_table
    literals = {t.name: t.pattern.value for t in parser.terminals if isinstance(t.pattern, PatternStr)}
    rules = sorted(parser.rules, key=str)
    order, states = [parsed.start_states["start"]], []
    for state in order:
        actions = {str(literals.get(name, name)): action for name, action in parsed.states[state].items()}
        states.append({})
        for name, (action, target) in sorted(actions.items()):
            if action is Shift and target not in order:
                order.append(target)
            states[-1][name] = order.index(target) if action is Shift else ~rules.index(target)

    def lines(rows):
        """Return a JSON array with one row on each line."""
        return "[\n" + ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows) + "\n]"

    accepting = order.index(parsed.end_states["start"])
    entries = map(rule_entry, rules)
    return f'{{"accepting": {accepting},\n"rules": {lines(entries)},\n"states": {lines(states)}}}\n'


if __name__ == "__main__":
    for path in PACKAGE.glob("*/*.lark"):
        path.with_suffix(".json").write_text(table(path))
