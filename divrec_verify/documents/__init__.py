"""Untrusted: the equations of a LaTeX or Markdown document, each with its definitions and its range."""

SUFFIXES = (".tex", ".md", ".markdown")


def is_document(name: str) -> bool:
    return name.lower().endswith(SUFFIXES)
