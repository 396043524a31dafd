"""Following a run: its limits, and a process in which it can be ended."""
