"""From a sequence to its generating function: the way back from `algorithms.generating`.

`search` tries a rational function, then an algebraic equation (`algebraic`), then a differential one (`differential`).
Equations are guessed from terms. A guess is returned only after its printed text has been read back into a recurrence,
and that has been proved to define the same sequence. `transcendence` proves that there is no algebraic equation.
"""
