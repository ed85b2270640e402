"""Prints syntax trees as LaTeX and as MathML, and converts them to SymPy. Start at `typesetting.py`."""
