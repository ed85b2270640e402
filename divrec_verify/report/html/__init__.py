"""The self-contained HTML pages that `--html` writes, with their Jinja templates.

Start at `page.py`, which renders the templates. The other modules prepare the data that the templates show.
"""
