"""Reduces a claim about infinite series to a claim that the order bounds decide."""
