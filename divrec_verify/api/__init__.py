"""The operations, from text to result objects. `public.py` is what the package exports."""
