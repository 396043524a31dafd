"""Other methods for the same projection, to be seen beside the walk. No answer comes from here."""
