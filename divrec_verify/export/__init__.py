"""Untrusted: a file's sequence in the solver's terms."""
