"""Trusted: what a file means. Its algebra, values and sequences. Start at `model.py`."""
