"""Closed forms and problems as a person writes them, from checked data."""
