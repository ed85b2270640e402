"""The classes of the results that the public API returns.

They are frozen dataclasses that can be pickled, and their docstrings make up the API reference. Fields that
start with an underscore are private, and serve the reports. Start with `solutions.py` and `verdicts.py`.
"""
