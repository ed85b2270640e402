"""Proofs for Coq's kernel. A reader checks the statement, and Coq the rest (docs/theory/trust.md).

Python searches, and writes what it finds as data for the verified checkers in `library/`.
"""
