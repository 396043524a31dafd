"""The paper's method, on NumPy alone. Begin with walk.py."""
