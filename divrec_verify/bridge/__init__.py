"""Trusted code that confirms that a certificate is about the problem that a user's file states.

The checker proves that a certificate's solution solves the certificate's own problem. This package rewrites
the file's sequence in the same shape (`linear_system.py`) and compares the two (`comparison.py`). Start
reading at `comparison.py`.
"""
