"""Computes far terms of a sequence, and fits a recurrence to given terms. No verdict rests on this."""
