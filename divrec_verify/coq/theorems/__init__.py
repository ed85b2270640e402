"""The parts of a theorem: its hypotheses, its sequences, and the equations that they satisfy."""
