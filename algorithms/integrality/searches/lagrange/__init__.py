"""The search for Lagrange's form of an algebraic series f.

A *root* is a series z in x·Z[[x]] that generates the function field of f, with its equation Q. Its *constant* is
∂Q/∂z(0, 0). That is ±1 if no conjugate of z passes through x = z = 0 modulo any prime, so it helps if all of them have
poles at x = 0. They do for z = e/x, where e has no finite poles, and vanishes at 0 on the branch of f alone.

`poles` finds the functions without finite poles, and `functions` their series and short integer combinations. `roots`
tries those as e, `quotients` writes f as N/D at one root, and `fields` goes through the roots within a budget.
"""
