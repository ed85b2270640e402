"""The trusted checker. It imports only `base`; start reading at `verdict.py`."""
