"""Output for continuous integration: JUnit XML and GitHub annotations.

`formats.py` writes both, and `escaping.py` keeps text from the input from acting as a command to the runner.
"""
