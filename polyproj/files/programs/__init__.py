"""Linear programs in MPS and LP format."""
