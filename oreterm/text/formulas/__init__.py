"""Reading the formula of a sequence, as the OEIS, LaTeX, Maple, Mathematica, Maxima, PARI and SymPy write it."""
