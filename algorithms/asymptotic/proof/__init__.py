"""All that a proved constant rests on. Nothing here searches, and nothing here imports a search.

`exact.py` verifies the algebra, `sizes.py` compares shapes, `envelopes.py` bounds single functions of n, and `bound.py`
puts these together.
"""
