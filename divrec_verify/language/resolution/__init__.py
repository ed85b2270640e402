"""Name resolution: turns parsed statements into a problem, in which every name has one meaning.

Start reading at `resolve.py`, and then `scope.py`.
"""
