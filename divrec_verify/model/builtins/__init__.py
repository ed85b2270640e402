"""The values of the built-in functions. Start at `calls.py`."""
