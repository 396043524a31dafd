"""Material for a class: examples, lessons, exercises and their worked solutions."""
