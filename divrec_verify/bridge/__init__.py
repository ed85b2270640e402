"""Trusted: that a certificate is about the problem that a file states."""
