"""The pieces of the High dimensions page."""
