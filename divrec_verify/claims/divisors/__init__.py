"""Looks for the zeros of the divisors that a proof assumes not to be zero. Start at `assumed.py`."""
