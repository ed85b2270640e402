"""Presentation of results to a person or a CI system.

Nothing here decides a verdict.

Start at `items.py`: every command reports a list of items. `terminal.py` and `findings.py` make items from
results, `ci/` and `html/` write them in other formats, and `assembly/` builds the public result objects.
"""
