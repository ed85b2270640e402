"""Trusted for "proved": regions, order bounds and the verdict. Start at `decide.py`."""
