"""Inequalities as people type them."""
