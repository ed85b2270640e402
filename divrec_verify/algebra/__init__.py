"""Finite-dimensional algebras and their elements, over any commutative ring.

Both the certificate checker ("valid") and the prover of claims ("proved") rest on this package. Start reading
at `elements.py`, then `algebras.py`.
"""
