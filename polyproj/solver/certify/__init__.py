"""The KKT and Farkas tests that give an answer its status, and the finish that meets them."""
