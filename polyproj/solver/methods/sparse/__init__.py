"""Guesses at the active set of sparse rows, which the polish finishes."""
