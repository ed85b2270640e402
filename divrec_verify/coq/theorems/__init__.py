"""The parts of a theorem: its hypotheses, its sequences, and the equations that they satisfy.

Both claims and certificates use these. Start reading at `setting.py`.
"""
