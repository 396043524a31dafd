"""A student's own code: run it, judge its moves, and say what is wrong with the first bad one.

Only `check` and `show` come here, so that code runs nowhere but in its author's own Python.
"""
