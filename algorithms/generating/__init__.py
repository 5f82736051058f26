"""From a generating function to a proved recurrence.

A formula stands for a real function on a small interval (0, ε), where every root is the positive one. It is evaluated
twice. `laurent` gives as many of its coefficients as are asked for. `towers` writes it as a polynomial in radicals,
exponentials and logarithms whose derivatives are known, so that linear algebra over Q(x) gives a differential equation.
Neither step guesses. `equations` finds the solution of an algebraic equation, `differential` that of a differential
one, and `expansion` joins the results.
"""
