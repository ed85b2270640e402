"""Builds the public result objects from checked certificates and exact values. Start at `formula.py`."""
