"""The subcommands of `divrec`, one module for each.

Start with `verify.py` or `terms.py`.

A module defines the click command, whose docstring is its `--help` text, and the job that worker processes
run. Jobs import the mathematics only when they are called, so that the main process starts quickly.
"""
