"""States a claim as a theorem, and searches for its proof. Start at `goals.py`."""
