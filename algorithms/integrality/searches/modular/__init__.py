"""The method "modular": f = r_0 + r_1·H(t) + r_2·(θH)(t) + ..., with algebraic r_i and t and a hypergeometric H.

It needs a least equation of order 2 or 3. `periods` finds a combination h of f and its derivatives that may be r·H(t).
`mirror` has the series H, and the t that would take each to h. `search` keeps those t that seem to be algebraic.
"""
