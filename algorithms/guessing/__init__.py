"""Guessing an equation from the first terms of a sequence.

An *ansatz* of order r has columns s_0, ..., s_r, such as the shifts of the sequence or the powers of its series. A
*relation* is a list of polynomials with Σ p_i·s_i = 0 in every equation that the terms give. Its *confirmations* are
the equations that it takes part in, less the numbers that were free to be chosen.

`common.approximants` finds relations modulo a prime, `search` picks the order, and `common.lifting` goes back to Z.
The three know nothing of the kind of equation: each kind subclasses `Ansatz`, and checks its result exactly.
"""
