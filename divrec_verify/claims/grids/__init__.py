"""Cuts the range of a claim into pieces, and finds the grid of terms that decides each piece."""
