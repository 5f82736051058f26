"""Closed forms as values: special factors, the terms made of them, and the sums and interlacings of terms.

Each knows its value at an index, or None where it has none, and how it is written as text, LaTeX and SymPy.
"""
