"""Expands expressions as formal power series. Start at `expansion.py`."""
