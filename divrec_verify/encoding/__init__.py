"""Writes a file's sequence as the problem of a certificate, which is what the solver takes.

Start at `problems.py`. Nothing here is trusted, since `bridge/` compares the result with the file.
"""
