"""Other people's spellings. Start at `reader.py`."""
