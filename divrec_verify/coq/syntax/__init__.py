"""Writes names, data and expressions as Coq text."""
