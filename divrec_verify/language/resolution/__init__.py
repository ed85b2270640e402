"""Turns parsed statements into a problem, in which every name has one meaning. Start at `resolve.py`."""
