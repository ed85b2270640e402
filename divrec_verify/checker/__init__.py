"""The trusted checker. It imports nothing else of the package; start reading at `verdict.py`."""
