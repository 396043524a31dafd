"""Respells a text in the plain signs of a keyboard, and keeps each character's position."""
