"""Trusted: order bounds and exact evaluation, on the checker's algebras. Start at `decide.py`."""
