"""The lowest layer: errors, input limits, the work budget, a parser driver and worker-process helpers.

Every other package may import this one. Start reading at `errors.py` and `limits.py`.
"""
