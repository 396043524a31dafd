"""The stage: a walk as pictures, words and questions."""
