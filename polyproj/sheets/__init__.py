"""A lecturer's sheet of exercises, from one Markdown file. docs/sheets.md has the format.

1. markdown.py parts the file into exercises and tasks, and formulas.py checks what is between $.
2. problems.py reads each problem block, and variants.py finds other numbers that suit it.
3. answers.py works out what each task asks for. sheet.py does all this, in that order.
4. online.py writes the sheet for the lessons' engine, and printed.py as LaTeX.
"""
