"""What can be drawn and edited: sketches, their regions and faces."""
