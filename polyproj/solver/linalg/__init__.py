"""Factorisations and other linear algebra, which know nothing of projections."""
