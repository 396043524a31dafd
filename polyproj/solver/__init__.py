"""The numerical solver. Begin with project.py, and then plans.py.

Imports go one way: tolerances, linalg, model, certify, running, methods, and last this folder.
"""
