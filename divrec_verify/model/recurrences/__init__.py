"""Turns recurrences into linear systems, and computes their terms. Start at `sequences.py`."""
