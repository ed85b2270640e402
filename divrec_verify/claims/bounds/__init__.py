"""Bounds the order of an expression from its syntax. Start at `dispatch.py`."""
