"""Writes the numbers and the elements of a certificate as syntax trees."""
