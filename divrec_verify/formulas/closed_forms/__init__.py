"""Writes the closed form that a checked certificate proves. Start at `choice.py`."""
