"""Sections 2 to 5 of Yi Zhang, "Contraction of Ore Ideals with Applications" (ISSAC 2016).

L has order r over R[x], and K is the fraction field of R. Cont(L) is the set of left multiples of L over K(x) that
have their coefficients in R[x]. M_k holds its elements up to order k, and I_k their coefficients of ∂^k.

`contract` has Algorithms 4.6 and 5.5. Both are written on the steps that `routes` declares,
and `chain` and `groebner_route` each carry those steps out.
"""

from oreterm.stored import forwarding

__getattr__ = forwarding(__name__)
