"""The classes of the results that the public API returns."""
