"""Writes names, data and expressions as Coq text. Start reading at `expressions.py`."""
