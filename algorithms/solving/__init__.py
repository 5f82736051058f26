"""Solutions of shift and differential operators, and closed forms of sequences.

A hypergeometric term is a u whose ratio u(n + 1)/u(n) is a rational function. Two are similar if their quotient is
one. K is the fraction field of the ring, of characteristic 0. `checkers.py` verifies what the other files find.
"""
