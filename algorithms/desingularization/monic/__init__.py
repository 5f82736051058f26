"""A completely desingularized operator without the chain, where it is monic. docs/method.md has the proof.

This serves L over Z with lc(L) = u·g, where g is monic and cannot be removed, and all of u goes at order r + 1. The
operators for products of sequences are mostly of this kind. Their u is long, and every member of their chain carries
numbers as long as a resultant of u. Here the order and the high coefficients are found modulo powers of small primes,
and only the answer is built over Z. These are the words of this folder:

apparent: the factor u.
lasting: the factor g, or one of its shifts.
multiple: X_j is a left multiple of L of order j. Its columns from r up are divisible by u, and its top entry is u times
    a shift of g. X_r is L.
witness: z_j is the entry of X_j in one fixed column below r. It shows what keeps u from dividing X_j.
cofactors: the c_j in u·T = X_k + Σ c_j·X_j, for the answer T.
"""
