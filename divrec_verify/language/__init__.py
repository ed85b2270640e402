"""Text -> tokens -> syntax tree -> problem. No mathematics. Start at `reader.py`."""
