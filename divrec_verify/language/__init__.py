"""The strict language: its syntax trees, parser, name resolution and printer.

There is no mathematics here.

The strict language is the one unambiguous notation that verdicts are about. The untrusted readers translate
all other input into it. Start reading at `syntax.py` and `problem.py` for the data, and at
`resolution/resolve.py` for the way from text to a problem.
"""
