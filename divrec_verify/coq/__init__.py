"""Proofs for Coq's kernel. Nothing here is trusted: a reader checks the statement, and Coq the rest.

Python searches, and writes what it finds as data for the verified checkers in `library/`.
"""
