"""Errors, limits and the work budget: what every package needs."""
