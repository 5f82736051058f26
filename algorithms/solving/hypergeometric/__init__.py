"""Hypergeometric solutions over Q, by van Hoeij's algorithm.

1. The Newton polygon gives the branches at infinity (`newton.py`).
2. Each singular orbit admits a range of growths (`../orbits.py`).
3. Few choices of growths have the right slope and obey Fuchs' relation (`fuchs.py`).
4. Each of them leaves a polynomial to be found (`../polynomial.py`).
5. Solutions that need algebraic numbers are ruled out (`conjugates.py`), or found (`algebraic.py`).
"""
