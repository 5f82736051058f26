"""All that the proof of a formula rests on. Nothing here searches, and all of it is exact.

A *term* is a rational function of k and n times its *kernel*: powers, values of Γ, and values of sequences.
A *condition* says that a linear form in k and n is not negative.
A *strip* is the set of integer points between two lines in the plane of n and k, for all large n.

terms: the arithmetic of terms.
conditions: lines, and their order for large n.
expansion: a formula as terms, in which each sum is cut into strips.
edges: the recurrence of the sum over one strip, from a telescoper that is verified.
reduction: whether an operator annihilates a formula, by those recurrences.
evaluation: the value of a formula at one index, by its definition.
certificates: the check of a whole proof.
"""
