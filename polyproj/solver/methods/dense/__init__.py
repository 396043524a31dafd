"""Guesses at the active set of dense rows, from which the walk starts."""
