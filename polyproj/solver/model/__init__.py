"""A caller's problem as checked half-spaces, and the types that the solver's parts share."""
