"""Inequalities as people type them, and the exercises that they stand in.

One rule holds throughout: whatever is not understood is unread, and is shown as such.

1. ../spelling/ respells the text, and keeps each character's position.
2. tokens.py cuts a line into tokens, and tuples.py joins those of a point such as p = (6, 5).
3. numbering.py finds the rows' numbers, and words.py tells the variables from the words.
4. pieces.py parts the line into formulas and what stands between them. Every piece begins unread.
5. system.py marks the words that are in vocabulary.py, and each piece that is one of these:

       comparison  = side relation side {relation side}                      statements.py
       declaration = names domain, as in `x, y free`
       side        = names | sum                                             expressions.py
       objective   = [name =] function                                       objectives.py
       function    = a sum with squares, products or a norm                  quadratics.py
       label       = a number | one word that is set apart                   labels.py
       point       = an objective's centre | a tuple | the origin            points.py
"""
