"""Arrays with names: NumPy, MATLAB, Octave and JSON files, and pasted code."""
