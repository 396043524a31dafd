"""Time polyproj beside other solvers: python -m benchmarks.solvers --help."""
