"""Untrusted: a file's sequence as the problem of a certificate, its far terms, and terms as a recurrence."""
