"""The paper page: the derivation of the cone as pictures, charts and words."""
