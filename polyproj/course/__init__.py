"""Explore and Learn as one HTML file, with Python in the browser."""
