"""The two obligations of the Jordan form that the SMT solver z3 confirms.

`uniqueness.py` confirms which elements of each conjugacy class are roots, and `vandermonde.py` that the
Vandermonde matrix of the roots is invertible. They are a second opinion: the proof of the closed form does
not rest on them. Start reading at `queries.py`.
"""
