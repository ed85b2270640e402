"""The real numbers that occur in a theorem, and exact arithmetic that mirrors the Coq library."""
